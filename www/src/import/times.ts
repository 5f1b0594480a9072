import { type MarkHints, readAmount } from "./numbers.ts";
import { type Cell, textOf } from "./sheet.ts";

const HOUR = 3600;
const DAY = 24 * HOUR;
const EXCEL_DAY_ZERO = Date.UTC(1899, 11, 30);

export const LEADING_DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}[ T]/;

/** "8:30", "08:30:15", "8h30", "8 h", "1h 30min". */
function hoursAndMinutes(text: string): number | undefined {
  const parts =
    /^(\d{1,2})(?::(\d\d)(?::(\d\d)(?:\.0+)?)?(?: ?h)?| ?h(?:rs?|ours?|eures?)? ?(?:(\d\d?) ?(?:m|mn|min)?)?)$/.exec(
      text,
    );
  if (!parts) return undefined;
  const [minutes, seconds] = [Number(parts[2] ?? parts[4] ?? 0), Number(parts[3] ?? 0)];
  return minutes < 60 && seconds < 60 ? Number(parts[1]) * HOUR + minutes * 60 + seconds : undefined;
}

function twelveHourTime(text: string): number | undefined {
  const [, time = "", half] = /^(.+?) ?([ap])\.? ?m\.?$/.exec(text) ?? [];
  const seconds = hoursAndMinutes(/^\d+$/.test(time) ? `${time}:00` : time.replace(/^(\d+)\./, "$1:"));
  if (seconds === undefined || seconds >= 13 * HOUR) return undefined;
  return (seconds % (12 * HOUR)) + (half === "p" ? 12 * HOUR : 0);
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

function bareDigits(text: string): number | undefined {
  if (/^\d\d?([.,]00?)?$/.test(text)) return parseInt(text, 10) <= 24 ? parseInt(text, 10) * HOUR : undefined;
  return /^\d{3,4}$/.test(text) ? hoursAndMinutes(`${text.slice(0, -2)}:${text.slice(-2)}`) : undefined;
}

/** A time of day, in seconds. */
export function readTime(cell: Cell): number {
  const text = textOf(cell).replace(LEADING_DATE, "").toLowerCase();
  const seconds =
    excelTime(cell) ?? hoursAndMinutes(text) ?? twelveHourTime(text) ?? dayFraction(text) ?? bareDigits(text);
  if (seconds !== undefined && seconds <= 2 * DAY) return seconds;
  if (/^\d\d?[.,]\d+$/.test(text))
    throw new Error("could be decimal hours, or hours and minutes: write it as 8:30 or 8h30");
  throw new Error("is not a time, such as 08:30, 8h30 or 8:30 AM");
}

/** One or more ranges: "8h-12h / 14h-17h". */
export function readWindows(cell: Cell): [number, number][] {
  return textOf(cell)
    .split(/ ?[,;/&] ?| (?:and|et) /i)
    .map((range) => {
      const [opens, closes, extra] = range.replace(/^(from|de) /i, "").split(/ ?[-–—] ?| (?:to|à) /i);
      if (!opens || !closes || extra) throw new Error("is not a range of times, such as 08:00-12:00");
      return [readTime(opens), readTime(closes)];
    });
}

/** Seconds in one unit of a duration column: minutes, unless its heading names another unit. */
export function durationUnit(heading: string): number {
  if (/[([] ?(h|hrs?|hours?|heures?) ?[)\]]/i.test(heading)) return HOUR;
  return /[([] ?(s|secs?|seconde?s) ?[)\]]/i.test(heading) ? 1 : 60;
}

/** The length of a visit, in seconds. */
export function readDuration(cell: Cell, unit: number, hints: MarkHints): number {
  const text = textOf(cell).toLowerCase();
  const written = excelTime(cell) ?? hoursAndMinutes(text) ?? twelveHourTime(text);
  if (written !== undefined) {
    if (written >= 10 * HOUR && /^\d+:\d+$/.test(text))
      throw new Error("could be hours or minutes: write it as 15 min or 15h00");
    return written;
  }
  const [, amount, name] = /^([\d.,]+) ?(h|hrs?|hours?|heures?|m|mn|mins?|minutes?|s|secs?)$/.exec(text) ?? [];
  if (amount && name) return Math.round(readAmount(amount, hints) * ({ h: HOUR, m: 60 }[name.charAt(0)] ?? 1));

  const fraction = unit === 60 ? dayFraction(text) : undefined;
  if (fraction && text.length > 6) return fraction;
  if (fraction) throw new Error("could be minutes, hours or part of a day: write it as 30 min or 0:30");
  if (!/^[-\d., ]+$/.test(text)) throw new Error("is not a duration, such as 15, 15 min or 1h30");
  return Math.round(readAmount(cell, hints) * unit);
}
