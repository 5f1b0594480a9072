// The `tscloud-wasm/addresses` entry: address indexes and looking up in them, with a binary of its own.
import binary from "built:addresses-binary";
import createBindings from "built:addresses-bindings";
import { type AddressSource, type IndexFile, indexFileOf, indexSourceOf } from "./addresses-source.js";
import { messageOf, TsCloudError } from "./error.js";
import { abortable, type Build, buildFrom, type ExtractInput, loaderOf, pause, refuse, SLICE_MS } from "./extract.js";

export type { AddressSource };

/** An `.osm.pbf` file: its bytes, a `Blob` or `File`, or a stream of the web's or of Node's. */
export type AddressesInput = ExtractInput;

export interface AddressesProgress {
  stage: "reading" | "indexing";
  bytesRead: number;
  /** How much of the stage is done, from 0 to 1. It is absent while a stream is read, as its length is unknown. */
  share?: number;
}

export interface BuildAddressesOptions {
  /** Keeps only the addresses within west, south, east and north, in degrees. */
  bbox?: readonly [number, number, number, number];
  onProgress?: (progress: AddressesProgress) => void;
  signal?: AbortSignal;
}

/** One line of text, or its parts. */
export type Address = string | { address: string; postcode?: string | number | null; city?: string | null };

export interface GeocodedPlace {
  /** Longitude. */
  x: number;
  /** Latitude. */
  y: number;
  /** The address as the map has it. */
  label: string;
  /** `"interpolated"` is between known numbers. `"street"` is somewhere on the street, however long that is. */
  precision: "house" | "interpolated" | "street";
}

export interface GeocodeAnswer {
  /** `null` unless one place is clearly meant. */
  match: GeocodedPlace | null;
  /** Up to ten places, the likeliest first. A match is the first of them. */
  candidates: GeocodedPlace[];
}

export interface GeocodeOptions {
  /** The index that `buildAddresses` or `npx tscloud-wasm addresses` made. */
  addresses: AddressSource;
  signal?: AbortSignal;
}

type OpenIndex = InstanceType<ReturnType<typeof createBindings>["OpenIndex"]>;
type Parts = [line: string, postcode: string, city: string];

/** Longer text is no address, and is cut. */
const LONGEST_TEXT = 1000;

const load = loaderOf("the address index", binary, createBindings);

/** The index that was used last stays open. */
let last: { bytes: Uint8Array; index: Promise<OpenIndex> } | undefined;

/** Turns OpenStreetMap data into an index for `geocode`. */
export function buildAddresses(pbf: AddressesInput, options?: BuildAddressesOptions): Promise<Uint8Array<ArrayBuffer>> {
  return buildFrom(pbf, options, async (build: Build<AddressesProgress["stage"]>) => {
    const reading = new (await build.unlessAborted(load())).Reading(Float64Array.from(build.bbox ?? []));
    await build.read((piece) => reading.push(piece));
    const indexing = build.step(() => reading.end());
    await build.advance("indexing", () => indexing.advance());
    return build.step(() => indexing.finish()) as Uint8Array<ArrayBuffer>;
  });
}

/**
 * Gives an answer for each address, in their order. No address leaves the page.
 *
 * ```js
 * const [{ match }] = await geocode(["12 rue Mercière, 69002 Lyon"], { addresses: { url: "/lyon.addresses" } });
 * ```
 */
export async function geocode(list: readonly Address[], options: GeocodeOptions): Promise<GeocodeAnswer[]> {
  if (!Array.isArray(list)) refuse("list", "must be an array of addresses");
  const queries = Array.from(list, partsOf);
  const { addresses, signal, ...others } = options ?? {};
  for (const name of Object.keys(others)) refuse(name, "is not one of addresses, signal");
  if (signal != null && typeof signal.addEventListener !== "function") refuse("signal", "must be an AbortSignal");
  const source = indexSourceOf(addresses);

  return abortable(signal, async (unlessAborted) => {
    const index = await unlessAborted(indexFileOf(source).then(open));
    const answers: GeocodeAnswer[] = [];
    let sliceEnd = performance.now() + SLICE_MS;
    for (const parts of queries) {
      answers.push(inIndex(() => index.find(...parts)));
      if (performance.now() < sliceEnd) continue;
      await unlessAborted(pause());
      sliceEnd = performance.now() + SLICE_MS;
    }
    return answers;
  });
}

function partsOf(item: Address, at: number): Parts {
  const path = `list[${at}]`;
  if (typeof item === "string") return [item.slice(0, LONGEST_TEXT), "", ""];
  if (typeof item !== "object" || !item || Array.isArray(item))
    refuse(path, "must be text, or { address, postcode, city }");
  const { address, postcode, city, ...others } = item;
  for (const name of Object.keys(others)) refuse(`${path}.${name}`, "is not one of address, postcode, city");
  const text = (name: string, value: unknown): string =>
    typeof value === "string" ? value.slice(0, LONGEST_TEXT) : refuse(`${path}.${name}`, "must be text");
  const code = Number.isInteger(postcode) ? String(postcode) : postcode;
  return [text("address", address), text("postcode", code ?? ""), text("city", city ?? "")];
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

async function open({ path, bytes, forget }: IndexFile): Promise<OpenIndex> {
  if (!last || !isSame(last.bytes, bytes)) {
    // A copy, since the caller may go on to change or transfer its own.
    const copy = bytes.slice();
    last = { bytes: copy, index: load().then(({ OpenIndex }) => inIndex(() => new OpenIndex(copy), path)) };
  }
  const opening = last;
  return opening.index.catch((error: unknown) => {
    if (last === opening) last = undefined;
    forget();
    throw error;
  });
}

/** Rust throws text for a fault of the file. Anything else is a trap, after which the instance is of no use. */
function inIndex<T>(call: () => T, path = "addresses"): T {
  try {
    return call();
  } catch (thrown) {
    if (typeof thrown === "string") refuse(path, thrown);
    last = undefined;
    const message = `the address index failed (${messageOf(thrown)}): if memory is short, build it with a smaller bbox`;
    throw new TsCloudError({ kind: "internal", message });
  }
}
