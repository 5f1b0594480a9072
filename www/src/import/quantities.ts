// Amounts with a unit in the heading or in the cell, and the decimal mark of a column.
import { phraseOf } from "./headings.ts";
import { compact, type DecimalMark, decimalMarkOf, EITHER_WAY, type MarkHints, readAmount } from "./numbers.ts";
import { type Inquiry, rowWith } from "./questions.ts";
import { type Cell, type Column, commonest, fold, type Reader } from "./sheet.ts";
import { t } from "./texts/index.ts";

interface Unit {
  name: string;
  measures: string;
  size: number;
}

const UNITS = (
  [
    [/^(kgs?|kilos?|kilogram\w*)$/, "kg", "mass", 1],
    [/^(g|gr|gram\w*)$/, "g", "mass", 0.001],
    [/^(t|to|tonnes?|tonnen|tons?|toneladas?)$/, "t", "mass", 1000],
    [/^(lbs?|pounds?)$/, "lb", "mass", 0.45359237],
    [/^(m3|cbm)$/, "m³", "volume", 1000],
    [/^(l|ltrs?|lit(re|er|ro)s?)$/, "L", "volume", 1],
    [/^(ml|cm3)$/, "mL", "volume", 0.001],
  ] as const
).map(([words, name, measures, size]) => ({ words, name, measures, size }));

/** A word that is no measure, such as "pallets", can only be added to itself. */
const unitNamed = (word: string): Unit =>
  UNITS.find(({ words }) => words.test(word)) ?? { name: word, measures: word.slice(0, 3), size: 1 };

export function splitUnit(cell: Cell): [amount: Cell, unit?: string] {
  const [, amount, unit] = /^(.*\d) ?(m3|cm3|[a-z]+)(?:\(s\)|\.)?$/.exec(fold(compact(cell))) ?? [];
  return amount ? [amount, unit] : [cell];
}

/** `likely` is the mark of the file's coordinates. */
export function markOf(column: Column, likely: DecimalMark | undefined, inquiry: Inquiry): MarkHints {
  const amounts = column.cells.map((cell) => splitUnit(cell)[0]).filter((cell) => typeof cell === "string");
  const sure = decimalMarkOf(amounts);
  const doubtful = amounts.map(compact).find((text) => EITHER_WAY.test(text) && !(likely && text.includes(likely)));
  if (sure || !doubtful) return { sure, likely };
  const meaning = (mark: DecimalMark): [DecimalMark, string] => [mark, String(readAmount(doubtful, { sure: mark }))];
  const doubt = {
    id: `mark ${column.index}`,
    text: t.ask.number(doubtful, column.heading),
    rows: rowWith(doubtful, [column]),
  };
  return { sure: inquiry.choose({ ...doubt, options: [meaning("."), meaning(",")], likeliest: likely ?? "." }) };
}

/** The unit of mass or volume that a heading ends with. */
export function unitIn(heading: string): Unit | undefined {
  const last = phraseOf(heading).split(" ").at(-1) ?? "";
  return UNITS.find(({ words }) => words.test(last));
}

/** The heading's unit, or else the commonest among the cells. */
const unitOf = ({ heading, cells }: Column): Unit =>
  unitIn(heading) ?? unitNamed(commonest(cells.flatMap((cell) => splitUnit(cell)[1] ?? [])) ?? "");

/** A column's heading, with the unit that only its cells give. */
export function dimensionName(column: Column): string {
  const { name } = unitOf(column);
  return name && !unitIn(column.heading) ? `${column.heading} (${name})` : column.heading;
}

/** Brings every cell to the column's unit. With `isSigned`, a minus sign is dropped. */
export function quantityReader(column: Column, hints: MarkHints, isSigned: boolean): Reader<number> {
  const unit = unitOf(column);
  return {
    read(cell) {
      const [amount, written] = splitUnit(cell);
      const value = readAmount(isSigned && /^-\d/.test(compact(amount)) ? unsigned(amount) : amount, hints);
      const own = written ? unitNamed(written) : unit;
      if (own.measures !== unit.measures) throw new Error(t.cell.otherUnit(unit.name));
      return Number(((value * own.size) / unit.size).toPrecision(12));
    },
    show: (value) => `${value} ${unit.name}`.trim(),
  };
}

const unsigned = (cell: Cell): Cell => (typeof cell === "number" ? -cell : compact(cell).slice(1));
