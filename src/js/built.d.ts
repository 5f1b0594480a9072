// What scripts/bundle.mjs supplies.

/** The file of pkg/ that is being built. */
declare const ENTRY: "index" | "node" | "slim" | "cloud" | "script" | "engine";
/** The name of the global symbol under which the engine's file leaves itself. It differs for each release. */
declare const ENGINE_KEY: string;
/** In a classic script: CommonJS's `module`, if there is one. */
declare const hostModule: { exports?: unknown; require?(path: string): unknown } | undefined;

/** Makes a fresh copy of wasm-bindgen's glue, which reaches its instance's exports through `guard`. */
type BindingsFactory<Bindings> = (guard: (exports: WebAssembly.Exports) => WebAssembly.Exports) => Bindings;

/** whole.ts or cloud.ts. */
declare module "built:runtime" {
  export const entryRuntime: () => import("./runtime.js").Runtime;
}

declare module "built:bindings" {
  const createBindings: BindingsFactory<typeof import("./generated/engine/tscloud_wasm.js")>;
  export default createBindings;
}

declare module "built:cloud-bindings" {
  const createBindings: BindingsFactory<typeof import("./generated/cloud/tscloud_wasm.js")>;
  export default createBindings;
}

declare module "built:roads-bindings" {
  const createBindings: BindingsFactory<typeof import("./generated/roads/tscloud_wasm.js")>;
  export default createBindings;
}

declare module "built:addresses-bindings" {
  const createBindings: BindingsFactory<typeof import("./generated/addresses/tscloud_wasm.js")>;
  export default createBindings;
}

/** The worker's script, or a binary in base64. */
declare module "built:*" {
  const text: string;
  export default text;
}
