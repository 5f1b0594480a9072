export type Cell = string | number | boolean | Date | null;

/** A grid of cells. `rows[0]` is the row that a spreadsheet numbers 1. */
export interface Sheet {
  name: string;
  rows: Cell[][];
  /** By their number. */
  hiddenRows?: Set<number>;
  /** By their index. */
  hiddenColumns?: Set<number>;
  isHidden?: boolean;
}

/** A cell as text, without the wrapping that exports add to keep leading zeros: `="007"` or `'007`. */
export function textOf(cell: Cell | undefined): string {
  if (cell instanceof Date) {
    const [date = "", time = ""] = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().split("T");
    // Excel holds a time of day as a moment on its day zero.
    return cell.getUTCFullYear() < 1905 ? time.slice(0, 8) : `${date} ${time.slice(0, 8)}`;
  }
  return String(cell ?? "")
    .replace(/[\u200B\uFEFF]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d+-])/, "$1");
}

export const isBlank = (cell: Cell | undefined): boolean => textOf(cell) === "";

/** Blank, or what people and programs write for "nothing". */
export const isVoid = (cell: Cell | undefined): boolean =>
  /^([-–—/]*|n\/?a|n\.a\.|nan|nat|null|none|\\N|\[\])$/i.test(textOf(cell));

/** Lower case, without accents. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
}

/** Without punctuation too: the form in which names are compared. */
export const simplify = (text: string): string => fold(text).replace(/[^a-z0-9]/g, "");

/** What a reader makes of a cell, or `undefined` if it refuses it. */
export function attempt<Value>(read: (cell: Cell) => Value, cell: Cell): Value | undefined {
  try {
    return read(cell);
  } catch {
    return undefined;
  }
}

export function countsOf<Item>(items: Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export const commonest = <Item>(items: Item[]): Item | undefined =>
  [...countsOf(items)].sort((a, b) => b[1] - a[1])[0]?.[0];

/** A column as the readers see it. */
export interface Column {
  index: number;
  heading: string;
  /** Its cells below the header, apart from the void ones. */
  cells: Cell[];
  /** The number of each cell's row. */
  rows: number[];
}

/** Reads the cells of one column, and says what it understood. `read` throws the cause of a refusal. */
export interface Reader<Value> {
  read(cell: Cell): Value;
  show(value: Value): string;
}
