// Guesses what each column holds, from its heading and its cells.
import { type Candidate, candidatesOf, claim, type Found, placeRank, placesIn, rankOf } from "./claims.ts";
import { looksLikeAddress, mostly, suits } from "./column-checks.ts";
import { type Field, FIELDS, type Mapping, type OwnField, PICKUP_FIELDS, QUANTITIES } from "./fields.ts";
import { keyOf, withoutOrigin } from "./headings.ts";
import { type Column, textOf } from "./sheet.ts";

const SECOND = /\b(2|second|deuxieme|segund[ao]|pm|afternoon|apres midi|tarde)\b|zweite|nachmittag/;
const COLLECTED = /\b(pick ?up|collect\w*|returns?|enlevement|ramass\w+|reprise|recogida)\b|abhol/;

const firstCells = (place: Found): string => [...place.values()].map(({ cells }) => textOf(cells[0])).join(" ");

/** Open data often gives one place twice, in two forms. */
function isSamePlace(a: Found, b: Found): boolean {
  const digits = (place: Found): string =>
    (firstCells(place).match(/\d+[.,]\d{1,3}/g) ?? []).sort().join().replaceAll(".", ",");
  return placeRank(b) < 2 && digits(a) === digits(b);
}

function claimFor(fields: readonly OwnField[], columns: Candidate[], found: Found): void {
  const table = Object.fromEntries(fields.map((field) => [field, FIELDS[field]]));
  claim(table, columns, found, (field, column) => suits(field, column, (other) => found.get(other)));
}

const isAddress = ({ phrase }: Candidate): boolean =>
  !!FIELDS.address.hints?.[0]?.test(phrase) && !FIELDS.address.unless?.test(phrase);

/** A row's own place and any other, each as its columns of coordinates. One that is only an address has none. */
function twoPlaces(columns: Candidate[]): { found: Found; pickup?: Found | undefined; placed: Candidate[] } {
  const places = placesIn(columns);
  const placed = places.flatMap((place) => [...place.values()]);
  const [first = new Map() as Found, ...others] = places;
  const ranks = columns.filter(isAddress).map(rankOf);
  const [hasOwnAddress, hasOtherAddress] = [ranks.some((rank) => rank < 3), ranks.includes(3)];
  if (places.length === 0)
    return { found: first, pickup: hasOwnAddress && hasOtherAddress ? new Map() : undefined, placed };
  // The coordinates are the depot's, and the customers have addresses.
  if (placeRank(first) === 3 && hasOwnAddress) return { found: new Map(), pickup: first, placed };
  return { found: first, pickup: others.findLast((place) => !isSamePlace(first, place)), placed };
}

/** With no other place, a column that reads like addresses holds them, whatever its heading. */
function settleAddress(found: Found, columns: Candidate[]): void {
  if (found.has("address") || found.has("latitude") || found.has("position")) return;
  const column = columns.find((each) => each.cells.length > 0 && mostly(each, looksLikeAddress));
  for (const [field, taken] of found) if (taken === column) found.delete(field);
  if (column) found.set("address", column);
}

/** Beside a first name, "Nom" is the last name; beside a last name, "Nombre" is the first. */
function settleNames(found: Found, columns: Candidate[]): void {
  const name = found.get("label");
  const part = found.has("firstName") ? "lastName" : "firstName";
  if (name && /^(nom|name|nombre)$/.test(name.key) && found.has("firstName") !== found.has("lastName")) {
    found.set(part, name).delete("label");
    claimFor(["label"], columns, found);
  }
  const customer = columns.find(({ phrase }) => /^(customer|client|cliente|kunde)$/.test(phrase));
  if (customer && !found.has("id") && customer !== found.get("label")) found.set("id", customer);
}

/** A second window widens the first, so a column that only sounds like one, such as "Ready time", must not be. */
function settleSecondWindow(found: Found): void {
  const isSecond = (field: OwnField, first: OwnField): boolean => {
    const column = found.get(field);
    return !!column && (SECOND.test(column.phrase) || column.key === found.get(first)?.key);
  };
  if (!isSecond("window2", "window")) found.delete("window2");
  if (!isSecond("opens2", "opens") || !isSecond("closes2", "closes")) {
    found.delete("opens2");
    found.delete("closes2");
  }
  const isVague = !/window|creneau|fenster|ventana|franja/.test(found.get("window")?.phrase ?? "");
  if (found.has("opens") && found.has("closes") && isVague) found.delete("window");
}

/** What is collected is no further dimension of what is delivered. */
function settleLoads(found: Found): void {
  const loads = QUANTITIES.flatMap((field) => found.get(field) ?? []);
  const collected = loads.filter(({ phrase }) => COLLECTED.test(phrase));
  const delivered = loads.filter((column) => !collected.includes(column));
  if (!collected[0] || (delivered.length === 0 && (found.has("type") || found.has("after") || found.has("before"))))
    return;
  QUANTITIES.forEach((field, rank) => (delivered[rank] ? found.set(field, delivered[rank]) : found.delete(field)));
  found.set("collected", collected[0]);
}

/** Empty columns, and those about the sender, get what is left. */
const lateness = (column: Candidate): number => Number(rankOf(column) === 3) + 2 * Number(column.cells.length === 0);

export function guessMapping(all: Column[]): Mapping {
  const columns = candidatesOf(all);
  const { found, pickup, placed } = twoPlaces(columns);
  const free = columns.filter((column) => !placed.includes(column));
  const ofPickup = free.filter(
    (column) => pickup && rankOf(column) >= (found.size > 0 ? Math.max(2, placeRank(found) + 1) : 3),
  );
  if (pickup) {
    const bare = ofPickup.map((column) => ({
      ...column,
      phrase: withoutOrigin(column.phrase),
      key: keyOf(withoutOrigin(column.phrase)),
    }));
    claimFor(PICKUP_FIELDS, bare, pickup);
  }
  const own = free.filter((column) => !ofPickup.includes(column)).sort((a, b) => lateness(a) - lateness(b));
  claimFor(Object.keys(FIELDS) as OwnField[], own, found);
  settleAddress(found, own);
  settleNames(found, own);
  settleSecondWindow(found);
  settleLoads(found);

  const mapping: Mapping = all.map(() => undefined);
  for (const [field, { index }] of found) mapping[index] = field;
  for (const [field, { index }] of pickup ?? []) mapping[index] = `pickup ${field}` as Field;
  return mapping;
}
