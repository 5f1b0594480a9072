// The runtime of the cloud entry, whose engine is a second file. Its Rust side is src/engine/remote.rs.
import createBindings from "built:cloud-bindings";
import packed from "built:cloud-packed";
import { DOWNLOAD_LIMIT_MS, nodeModule } from "./binary.js";
import { runEngineFile } from "./engine-file.js";
import { createRuntime, type Runtime } from "./runtime.js";
import { type Trusted, trusted } from "./trusted.js";
import { unpack } from "./unpack.js";

/** A page polls each second, and should not ask as often for a file that is missing. */
const PREFETCH_EVERY_MS = 60_000;
/** A page that is never idle gets it after this long. Safari cannot tell idle time, and waits a tenth of it. */
const IDLE_WAIT_MS = 2000;

let engine: { call: Runtime } | undefined;
/** By URL, so that one client's `engineUrl` does not fail another's call. */
const attempts: Record<string, { began: number; outcome: Promise<unknown> } | undefined> = Object.create(null);
let prefetchedAt = -Infinity;

function registered(): typeof engine {
  const start: ((trust: Trusted) => Runtime) | undefined = Reflect.get(globalThis, Symbol.for(ENGINE_KEY));
  return (engine ??= start && { call: start(trusted) });
}

async function loadEngine(url: string | undefined): Promise<typeof engine> {
  if (registered()) return engine;
  const key = url ?? "";
  let attempt = attempts[key];
  if (!attempt || Date.now() - attempt.began > DOWNLOAD_LIMIT_MS) {
    const outcome = runEngineFile(url).finally(() => (attempts[key] = undefined));
    attempt = attempts[key] = { began: Date.now(), outcome };
  }
  await attempt.outcome;
  if (!registered()) throw new Error(`${url ?? "the file"} is not this release's tsCloudApi.engine.js`);
  return engine;
}

function prefetchEngine(url: string | undefined): void {
  // Node has it on its disk.
  if (engine || Date.now() - prefetchedAt < PREFETCH_EVERY_MS || (!url && nodeModule("node:fs"))) return;
  prefetchedAt = Date.now();
  const load = () => void loadEngine(url).catch(() => {});
  if (typeof requestIdleCallback === "function") requestIdleCallback(load, { timeout: IDLE_WAIT_MS });
  else setTimeout(load, IDLE_WAIT_MS / 10).unref?.();
}

export function entryRuntime(): Runtime {
  return createRuntime({
    embedded: () => unpack(packed),
    // That setting names the engine's binary.
    takesWasmUrl: false,
    createBindings,
    createHost: () => ({ loadEngine, prefetchEngine }),
    callOf: (bindings) => bindings.call,
  });
}
