// A workbook's sheets, as Excel shows them.
import { type CellObject, read, SSF, type WorkSheet } from "@e965/xlsx";
import { DAY_MS, EXCEL_1970 } from "./dates.ts";
import type { Cell, Sheet } from "./sheet.ts";
import { t } from "./texts/index.ts";

/** The days from Excel's usual day zero to that of a workbook that counts from 1904. */
const DAYS_TO_1904 = 1462;

/** A format counts where it adds to the number, as zeros, spacing or a unit do, and not where it only rounds it. */
function numberOf(value: number, format: string, shown: string, dayZero: number): Cell {
  const codes = format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, "");
  if (SSF.is_date(format)) {
    // Someone who typed 2:00 may have meant the afternoon, which only the text can raise.
    if (/^[1-5]:\d\d$/.test(shown) && !/s/i.test(codes)) return shown;
    // A time that is stored as a moment on 30 December 1899 falls a day before the library's day zero.
    const days = value < 0 ? value + 1 : value + (/[dy]/i.test(codes) ? dayZero : 0);
    return new Date(Math.round((days - EXCEL_1970) * DAY_MS));
  }
  if (Number.isInteger(value) && /^[0#? ()+/-]+$/.test(codes)) return shown;
  const unit = /\d ?(\p{L}+[23³]?)\.? *$/u.exec(shown)?.[1];
  return unit && format !== "General" ? `${value} ${unit}` : value;
}

function cellOf(cell: CellObject | undefined, dayZero: number): Cell {
  if (cell?.t === "e") return cell.w ?? "#N/A";
  if (cell?.f && (cell.t === "z" || (cell.t === "n" && !Number.isFinite(cell.v)))) return t.cell.unsavedFormula;
  if (cell?.v === undefined || cell.t === "z") return null;
  return typeof cell.v === "number" ? numberOf(cell.v, String(cell.z ?? "General"), cell.w ?? "", dayZero) : cell.v;
}

const hiddenAmong = (lines: ({ hidden?: boolean } | undefined)[] = []): number[] =>
  lines.flatMap((line, index) => (line?.hidden ? index : []));

function sheetOf(name: string, sheet: WorkSheet, dayZero: number): Sheet {
  const data: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  const cells = Array.from(data, (row = []) => Array.from(row, (cell) => cellOf(cell, dayZero)));
  const width = cells.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell !== null) + 1), 0);
  const rows = cells.map((row) => Array.from({ length: width }, (_, index) => row[index] ?? null));
  // A merged cell speaks for each of its rows. Across columns it is a title, and stays one cell.
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    for (const row of first.c < width ? rows.slice(first.r + 1, last.r + 1) : [])
      row[first.c] = rows[first.r]?.[first.c] ?? null;
  }
  const hiddenRows = new Set(hiddenAmong(sheet["!rows"]).map((index) => index + 1));
  return { name, rows, hiddenRows, hiddenColumns: new Set(hiddenAmong(sheet["!cols"])) };
}

/** Reads XLSX, XLS and ODS. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  try {
    const options = { dense: true, cellNF: true, cellStyles: true, cellHTML: false };
    const { SheetNames, Sheets, Workbook } = read(bytes, options);
    // The library reads as plain text what it does not know.
    if (!Workbook) throw new Error("no workbook");
    const dayZero = Workbook.WBProps?.date1904 ? DAYS_TO_1904 : 0;
    return SheetNames.map((name, index) => ({
      ...sheetOf(name, Sheets[name] as WorkSheet, dayZero),
      isHidden: Boolean(Workbook.Sheets?.[index]?.Hidden),
    }));
  } catch (cause) {
    throw new Error(t.file.workbook, { cause });
  }
}
