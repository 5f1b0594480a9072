import { type Cell, textOf } from "./sheet.ts";

export type DecimalMark = "." | ",";

/** "1,250" is either one and a quarter or more than a thousand. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

const compact = (cell: Cell): string =>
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
  if (/^-\d/.test(text)) throw new Error("is negative");
  if (typeof cell === "number") return cell;

  const mark = markShownBy(text) ?? sure ?? (likely && text.includes(likely) ? likely : undefined);
  if (!mark && EITHER_WAY.test(text)) {
    throw new Error(
      `could be ${Number(text.replace(",", "."))} or ${text.replace(/[.,]/, "")}: choose the decimal mark`,
    );
  }
  const plain =
    mark === "," ? text.replace(/\.(?=\d{3}(?!\d))/g, "").replace(",", ".") : text.replace(/,(?=\d{3}(?!\d))/g, "");
  if (!/^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain)) throw new Error("is not a number");
  return Number(plain);
}

export function readDegrees(cell: Cell, limit: 90 | 180): number {
  const [, digits, side = ""] = /^([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?) ?°? ?([NSEWO])?$/i.exec(compact(cell)) ?? [];
  if (!digits) throw new Error("is not a number of degrees, such as 48.8566");
  const value = Number(digits.replace(",", "."));
  if (Math.abs(value) > limit) throw new Error(`is outside -${limit} to ${limit} degrees`);
  return /[SWO]/i.test(side) ? -Math.abs(value) : value;
}

/** Latitude then longitude in one cell, as map sites copy them. */
export function readPosition(cell: Cell): { x: number; y: number } {
  const text = textOf(cell).replace(/^\((.*)\)$/, "$1");
  const [latitude, longitude, extra] = text.split(text.includes(".") ? /[,; ]+/ : /[,;]? +|;/);
  if (!latitude || !longitude || extra) throw new Error("is not a latitude and a longitude, such as 48.8566, 2.3522");
  return { x: readDegrees(longitude, 180), y: readDegrees(latitude, 90) };
}
