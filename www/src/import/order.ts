import { apiTime, clock } from "../format.ts";
import type { Order } from "../types.ts";
import type { Field } from "./columns.ts";
import { type MarkHints, readAmount, readDegrees, readPosition } from "./numbers.ts";
import { type Cell, isBlank, simplify, textOf } from "./sheet.ts";
import { durationUnit, readDuration, readTime, readWindows } from "./times.ts";

export interface Column {
  index: number;
  heading: string;
  hints: MarkHints;
}

export type Columns = Partial<Record<Field, Column>>;

const QUANTITIES = ["quantity", "quantity2", "quantity3"] as const;
const END_OF_DAY = 24 * 3600;
const MOST_WINDOWS = 4;

/** One row's cells, and everything found wrong with them. */
export class Row {
  readonly faults: string[] = [];
  readonly #cells: Cell[];
  readonly #columns: Columns;

  constructor(cells: Cell[], columns: Columns) {
    this.#cells = cells;
    this.#columns = columns;
  }

  /** The field's value, or `undefined` if it is blank or at fault. */
  read<Value>(field: Field, parse: (cell: Cell, column: Column) => Value): Value | undefined {
    const column = this.#columns[field];
    const cell = (column && this.#cells[column.index]) ?? null;
    if (!column || isBlank(cell)) return undefined;
    try {
      return parse(cell, column);
    } catch (error) {
      this.faults.push(`${column.heading} “${textOf(cell)}” ${(error as Error).message}`);
      return undefined;
    }
  }

  text(field: Field): string | undefined {
    return this.read(field, textOf);
  }
}

export function typeIn(cell: Cell): number | undefined {
  const word = simplify(textOf(cell));
  if (["0", "delivery", "deliver", "drop", "dropoff", "livraison"].includes(word)) return 0;
  if (["1", "pickup", "collection", "collect", "collecte", "enlevement", "ramasse", "ramassage"].includes(word))
    return 1;
  return undefined;
}

function readType(cell: Cell): number {
  const type = typeIn(cell);
  if (type !== undefined) return type;
  throw new Error("is neither “delivery” nor “pickup”");
}

function readDays(cell: Cell): string[] {
  const text = textOf(cell)
    .replace(/ ?(-|–|=>) ?/g, "=>")
    .replace(/ ?[;,] ?/g, ",");
  if (!/^\d\d?(=>\d\d?)?(,\d\d?(=>\d\d?)?)*$/.test(text))
    throw new Error("is not a list of day numbers, such as 1, 3-5");
  return [text];
}

function placeOf(row: Row): { x: number; y: number } | undefined {
  const y = row.read("latitude", (cell) => readDegrees(cell, 90));
  const x = row.read("longitude", (cell) => readDegrees(cell, 180));
  const place = x !== undefined && y !== undefined ? { x, y } : row.read("position", readPosition);
  if (place?.x === 0 && place.y === 0)
    row.faults.push("the coordinates are 0, 0, which usually means that the address was not found");
  if (!place && row.faults.length === 0) {
    const missing = [y === undefined && "latitude", x === undefined && "longitude"].filter(Boolean);
    row.faults.push(`it has no ${missing.join(" or ")}`);
  }
  return place;
}

function windowsOf(row: Row): { beginTime: string; endTime: string }[] {
  const windows = row.read("window", readWindows) ?? [];
  for (const [first, last] of [
    ["opens", "closes"],
    ["opens2", "closes2"],
  ] as const) {
    const [opens, closes] = [row.read(first, readTime), row.read(last, readTime)];
    if (opens !== undefined || closes !== undefined) windows.push([opens ?? 0, closes ?? END_OF_DAY]);
  }
  if (windows.length > MOST_WINDOWS) row.faults.push(`it has more than ${MOST_WINDOWS} time windows`);
  return windows.map(([opens, written]) => {
    const closes = written || END_OF_DAY;
    if (closes < opens) {
      row.faults.push(
        `the window ends at ${clock(closes)}, before it starts at ${clock(opens)} (for the next morning, write ${clock(closes + END_OF_DAY)})`,
      );
    }
    return { beginTime: apiTime(opens), endTime: apiTime(closes) };
  });
}

/** Leaves out what the row left blank, so that the request stays short enough to read. */
function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  const isFilled = (value: unknown): boolean =>
    value !== undefined && value !== "" && (typeof value !== "object" || Object.keys(value ?? {}).length > 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isFilled(value))) as Fields;
}

/** The order that a row describes. It is only usable if the row has no faults afterwards. */
export function orderOf(row: Row, fallbackId: string): Order {
  const place = placeOf(row);
  const quantities = QUANTITIES.map((field) => row.read(field, (cell, { hints }) => readAmount(cell, hints)));
  const seconds = row.read("duration", (cell, { heading, hints }) => readDuration(cell, durationUnit(heading), hints));
  return withoutBlanks({
    id: row.text("id") ?? fallbackId,
    label: row.text("label"),
    ...place,
    quantities: quantities
      .slice(0, quantities.findLastIndex((amount) => amount !== undefined) + 1)
      .map((amount) => amount ?? 0),
    fixedVisitDuration: seconds === undefined ? undefined : apiTime(seconds),
    timeWindows: windowsOf(row),
    possibleVisitDays: row.read("days", readDays),
    requiredSkills: row
      .text("skills")
      ?.split(/ ?[,;|] ?/)
      .filter(Boolean),
    type: row.read("type", readType),
    assignResources: row
      .text("resource")
      ?.split(/ ?[,;|] ?/)
      .filter(Boolean),
    phone: row.text("phone"),
    customDataMap: withoutBlanks({
      address: row.text("address") ?? "",
      town: [row.text("postcode"), row.text("city")].filter(Boolean).join(" "),
      notes: row.text("notes") ?? "",
    }),
  });
}
