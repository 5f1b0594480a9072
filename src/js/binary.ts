// Getting the WebAssembly binary from where the caller serves it.

export type Binary = Uint8Array<ArrayBuffer> | ArrayBuffer;

export const DOWNLOAD_LIMIT_MS = 120_000;

/** A module of Node's, reached in a way that bundlers leave alone; `undefined` in a browser. */
export const nodeModule: NodeJS.Process["getBuiltinModule"] = (name: string): never =>
  globalThis.process?.getBuiltinModule?.(name) as never;

/** Jest's jsdom hides these two. */
export function textCodecs(): { TextDecoder: unknown; TextEncoder: unknown } {
  const util = nodeModule("node:util");
  return {
    TextDecoder: globalThis.TextDecoder ?? util?.TextDecoder,
    TextEncoder: globalThis.TextEncoder ?? util?.TextEncoder,
  };
}

/** Whether an address names a file on the disk. Under a simulated page, a relative one may be either, so look. */
export function isFile(url: string): boolean {
  const files = nodeModule("node:fs");
  if (!files || /^(https?|data|blob):/i.test(url)) return false;
  return !globalThis.location || url.startsWith("file:") || files.existsSync(url);
}

export async function download(url: string): Promise<Binary> {
  if (isFile(url)) {
    const path = url.startsWith("file:") ? nodeModule("node:url").fileURLToPath(url) : url;
    return nodeModule("node:fs/promises").readFile(path);
  }
  const response = await fetch(url, { signal: AbortSignal.timeout?.(DOWNLOAD_LIMIT_MS) });
  if (!response.ok) throw new Error(`the server answered HTTP ${response.status}`);
  return response.arrayBuffer();
}
