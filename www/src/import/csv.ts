import Papa from "papaparse";
import { findHeader } from "./columns.ts";
import type { Sheet } from "./sheet.ts";

const DELIMITERS = [";", "\t", ",", "|"];
const PREVIEW_LENGTH = 20_000;

/** Rewrites two kinds of cell that spreadsheets accept and Papa does not: `a, "b"` and `"Chez Paul" bar`. */
function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  const ends = `\\n${delimiter.replace(/[\\\]^-]/, "\\$&")}`;
  const cells = new RegExp(`(?<![^${ends}]) *(?:("(?:[^"]|"")*") *(?![^${ends}])|("[^"\\n]*"[^${ends}]+))`, "g");
  const strict = text.replace(cells, (_, quoted?: string, loose = "") => quoted ?? `"${loose.replaceAll('"', '""')}"`);
  return Papa.parse<string[]>(strict, { delimiter, newline: "\n" });
}

/** Papa's own guess is misled by titles and decimal commas, so take the delimiter that gives the best header. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = parse(text.slice(0, PREVIEW_LENGTH), delimiter).data;
    const { row, known } = findHeader(rows);
    return known * 1000 + (rows[Math.max(0, row - 1)]?.length ?? 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

export function readCsv(name: string, text: string): Sheet {
  const { data, errors } = parse(text, /^"?sep=(.)/i.exec(text)?.[1] ?? delimiterOf(text));
  const [broken] = errors;
  if (broken) {
    throw new Error(
      `Row ${(broken.row ?? 0) + 1} has a quotation mark that is not closed, so the rows after it cannot be told apart.`,
    );
  }
  return { name, rows: data };
}
