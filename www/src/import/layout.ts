import { guessMapping } from "./columns.ts";
import type { Field, ListKind, Mapping } from "./fields.ts";
import { findHeader } from "./header.ts";
import type { Answers, Inquiry } from "./questions.ts";
import { type Cell, type Column, commonest, isBlank, isVoid, type Sheet, textOf } from "./sheet.ts";
import { quoted, t } from "./texts/index.ts";
import { guessVehicleMapping, looksLikeFleet } from "./vehicles/columns.ts";

/** How to read a sheet: guessed first, then corrected by the user. */
export interface Layout {
  sheet: Sheet;
  kind: ListKind;
  /** The number of the row above the first order; 0 if there is none. */
  headerRow: number;
  mapping: Mapping;
  answers: Answers;
}

/** The part of a sheet that is read. */
export interface Body {
  /** The rows that should hold an order or a vehicle, by their number. */
  rows: Map<number, Cell[]>;
  columns: Column[];
  /** The columns that have a field. */
  mapped: Map<Field, Column>;
  /** The fault of a row that has too many cells. */
  faultsOf(cells: Cell[]): string[];
}

function rowsBelow(sheet: Sheet, headerRow: number): [number, Cell[]][] {
  const header = sheet.rows[headerRow - 1] ?? [];
  // A list that was printed in pages, or pasted together, repeats its header.
  const isHeader = (cells: Cell[]): boolean =>
    header.length > 0 && header.every((cell, index) => cell === cells[index]);
  const numbered = sheet.rows.map((cells, index): [number, Cell[]] => [index + 1, cells]).slice(headerRow);
  return numbered.filter(([, cells]) => !cells.every(isBlank) && !isHeader(cells));
}

const widthOf = (rows: Cell[][]): number =>
  rows.reduce((most, cells) => Math.max(most, cells.findLastIndex((cell) => !isBlank(cell)) + 1), 0);

function columnsOf(header: Cell[], rows: [number, Cell[]][], width: number): Column[] {
  return Array.from({ length: width }, (_, index) => {
    const filled = rows.filter(([, cells]) => !isVoid(cells[index]));
    const heading = textOf(header[index]) || t.names.column(index + 1);
    return { index, heading, cells: filled.map(([, cells]) => cells[index] ?? null), rows: filled.map(([row]) => row) };
  });
}

export function layoutOf(sheet: Sheet, headerRow = findHeader(sheet.rows).row, wanted?: ListKind): Layout {
  const [header = [], rows] = [sheet.rows[headerRow - 1], rowsBelow(sheet, headerRow)];
  const columns = columnsOf(header, rows, widthOf([header, ...rows.map(([, cells]) => cells)]));
  const kind = wanted ?? (looksLikeFleet(sheet.name, columns) ? "vehicles" : "orders");
  return {
    sheet,
    kind,
    headerRow,
    mapping: (kind === "orders" ? guessMapping : guessVehicleMapping)(columns),
    answers: {},
  };
}

function shownRows({ sheet, headerRow }: Layout, inquiry: Inquiry): [number, Cell[]][] {
  const all = rowsBelow(sheet, headerRow);
  const hidden = all.map(([row]) => row).filter((row) => sheet.hiddenRows?.has(row));
  if (hidden.length === 0) return all;
  const answer = inquiry.choose({
    id: "hidden",
    text: t.ask.hidden(hidden.length),
    rows: hidden,
    options: [
      ["skip", t.ask.skipHidden],
      ["take", t.ask.takeHidden],
    ],
    likeliest: "skip",
  });
  return answer === "take" ? all : all.filter(([row]) => !sheet.hiddenRows?.has(row));
}

export function bodyOf(layout: Layout, inquiry: Inquiry): Body {
  const { sheet, headerRow, mapping } = layout;
  const [header, rows] = [sheet.rows[headerRow - 1], shownRows(layout, inquiry)];
  const columns = columnsOf(header ?? [], rows, mapping.length);
  const mapped = new Map(
    mapping.flatMap((field, index) => (field ? [[field, columns[index] as Column] as const] : [])),
  );
  if (sheet.rows.slice(0, Math.max(0, headerRow - 1)).some((cells) => !cells.every(isBlank)))
    inquiry.notes.push(t.note.title(headerRow));
  const unseen = [...mapped.values()].filter(({ index }) => sheet.hiddenColumns?.has(index));
  if (unseen.length > 0) inquiry.notes.push(t.note.hiddenColumns(quoted(unseen.map(({ heading }) => heading))));

  const width = header?.length ?? Infinity;
  // Some exports end every row with a separator. A row with one more than the rest has had its cells shifted.
  const usual = Math.max(width, commonest([width, ...rows.map(([, cells]) => cells.length)]) ?? 0);
  const isShifted = (cells: Cell[]): boolean => cells.length > usual || !cells.slice(width).every(isBlank);
  const isAllLonger = rows.every(([, cells]) => cells.length === width + 1 && isBlank(cells[width]));
  const faultsOf = (cells: Cell[]): string[] =>
    isShifted(cells) && !isAllLonger ? [t.row.extraCells(cells.length, width)] : [];
  return { rows: new Map(rows), columns, mapped, faultsOf };
}

/** Each row with a fault, with its number and the causes. */
export function rejectionsOf(items: { row: number; faults: string[] }[]): string[] {
  const rows = new Map(items.filter(({ faults }) => faults.length > 0).map(({ row, faults }) => [row, faults]));
  return [...rows].map(([row, faults]) => t.row.leftOut(row, [...new Set(faults)].join(t.row.separator)));
}
