// No list of words covers every heading, so a column whose cells look like times, durations, days or amounts is put to
// the user before it is ignored.
import { isAmount, isDate, isDays, isNumber, isSerial, isWindow, holdsPositions, mostly } from "./column-checks.ts";
import { type Field, type ListKind, QUANTITIES, titleOf } from "./fields.ts";
import type { Body, Layout } from "./layout.ts";
import type { Inquiry } from "./questions.ts";
import { type Cell, type Column, textOf } from "./sheet.ts";
import { t } from "./texts/index.ts";
import { rangeTexts, readDuration } from "./times.ts";

export const columnQuestion = (index: number): string => `column ${index}`;

/** A postcode, a phone number or a coordinate. */
const isCode = (cell: Cell): boolean =>
  /^(0\d|\+)|\d{6}|\d \d\d \d/.test(textOf(cell).replace(/[.,]\d+$/, "")) || /[.,]\d{4}/.test(textOf(cell));

/** The fields that a column's cells could fill, the likeliest first. */
function fieldsFor(column: Column, mapped: Map<Field, Column>, kind: ListKind): Field[] {
  const isOrders = kind === "orders";
  const duration: Field[] = isOrders ? ["duration"] : [];
  const quantity = QUANTITIES.find((field) => !mapped.has(field)) ?? "quantity3";
  if (column.cells.length === 0 || holdsPositions(column)) return [];
  if (mostly(column, isNumber))
    return isSerial(column) || mostly(column, isCode) ? [] : [quantity, ...duration, "opens", "closes"];
  if (mostly(column, (cell) => /\d/.test(textOf(cell)) && !/^\d+-\d{3}/.test(textOf(cell)) && isWindow(cell))) {
    const isRange = mostly(column, (cell) => rangeTexts(cell).some((ends) => ends.length > 1));
    if (isRange) return mapped.has("window") && isOrders ? ["window", "window2"] : ["window"];
    return isOrders ? ["window", "opens", "closes", ...duration] : ["opens", "closes"];
  }
  if (mostly(column, isDate)) return [isOrders ? "date" : "days"];
  if (mostly(column, (cell) => textOf(cell).length > 2 && !isCode(cell) && isDays(cell))) return ["days"];
  if (mostly(column, (cell) => /[a-z]/i.test(textOf(cell)) && readDuration(cell, 60, {}) > 0)) return duration;
  return mostly(column, (cell) => /\d( \p{L}+|kg|lbs?|m[3³]|[tl])$/iu.test(textOf(cell)) && isAmount(cell))
    ? [quantity]
    : [];
}

/** Gives the fields that the user chooses to their columns. */
export function askAboutColumns({ columns, mapped }: Body, { kind, mapping }: Layout, inquiry: Inquiry): void {
  for (const column of columns.filter(({ index }) => !mapping[index])) {
    const fields = fieldsFor(column, mapped, kind);
    if (fields.length === 0) continue;
    const option = (field: Field): [Field, string] => {
      const [answer, rival] = [t.ask.readAs(titleOf(field, kind).toLowerCase()), mapped.get(field)];
      return [field, rival ? t.ask.insteadOf(answer, rival.heading) : answer];
    };
    const answer = inquiry.choose<Field | "ignore">({
      id: columnQuestion(column.index),
      text: t.ask.column(column.heading, textOf(column.cells[0])),
      rows: column.rows.slice(0, 1),
      options: [["ignore", t.ask.ignore], ...fields.map(option)],
      likeliest: "ignore",
    });
    if (answer !== "ignore") mapped.set(answer, column);
  }
}
