import { clock, secondsOf } from "../format.ts";
import { itemsIn, type Place, windowsOf } from "../request.ts";
import type { Order, Resource } from "../types.ts";
import { dayRanges, LAST_DAY } from "./dates.ts";
import { kilometresBetween, middleOf } from "./far.ts";
import { HOUR } from "./times.ts";
import { t } from "./texts/index.ts";

/** A place where vans start, with its opening hours. */
export interface Base extends Place {
  windows?: { opens: number; closes: number }[];
}

/** What a van is taken to manage in a day, and the drive between two visits. Both are cautious: spare vans stay home. */
const [PRODUCTIVE_SECONDS, DRIVE_SECONDS] = [5 * HOUR, 15 * 60];
/** The local solver's limit. */
const MOST_VANS = 2000;
export const COSTS = { travelPenalty: 0.6, workPenalty: 24, usePenalty: 100 };
const LUNCH = { start: "11:30", end: "14:00", duration: "00:45" };

const largest = (values: number[], floor: number): number =>
  values.reduce((most, value) => Math.max(most, value), floor);
const placeOf = ({ x, y }: Order): Place => ({ x: Number(x), y: Number(y) });

/** The day numbers in a value such as "1, 3-5". Dates give none. */
export function daysIn(value: unknown): number[] {
  return itemsIn(String(value ?? "")).flatMap((span) => {
    const [, first, last = first] = /^(\d\d?)(?: ?(?:=>|-) ?(\d\d?))?$/.exec(span) ?? [];
    const length = Math.min(Number(last), LAST_DAY) - Number(first) + 1;
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
}

/** The days that the orders name, and those of a frequency's period. With none, it is day 1. */
export function daysToWork(orders: Order[]): number[] {
  const daysOf = ({ possibleVisitDays, frequency }: Order): number[] =>
    daysIn(possibleVisitDays ?? String(frequency ?? "").replace(/^\d+\/(\d+)\*?$/, "1-$1"));
  const named = [...new Set(orders.flatMap(daysOf))];
  return named.length > 0 ? named : [1];
}

/** The largest total of one day, if each order is spread over the days that it allows. */
function busiestDay(orders: Order[], days: number[], amountOf: (order: Order) => number): number {
  const totals = new Map<number, number>();
  for (const order of orders) {
    const own = daysIn(order.possibleVisitDays);
    const allowed = own.length > 0 ? own : days;
    const visits = parseInt(String(order.frequency), 10) || 1;
    for (const day of allowed) totals.set(day, (totals.get(day) ?? 0) + (visits * amountOf(order)) / allowed.length);
  }
  return largest([...totals.values()], 0);
}

function vansFor(orders: Order[], days: number[]): number {
  const work = busiestDay(
    orders,
    days,
    ({ fixedVisitDuration }) => (secondsOf(fixedVisitDuration) ?? 0) + DRIVE_SECONDS,
  );
  return 1 + Math.ceil(work / PRODUCTIVE_SECONDS);
}

/** Roomy, so that a guess does not decide how many vans go out. */
function capacitiesFor(orders: Order[], days: number[], vans: number): number[] {
  const length = largest(
    orders.map(({ quantities }) => itemsIn(quantities).length),
    0,
  );
  return Array.from({ length }, (_, dimension) => {
    const amountOf = ({ quantities }: Order): number => Number(itemsIn(quantities)[dimension] ?? 0);
    return Math.ceil(largest(orders.map(amountOf), (3 * busiestDay(orders, days, amountOf)) / vans));
  });
}

function shiftFor(orders: Order[], base: Base): Pick<Resource, "workStartTime" | "workEndTime" | "lunch"> {
  const windows = orders.flatMap((order) => windowsOf(order));
  const early = windows.reduce((earliest, { closes }) => Math.min(earliest, Math.max(0, closes - 2 * HOUR)), 8 * HOUR);
  const late = largest(
    windows.map(({ opens }) => opens + 2 * HOUR),
    18 * HOUR,
  );
  // A depot that never closes says nothing of a driver's day.
  const hours = base.windows?.filter(({ opens, closes }) => opens < closes && closes - opens < 20 * HOUR) ?? [];
  const [start, end] = [hours[0]?.opens ?? early, hours.at(-1)?.closes ?? late];
  return {
    workStartTime: clock(start),
    workEndTime: clock(Math.min(end, start + 23 * HOUR)),
    ...(start <= 11 * HOUR && end >= 14 * HOUR && { lunch: { ...LUNCH } }),
  };
}

export function nearestTo<Item extends Place>(place: Place, items: Item[]): Item | undefined {
  const distances = items.map((item) => kilometresBetween(item, place));
  return items[distances.indexOf(distances.reduce((least, km) => Math.min(least, km), Infinity))];
}

/**
 * Vans that can serve a list of orders, from its depots or else from its middle: a first plan needs no more typing,
 * and the form corrects them.
 */
export function starterFleet(orders: Order[], depots: Base[] = []): Resource[] {
  const days = daysToWork(orders);
  const middle = middleOf(orders.map(placeOf));
  const baseFor = (served: Order[]): Base => nearestTo(middleOf(served.map(placeOf)), depots) ?? middle;

  const vans = new Map<string, Base>();
  for (const name of new Set(orders.flatMap(({ assignResources }) => itemsIn(assignResources))))
    vans.set(name, baseFor(orders.filter(({ assignResources }) => itemsIn(assignResources).includes(name))));
  const free = orders.filter(({ assignResources }) => itemsIn(assignResources).length === 0);
  const bases = free.map((order) => baseFor([order]));
  let number = 1;
  for (const base of new Set(orders.length > 0 ? bases : [middle])) {
    const size =
      vans.size +
      vansFor(
        free.filter((_, index) => bases[index] === base),
        days,
      );
    for (; vans.size < Math.min(size, MOST_VANS); number++)
      if (!vans.has(t.names.van(number))) vans.set(t.names.van(number), base);
  }

  const skills = [...new Set(orders.flatMap(({ requiredSkills }) => itemsIn(requiredSkills)))];
  const capacities = capacitiesFor(orders, days, Math.min(vans.size, vansFor(orders, days)));
  const shifts = new Map([...new Set(vans.values())].map((base) => [base, shiftFor(orders, base)]));
  return [...vans].map(([id, base]) => ({
    id,
    startX: base.x,
    startY: base.y,
    ...structuredClone(shifts.get(base)),
    optimumStartTime: true,
    workingDays: dayRanges(days, "-"),
    ...(capacities.length > 0 && { capacities: [...capacities] }),
    ...(skills.length > 0 && { providedSkills: skills.join(", ") }),
    ...COSTS,
  }));
}
