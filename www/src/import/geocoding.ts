// Address indexes, from an extract, a file or the generated town. The library is a download of its own, made on first use.
import type { Address, BuildAddressesOptions, GeocodeAnswer } from "tscloud-wasm/addresses";
import type { Place } from "../request.ts";
import { townExtract } from "../samples/town-extract.ts";
import { t } from "./texts/index.ts";

export type AddressIndex = Uint8Array<ArrayBuffer>;

/** The places that the user has chosen, by address. It is plain JSON. */
export type KnownPlaces = Record<string, Place>;

/** What the page offers for placing addresses. */
export interface Geocoding {
  index?: AddressIndex | undefined;
  known: KnownPlaces;
  /** Takes the whole record, after an import that added to it. */
  remember(known: KnownPlaces): void;
  /** Opens a map extract for the page, and gives its index. */
  openExtract?(file: File): Promise<AddressIndex | undefined>;
}

const library = () => import("tscloud-wasm/addresses");

export const isAddressFile = (name: string): boolean => /\.addresses$/i.test(name);

/** Gives `undefined` for an extract with no named street. */
export async function indexFromExtract(
  extract: Blob,
  options?: BuildAddressesOptions,
): Promise<AddressIndex | undefined> {
  const { buildAddresses } = await library();
  return buildAddresses(extract, options).catch((error: Error) => {
    if (error.message.includes("has no addresses")) return undefined;
    throw error;
  });
}

/** A damaged index is refused now, rather than at the next list. */
export async function indexFromFile(file: Blob): Promise<AddressIndex> {
  const [{ geocode }, bytes] = [await library(), new Uint8Array(await file.arrayBuffer())];
  await geocode([], { addresses: { bytes } }).catch((cause: unknown) => {
    throw new Error(t.file.index, { cause });
  });
  return bytes;
}

let town: AddressIndex | undefined;

export async function townAddresses(): Promise<AddressIndex> {
  return (town ??= await (await library()).buildAddresses(townExtract()));
}

export async function lookUp(addresses: Address[], bytes: AddressIndex): Promise<GeocodeAnswer[]> {
  return (await library()).geocode(addresses, { addresses: { bytes } });
}
