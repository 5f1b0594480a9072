import { decode } from "./decode.ts";
import type { Sheet } from "./sheet.ts";

export const LARGEST_FILE_MB = 30;

export type Contents =
  | { kind: "request"; text: string; assumedCodePage?: string | undefined }
  | { kind: "table"; sheets: Sheet[]; assumedCodePage?: string | undefined };

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Tells a file's kind by its contents, since extensions are often wrong. Parsers load on first use. */
export async function readFile(name: string, bytes: Uint8Array, codePage?: string): Promise<Contents> {
  const startsWith = (signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(OLD_OFFICE)) {
    throw new Error("This is an old XLS workbook, or one with a password. Save it as XLSX or CSV, without a password.");
  }
  if (startsWith(ZIP)) {
    const { readXlsx } = await import("./xlsx.ts");
    return { kind: "table", sheets: await readXlsx(bytes) };
  }

  const { text, assumed: assumedCodePage } = decode(bytes, codePage);
  if (text.trim() === "") throw new Error("The file is empty.");
  if (/^\s*[{<]/.test(text) || /\.(json|xml)$/i.test(name))
    return { kind: "request", text: text.trimStart(), assumedCodePage };
  const { readCsv } = await import("./csv.ts");
  return { kind: "table", sheets: [readCsv(name, text)], assumedCodePage };
}
