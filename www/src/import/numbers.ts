import { decimal } from "../format.ts";
import { type Cell, textOf } from "./sheet.ts";
import { t } from "./texts/index.ts";

export type DecimalMark = "." | ",";

/** "1,250" is either one and a quarter or more than a thousand. */
export const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const compact = (cell: Cell): string =>
  textOf(cell)
    .normalize("NFKC")
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, "")
    .replace("−", "-");

function markShownBy(text: string): DecimalMark | undefined {
  const marks = text.match(/[.,]/g) ?? [];
  const last = marks.at(-1) as DecimalMark | undefined;
  if (!last || EITHER_WAY.test(text)) return undefined;
  const repeated = marks.filter((mark) => mark === last).length > 1;
  if (!repeated) return last;
  return last === "." ? "," : ".";
}

/** The decimal mark that these cells show beyond doubt, if they agree on one. */
export function decimalMarkOf(cells: Cell[]): DecimalMark | undefined {
  const texts = cells.filter((cell) => typeof cell === "string").map(compact);
  const marks = new Set(
    texts
      .filter((text) => /^-?[\d.,]+$/.test(text))
      .map(markShownBy)
      .filter(Boolean),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** What is known of a column's decimal mark: `sure` from the user or the column, `likely` from the coordinates. */
export interface MarkHints {
  sure?: DecimalMark | undefined;
  likely?: DecimalMark | undefined;
}

export function readAmount(cell: Cell, { sure, likely }: MarkHints): number {
  const text = compact(cell);
  if (/^-\d/.test(text)) throw new Error(t.cell.negative);
  if (typeof cell === "number") return cell;

  const mark = markShownBy(text) ?? sure ?? (likely && text.includes(likely) ? likely : undefined);
  if (!mark && EITHER_WAY.test(text)) {
    throw new Error(t.cell.eitherNumber(decimal(Number(text.replace(",", ".")), 3), text.replace(/[.,]/, "")));
  }
  const plain =
    mark === "," ? text.replace(/\.(?=\d{3}(?!\d))/g, "").replace(",", ".") : text.replace(/,(?=\d{3}(?!\d))/g, "");
  if (!/^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain)) throw new Error(t.cell.notNumber);
  return Number(plain);
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES_AND_MINUTES = new RegExp(`^([+-]?\\d+) ?[°d: ] ?${PART} ?(?:['m: ] ?(?:${PART} ?(?:"|'')?)?)?$`);

/** The digits of a coordinate, and the letter of its hemisphere, which may come first or last. */
export function splitSide(cell: Cell): [digits: string, side: string] {
  const text = textOf(cell)
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]/g, '"')
    .replace("−", "-")
    .normalize("NFKC");
  const [, before, digits = "", after] = /^([NSEWO])? ?(.*?) ?([NSEWO])?$/i.exec(text) ?? [];
  return before && after ? [text, ""] : [digits, (before ?? after ?? "").toUpperCase()];
}

function degreesIn(digits: string): number | undefined {
  const value = (text = "0"): number => Number(text.replace(",", "."));
  const [, plain] = /^([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?) ?°?$/i.exec(digits) ?? [];
  if (plain) return value(plain);
  const [, whole, minutes, seconds] = DEGREES_AND_MINUTES.exec(digits) ?? [];
  if (!whole || value(minutes) >= 60 || value(seconds) > 60) return undefined;
  const size = Math.abs(value(whole)) + value(minutes) / 60 + value(seconds) / 3600;
  return Number(size.toFixed(7)) * (whole.startsWith("-") ? -1 : 1);
}

/** "O" is west in French and Spanish, and east in German. */
export function readDegrees(cell: Cell, limit: 90 | 180, oIsEast = false): number {
  const [digits, side] = splitSide(cell);
  const value = degreesIn(digits);
  if (value === undefined) throw new Error(t.cell.notDegrees);
  if (side && /[NS]/.test(side) !== (limit === 90))
    throw new Error(limit === 90 ? t.cell.isLongitude : t.cell.isLatitude);
  if (Math.abs(value) > limit) throw new Error(t.cell.outsideDegrees(limit));
  return /[SW]/.test(side) || (side === "O" && !oIsEast) ? -Math.abs(value) : value;
}
