// Dates, weekdays and day numbers. A date is a count of days since 1970.
import { locale } from "../language/current.ts";
import { type Inquiry, rowWith } from "./questions.ts";
import { attempt, type Cell, type Column, fold, type Reader, textOf } from "./sheet.ts";
import { t } from "./texts/index.ts";

export const DAY_MS = 86_400_000;
export const EXCEL_1970 = 25_569;
export const LAST_DAY = 64;

/** In the order in which they claim an abbreviation: "Di" is Dienstag unless the column has "Lu" or "Je" too. */
const LANGUAGES = ["en", "de", "fr", "es"];

function namesOf(language: string, options: Intl.DateTimeFormatOptions, moments: number[]): string[] {
  const format = new Intl.DateTimeFormat(language, { ...options, timeZone: "UTC" });
  return moments.map((moment) => fold(format.format(moment)));
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const [YEAR, WEEK] = [
  range(0, 11).map((month) => Date.UTC(2024, month)),
  range(1, 7).map((day) => Date.UTC(2024, 0, day)),
];
const MONTHS = LANGUAGES.map((language) => namesOf(language, { month: "long" }, YEAR));
const WEEKDAYS = LANGUAGES.map((language) => namesOf(language, { weekday: "long" }, WEEK));
const SPANISH_LETTERS = [..."lmxjvsd"];

/** The number, from 1, of the only name that begins with the word. */
function numberIn(names: string[], word: string): number | undefined {
  const found = names.filter((name) => name.startsWith(word) || `${name}s` === word);
  return found.length === 1 ? names.indexOf(found[0] ?? "") + 1 : undefined;
}

const inAny = (languages: string[][], word: string): number | undefined =>
  languages.map((names) => numberIn(names, word)).find(Boolean);

export const isWeekday = (word: string): boolean => word.length >= 3 && inAny(WEEKDAYS, word) !== undefined;
export const weekdayOf = (date: number): number => ((date + 3) % 7) + 1;
export const isoDate = (date: number): string => new Date(date * DAY_MS).toISOString().slice(0, 10);
export const dateAt = (moment: Date): number =>
  Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate()) / DAY_MS;

const DATE_FORMAT = new Intl.DateTimeFormat(locale, {
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});
export const dateText = (date: number): string => DATE_FORMAT.format(date * DAY_MS).replace(",", "");

function dateOf(year: number, month: number, day: number): number {
  const moment = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (moment.getUTCMonth() !== month - 1 || moment.getUTCDate() !== day) throw new Error(t.cell.noSuchDate);
  return moment.getTime() / DAY_MS;
}

const END = String.raw`(?:$|t(?=\d)|,? (?:(?:at|a|um|a las) )?)`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)${END}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)${END}`);
const NAMED = new RegExp(
  String.raw`^(?:(\d\d?)(?:st|nd|rd|th|er|\.)?(?: de |[ /-])?([a-z]{3,})\.?|([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?)(?: de |,? |[/-])(\d{4}|\d\d)${END}`,
);

function leadingDate(text: string, isMonthFirst: boolean): [date: number, rest: string] | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [dateOf(Number(iso[1]), Number(iso[2]), Number(iso[3])), text.slice(iso[0].length)];
  const local = YEAR_LAST.exec(text);
  if (local) {
    const [day, month] = isMonthFirst ? [local[3], local[1]] : [local[1], local[3]];
    return [dateOf(Number(local[4]), Number(month), Number(day)), text.slice(local[0].length)];
  }
  const named = NAMED.exec(text);
  const month = named && inAny(MONTHS, (named[2] ?? named[3] ?? "").replace(/^(mrz|maerz)$/, "marz"));
  return month
    ? [dateOf(Number(named[5]), month, Number(named[1] ?? named[4])), text.slice(named[0].length)]
    : undefined;
}

const withoutWeekday = (text: string): string => text.replace(/^[a-z]+\.?,? (?=\w)/, "");

/** The date with which a folded text starts, if any, and what follows it. */
export function splitDate(text: string, isMonthFirst: boolean): [date: number | undefined, rest: string] {
  return leadingDate(text, isMonthFirst) ?? leadingDate(withoutWeekday(text), isMonthFirst) ?? [undefined, text];
}

/** Whether 03/04/2027 is in March. A day above 12 anywhere in the columns tells; otherwise the user does. */
export function hasMonthFirst(columns: Column[], inquiry: Inquiry): boolean {
  const texts = [...new Set(columns.flatMap(({ cells }) => cells.map((cell) => withoutWeekday(fold(textOf(cell))))))];
  const written = texts.filter((text) => YEAR_LAST.test(text));
  const [dayFirst = [], monthFirst = []] = [false, true].map((order) =>
    written.flatMap((text) => attempt(() => splitDate(text, order)[0], text) ?? []),
  );
  if (dayFirst.length !== monthFirst.length) return monthFirst.length > dayFirst.length;
  const differing = written.find((text) => attempt(() => splitDate(text, false)[0] !== splitDate(text, true)[0], text));
  if (!differing || /^\d+\./.test(differing)) return false;

  const span = (dates: number[]): number =>
    dates.reduce((a, b) => Math.max(a, b)) - dates.reduce((a, b) => Math.min(a, b));
  const isAmerican =
    span(monthFirst) < span(dayFirst) || (span(dayFirst) === 0 && texts.some((text) => /[ap]m$/.test(text)));
  const option = (order: "day" | "month"): ["day" | "month", string] => [
    order,
    dateText(splitDate(differing, order === "month")[0] ?? 0),
  ];
  const [example = ""] = differing.split(" ");
  const doubt = { id: "dates", text: t.ask.date(example), rows: rowWith(example, columns) };
  return (
    inquiry.choose({ ...doubt, options: [option("day"), option("month")], likeliest: isAmerican ? "month" : "day" }) ===
    "month"
  );
}

/** Weekdays count from 1 for Monday. */
export interface Days {
  kind: "number" | "weekday" | "date";
  values: number[];
}

const WEEK_WORDS: [RegExp, string][] = [
  [/^(daily|every ?day|any( ?day)?|all|tous( les jours)?|quotidien|taglich|diario|todos( los dias)?)$/, "1-7"],
  [/^(week ?days?|(en )?semaine|jours ouvres|wochentags|laborables|entre semana)$/, "1-5"],
  [/^(week-?ends?|wochenende|fin de semana)$/, "6-7"],
];
const LIST = / ?[,;|+&] ?| (?:and|or|et|ou|und|oder|y|o) /;
const RANGE = / ?(?:–|=>) ?| - | (?:to|au|a|al|bis) /;

const spansIn = (text: string): string[][] =>
  text
    .replace(/^(from|du|von|de) |[.[\]'"]/g, "")
    .replace(/ ?- ?/g, "–")
    .split(LIST)
    .flatMap((part) => (RANGE.test(part) ? part : part.split(/ ?\/ ?| /)))
    .map((part) => part.split(RANGE));

function datesIn(text: string, isMonthFirst: boolean): number[] | undefined {
  if (/^[3-6]\d{4}([.,]\d+)?$/.test(text)) return [parseInt(text, 10) - EXCEL_1970];
  const dateIn = (part: string): number | undefined =>
    splitDate(part.replace(/^(20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3"), isMonthFirst)[0];
  const spans = text.split(LIST).map((part) => part.split(RANGE).map(dateIn));
  if (spans.flat().includes(undefined)) {
    const only = dateIn(text);
    return only === undefined ? undefined : [only];
  }
  return spans.flatMap(([first = 0, last = first]) => {
    if (last < first) throw new Error(t.cell.endsBeforeStart);
    return range(first, Math.min(last, first + LAST_DAY - 1));
  });
}

export function readDays(cell: Cell, isMonthFirst: boolean, languages = WEEKDAYS): Days {
  const text = fold(textOf(cell));
  const dates = datesIn(text, isMonthFirst);
  if (dates) return { kind: "date", values: dates };
  if (/^\d\d?[/.]\d\d?\.?$/.test(text) && !text.endsWith(".0")) throw new Error(t.cell.noYear);

  const week = WEEK_WORDS.find(([words]) => words.test(text))?.[1];
  const plain = text.replace(/\b(?:day|jour|tag|dia|[jd]) ?(?=\d)|\.0$/g, "");
  const kind =
    week || /[a-z]/.test(plain.replace(new RegExp(`${LIST.source}|${RANGE.source}`, "g"), "")) ? "weekday" : "number";
  const dayIn = (word: string): number | undefined =>
    week || kind === "number" ? Number(word) : inAny(languages, word);
  const values = spansIn(week ?? plain).flatMap((span) => {
    const [first, last] = [dayIn(span[0] ?? ""), dayIn(span.at(-1) ?? "")];
    if (!first || !last || span.length > 2 || Math.max(first, last) > LAST_DAY || (last < first && kind === "number")) {
      throw new Error(t.cell.notDays(LAST_DAY));
    }
    return last < first ? [...range(first, 7), ...range(1, last)] : range(first, last);
  });
  return { kind, values };
}

/** Days as the API takes them: "1,3=>5". */
export function dayRanges(days: number[], dash = "=>"): string {
  const all = new Set(days);
  const sorted = [...all].sort((a, b) => a - b);
  const lasts = sorted.filter((day) => !all.has(day + 1));
  return sorted
    .filter((day) => !all.has(day - 1))
    .map((first, index) => (first === lasts[index] ? first : `${first}${dash}${lasts[index]}`))
    .join(",");
}

export function daysText({ kind, values }: Days): string {
  if (kind === "number") return t.value.days(values.length, dayRanges(values, "–"));
  if (kind === "date")
    return values.length > 2
      ? t.value.daysFrom(values.length, dateText(values[0] ?? 0))
      : values.map(dateText).join(", ");
  return values.map((day) => dateText((WEEK[day - 1] ?? 0) / DAY_MS).slice(0, 3)).join(", ");
}

export function daysReader({ cells }: Column, isMonthFirst: boolean): Reader<Days> {
  const distinct = [...new Set(cells.map(textOf))].slice(0, 50);
  const known = (names: string[]): number =>
    distinct.filter((text) => attempt((cell) => readDays(cell, isMonthFirst, [names]), text)).length;
  const ranked = [...WEEKDAYS, SPANISH_LETTERS].map((names) => ({ names, count: known(names) }));
  const languages = ranked.sort((a, b) => b.count - a.count).map(({ names }) => names);
  return { read: (cell) => readDays(cell, isMonthFirst, languages), show: daysText };
}
