import { type Column, fold, textOf } from "./sheet.ts";
import { rowsText, t } from "./texts/index.ts";

/** Something that the file leaves in doubt. */
export interface Question {
  id: string;
  text: string;
  /** The answers on offer, as a value and its wording. With none, the answer is a number of minutes. */
  options: [value: string, text: string][];
  /** The user's answer, or else the likeliest. */
  answer: string;
}

export type Answers = Record<string, string>;

interface Doubt<Value> {
  id: string;
  text: string;
  /** The rows that raise it. */
  rows?: number[];
  options: [Value, string][];
  likeliest: NoInfer<Value>;
}

const withRows = (text: string, rows: number[] = []): string =>
  rows.length > 0 ? t.ask.withRows(text, rowsText(rows)) : text;

/** Collects the questions and remarks of one reading, and gives the user's answers to those who ask. */
export class Inquiry {
  readonly questions: Question[] = [];
  readonly notes: string[] = [];
  readonly #answers: Answers;

  constructor(answers: Answers) {
    this.#answers = answers;
  }

  choose<const Value extends string>({ id, text, rows, options, likeliest }: Doubt<Value>): Value {
    const answer = options.find(([value]) => value === this.#answers[id])?.[0] ?? likeliest;
    if (!this.questions.some((asked) => asked.id === id))
      this.questions.push({ id, text: withRows(text, rows), options, answer });
    return answer;
  }

  /** `NaN` if the user has typed something else than minutes. */
  minutes(id: string, text: string, rows: number[], usual: number): number {
    const answer = this.#answers[id] ?? String(usual);
    this.questions.push({ id, text: withRows(text, rows), options: [], answer });
    return /^\d+(\.\d+)?$/.test(answer) && Number(answer) <= 24 * 60 ? Number(answer) : NaN;
  }
}

/** The first row in which one of the columns has a text, as a whole word or number. */
export function rowWith(text: string, columns: Column[]): number[] {
  const pattern = new RegExp(`(?<![\\d:.,])${fold(text).replace(/[^\w ]/g, ".")}(?![\\d:])`);
  const rows = columns.flatMap(
    ({ cells, rows }) => rows[cells.findIndex((cell) => pattern.test(fold(textOf(cell))))] ?? [],
  );
  return rows.length > 0 ? [Math.min(...rows)] : [];
}
