// Starts workers in whichever way the platform allows, and tells Rust of their messages and their end.
import { nodeModule } from "./binary.js";
import { messageOf } from "./error.js";
import type { Trusted } from "./trusted.js";

/** A kind, then its parts: see src/local/pool.rs. */
type Message = [kind: string, ...parts: unknown[]];

export interface Thread {
  post(message: Message, transfer: ArrayBuffer[]): void;
  /** An idle worker lets Node exit, and ends after `lifeMs` to give its memory back. With no `lifeMs`, it is busy. */
  setIdle(lifeMs?: number): void;
  end(): void;
}

interface Port {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

type Opener = (onMessage: (message: Message) => void, onError: (reason: unknown) => void) => Port;

function inNode(source: string): Opener | undefined {
  const threads = nodeModule("node:worker_threads");
  if (!threads) return undefined;
  // The parent's flags, such as --input-type or a test runner's, are not meant for this script.
  return (onMessage, onError) =>
    new threads.Worker(source, { eval: true, execArgv: [] })
      .on("message", onMessage)
      .on("error", onError)
      .on("exit", (code) => onError(`it exited with code ${code}`));
}

function inBrowser(url: () => string): Opener {
  return (onMessage, onError) => {
    const worker = new Worker(url(), { name: "tscloud-wasm" });
    worker.addEventListener("message", (event) => onMessage(event.data));
    worker.addEventListener("error", (event) => {
      // Otherwise it would also surface as the page's own error.
      event.preventDefault();
      onError(event.message || "its script was blocked or could not be loaded; see the workerUrl setting");
    });
    return worker;
  };
}

/** Tries each opener until one's worker says `ready`. The last message is `blocked` or `lost`, unless it is ended. */
function startThread(openers: Opener[], module: WebAssembly.Module, listener: (message: Message) => void): Thread {
  let port: Port | undefined;
  let [isReady, isIdle, attempt] = [false, false, 0];
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  let firstFailure: string | undefined;

  function end(): void {
    attempt++;
    clearTimeout(idleTimer);
    port?.terminate();
    port = undefined;
  }

  function finish(kind: string, reason: string): void {
    end();
    listener([kind, reason]);
  }

  function open(): void {
    const own = attempt;
    const fail = (reason: unknown): void => {
      if (own !== attempt) return;
      if (isReady) return finish("lost", messageOf(reason));
      firstFailure ??= messageOf(reason);
      if (attempt + 1 >= openers.length) return finish("blocked", firstFailure);
      end();
      open();
    };
    const hear = (message: Message): void => {
      if (own !== attempt) return;
      const [kind, detail] = message;
      if (kind === "blocked" || kind === "lost") return fail(detail);
      if (kind === "lock")
        return void navigator.locks?.request(String(detail), () => fail("it was terminated")).catch(() => {});
      isReady ||= kind === "ready";
      listener(message);
    };
    try {
      port = openers[own]?.(hear, fail);
      port?.postMessage(module, []);
      if (isIdle) port?.unref?.();
    } catch (thrown) {
      // Rust is still inside its call to this module.
      queueMicrotask(() => fail(thrown));
    }
  }

  open();
  return {
    end,
    post(message, transfer) {
      try {
        port?.postMessage(message, transfer);
      } catch (thrown) {
        const own = attempt;
        queueMicrotask(() => own === attempt && finish("lost", messageOf(thrown)));
      }
    },
    setIdle(lifeMs) {
      isIdle = lifeMs !== undefined;
      clearTimeout(idleTimer);
      if (!isIdle) return port?.ref?.();
      port?.unref?.();
      idleTimer = setTimeout(() => finish("lost", "it was idle"), lifeMs);
      idleTimer.unref?.();
    },
  };
}

/** @param source The text of worker.ts, bundled. */
export function workerSpawner(module: WebAssembly.Module, source: string, trusted: Trusted) {
  let blobUrl: string | undefined;
  const fromBlob = inBrowser(() => {
    // Old pages often have a variable named `URL`.
    const urls = typeof URL?.createObjectURL === "function" ? URL : webkitURL;
    return trusted((blobUrl ??= urls.createObjectURL(new Blob([source], { type: "text/javascript" }))));
  });
  return (url: string | undefined, listener: (message: Message) => void): Thread => {
    const openers = [inNode(source), url ? inBrowser(() => trusted(url)) : undefined, fromBlob];
    return startThread(
      openers.filter((opener) => opener !== undefined),
      module,
      listener,
    );
  };
}
