// Where a row is: at its coordinates, or else at its address.
import type { Place } from "../request.ts";
import type { Gazetteer, Placement } from "./gazetteer.ts";
import type { Row } from "./readers.ts";
import { t } from "./texts/index.ts";

/** An address, with the rows that have it. */
export interface PlacedRows extends Placement {
  rows: number[];
  /** What the first of them is called. */
  name: string;
}

export interface Located extends Place {
  /** If the place comes from the address. */
  placement?: Placement;
}

const NOWHERE = { x: NaN, y: NaN };

export const joined = (separator: string, ...parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

export function addressIn(row: Row): string {
  const [number, street] = [row.read("houseNumber"), row.read("address")];
  // The file's order is its country's: "12 rue du Moulin", "Mühlweg 12".
  const line = row.precedes("houseNumber", "address") ? joined(" ", number, street) : joined(" ", street, number);
  return joined(", ", line, row.read("address2"));
}

/** Gives `undefined` for a row that says nothing of its place, and adds a fault to one that says it badly. */
export function locate(row: Row, gazetteer: Gazetteer): Located | undefined {
  const faults = row.faults.length;
  const [y, x] = [row.read("latitude"), row.read("longitude")];
  const place = x !== undefined && y !== undefined ? { x, y } : row.read("position");
  if (row.faults.length > faults) return NOWHERE;
  if (place && (place.x !== 0 || place.y !== 0)) return place;
  const address = addressIn(row);
  if (address) {
    const placement = gazetteer.placementOf({ address, postcode: row.read("postcode"), city: row.read("city") });
    if (!placement.place) row.faults.push(t.row.unplaced(placement.text));
    const found = placement.place ?? NOWHERE;
    return { x: found.x, y: found.y, placement };
  }
  if (!place && x === undefined && y === undefined) return undefined;
  row.faults.push(place ? t.row.zeroPlace : y === undefined ? t.row.noLatitude : t.row.noLongitude);
  return NOWHERE;
}

/** The same, for a row that must have a place. */
export function mustLocate(row: Row, gazetteer: Gazetteer): Located {
  const located = locate(row, gazetteer);
  if (!located) row.faults.push(t.row.noPlace);
  return located ?? NOWHERE;
}

export function byAddress(items: { row: number; name: string; placement?: Placement | undefined }[]): PlacedRows[] {
  const groups = new Map<string, PlacedRows>();
  for (const { row, name, placement } of items) {
    if (!placement) continue;
    if (!groups.has(placement.key)) groups.set(placement.key, { ...placement, name, rows: [] });
    groups.get(placement.key)?.rows.push(row);
  }
  return [...groups.values()];
}
