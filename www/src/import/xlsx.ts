import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Cell, Sheet } from "./sheet.ts";

const attribute = (tag: string, name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];

/** For each cell style, the width to which a format such as `00000` pads numbers. */
function paddedWidths(styles: string): number[] {
  const formats = new Map(
    (styles.match(/<numFmt\s[^>]*>/g) ?? []).map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode")]),
  );
  const cellStyles = /<cellXfs.*?<\/cellXfs>/s.exec(styles)?.[0].match(/<xf[\s/>][^>]*/g) ?? [];
  return cellStyles.map((tag) => /^00+$/.exec(formats.get(attribute(tag, "numFmtId")) ?? "")?.[0].length ?? 0);
}

/** What Excel shows in a cell that the parser would misread: 007 as 7, and an error or a bare formula as blank. */
function shownText(tag: string, body: string, widths: number[]): string | undefined {
  const [type = "n", value] = [attribute(tag, "t"), /<v(?:\s[^>]*)?>([^<]*)</.exec(body)?.[1]];
  if (type === "e") return value;
  if (type !== "n") return undefined;
  if (!value) return body.includes("<f") ? "a formula with no saved value" : undefined;
  const width = widths[Number(attribute(tag, "s"))];
  return width && /^\d+$/.test(value) ? value.padStart(width, "0") : undefined;
}

function withShownTexts(workbook: Uint8Array): Uint8Array {
  const parts = unzipSync(workbook, { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  const widths = paddedWidths(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  const rewrite = (cell: string, tag: string, body: string): string => {
    const text = shownText(tag, body, widths);
    return text === undefined ? cell : `${tag.replace(/\st="\w+"/, "").replace("<c", '<c t="str"')}<v>${text}</v></c>`;
  };
  for (const [path, xml] of Object.entries(parts)) {
    if (path.startsWith("xl/worksheets/"))
      parts[path] = strToU8(strFromU8(xml).replace(/(<c\s[^>]*(?<!\/)>)(.*?)<\/c>/gs, rewrite));
  }
  return zipSync(parts, { level: 0 });
}

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(new Uint8Array(withShownTexts(bytes)).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as Cell[][] }));
  } catch (cause) {
    throw new Error("This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.", { cause });
  }
}
