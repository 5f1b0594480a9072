// Times of day, ranges of them, and durations, all in seconds.
import { EXCEL_1970, splitDate } from "./dates.ts";
import { type MarkHints, readAmount } from "./numbers.ts";
import { type Cell, fold, textOf } from "./sheet.ts";
import { t } from "./texts/index.ts";

export const HOUR = 3600;
export const DAY = 24 * HOUR;
const NOON = 12 * HOUR;
const EXCEL_DAY_ZERO = Date.UTC(1899, 11, 30);

/** How a file writes its times, where a cell alone does not tell. */
export interface ClockStyle {
  /** Reads a bare number, in place of 830 for 08:30. */
  number?: (value: number) => number | undefined;
  /** Whether 2:00 is in the afternoon. */
  isTwelveHour?: boolean;
  isMonthFirst?: boolean;
  /** Whether a time with a zone is brought to this computer's. */
  isLocal?: boolean;
}

export interface Moment {
  seconds: number;
  date?: number | undefined;
  /** Whether it is written so that it could be twelve hours earlier or later. */
  isEitherHalf?: boolean;
}

export const BARE_NUMBER = /^\d+([.,]\d+)?$/;
export const EPOCH = /^[12]\d{9}(\d{3})?$/;
/** A spreadsheet's date and time that lost its format. */
export const SERIAL = /^4\d{4}[.,]\d*[1-9]\d*$/;
export const ZONE = /(?<=:\d\d(?:[.,]\d+)?) ?(?:z|utc|gmt|(?:utc|gmt)?([+-])(\d\d):?(\d\d)?)$/;
/** An hour that could be in either half of the day: no leading zero, no "h", no "pm". */
export const EITHER_HALF = /^([1-9]|1[0-2])(:\d\d)?$/;
const HALF = /^(.+?) ?([ap])(?:\.? ?m\.?)?$/;

export const clockText = (cell: Cell): string =>
  fold(textOf(cell))
    .replace(/\b(noon|midday|midi|mittag|mediodia)\b/g, "12h")
    .replace(/\b(midnight|minuit|mitternacht|medianoche)\b/g, "0h")
    .replace(
      /(\d)\.(\d\d)(?= ?(uhr|h)\b|( ?(-|bis) ?\d\d?\.\d\d))|(?<=\d\.\d\d ?(?:-|bis) ?\d?)(\d)\.(\d\d)/g,
      (time) => time.replace(".", ":"),
    )
    .replace(/ ?(uhr|horas|hs)\b\.?/g, "h");

/** "8:30", "7:0:0", "08:30:15.000", "8h30", "8 h", "1h 30min". */
function hoursAndMinutes(text: string): number | undefined {
  const parts =
    /^(\d{1,2})(?::(\d\d|0|\d(?=:))(?::(\d\d?)(?:[.,]\d+)?)?(?: ?h(?:rs?)?)?| ?h(?:rs?|ours?|eures?)? ?(?:(\d\d?) ?(?:m|mn|min)?)?)$/.exec(
      text,
    );
  if (!parts) return undefined;
  const [minutes, seconds] = [Number(parts[2] ?? parts[4] ?? 0), Number(parts[3] ?? 0)];
  return minutes < 60 && seconds < 60 ? Number(parts[1]) * HOUR + minutes * 60 + seconds : undefined;
}

function twelveHourTime(text: string): number | undefined {
  const [, time = "", half] = HALF.exec(text) ?? [];
  const seconds = /^\d+$/.test(time) ? bareDigits(time) : hoursAndMinutes(time.replace(/^(\d+)\./, "$1:"));
  if (seconds === undefined || seconds >= (half === "p" ? DAY : 13 * HOUR)) return undefined;
  return (seconds % NOON) + (half === "p" ? NOON : 0);
}

/** Excel's time cells count from its day zero, and pass 24 hours under a format such as [h]:mm. */
function excelTime(cell: Cell): number | undefined {
  if (!(cell instanceof Date) || cell.getUTCFullYear() > 1900) return undefined;
  return Math.round((cell.getTime() - EXCEL_DAY_ZERO) / 1000);
}

/** A time cell that lost its format holds a fraction of a day. */
function dayFraction(text: string): number | undefined {
  return /^0[.,]\d+$/.test(text) ? Math.round(Number(text.replace(",", ".")) * DAY) : undefined;
}

/** 8 and 830. */
export function bareDigits(text: string): number | undefined {
  const [, digits = ""] = /^(\d{1,4})([.,]00?)?$/.exec(text) ?? [];
  if (digits.length > 2) return hoursAndMinutes(`${digits.slice(0, -2)}:${digits.slice(-2)}`);
  return digits && Number(digits) <= 24 ? Number(digits) * HOUR : undefined;
}

function secondsIn(text: string, { number, isTwelveHour }: ClockStyle): number {
  const seconds =
    number && BARE_NUMBER.test(text)
      ? number(Number(text.replace(",", ".")))
      : (hoursAndMinutes(text) ?? twelveHourTime(text) ?? dayFraction(text) ?? bareDigits(text));
  if (seconds !== undefined && seconds <= 2 * DAY)
    return seconds + (isTwelveHour && EITHER_HALF.test(text) && seconds < 6 * HOUR ? NOON : 0);
  if (seconds !== undefined) throw new Error(t.cell.overTwoDays);
  if (/^\d\d?[-/.]\d\d?\.? \d/.test(text)) throw new Error(t.cell.timeWithNoYear);
  if (/^\d\d?[.,]\d+$/.test(text)) throw new Error(t.cell.decimalHours);
  throw new Error(t.cell.notTime);
}

function momentAt(epochSeconds: number, isLocal = false): Moment {
  const shifted = epochSeconds - (isLocal ? new Date(epochSeconds * 1000).getTimezoneOffset() * 60 : 0);
  return { seconds: shifted % DAY, date: Math.floor(shifted / DAY) };
}

export function readMoment(cell: Cell, style: ClockStyle = {}): Moment {
  const [excel, text] = [excelTime(cell), clockText(cell)];
  if (excel !== undefined) return { seconds: excel };
  if (EPOCH.test(text)) return momentAt(Number(text.slice(0, 10)), style.isLocal);
  if (SERIAL.test(text)) return momentAt(Math.round((Number(text.replace(",", ".")) - EXCEL_1970) * DAY));
  const [date, rest] = splitDate(text, style.isMonthFirst ?? false);
  const zone = ZONE.exec(rest);
  // With no date before it, "08:00-12:00" is a range and not an offset.
  const time = zone && !zone[1] ? rest.slice(0, zone.index) : rest;
  if (date === undefined) return { seconds: secondsIn(time, style), isEitherHalf: EITHER_HALF.test(time) };
  if (rest === "") throw new Error(t.cell.dateWithNoTime);
  const seconds = secondsIn(rest.slice(0, zone?.index), {});
  if (date < 1) return { seconds };
  if (!zone || !style.isLocal) return { seconds, date };
  const offset = (Number(zone[2] ?? 0) * HOUR + Number(zone[3] ?? 0) * 60) * (zone[1] === "-" ? -1 : 1);
  return momentAt(date * DAY + seconds - offset, true);
}

/** A time of day. */
export const readTime = (cell: Cell): number => readMoment(cell).seconds;

export type Range = [opens: Moment, closes: Moment];

const OPEN_ENDED: [RegExp, string][] = [
  [
    /^(any ?time|any|all ?day|flexible|24 ?h|24\/7|(toute la )?journee|indifferent|ganztags|ganztagig|jederzeit|todo el dia)$/,
    "0h-24h",
  ],
  [/^(a\.?m\.?|mornings?|(le )?matin(ee)?|vormittags?|morgens|(por la )?mananas?)$/, "0h-12h"],
  [/^(p\.?m\.?|afternoons?|(l')?apres[- ]midi|nachmittags?|(por la )?tardes?)$/, "12h-24h"],
  [/^(evenings?|(le )?soir(ee)?|abends?)$/, "17h-24h"],
  [/^(?:before|by|until|till|avant|jusqu'a|bis|vor|antes de(?: las?)?|hasta(?: las?)?|<=?) ?(?=\d)(.+)$/, "0h-$1"],
  [
    /^(?:after|from|apres|des|a partir de(?: las?)?|ab|nach|despues de(?: las?)?|desde(?: las?)?|>=?) ?(\d(?:[^-–— ]| [ap]\.?m| ?h)*)$/,
    "$1-24h",
  ],
];
const UNTIL = / ?(?:[–—~]|->|\.\.) ?| - | (?:to|till|until|a|a las|bis|hasta) /;

/** The texts of the two ends of each range in a cell. A time alone is both ends. */
export function rangeTexts(cell: Cell): string[][] {
  const spelt = (text: string): string => {
    const [words, meaning = ""] = OPEN_ENDED.find(([pattern]) => pattern.test(text)) ?? [];
    return words ? text.replace(words, meaning) : text;
  };
  const text = clockText(spelt(fold(textOf(cell)).replace("’", "'")))
    .replace(/^(?:between|entre|zwischen) (?:las )?(.+) (?:and|et|und|y) (?:las )?/, "$1-")
    .replace(/[[(] ?([\d:.]+), ?([\d:.]+) ?[\])]/g, "$1-$2")
    .replace(/^[a-z -]*[[(]+(.*?)[\])]+$/, "$1");
  const [date, rest] = splitDate(text, /^\d\d?\D(1[3-9]|[23]\d)\D/.test(text));
  if (date !== undefined) {
    const ends = text.split(new RegExp(`${UNTIL.source}|/(?=\\d{4}-)`));
    const day = text.slice(0, text.length - rest.length);
    return [ends.length > 1 || /\dt\d/.test(text) ? ends : rest.split("-").map((time) => day + time)];
  }
  const parts = text.split(/ ?[,;/&|+] ?| (?:and|or|et|ou|und|oder|y) |(?<=-\S+) (?=\d\S*-)/);
  // "8:00/12:00" is one range, where "8-12/14-17" is two.
  const isOneRange =
    parts.length === 2 && !parts.some((part) => /-/.test(part) || UNTIL.test(part)) && text.includes("/");
  return isOneRange
    ? [parts]
    : parts.map((part) =>
        spelt(part)
          .replace(/^(from|de|von|desde)( las?)? /, "")
          .replace(/ ?- ?/g, "–")
          .split(UNTIL),
      );
}

function rangeOf([first = "", last = first, extra]: string[], style: ClockStyle): Range {
  if (!first || !last || extra) throw new Error(t.cell.notRange);
  const isMarked = HALF.test(first) || HALF.test(last);
  const ownStyle = isMarked ? { isMonthFirst: style.isMonthFirst } : style;
  const half = HALF.exec(last)?.[2];
  const sharesHalf = half && /^\d\d?([:.]\d\d)?$/.test(first) && parseInt(first, 10) <= 12;
  const [opens, closes] = [readMoment(sharesHalf ? first + half : first, ownStyle), readMoment(last, ownStyle)];
  // "1-3pm" shares its half of the day, "11-1pm" and "9-5" cross noon.
  if (sharesHalf && opens.seconds > (closes.seconds || DAY)) opens.seconds -= NOON;
  else if (sharesHalf && closes.seconds === 0) opens.seconds += NOON;
  return inOrder([opens, closes]);
}

/** Moves an end to the other half of the day, if it is written so that it may be, and the range then runs forwards. */
export function inOrder([opens, closes]: Range): Range {
  const wasMoved = ({ seconds, isEitherHalf }: Moment): boolean => !!isEitherHalf && seconds >= 13 * HOUR;
  const moved = (moment: Moment, seconds: number): Moment => ({ ...moment, seconds: moment.seconds + seconds });
  if (closes.seconds >= opens.seconds) return [opens, closes];
  // "9-5", then "5:00-13:00", then "22:00-5:00".
  if (closes.isEitherHalf && !wasMoved(closes) && closes.seconds + NOON > opens.seconds)
    return [opens, moved(closes, NOON)];
  if (wasMoved(opens)) return [moved(opens, -NOON), closes];
  return [opens, wasMoved(closes) ? moved(closes, -NOON) : closes];
}

/** One or more ranges: "8h-12h / 14h-17h", "1-3pm", "before noon". */
export const readRanges = (cell: Cell, style: ClockStyle = {}): Range[] =>
  rangeTexts(cell).map((texts) => rangeOf(texts, style));

export const readWindows = (cell: Cell): [number, number][] =>
  readRanges(cell).map(([opens, closes]) => [opens.seconds, closes.seconds]);

const SPANS: [RegExp, number][] = [
  [/^(h|hrs?|hours?|heures?|std|stunden?|horas?)$/, HOUR],
  [/^(m|mn|mins?|minutes?|minuten|minutos?|')$/, 60],
  [/^(s|secs?|seconde?s?|sek|sekunden?|seg|segundos?)$/, 1],
];
const SPAN = /([\d.,]*\d) ?([a-z]+|')\.? ?/g;

/** "15 min", "1 hr 30 mins", "1,5 Std.", "PT15M". */
function spelledDuration(text: string, hints: MarkHints): number | undefined {
  const spans = text.replace(/^p(0d)?t/, "");
  if (spans.replace(SPAN, "") !== "") return undefined;
  const total = [...spans.matchAll(SPAN)].reduce(
    (sum, [, amount = "", name = ""]) =>
      sum + readAmount(amount, hints) * (SPANS.find(([words]) => words.test(name))?.[1] ?? NaN),
    0,
  );
  return Number.isNaN(total) ? undefined : Math.round(total);
}

export const TWO_PARTS = /^\d+:\d\d$/;
/** Long decimals below 1 are a time cell that lost its format. */
export const LOST_FORMAT = /^0[.,]\d{5,}$/;

/** The length of a visit. `unit` is the seconds in a bare number, and `firstPart` those in the 15 of "15:00". */
export function readDuration(cell: Cell, unit: number, hints: MarkHints, firstPart?: number): number {
  const text = fold(textOf(cell)).replace(/^0 days /, "");
  if (firstPart === 60 && TWO_PARTS.test(text)) return parseInt(text, 10) * 60 + Number(text.slice(-2));
  const written = excelTime(cell) ?? hoursAndMinutes(text) ?? spelledDuration(text, hints) ?? twelveHourTime(text);
  if (written !== undefined) {
    if (!firstPart && written >= 10 * HOUR && TWO_PARTS.test(text)) throw new Error(t.cell.hoursOrMinutes);
    return written;
  }
  if (unit === 60 && LOST_FORMAT.test(text)) return dayFraction(text) ?? 0;
  if (!/^[-\d., ]+$/.test(text)) throw new Error(t.cell.notDuration);
  return Math.round(readAmount(cell, hints) * unit);
}
