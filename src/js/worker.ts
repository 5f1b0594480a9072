// A worker's script. It gets the compiled module in its first message, and passes the rest to Rust.
import { nodeModule } from "./binary.js";
import { messageOf } from "./error.js";
import { initSync, onPanic, startRunner } from "./generated/engine/tscloud_wasm.js";
import { holdLock } from "./presence.js";

const parent = nodeModule("node:worker_threads")?.parentPort;
const post = (message: unknown): void => (parent ?? globalThis).postMessage(message);
const lost = (reason: unknown): void => post(["lost", messageOf(reason)]);

let receive: (message: unknown) => void = (module) => {
  start(module as WebAssembly.Module).catch((thrown: unknown) => post(["blocked", messageOf(thrown)]));
};

async function start(module: WebAssembly.Module): Promise<void> {
  // A browser has no event for a worker's end, but it does free the worker's locks.
  const lock = `tscloud-wasm/worker/${Date.now()}${Math.random()}`;
  const holding = parent ? undefined : holdLock(lock).catch(() => undefined);
  initSync({ module });
  onPanic(lost);
  receive = startRunner(post);
  post(["ready"]);
  if (await holding) post(["lock", lock]);
}

if (parent) {
  parent.on("message", (message) => receive(message));
} else {
  addEventListener("message", (event) => receive(event.data));
  addEventListener("messageerror", () => post(["blocked", "it could not be handed the WebAssembly module"]));
  addEventListener("unhandledrejection", (event) => lost(event.reason));
}
