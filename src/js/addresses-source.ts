// Getting an address index's bytes from where the caller keeps them.
import { download } from "./binary.js";
import { messageOf, TsCloudError } from "./error.js";
import { bytesOf, refuse } from "./extract.js";

/** In Node, `url` may be a file's path. */
export type AddressSource = { url: string | URL } | { bytes: Uint8Array | ArrayBuffer };

/** @internal */
export interface IndexFile {
  /** How errors name it. */
  path: string;
  bytes: Uint8Array;
  /** Drops a download that proved to be no index. */
  forget(): void;
}

/** A form that looks an address up at each key must not download at each key. */
const FRESH_MS = 5 * 60_000;

let recent: { url: string; until: number; bytes: Promise<Uint8Array> } | undefined;

/** @internal The URL or the bytes. */
export function indexSourceOf(source: AddressSource | undefined): string | Uint8Array {
  const { url, bytes, ...others }: { url?: unknown; bytes?: unknown } = typeof source === "object" ? { ...source } : {};
  if ((url == null) === (bytes == null)) refuse("addresses", "must be { url } or { bytes }, of an address index");
  for (const name of Object.keys(others)) refuse(`addresses.${name}`, "is not one of url, bytes");
  if (bytes != null) return bytesOf(bytes) ?? refuse("addresses.bytes", "must be a Uint8Array or an ArrayBuffer");
  const text = url instanceof URL ? url.href : url;
  return typeof text === "string" && text.trim() ? text : refuse("addresses.url", "must be a URL");
}

/** @internal */
export async function indexFileOf(source: string | Uint8Array): Promise<IndexFile> {
  if (typeof source !== "string") return { path: "addresses.bytes", bytes: source, forget() {} };
  const isOnDisk = !globalThis.location && !/^https?:/i.test(source);
  if (recent?.url !== source || performance.now() > recent.until || isOnDisk) {
    const bytes = download(source).then((binary) => bytesOf(binary)!);
    recent = { url: source, until: performance.now() + FRESH_MS, bytes };
  }
  const pending = recent;
  const forget = (): void => void (recent === pending && (recent = undefined));
  try {
    return { path: "addresses.url", bytes: await pending.bytes, forget };
  } catch (thrown) {
    forget();
    const fault = `could not be read: ${messageOf(thrown)}`;
    if (isOnDisk) refuse("addresses.url", fault);
    throw new TsCloudError({ kind: "network", message: `addresses.url ${fault}` });
  }
}
