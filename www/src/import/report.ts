// What the reading of any list has to say for itself.
import type { Field } from "./fields.ts";
import { describeIgnored, type Ignored } from "./ignored.ts";
import type { Body } from "./layout.ts";
import type { PlacedRows } from "./placing.ts";
import type { Inquiry, Question } from "./questions.ts";
import type { Source, Sources } from "./readers.ts";
import type { Column } from "./sheet.ts";

export interface Report {
  /** The name of each quantity, or of each capacity. */
  dimensions: string[];
  /** Each row that is left out, with its number and the cause. */
  rejected: string[];
  /** How the rows without coordinates were placed. */
  addresses: PlacedRows[];
  /** What was assumed on the way. */
  notes: string[];
  questions: Question[];
  columns: Column[];
  /** The columns that were read. */
  sources: (Source & { field: Field })[];
  ignored: Ignored[];
  /** Why nothing can be imported yet. */
  blocker?: string | undefined;
}

/** The part that does not depend on the rows. */
export function reportOn({ columns }: Body, sources: Sources, { notes, questions }: Inquiry): Report {
  const used = Object.entries(sources).map(([field, source]) => ({ ...source, field: field as Field }));
  const ignored = describeIgnored(columns.filter((column) => !used.some((source) => source.column === column)));
  return { dimensions: [], rejected: [], addresses: [], notes, questions, columns, sources: used, ignored };
}
