import type { Sheet } from "./sheet.ts";
import { t } from "./texts/index.ts";

export const LARGEST_FILE_MB = 30;

export type Contents =
  | { kind: "request"; text: string; assumedCodePage?: string | undefined }
  | { kind: "table"; sheets: Sheet[]; assumedCodePage?: string | undefined };

const PDF = [0x25, 0x50, 0x44, 0x46];
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Tells a file's kind by its contents, since extensions are often wrong. Parsers load on first use. */
export async function readFile(name: string, bytes: Uint8Array, codePage?: string): Promise<Contents> {
  const startsWith = (signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(PDF)) throw new Error(t.file.pdf);
  if (startsWith(ZIP) || startsWith(OLD_OFFICE)) {
    const { readWorkbook } = await import("./workbook.ts");
    return { kind: "table", sheets: readWorkbook(bytes) };
  }

  const { decode } = await import("./decode.ts");
  const { text, assumed: assumedCodePage } = decode(bytes, codePage);
  if (text.includes("\0")) throw new Error(t.file.notText);
  if (text.trim() === "") throw new Error(t.file.empty);
  if (/<osm[\s>]/.test(text.slice(0, 1000))) throw new Error(t.file.osm);
  if (/^\s*[{<]/.test(text) || /\.(json|xml)$/i.test(name))
    return { kind: "request", text: text.trimStart(), assumedCodePage };
  const { readCsv } = await import("./csv.ts");
  return { kind: "table", sheets: [readCsv(name, text)], assumedCodePage };
}
