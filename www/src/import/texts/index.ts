import { listed } from "../../format.ts";
import { inLanguage } from "../../language/current.ts";
import { en } from "./en.ts";
import { fr } from "./fr.ts";

export const t = inLanguage({ en, fr });

/** The first few items as a list, and a count of the others. */
export function firstOf(items: string[], most = 3): string {
  return listed(items.length > most ? [...items.slice(0, most), t.more(items.length - most)] : items);
}

/** The same, in quotation marks. */
export const quoted = (names: string[], most?: number): string => firstOf(names.map(t.quote), most);

/** "row 4", "rows 4, 7 and 9". */
export function rowsText(rows: number[]): string {
  const distinct = [...new Set(rows)];
  return t.rows(distinct.length, firstOf(distinct.map(String)));
}
