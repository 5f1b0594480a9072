export type Cell = string | number | boolean | Date | null;

/** A grid of cells. `rows[0]` is the row that a spreadsheet numbers 1. */
export interface Sheet {
  name: string;
  rows: Cell[][];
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

/** Lower case, without accents or punctuation: the form in which names are compared. */
export function simplify(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}
