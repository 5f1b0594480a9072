// Feeding an OpenStreetMap extract to a builder, with progress and a way to abort: for road maps and address indexes.
import { messageOf, TsCloudError } from "./error.js";

/** An `.osm.pbf` file: its bytes, a `Blob` or `File`, or a stream of the web's or of Node's. */
export type ExtractInput = Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** @internal */
export interface BuildOptions<Stage> {
  bbox?: readonly [number, number, number, number];
  onProgress?: (progress: { stage: Stage | "reading"; bytesRead: number; share?: number }) => void;
  signal?: AbortSignal;
}

/** @internal One build under way. */
export interface Build<Stage> {
  bbox?: readonly number[];
  unlessAborted<T>(work: Promise<T>): Promise<T>;
  /** Calls into the builder. */
  step<T>(call: () => T): T;
  /** Hands over the whole extract, piece by piece. */
  read(push: (piece: Uint8Array) => void): Promise<void>;
  /** Repeats `work`, which gives the share of the stage that is done, until it gives none. */
  advance(stage: Stage, work: () => number | undefined): Promise<void>;
}

interface Source {
  length?: number;
  /** Gives `undefined` at the end. */
  next(): Promise<unknown>;
  close(): unknown;
}

const PIECE_BYTES = 1 << 18;
/** @internal How long work may hold the thread. */
export const SLICE_MS = 40;

/** @internal Runs `work` with a function that cuts a wait short once `signal` fires. */
export async function abortable<T>(
  signal: AbortSignal | undefined,
  work: (unlessAborted: Build<never>["unlessAborted"]) => Promise<T>,
): Promise<T> {
  let abort!: () => void;
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(new TsCloudError({ kind: "aborted", message: "the call was aborted" }));
  });
  aborted.catch(() => {});
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await work((pending) => Promise.race([aborted, pending]));
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** @internal */
export async function buildFrom<Stage, Product>(
  pbf: ExtractInput,
  options: BuildOptions<Stage> | undefined,
  work: (build: Build<Stage>) => Promise<Product>,
): Promise<Product> {
  const { bbox, onProgress, signal } = checkOptions(options ?? {});
  const source = sourceOf(pbf);
  let [bytesRead, sliceEnd] = [0, 0];
  const step = <T>(call: () => T): T => inBuilder(call, bbox);

  return abortable(signal, (unlessAborted) => {
    async function report(stage: Stage | "reading", share: number | undefined): Promise<void> {
      if (performance.now() < sliceEnd && share !== 1) return;
      onProgress?.({ stage, bytesRead, share });
      await unlessAborted(pause());
      sliceEnd = performance.now() + SLICE_MS;
    }

    async function read(push: (piece: Uint8Array) => void): Promise<void> {
      for (let chunk; (chunk = await unlessAborted(source.next().catch(unreadable))) !== undefined;) {
        const bytes = bytesOf(chunk) ?? refuse("pbf", "must be a stream of bytes, not of text or objects");
        for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
          const piece = bytes.subarray(at, at + PIECE_BYTES);
          step(() => push(piece));
          bytesRead += piece.length;
          await report("reading", source.length && bytesRead / source.length);
        }
      }
    }

    async function advance(stage: Stage, next: () => number | undefined): Promise<void> {
      for (let share; (share = step(next)) !== undefined;) {
        if (share < 1 && performance.now() >= sliceEnd) await report(stage, share);
      }
      await report(stage, 1);
    }

    return work({ bbox, unlessAborted, step, read, advance });
  }).finally(() => void Promise.resolve(source.close()).catch(() => {}));
}

/** @internal Gives a function that makes a new instance each time, since WebAssembly never gives memory back. */
export function loaderOf<Bindings extends { default(input: { module_or_path: WebAssembly.Module }): Promise<unknown> }>(
  name: string,
  base64: string,
  createBindings: (guard: (exports: WebAssembly.Exports) => WebAssembly.Exports) => Bindings,
): () => Promise<Bindings> {
  let module: WebAssembly.Module | undefined;
  return async () => {
    try {
      module ??= await WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
      const bindings = createBindings((exports) => exports);
      await bindings.default({ module_or_path: module });
      return bindings;
    } catch (thrown) {
      const message = `${name} could not load its WebAssembly module: ${messageOf(thrown)}`;
      throw new TsCloudError({ kind: "unsupported", message });
    }
  };
}

/** Rust throws text for a fault of the input. Anything else is a trap, which means that memory has run out. */
function inBuilder<T>(step: () => T, bbox?: readonly number[]): T {
  try {
    return step();
  } catch (thrown) {
    if (typeof thrown !== "string") {
      const message = `the builder failed (${messageOf(thrown)}): if memory is short, try a smaller bbox`;
      throw new TsCloudError({ kind: "internal", message });
    }
    if (bbox && thrown.startsWith("has no ")) refuse("bbox", `${thrown} in it: its order is west, south, east, north`);
    refuse("pbf", thrown);
  }
}

/** @internal */
export function refuse(path: string, message: string): never {
  throw new TsCloudError({ kind: "invalid-request", message: `${path} ${message}`, problems: [{ path, message }] });
}

function unreadable(thrown: unknown): never {
  return refuse("pbf", `could not be read: ${messageOf(thrown)}`);
}

function checkOptions<Stage>(options: BuildOptions<Stage>): BuildOptions<Stage> {
  if (typeof options !== "object" || Array.isArray(options)) refuse("options", "must be an object");
  const { bbox, onProgress, signal, ...others } = options;
  for (const name of Object.keys(others)) refuse(name, "is not one of bbox, onProgress, signal");
  if (onProgress != null && typeof onProgress !== "function") refuse("onProgress", "must be a function");
  if (signal != null && typeof signal.addEventListener !== "function") refuse("signal", "must be an AbortSignal");
  if (bbox == null) return { onProgress, signal };
  const [west = NaN, south = NaN, east = NaN, north = NaN] =
    Array.isArray(bbox) && bbox.length === 4 && bbox.every(Number.isFinite) ? bbox : [];
  if (!(-180 <= west && west < east && east <= 180 && -90 <= south && south < north && north <= 90)) {
    refuse("bbox", "must be four numbers in degrees: west, south, east, north, with west < east and south < north");
  }
  return { bbox: [west, south, east, north], onProgress, signal };
}

/** @internal It knows the bytes of another frame, too. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value) === "[object ArrayBuffer]";
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

function sourceOf(pbf: ExtractInput): Source {
  const bytes = bytesOf(pbf);
  if (bytes) {
    const rest = [bytes];
    return { length: bytes.length, next: async () => rest.pop(), close() {} };
  }
  const input: Partial<Blob & ReadableStream & AsyncIterable<unknown>> = Object(pbf);
  if (input.stream && input.size !== undefined) return { ...sourceOf(input.stream()), length: input.size };
  if (input.locked) refuse("pbf", "is a stream that something else is reading");
  const reader = input.getReader?.();
  if (reader) return { next: async () => (await reader.read()).value, close: () => reader.cancel() };
  const iterator = input[Symbol.asyncIterator]?.();
  if (!iterator) refuse("pbf", "must be the bytes of an .osm.pbf file, a Blob or a stream");
  // One of Node's streams that fails before its first read would have no listener for the error.
  let first: Promise<IteratorResult<unknown>> | undefined = iterator.next();
  first.catch(() => {});
  return {
    async next() {
      const pending = first ?? iterator.next();
      first = undefined;
      return (await pending).value;
    },
    close: () => iterator.return?.(),
  };
}

/** @internal Lets the event loop turn. It avoids timers where it can, as a background tab delays them. */
export function pause(): Promise<unknown> {
  return new Promise((resume) => {
    if (typeof MessageChannel !== "function") return void setTimeout(resume);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => resume(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}
