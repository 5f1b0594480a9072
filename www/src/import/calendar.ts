// Turns the file's dates and weekdays into the plan's day numbers.
import { dateText, type Days, LAST_DAY, weekdayOf } from "./dates.ts";
import type { Inquiry } from "./questions.ts";
import { countsOf } from "./sheet.ts";
import { isSound, type Stop } from "./stop.ts";
import { t } from "./texts/index.ts";

export interface Calendar {
  /** The date of day 1, if the file gives or implies one. */
  first?: number;
  length: number;
}

const MOST_DATES_OFFERED = 400;

/** The sets of days on which a stop can be visited: one for each window, if the windows have their own. */
export const daySetsOf = ({ days, windows }: Stop): (Days | undefined)[] =>
  windows.some((window) => window.days) ? windows.map((window) => window.days ?? days) : [days];

export function dayNumbers(days: Days | undefined, { first = 0, length }: Calendar): number[] {
  if (days?.kind === "number") return days.values;
  const all = Array.from({ length }, (_, index) => index + 1);
  if (days?.kind === "date")
    return days.values.map((date) => date - first + 1).filter((day) => day >= 1 && day <= length);
  return days ? all.filter((day) => days.values.includes(weekdayOf(first + day - 1))) : all;
}

/** A file with more dates than a plan has days is a history, or has a mistyped date. */
function choosePeriod(starts: number[], inquiry: Inquiry): Required<Calendar> {
  const counts = [...countsOf(starts)].sort((a, b) => b[1] - a[1]).slice(0, MOST_DATES_OFFERED);
  const within = (first: number): number =>
    counts.reduce((sum, [date, orders]) => (date >= first && date < first + LAST_DAY ? sum + orders : sum), 0);
  const best = counts.map(([date]) => date).sort((a, b) => within(b) - within(a) || a - b)[0] ?? 0;
  const period: [string, string] = [
    `${best} ${LAST_DAY}`,
    t.ask.withOrders(t.value.daysFrom(LAST_DAY, dateText(best)), within(best)),
  ];
  const days = counts
    .toSorted((a, b) => a[0] - b[0])
    .map(([date, orders]): [string, string] => [`${date} 1`, t.ask.withOrders(dateText(date), orders)]);
  const [first = 0, length = 1] = inquiry
    .choose({ id: "period", text: t.ask.period(LAST_DAY), options: [period, ...days], likeliest: period[0] })
    .split(" ")
    .map(Number);
  return { first, length };
}

/** Refuses the stops whose days are outside the plan. `today` is a date. */
export function calendarFor(stops: Stop[], today: number, inquiry: Inquiry): Calendar {
  const sound = stops.filter(isSound);
  const datesOf = (stop: Stop): number[] =>
    daySetsOf(stop).flatMap((days) => (days?.kind === "date" ? days.values : []));
  const starts = sound.flatMap((stop) => datesOf(stop).slice(0, 1));
  const hasWeekdays = sound.some((stop) => daySetsOf(stop).some((days) => days?.kind === "weekday"));
  if (starts.length === 0) {
    if (!hasWeekdays) return { length: LAST_DAY };
    const monday = today + 8 - weekdayOf(today);
    inquiry.notes.push(t.note.nextWeek(dateText(monday)));
    return { first: monday, length: 7 };
  }

  const [earliest, latest] = [starts.reduce((a, b) => Math.min(a, b)), starts.reduce((a, b) => Math.max(a, b))];
  const period = latest - earliest < LAST_DAY ? { first: earliest, length: LAST_DAY } : choosePeriod(starts, inquiry);
  const last = sound
    .flatMap(datesOf)
    .reduce((most, date) => (date < period.first + period.length ? Math.max(most, date) : most), 0);
  const calendar = {
    first: period.first,
    length: Math.min(period.length, Math.max(last - period.first + 1, hasWeekdays ? 7 : 1)),
  };
  for (const stop of sound) {
    if (daySetsOf(stop).every((days) => dayNumbers(days, calendar).length === 0) && isSound(stop))
      stop.faults.push(t.row.outsideDays);
  }
  inquiry.notes.push(t.note.firstDay(dateText(calendar.first)));
  return calendar;
}
