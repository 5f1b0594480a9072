// Where each address of a list lies, by the index or by the user's word.
import type { GeocodeAnswer, GeocodedPlace } from "tscloud-wasm/addresses";
import type { Place } from "../request.ts";
import { type AddressIndex, type KnownPlaces, lookUp, townAddresses } from "./geocoding.ts";
import { fold } from "./sheet.ts";

export interface WrittenAddress {
  address: string;
  postcode?: string | undefined;
  city?: string | undefined;
}

export type How = GeocodedPlace["precision"] | "chosen" | "remembered" | "doubtful" | "unfound" | "pending";

/** One address, however many rows have it. */
export interface Placement {
  key: string;
  written: WrittenAddress;
  /** As one line. */
  text: string;
  how: How;
  place?: (Place & { label?: string }) | undefined;
  candidates: GeocodedPlace[];
}

const isInTown = ({ text }: Placement): boolean => /\brivertown\b/i.test(text);

/** Reading a list is quick and is done at each change, so it only asks what is known here. `lookUp` fills that in. */
export class Gazetteer {
  readonly #known: KnownPlaces;
  readonly #chosen = new Map<string, Place & { label?: string }>();
  readonly #answers = new Map<string, GeocodeAnswer>();
  #index: AddressIndex | undefined;

  constructor(known: KnownPlaces = {}, index?: AddressIndex) {
    this.#known = known;
    this.#index = index;
  }

  useIndex(index: AddressIndex): void {
    this.#index = index;
    this.#answers.clear();
  }

  /** The generated town's addresses need no download. */
  canLookUp(placement: Placement): boolean {
    return placement.how === "pending" && (this.#index !== undefined || isInTown(placement));
  }

  async indexFor(placement: Placement): Promise<AddressIndex | undefined> {
    return isInTown(placement) ? townAddresses() : this.#index;
  }

  placementOf(written: WrittenAddress): Placement {
    const town = [written.postcode, written.city].filter(Boolean).join(" ");
    const text = [written.address, town].filter(Boolean).join(", ");
    const key = fold(text)
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim();
    const { match, candidates } = this.#answers.get(key) ?? { candidates: [] };
    const about = { key, written, text, candidates };
    if (this.#chosen.has(key)) return { ...about, how: "chosen", place: this.#chosen.get(key) };
    if (Object.hasOwn(this.#known, key)) return { ...about, how: "remembered", place: this.#known[key] };
    if (match) return { ...about, how: match.precision, place: match };
    return { ...about, how: match === undefined ? "pending" : candidates.length > 0 ? "doubtful" : "unfound" };
  }

  async lookUp(placements: Placement[]): Promise<void> {
    const open = placements.filter((placement) => this.canLookUp(placement));
    const index = this.#index;
    for (const isTown of [true, false]) {
      const batch = open.filter((placement) => isInTown(placement) === isTown);
      const bytes = batch[0] && (await this.indexFor(batch[0]));
      const answers = bytes
        ? await lookUp(
            batch.map(({ written }) => written),
            bytes,
          )
        : [];
      // Another map may have been opened meanwhile.
      if (index === this.#index) answers.forEach((answer, at) => this.#answers.set(batch[at]?.key ?? "", answer));
    }
  }

  choose({ key }: Placement, place: Place & { label?: string }): void {
    this.#chosen.set(key, place);
  }

  /** The earlier answers with the new ones, if there are any. */
  toRemember(): KnownPlaces | undefined {
    const chosen = [...this.#chosen].map(([key, { x, y }]) => [key, { x, y }] as const);
    return chosen.length > 0 ? { ...this.#known, ...Object.fromEntries(chosen) } : undefined;
  }
}
