// Loads the WebAssembly module on first use, and replaces its instance if that crashes.
import { type Binary, download, nodeModule } from "./binary.js";
import { messageOf, TsCloudError } from "./error.js";
import type { ClientConfig, Settings } from "./types.js";

/** The HTTP fields are there when the cloud answered. */
export interface Success {
  body: unknown;
  status?: number;
  statusText?: string;
  responseText?: string;
}

type Failure = ConstructorParameters<typeof TsCloudError>[0];

/**
 * Runs a public function in Rust. It rejects with nothing but a `TsCloudError`.
 * `calledAt` is on `performance.now()`'s clock: a local task's time limit includes the loading.
 */
export type Runtime = (
  name: string,
  args: unknown[],
  config?: ClientConfig,
  options?: Settings,
  calledAt?: number,
) => Promise<Success>;

type Generated = typeof import("./generated/cloud/tscloud_wasm.js");

interface Bindings extends Pick<Generated, "call" | "onPanic" | "setHost"> {
  default(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
}

/** What differs from one binary to another. */
interface Parts<Own extends Bindings> {
  embedded(): Promise<Binary>;
  /** Whether that setting replaces the embedded binary. */
  takesWasmUrl: boolean;
  createBindings: BindingsFactory<Own>;
  createHost(module: WebAssembly.Module): object & { close?(): void };
  callOf(bindings: Own): Bindings["call"];
}

/** Taken now, before a test's fake timers can replace it. */
const setImmediate = nodeModule("node:timers")?.setImmediate;

export function createRuntime<Own extends Bindings>(parts: Parts<Own>): Runtime {
  let module: WebAssembly.Module | undefined;
  let instance: Promise<Runtime> | undefined;
  const forget = () => (instance = undefined);

  async function load(wasmUrl: string | undefined): Promise<Runtime> {
    if (typeof WebAssembly !== "object") throw new Error("this browser has no WebAssembly, or has it turned off");
    module ??= await WebAssembly.compile(await (wasmUrl ? download(wasmUrl) : parts.embedded()));
    return instantiate(parts, module, forget);
  }

  return async (name, args, config, options, calledAt = performance.now()) => {
    const wasmUrl = parts.takesWasmUrl ? (options?.wasmUrl ?? config?.wasmUrl)?.toString() : undefined;
    instance ??= load(wasmUrl).catch((thrown: unknown) => {
      forget();
      throw loadFailure(thrown, wasmUrl);
    });
    return (await instance)(name, args, config, options, calledAt);
  };
}

function loadFailure(thrown: unknown, wasmUrl: string | undefined): TsCloudError {
  const reason = messageOf(thrown);
  const source = wasmUrl ? ` from ${wasmUrl}` : "";
  let advice = "";
  if (/CSP|security policy|unsafe-eval/i.test(reason)) {
    advice = " The page's Content Security Policy must have 'wasm-unsafe-eval' in script-src.";
  } else if ((thrown as Error | undefined)?.name === "CompileError" && !wasmUrl) {
    advice = " It needs Chrome or Edge 96, Firefox 79 or Safari 15, or later.";
  }
  const message = `tscloud-wasm could not load its WebAssembly module${source}: ${reason}.${advice}`;
  return new TsCloudError({ kind: "unsupported", message });
}

async function instantiate<Own extends Bindings>(
  parts: Parts<Own>,
  module: WebAssembly.Module,
  onCrash: () => void,
): Promise<Runtime> {
  // Not a `Set`: old pages have globals of their own by that name.
  let pending: Array<(failure: Failure) => void> = [];
  const host = parts.createHost(module);
  let crash: Failure | undefined;

  // A trap unwinds Rust without its cleanup, so none of this instance's promises would ever settle.
  function crashed(reason: unknown): void {
    if (crash) return;
    crash = { kind: "internal", message: `tscloud-wasm crashed: ${messageOf(reason)}` };
    onCrash();
    host.close?.();
    for (const reject of pending) reject(crash);
  }

  function guarded(item: WebAssembly.ExportValue): WebAssembly.ExportValue {
    if (typeof item !== "function") return item;
    return (...args: unknown[]): unknown => {
      try {
        if (!crash) return item(...args);
      } catch (thrown) {
        crashed(thrown);
      }
      // The glue reads this as a zero, or as a result with no error in it.
      return 0;
    };
  }

  const bindings = parts.createBindings((exports) =>
    Object.fromEntries(Object.entries(exports).map(([name, item]) => [name, guarded(item)])),
  );
  // The asynchronous start makes Node load its whole HTTP client. Older browsers refuse a page the synchronous one.
  if (nodeModule("node:process")) bindings.initSync({ module });
  else await bindings.default({ module_or_path: module });
  bindings.onPanic(crashed);
  bindings.setHost({ ...host, setImmediate });

  const call: Runtime = (name, args, config, options, calledAt = 0) =>
    new Promise((resolve, reject) => {
      if (crash) return reject(crash);
      pending.push(reject);
      Promise.resolve(parts.callOf(bindings)(name, args, config, options, calledAt))
        .then(resolve, reject)
        .finally(() => (pending = pending.filter((other) => other !== reject)));
    });

  return async (...args) => {
    try {
      return await call(...args);
    } catch (failure) {
      // Made here, after an `await`, its trace leads back to the caller's own functions.
      throw new TsCloudError(failure as Failure);
    }
  };
}
