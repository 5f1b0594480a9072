// Settles how a file writes times and durations: from its headings, from whole columns, or by asking.
import { apiTime, duration } from "../format.ts";
import { median } from "./far.ts";
import { phraseOf, timeUnitOf } from "./headings.ts";
import type { MarkHints } from "./numbers.ts";
import { type Inquiry, rowWith } from "./questions.ts";
import { attempt, type Cell, type Column, type Reader, textOf } from "./sheet.ts";
import {
  BARE_NUMBER,
  bareDigits,
  type ClockStyle,
  DAY,
  EITHER_HALF,
  EPOCH,
  HOUR,
  LOST_FORMAT,
  rangeTexts,
  readDuration,
  readTime,
  SERIAL,
  TWO_PARTS,
  ZONE,
} from "./times.ts";
import { quoted, t } from "./texts/index.ts";

const SHIFT_START = 8 * HOUR;
const valueOf = (text: string): number => Number(text.replace(",", "."));

const CLOCKS = {
  digits: (value) => bareDigits(String(value).padStart(value > 24 ? 3 : 0, "0")),
  point: (value) => bareDigits(value.toFixed(2).replace(".", "")),
  hours: (value) => Math.round(value * 60) * 60,
  minutes: (value) => Math.round(value * 60),
  seconds: (value) => Math.round(value),
  shiftMinutes: (value) => SHIFT_START + Math.round(value * 60),
  shiftSeconds: (value) => SHIFT_START + Math.round(value),
} satisfies Record<string, (value: number) => number | undefined>;
type Clock = keyof typeof CLOCKS;

/** How much some numbers look like a working day's times under a clock: round, and by daylight. */
function likelihood(clock: Clock, values: number[]): number {
  const scores = values.map((value): number => {
    const seconds = CLOCKS[clock](value);
    if (seconds === undefined || seconds > 2 * DAY) return -4;
    if (seconds === 0) return 2;
    return seconds > DAY ? -1 : Number(seconds % 900 === 0) + 2 * Number(seconds >= 5 * HOUR && seconds <= 22 * HOUR);
  });
  return scores.reduce((sum, score) => sum + score, 0) / values.length - (clock.startsWith("shift") ? 0.75 : 0);
}

function clocksFor(values: number[], unit: number | undefined): Clock[] {
  if (unit === 1) return ["seconds", "shiftSeconds"];
  if (unit === 60) return ["minutes", "shiftMinutes"];
  if (values.some((value) => value > 2 * 24 * 60)) return ["seconds", "shiftSeconds"];
  if (values.some((value) => value > 24)) return ["digits", "minutes", "shiftMinutes"];
  return values.every(Number.isInteger) ? ["digits"] : ["point", "hours"];
}

function numberClock(columns: Column[], texts: string[], inquiry: Inquiry): ClockStyle["number"] {
  const numbers = texts.filter((text) => BARE_NUMBER.test(text) && !EPOCH.test(text) && !SERIAL.test(text));
  const values = numbers.map(valueOf);
  // Time cells that lost their format, where 1 is the end of the day.
  if (values.every((value) => value <= 1) && !values.every(Number.isInteger)) return (value) => Math.round(value * DAY);
  if (values.length === 0 || numbers.some((text) => /^0\d{3}$/.test(text))) return undefined;
  // In "Heure min" and "Heure max", "min" is no unit.
  const isBound = columns.some(({ heading }) => /\bmaxi?$/.test(phraseOf(heading)));
  const unit = isBound ? undefined : columns.map(({ heading }) => timeUnitOf(heading)).find(Boolean);
  const [likeliest = "digits", ...others] = clocksFor(values, unit)
    .map((clock) => ({ clock, score: likelihood(clock, values) }))
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, rank) => rank === 0 || score > -1)
    .map(({ clock }) => clock);
  const isSettled =
    unit === 1 || unit === 60
      ? !likeliest.startsWith("shift")
      : likeliest === "digits" && values.every((value) => value <= 24);
  if (isSettled) return CLOCKS[likeliest];

  const example = numbers.find((text) => valueOf(text) > 24 || !Number.isInteger(valueOf(text))) ?? numbers[0] ?? "";
  const options = [likeliest, ...others].map((clock): [Clock, string] => {
    const seconds = CLOCKS[clock](valueOf(example));
    return [clock, `${seconds === undefined ? t.ask.noTime : apiTime(seconds)} (${t.clocks[clock]})`];
  });
  const text = t.ask.timeIn(
    example,
    quoted(
      columns.map(({ heading }) => heading),
      2,
    ),
  );
  return CLOCKS[inquiry.choose({ id: "clock", text, rows: rowWith(example, columns), options, likeliest })];
}

/** `ends` are the texts that close a window. */
function usesTwelveHours(columns: Column[], texts: string[], ends: string[], inquiry: Inquiry): boolean {
  const hourOf = (text: string): number => (attempt(readTime, text) ?? NaN) / HOUR;
  const isEarly = (text: string): boolean => EITHER_HALF.test(text) && hourOf(text) < 6;
  const early = texts.find(isEarly);
  // Minutes after midnight, or shares of a day, have no halves.
  if (!early || texts.some((text) => BARE_NUMBER.test(text) && (valueOf(text) > 24 || /^0[.,]/.test(text))))
    return false;
  const hasFullClock = texts.some((text) => !/[ap]|^24h$/.test(text) && hourOf(text) >= 13);
  const hasNightWork = texts.some((text) => /^0[1-5]:/.test(text) || (hourOf(text) >= 20 && !ends.includes(text)));
  const answer = inquiry.choose({
    id: "half",
    text: t.ask.time(early),
    rows: rowWith(early, columns),
    options: [
      ["pm", t.ask.afternoon(apiTime(readTime(early) + 12 * HOUR))],
      ["am", t.ask.night(apiTime(readTime(early)))],
    ],
    // Beside a 17:00, work may well start at 5:00, but it seldom ends then.
    likeliest: !hasFullClock || (ends.some(isEarly) && !hasNightWork) ? "pm" : "am",
  });
  return answer === "pm";
}

function usesLocalZone(columns: Column[], texts: string[], inquiry: Inquiry): boolean {
  // An offset is that of the place itself, where UTC is often only how a database keeps time.
  const example = texts.find((text) => EPOCH.test(text) || /^[^1-9]+$/.test(ZONE.exec(text)?.[0] ?? ""));
  if (!example) return false;
  const answer = inquiry.choose({
    id: "zone",
    text: t.ask.zone,
    rows: rowWith(example, columns),
    options: [
      ["written", t.ask.asWritten],
      ["local", t.ask.toLocal(new Intl.DateTimeFormat().resolvedOptions().timeZone)],
    ],
    likeliest: "written",
  });
  return answer === "local";
}

function rangesIn(columns: Column[]): string[][] {
  const written = new Set(columns.flatMap(({ cells }) => cells.map((cell) => textOf(cell))));
  const ranges = [...written].flatMap((text) => attempt(rangeTexts, text) ?? []);
  // "1-3pm" leaves nothing to settle.
  return ranges.filter((ends) => !ends.some((end) => /\d ?[ap]\.?m/.test(end)));
}

/** One style for all the columns of times, since a start and an end are written alike. `closing` is those of ends. */
export function clockStyleOf(
  columns: Column[],
  closing: Column[],
  isMonthFirst: boolean,
  inquiry: Inquiry,
): ClockStyle {
  const ranges = rangesIn(columns);
  const [texts, ends] = [ranges.flat(), [...rangesIn(closing).flat(), ...ranges.flatMap((range) => range.slice(1))]];
  return {
    number: numberClock(columns, texts, inquiry),
    isMonthFirst,
    isTwelveHour: usesTwelveHours(columns, texts, ends, inquiry),
    isLocal: usesLocalZone(columns, texts, inquiry),
  };
}

const lengthText = (seconds: number): string =>
  seconds % 60 === 0 || seconds > HOUR
    ? duration(seconds)
    : `${Math.floor(seconds / 60)} min ${seconds % 60} s`.replace(/^0 min /, "");

function askLength(
  id: string,
  example: string,
  column: Column,
  units: [number, number][],
  likeliest: number,
  inquiry: Inquiry,
): number {
  const options = units.map(([unit, seconds]): [string, string] => [String(unit), lengthText(Math.round(seconds))]);
  const doubt = { id, text: t.ask.length(example, column.heading), rows: rowWith(example, [column]) };
  return Number(inquiry.choose({ ...doubt, options, likeliest: String(likeliest) }));
}

function bareUnit(column: Column, texts: string[], inquiry: Inquiry): number {
  const numbers = texts.filter((text) => BARE_NUMBER.test(text) && !LOST_FORMAT.test(text) && valueOf(text) > 0);
  const values = numbers.map(valueOf);
  const usual = median(values);
  const isShort = values.every((value) => value <= 4) || usual < 2;
  if (values.length === 0 || (!isShort && usual < 100)) return 60;
  const isSeconds = usual >= 300 || (usual >= 120 && values.every((value) => value % 60 === 0));
  const likeliest = isShort ? (values.every(Number.isInteger) ? 60 : HOUR) : isSeconds ? 1 : 60;
  const units = (isShort ? [60, HOUR] : [1, 60]).map((unit): [number, number] => [unit, usual * unit]);
  return askLength(`unit ${column.index}`, numbers[values.indexOf(usual)] ?? "", column, units, likeliest, inquiry);
}

function firstPartUnit(column: Column, texts: string[], inquiry: Inquiry): number {
  const phrase = phraseOf(column.heading);
  if (/\bhh? ?mm\b/.test(phrase)) return HOUR;
  if (/\bmm ss\b/.test(phrase)) return 60;
  const written = texts.filter((text) => TWO_PARTS.test(text));
  const usual = median(written.map((text) => parseInt(text, 10)));
  const long = written.find((text) => parseInt(text, 10) >= (usual >= 4 ? 4 : 10));
  if (!long) return HOUR;
  const seconds = readDuration(long, 60, {}, 60);
  const units = [60, HOUR].map((unit): [number, number] => [unit, (seconds * unit) / 60]);
  return askLength(`parts ${column.index}`, long, column, units, usual >= 5 ? 60 : HOUR, inquiry);
}

export function durationReader(column: Column, hints: MarkHints, inquiry: Inquiry): Reader<number> {
  const texts = column.cells.map((cell) => textOf(cell));
  const unit = timeUnitOf(column.heading) ?? bareUnit(column, texts, inquiry);
  const firstPart = firstPartUnit(column, texts, inquiry);
  const read = (cell: Cell): number => {
    const seconds = readDuration(cell, unit, hints, firstPart);
    if (seconds > DAY) throw new Error(t.cell.overADay);
    return seconds;
  };
  return { read, show: lengthText };
}
