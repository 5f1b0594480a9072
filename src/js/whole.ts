// The runtime of the entries that hold the engine. They differ only in the binary that they carry.
import createBindings from "built:bindings";
import deflated from "built:deflated";
import packed from "built:packed";
import workerSource from "built:worker";
import { type Binary, nodeModule } from "./binary.js";
import { createHost } from "./host.js";
import { createRuntime, type Runtime } from "./runtime.js";
import { type Trusted, trusted } from "./trusted.js";
import { unpack } from "./unpack.js";

async function inflate(base64: string): Promise<Binary> {
  return nodeModule("node:zlib").inflateSync(Buffer.from(base64, "base64"));
}

function missing(): never {
  throw new Error("the slim entry needs the wasmUrl setting, to find tscloud_wasm.wasm");
}

/** Packed for a short download, or in Node for a quick start. The bundler keeps only the one that is used. */
const embedded = () => (ENTRY === "slim" ? missing() : ENTRY === "node" ? inflate(deflated) : unpack(packed));

/** @param trust The cloud entry's, as a page lets the policy be made only once. */
export function entryRuntime(trust: Trusted = trusted): Runtime {
  return createRuntime({
    embedded,
    takesWasmUrl: true,
    createBindings,
    createHost: (module) => createHost(module, workerSource, trust),
    callOf: (bindings) => (ENTRY === "engine" ? bindings.callEngine : bindings.call),
  });
}
