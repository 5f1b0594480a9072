// What the local engine needs of the platform. Its Rust side is src/platform/host.rs.
import { isFile, nodeModule } from "./binary.js";
import { read, record, records, write } from "./database.js";
import { stringify } from "./json.js";
import { claim, isClaimed } from "./presence.js";
import { mapStore } from "./roads-store.js";
import type { Trusted } from "./trusted.js";
import { workerSpawner } from "./worker-host.js";

type Listener = (news: string, id: string) => void;

/** False at the first item that is no number, which `target.set` would turn into one. */
function copyNumbers(list: ArrayLike<unknown>, target: Float64Array): boolean {
  for (let index = 0; index < target.length; index++) {
    const item = list[index];
    if (typeof item !== "number") return false;
    target[index] = item;
  }
  return true;
}

/** @param workerSource The text of worker.ts, bundled. */
export function createHost(module: WebAssembly.Module, workerSource: string, trusted: Trusted) {
  const spawn = workerSpawner(module, workerSource, trusted);
  let cleanups: Array<() => void> = [];
  let hear: Listener | undefined;
  let channel: (BroadcastChannel & { unref?(): void }) | undefined;

  /** Runs `cleanup` when the function that this gives is called, or else on `close`. */
  function untilClosed(cleanup: () => void): () => void {
    cleanups.push(cleanup);
    return () => {
      if (!cleanups.includes(cleanup)) return;
      cleanups = cleanups.filter((other) => other !== cleanup);
      cleanup();
    };
  }

  function tabs(): BroadcastChannel | undefined {
    if (!channel && typeof BroadcastChannel === "function") {
      channel = new BroadcastChannel("tscloud-wasm");
      channel.unref?.();
    }
    return channel;
  }

  const storage = {
    read,
    write,
    record,
    records,
    isClaimed,
    claim: async (id: string) => untilClosed(await claim(id, () => hear?.("disowned", id))),
    announce: (news: string, id: string) => tabs()?.postMessage([news, id]),
    listen(listener: Listener) {
      hear = listener;
      tabs()?.addEventListener("message", ({ data }) => listener(String(data?.[0]), String(data?.[1])));
    },
  };

  return {
    cores: (): number =>
      globalThis.navigator?.hardwareConcurrency || nodeModule("node:os")?.availableParallelism() || 2,
    spawn(...args: Parameters<typeof spawn>) {
      const thread = spawn(...args);
      return { ...thread, end: untilClosed(thread.end) };
    },
    stringify,
    copyNumbers,
    isFile,
    maps: mapStore,
    storage() {
      try {
        return indexedDB ? storage : undefined;
      } catch {
        // Node has no such global, and a sandboxed frame may refuse to show it.
        return undefined;
      }
    },
    /** Ends the workers and claims of an instance that has crashed. */
    close: (): void => cleanups.forEach((cleanup) => cleanup()),
  };
}
