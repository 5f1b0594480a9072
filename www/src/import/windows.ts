// A row's time windows.
import { clock } from "../format.ts";
import type { Days } from "./dates.ts";
import type { Row } from "./readers.ts";
import { t } from "./texts/index.ts";
import { DAY, HOUR, inOrder, type Moment } from "./times.ts";

export interface Window {
  opens: number;
  closes: number;
  /** Where the times came with dates. */
  days?: Days | undefined;
}

const MOST_WINDOWS = 4;

/** The columns of each window. TourSolver's own lists give each its days. */
const COLUMNS = [
  ["opens", "closes", undefined],
  ["opens2", "closes2", "days2"],
  ["opens3", "closes3", "days3"],
  ["opens4", "closes4", "days4"],
] as const;

const datesFrom = (first: number, count = 1): Days => ({
  kind: "date",
  values: Array.from({ length: count }, (_, index) => first + index),
});

function windowsBetween(from: Moment | undefined, to: Moment | undefined, faults: string[]): Window[] {
  const [opens, written, date] = [from?.seconds ?? 0, to?.seconds ?? DAY, from?.date ?? to?.date];
  const nights = date === undefined ? 0 : (to?.date ?? date) - date;
  const isOvernight = nights <= 1 && written < opens && (written === 0 || (opens >= 18 * HOUR && written <= 8 * HOUR));
  const days = date === undefined ? undefined : datesFrom(date);
  if (nights < 0) faults.push(t.row.windowOnEarlierDay);
  if (date !== undefined && nights > 0 && !isOvernight) {
    return [
      { opens, closes: DAY, days },
      ...(nights > 1 ? [{ opens: 0, closes: DAY, days: datesFrom(date + 1, Math.min(nights - 1, 366)) }] : []),
      ...(written > 0 ? [{ opens: 0, closes: written, days: datesFrom(date + nights) }] : []),
    ];
  }
  const closes = isOvernight || written === 0 ? written + DAY : written;
  if (closes < opens) {
    const advice = opens >= 12 * HOUR ? t.row.nextMorning(clock(closes + DAY)) : "";
    faults.push(t.row.windowBackwards(clock(closes), clock(opens)) + advice);
  }
  return [{ opens, closes, days }];
}

export function windowsIn(row: Row): Window[] {
  const ranges = [...(row.read("window") ?? []), ...(row.read("window2") ?? [])];
  const pairs = COLUMNS.map(([opens, closes, days]) => {
    const [from, to] = [row.read(opens), row.read(closes)];
    // "14:00" to "9:00" is a fault, where "9:00" to "5:00" is a day's work.
    return {
      ends: from && to && (from.isEitherHalf || to.seconds >= 13 * HOUR) ? inOrder([from, to]) : [from, to],
      days: days && row.read(days),
    };
  });
  // Exports fill a window that is not used with zeros.
  const windows = [...ranges.map((ends) => ({ ends, days: undefined })), ...pairs]
    .filter(({ ends }) => ends.some((end) => end?.seconds || end?.date))
    .flatMap(({ ends: [from, to], days }) =>
      windowsBetween(from, to, row.faults).map((window) => ({ ...window, days: window.days ?? days })),
    )
    .filter(
      (window, index, all) => all.findIndex((other) => JSON.stringify(other) === JSON.stringify(window)) === index,
    );
  if (windows.length > MOST_WINDOWS) row.faults.push(t.row.tooManyWindows(MOST_WINDOWS));
  return windows;
}
