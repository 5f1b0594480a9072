// The town as an uncompressed .osm.pbf, so that it goes through the builders as a real extract does.
// The numbers are those of the fields in https://wiki.openstreetmap.org/wiki/PBF_Format.
import { middleOf } from "../import/far.ts";
import type { Place } from "../request.ts";
import { CENTRE, houses, type Street, streets } from "./town.ts";

type Bytes = number[];

const UNITS_PER_DEGREE = 1e7;

const varint = (value: number): Bytes =>
  value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
const integer = (field: number, value: number): Bytes => [...varint(field * 8), ...varint(value)];
const block = (field: number, bytes: Bytes): Bytes => [...varint(field * 8 + 2), ...varint(bytes.length), ...bytes];
const text = (field: number, value: string): Bytes => block(field, [...new TextEncoder().encode(value)]);

/** Each value as its difference from the one before, with the sign in the lowest bit. */
function deltas(field: number, values: number[]): Bytes {
  const steps = values.map((value, index) => value - (values[index - 1] ?? 0));
  return block(field, steps.map((step) => (step < 0 ? -2 * step - 1 : 2 * step)).flatMap(varint));
}

function fileBlock(type: string, contents: Bytes): Bytes {
  const blob = block(1, contents);
  const header = [...text(1, type), ...integer(3, blob.length)];
  return [0, 0, 0, header.length, ...header, ...blob];
}

function tagsOf({ name, isMain, isOneWay, isBridge }: Street): Record<string, string> {
  return {
    name,
    highway: isMain ? "secondary" : "residential",
    maxspeed: isMain ? "40" : "20",
    ...(isOneWay && { oneway: "yes" }),
    ...(isBridge && { bridge: "yes" }),
  };
}

/** The houses, and the names of the town and its districts. */
function marks(): (Place & { tags: Record<string, string> })[] {
  const doors = houses();
  const districts = [...new Set(doors.map(({ district }) => district))].map((name) => {
    const { x, y } = middleOf(doors.filter(({ district }) => district === name));
    // Beside the middle, which may be a door.
    return { x, y: y + 1e-5, tags: { place: "suburb", name } };
  });
  const numbered = doors.map(({ x, y, number, street }) => ({
    x,
    y,
    tags: { "addr:housenumber": String(number), "addr:street": street },
  }));
  return [...numbered, ...districts, { ...CENTRE, tags: { place: "town", name: "Rivertown" } }];
}

/** Gives each new key the next number. */
function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) ?? 0;
}

export function townExtract(): Uint8Array<ArrayBuffer> {
  const [words, nodes] = [new Map([["", 0]]), new Map<string, number>()];
  const wordsOf = (field: number, list: string[]): Bytes =>
    block(field, list.map((word) => numberIn(words, word)).flatMap(varint));
  const ways = streets().flatMap((street, index) => {
    const [tags, ids] = [tagsOf(street), street.points.map(({ x, y }) => 1 + numberIn(nodes, `${y} ${x}`))];
    const tagged = [...wordsOf(2, Object.keys(tags)), ...wordsOf(3, Object.values(tags))];
    return block(3, [...integer(1, index + 1), ...tagged, ...deltas(8, ids)]);
  });
  const nodeTags = Array.from(nodes, (): string[] => []);
  for (const { x, y, tags } of marks()) nodeTags[numberIn(nodes, `${y} ${x}`)] = Object.entries(tags).flat();
  const axis = (index: number): number[] =>
    [...nodes.keys()].map((key) => Math.round(Number(key.split(" ")[index]) * UNITS_PER_DEGREE));
  const ids = [...nodes.values()].map((number) => number + 1);
  const denseNodes = block(2, [
    ...deltas(1, ids),
    ...deltas(8, axis(0)),
    ...deltas(9, axis(1)),
    ...wordsOf(
      10,
      nodeTags.flatMap((pairs) => [...pairs, ""]),
    ),
  ]);
  const wordTable = [...words.keys()].flatMap((word) => text(1, word));
  return Uint8Array.from([
    ...fileBlock("OSMHeader", [...text(4, "OsmSchema-V0.6"), ...text(4, "DenseNodes")]),
    ...fileBlock("OSMData", [...block(1, wordTable), ...block(2, denseNodes), ...block(2, ways)]),
  ]);
}
