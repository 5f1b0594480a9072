import { type CsvError, parse } from "csv-parse/browser/esm/sync";
import { findHeader } from "./header.ts";
import type { Sheet } from "./sheet.ts";
import { t } from "./texts/index.ts";

const DELIMITERS = [";", "\t", ",", "|"];
const PREVIEW_ROWS = 40;

function rowsOf(text: string, delimiter: string): string[][] {
  const options = { delimiter, record_delimiter: "\n", relax_quotes: true, relax_column_count: true };
  try {
    return parse(text, { ...options, trim: true });
  } catch {
    // Trimming refuses a cell that only starts with a quotation: `"Chez Paul" bar`.
    return parse(text, { ...options, ltrim: true });
  }
}

/** A count of delimiters is misled by titles and decimal commas, so take the one that gives the best header. */
function delimiterOf(text: string): string {
  const lines = text.split("\n", PREVIEW_ROWS);
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) => line.split(delimiter).map((cell) => cell.replaceAll('"', "")));
    const { row, known } = findHeader(rows);
    return known * 1000 + (rows[Math.max(0, row - 1)]?.length ?? 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

export function readCsv(name: string, text: string): Sheet {
  try {
    return { name, rows: rowsOf(text, /^"?sep=(.)/i.exec(text)?.[1] ?? delimiterOf(text)) };
  } catch (cause) {
    throw new Error(t.file.openQuote(Number((cause as CsvError).records) + 1), { cause });
  }
}
