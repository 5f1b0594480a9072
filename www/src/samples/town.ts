// Rivertown: an invented town on an invented island, with a river, three bridges and a one-way old town.
import { ordersOf, type Place } from "../request.ts";
import type { Request } from "../types.ts";
import { Random } from "./random.ts";

export const CENTRE = { x: -9, y: 46 };
const METRES_PER_DEGREE = 111_200;
const BLOCK_METRES = 230;
/** Columns run from -13 to 13. Rows run from 1 to 8 north of the river, and from -1 to -8 south of it. */
const [COLUMNS, ROWS] = [13, 8];
const HOUSES_A_BLOCK = 8;
const BRIDGES = [-9, 0, 10];
const MAIN_ROWS = [-5, 6];

// prettier-ignore
const NAMES = [
  "Mill", "Chapel", "Market", "Orchard", "Station", "Castle", "Ferry", "Garden", "School", "Tanner", "Weaver", "Cooper",
  "Elm", "Oak", "Willow", "Heron", "Swan", "Abbey", "Forge", "Granary", "Harbour", "Linden", "Meadow", "Priory",
  "Quarry", "Salt", "Vine",
];

export interface Street {
  name: string;
  points: Place[];
  isMain: boolean;
  isOneWay: boolean;
  isBridge?: boolean;
}

export interface House extends Place {
  number: number;
  street: string;
  district: string;
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const isOldTown = (column: number, row: number): boolean => Math.abs(column) <= 5 && row >= -3 && row <= 5;
const isBuilt = (column: number, row: number): boolean =>
  row !== 0 && Math.abs(column / (COLUMNS + 0.6)) ** 3 + Math.abs(row / (ROWS + 0.6)) ** 3 < 1;

const rowName = (row: number): string => `${NAMES[row + ROWS]} ${Math.abs(row) === 1 ? "Quay" : "Street"}`;

/** The grid bends with the river, and less so further from it. */
function placeOf(column: number, row: number): Place {
  const east = column + 0.55 * Math.sin(row / 2.6 + column / 7);
  const north = row - 0.3 * Math.sign(row) + 1.5 * Math.sin(column / 3.4 + 0.6) * Math.exp(-Math.abs(row) / 7);
  const degrees = BLOCK_METRES / METRES_PER_DEGREE;
  const x = CENTRE.x + (east * degrees) / Math.cos((CENTRE.y * Math.PI) / 180);
  return { x: Number(x.toFixed(6)), y: Number((CENTRE.y + north * degrees).toFixed(6)) };
}

/** One street for each side of each block. In the old town they run one way and the other in turn. */
export function streets(): Street[] {
  const found: Street[] = [];
  function add(from: [number, number], to: [number, number], line: number, isMain: boolean): void {
    const name = from[1] === to[1] ? rowName(line) : `${NAMES[line + COLUMNS]} Lane`;
    if (!isBuilt(...from) || !isBuilt(...to)) return;
    const isOneWay = !isMain && isOldTown(...from) && isOldTown(...to);
    const points = [placeOf(...from), placeOf(...to)];
    found.push({ name, points: line % 2 ? points : points.toReversed(), isMain, isOneWay });
  }
  const random = new Random(3);
  for (const column of range(-COLUMNS, COLUMNS)) {
    const hasBridge = BRIDGES.includes(column);
    for (const row of range(-ROWS, ROWS)) {
      add([column, row], [column + 1, row], row, MAIN_ROWS.includes(row));
      // The suburbs have longer blocks.
      const isThere = hasBridge || isOldTown(column, row) || random.fraction() < 0.68;
      if (isThere) add([column, row], [column, row + 1], column, hasBridge);
    }
    const points = [placeOf(column, -1), placeOf(column, 1)];
    if (hasBridge)
      found.push({ name: `${NAMES[column + COLUMNS]} Bridge`, points, isMain: true, isOneWay: false, isBridge: true });
  }
  return found;
}

/** The river's outline. It runs on well past the town. */
export function river(): Place[] {
  const bank = (row: number): Place[] => range(-12 * COLUMNS, 12 * COLUMNS).map((step) => placeOf(step / 2, row));
  return [...bank(0.72), ...bank(-0.72).toReversed()];
}

/** Nothing real lies within a hundred kilometres. */
export function isInTown(request: Request): boolean {
  const [{ x, y } = {}] = ordersOf(request);
  return Math.hypot(Number(x) - CENTRE.x, Number(y) - CENTRE.y) < 1;
}

export const TOWN_DEPOT = placeOf(-6.5, -5);

function districtOf(column: number, row: number): string {
  if (isOldTown(column, row)) return "Old Town";
  if (Math.abs(column) <= 5) return row > 0 ? "Highfield" : "Southgate";
  return row > 0 ? (column < 0 ? "Westcliff" : "Eastwood") : column < 0 ? "The Docks" : "Marsh End";
}

/** The door that is a share of the way along a block, on one of the streets that run along the river. */
function doorAt(column: number, row: number, share: number): House {
  const [west, east] = [placeOf(column, row), placeOf(column + 1, row)];
  const between = (a: number, b: number): number => Number((a + (b - a) * share).toFixed(6));
  const number = 1 + Math.floor((column + COLUMNS + share) * HOUSES_A_BLOCK);
  return {
    x: between(west.x, east.x),
    y: between(west.y, east.y),
    number,
    street: rowName(row),
    district: districtOf(column, row),
  };
}

const hasDoors = (column: number, row: number): boolean => isBuilt(column, row) && isBuilt(column + 1, row);

export function houses(): House[] {
  const shares = range(1, HOUSES_A_BLOCK).map((step) => (step - 0.5) / HOUSES_A_BLOCK);
  return range(-ROWS, ROWS).flatMap((row) =>
    range(-COLUMNS, COLUMNS).flatMap((column) =>
      hasDoors(column, row) ? shares.map((share) => doorAt(column, row, share)) : [],
    ),
  );
}

export function addressIn(random: Random): Place & { customDataMap: { address: string; town: string } } {
  const [column, row] = [random.integer(-COLUMNS, COLUMNS), random.integer(-ROWS, ROWS)];
  if (!hasDoors(column, row)) return addressIn(random);
  const { x, y, number, street, district } = doorAt(column, row, 0.2 + 0.6 * random.fraction());
  return { x, y, customDataMap: { address: `${number} ${street}`, town: district } };
}

/** A different name for each number, as long as the count of trades shares no factor with that of the names. */
export const businessName = (number: number, trades: string[]): string =>
  `${NAMES[number % NAMES.length]} ${trades[number % trades.length]}`;
