import type { Order } from "../types.ts";
import { FIELDS, findHeader, guessMapping, type Mapping } from "./columns.ts";
import { type DecimalMark, decimalMarkOf } from "./numbers.ts";
import { type Columns, orderOf, Row, typeIn } from "./order.ts";
import { type Cell, isBlank, type Sheet, textOf } from "./sheet.ts";
import { LEADING_DATE } from "./times.ts";

/** How to read a sheet: guessed first, then corrected by the user. */
export interface Layout {
  sheet: Sheet;
  /** The number of the row above the first order; 0 if there is none. */
  headerRow: number;
  mapping: Mapping;
  decimalMark?: DecimalMark | undefined;
}

export interface Reading {
  orders: Order[];
  /** Each row that gave no order, with its number and the cause. */
  rejected: string[];
  /** What was assumed on the way. */
  notes: string[];
  /** Why nothing can be imported yet. */
  blocker?: string;
}

export function layoutOf(sheet: Sheet, headerRow = findHeader(sheet.rows).row): Layout {
  const width = sheet.rows.reduce(
    (most, cells) => Math.max(most, cells.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );
  const header = Array.from({ length: width }, (_, column) => sheet.rows[headerRow - 1]?.[column] ?? null);
  const layout = { sheet, headerRow, mapping: guessMapping(header) };
  // "Type" as often holds the kind of customer.
  const type = layout.mapping.indexOf("type");
  if (type >= 0 && cellsOf(layout, type).every((cell) => typeIn(cell) === undefined)) layout.mapping[type] = undefined;
  return layout;
}

/** The sheet that looks most like a list of orders. */
export function bestSheet(sheets: Sheet[]): Sheet | undefined {
  const filled = sheets.filter(({ rows }) => rows.some((cells) => !cells.every(isBlank)));
  return filled.toSorted((a, b) => findHeader(b.rows).known - findHeader(a.rows).known)[0];
}

export function headingOf({ sheet, headerRow }: Layout, column: number): string {
  return textOf(sheet.rows[headerRow - 1]?.[column]) || `Column ${column + 1}`;
}

export function cellsOf({ sheet, headerRow }: Layout, column: number): Cell[] {
  return sheet.rows.slice(headerRow).map((cells) => cells[column] ?? null);
}

function columnsOf(layout: Layout): Columns {
  const likely = decimalMarkOf(cellsOf(layout, layout.mapping.indexOf("latitude")));
  const columns: Columns = {};
  layout.mapping.forEach((field, index) => {
    if (!field) return;
    const sure = layout.decimalMark ?? decimalMarkOf(cellsOf(layout, index));
    columns[field] = { index, heading: headingOf(layout, index), hints: { sure, likely } };
  });
  return columns;
}

function notesOn(layout: Layout, columns: Columns): string[] {
  const notes = [];
  const above = layout.sheet.rows.slice(0, Math.max(0, layout.headerRow - 1));
  if (above.some((cells) => !cells.every(isBlank)))
    notes.push(`The rows above row ${layout.headerRow} are taken as a title.`);
  if (!columns.id) notes.push("No column gives an order id, so orders are named after their row.");
  for (const field of ["opens", "closes", "opens2", "closes2"] as const) {
    const column = columns[field];
    if (column && cellsOf(layout, column.index).some((cell) => LEADING_DATE.test(textOf(cell)))) {
      notes.push(`${FIELDS[field].title}: only the time of day is read from “${column.heading}”, not the date.`);
    }
  }
  return notes;
}

/** Every row below the header that is not blank ends up in `orders` or in `rejected`. */
export function readOrders(layout: Layout): Reading {
  const columns = columnsOf(layout);
  if (!columns.position && !(columns.latitude && columns.longitude)) {
    const blocker =
      "Choose the columns that hold the latitude and the longitude. Street addresses alone cannot be placed on the map.";
    return { orders: [], rejected: [], notes: [], blocker };
  }

  const reading: Reading = { orders: [], rejected: [], notes: notesOn(layout, columns) };
  const width = layout.sheet.rows[layout.headerRow - 1]?.length ?? Infinity;
  const rowOfId = new Map<unknown, number>();
  layout.sheet.rows.forEach((cells, index) => {
    const number = index + 1;
    if (number <= layout.headerRow || cells.every(isBlank)) return;
    const row = new Row(cells, columns);
    const order = orderOf(row, `Row ${number}`);
    if (!cells.slice(width).every(isBlank)) {
      row.faults.unshift(
        `it has ${cells.length} cells where the header has ${width}; a value that holds the separator needs quotation marks`,
      );
    }
    if (rowOfId.has(order.id)) row.faults.push(`the id “${order.id}” is already used on row ${rowOfId.get(order.id)}`);
    if (row.faults.length > 0) {
      reading.rejected.push(`Row ${number}: ${row.faults.join("; ")}.`);
    } else {
      rowOfId.set(order.id, number);
      reading.orders.push(order);
    }
  });
  if (reading.orders.length + reading.rejected.length === 0) reading.blocker = "There are no orders below the header.";
  return reading;
}
