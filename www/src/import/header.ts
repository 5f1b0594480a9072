import { looksLikeAddress } from "./column-checks.ts";
import { guessMapping } from "./columns.ts";
import { type Cell, isBlank, textOf } from "./sheet.ts";
import { guessVehicleMapping } from "./vehicles/columns.ts";

const HEADER_SEARCH_ROWS = 30;

/** An order's "Rue Haute" and "Client 4" are no headings: its coordinates, postcode or address give it away. */
const isPlace = (cell: Cell): boolean => /^\W?-?\d+[.,]\d{3}|^\d{5}$/.test(textOf(cell)) || looksLikeAddress(cell);

function knownIn(cells: Cell[]): number {
  if (cells.some(isPlace)) return 0;
  const columns = cells.map((cell, index) => ({ index, heading: textOf(cell), cells: [], rows: [] }));
  return Math.max(...[guessMapping, guessVehicleMapping].map((guess) => guess(columns).filter(Boolean).length));
}

/** The row with the most known headings, which need not be the first: `row` counts from 1. */
export function findHeader(rows: Cell[][]): { row: number; known: number } {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const scores = top.map(knownIn);
  const known = Math.max(0, ...scores);
  if (known >= 2) return { row: scores.indexOf(known) + 1, known };

  const filled = top.map((cells) => cells.filter((cell) => !isBlank(cell)));
  const widest = Math.max(0, ...filled.map((cells) => cells.length));
  const first = filled.findIndex((cells) => cells.length > widest / 2);
  // A row with numbers in it is an order: the file has no header.
  const isData = filled[first]?.some((cell) => /^-?\d+([.,]\d+)?$/.test(textOf(cell)) || looksLikeAddress(cell));
  return { row: Math.max(0, isData ? first : first + 1), known };
}
