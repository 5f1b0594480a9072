// The day as it goes: what the dispatcher reports, as `from.progress`. The tours that come back remember it.
import type { Progress, ProgressStop, Stop } from "tscloud-wasm";
import { chainOf } from "./chains.ts";
import { DAY_SECONDS, daysBetween, timeOfDay, today } from "./dates.ts";
import { dateOf, type Desk } from "./desk.ts";
import { apiTime, clock, secondsOf } from "./format.ts";
import { t } from "./language/texts.ts";
import {
  isBefore,
  isSameShift,
  lastDayOf,
  locate,
  type Plan,
  type PlanStop,
  type PlanTour,
  shiftOf,
  stageOf,
  tourAt,
} from "./plan.ts";
import { isPickup, ordersById } from "./request.ts";
import type { Moment, Shift } from "./types.ts";

export interface News {
  now: Moment;
  progress: Progress[];
}

/** What a driver says of one visit. Times are seconds from midnight. */
export interface Call {
  end: number;
  isFailed: boolean;
  retryFrom?: number;
  /** Whether the visits before it, which the plan has still to come, were left for later. */
  skipsEarlier: boolean;
}

/** What a driver says of the vehicle. */
export interface Situation {
  seconds: number;
  /** The last visit that is finished, if any is. */
  last?: PlanStop;
  freeAt?: number;
  isBroken: boolean;
}

const KINDS = ["visit", "depot", "lunch", "rest"];

/** When a vehicle can go on, if it was held up. Out of service is `Infinity`. */
export function heldUntil(plan: Plan | undefined, shift: Shift): number | undefined {
  const hold = plan?.given
    .flatMap(({ unavailable }) => unavailable ?? [])
    .find((each) => isSameShift(shiftOf(each), shift));
  return hold && (secondsOf(hold.until) ?? Infinity);
}

export const isOutOfService = (plan: Plan | undefined, shift: Shift): boolean => heldUntil(plan, shift) === Infinity;

/** The clock's time, if today is one of the plan's days. */
export function clockMoment(desk: Desk): Moment | undefined {
  const tours = desk.plan?.tours ?? [];
  const [day, seconds] = [1 + daysBetween(dateOf(desk), today()), timeOfDay()];
  const isNightShift = tours.some((tour) => tour.day === day - 1 && tour.end > seconds + DAY_SECONDS);
  if (isNightShift) return { day: day - 1, seconds: seconds + DAY_SECONDS };
  return desk.plan && day >= 1 && day <= lastDayOf(tours) ? { day, seconds } : undefined;
}

const endOf = ({ start, length }: PlanStop): number => start + length;
const reportable = (tour?: PlanTour): PlanStop[] => tour?.stops.filter(({ kind }) => KINDS.includes(kind)) ?? [];
const secondsNow = ({ now }: Desk, { day }: Shift): number => (now?.day === day ? now.seconds : 0);

function asReported({ id, kind, start, isFailed, retryFrom }: PlanStop): ProgressStop {
  return {
    id,
    kind: kind as ProgressStop["kind"],
    start: apiTime(start),
    ...(isFailed && { failed: true, retryFrom }),
  };
}

/** These stops as they are planned. If they would end after `latest`, those that were still to come are squeezed. */
function madeBy(desk: Desk, tour: PlanTour, stops: PlanStop[], latest: number): ProgressStop[] {
  const last = Math.max(latest, ...stops.map(endOf));
  const settled = stops.filter((stop) => stageOf(tour, stop, desk.now) && endOf(stop) < latest).map(endOf);
  const anchor = Math.max(Math.min(tour.start, latest - 1), ...settled);
  const fitted = (time: number): string =>
    apiTime(time <= anchor ? time : Math.round(anchor + ((time - anchor) * (latest - anchor)) / (last - anchor)));
  return stops.map((stop) => ({ ...asReported(stop), start: fitted(stop.start), end: fitted(endOf(stop)) }));
}

/** Those of these stops that have begun by then, if all goes to plan. */
function begunBy(stops: PlanStop[], seconds: number): ProgressStop[] {
  return stops
    .filter(({ start }) => start < seconds)
    .map((stop) => ({ ...asReported(stop), ...(endOf(stop) <= seconds && { end: apiTime(endOf(stop)) }) }));
}

/** A new report replaces the last one, so it repeats a hold that is still on. */
export function holdOf(
  plan: Plan | undefined,
  resource: string,
  { day, seconds }: Moment,
): Pick<Progress, "freeAt" | "outOfService"> {
  const until = heldUntil(plan, { resource, day }) ?? 0;
  return until === Infinity ? { outOfService: true } : until > seconds ? { freeAt: apiTime(until) } : {};
}

/** The visits before this one that the plan has still to come. */
export const pendingBefore = (desk: Desk, tour: PlanTour, stop: PlanStop): PlanStop[] =>
  tour.stops.slice(0, tour.stops.indexOf(stop)).filter((each) => each.visit && !stageOf(tour, each, desk.now));

export function newsOfCall(
  desk: Desk,
  tour: PlanTour,
  stop: PlanStop,
  { end, isFailed, retryFrom, skipsEarlier }: Call,
): News {
  const [stops, now] = [reportable(tour), { day: tour.day, seconds: Math.max(end, secondsNow(desk, tour)) }];
  const index = stops.indexOf(stop);
  const earlier = stops.slice(0, index).filter((each) => !skipsEarlier || stageOf(tour, each, desk.now));
  const outcome = { isFailed, retryFrom: retryFrom === undefined ? undefined : apiTime(retryFrom) };
  // A call that ended early was short, unless it ended before it was to begin: then the whole morning was quicker.
  const start = Math.max(stop.start, end - stop.length);
  const own = { ...stop, ...outcome, start, length: end > start ? end - start : stop.length };
  const made = madeBy(desk, tour, [...earlier, own], end);
  // A call that ended late shows that the stops after it were not made on plan either.
  const later = end <= endOf(stop) + 60 ? begunBy(stops.slice(index + 1), secondsNow(desk, tour)) : [];
  return {
    now,
    progress: [{ resourceId: tour.resource, stops: [...made, ...later], ...holdOf(desk.plan, tour.resource, now) }],
  };
}

export function newsOfVehicle(desk: Desk, tour: PlanTour, { seconds, last, freeAt, isBroken }: Situation): News {
  const stops = reportable(tour);
  const report = {
    resourceId: tour.resource,
    stops: madeBy(desk, tour, stops.slice(0, last ? stops.indexOf(last) + 1 : 0), seconds),
    ...(isBroken ? { outOfService: true } : { freeAt: apiTime(Math.max(seconds, freeAt ?? 0)) }),
  };
  return { now: { day: tour.day, seconds: Math.max(seconds, secondsNow(desk, tour)) }, progress: [report] };
}

/** A vehicle that has kept to its plan so far. */
export function onPlan({ plan }: Desk, resource: string, { day, seconds }: Moment): Progress {
  return { resourceId: resource, stops: begunBy(reportable(tourAt(plan, { resource, day })), seconds) };
}

/** The tours once the time has gone back to `now`: a call that failed after it is a visit to make again. */
export function toursBackAt({ given }: Plan, now: Moment | undefined): Plan["given"] {
  const stops = given.flatMap(({ plannedOrders }) => plannedOrders ?? []);
  function asToCome(stop: Stop): Stop {
    const { stopFailed, stopRetryFrom: _, ...visit } = stop;
    const isPast = now && isBefore({ day: Number(stop.dayId), seconds: stop.stopStartSeconds ?? 0 }, now);
    // A second try already stands for it.
    const isLast = (): boolean => stops.findLast(({ stopId }) => stopId === stop.stopId) === stop;
    return stopFailed && !isPast && isLast() ? visit : stop;
  }
  return given.map((tour) => ({ ...tour, plannedOrders: tour.plannedOrders?.map(asToCome) }));
}

/** Why the day's events leave an order in no tour, if they do. */
export function whyStranded(desk: Desk, order: string): string | undefined {
  const { plan, problem, now } = desk;
  const { tour, stop } = locate(order, plan);
  if (tour && stop?.isFailed) return t.report.failedReason(tour.resource, clock(stop.start));
  for (const id of chainOf(problem.request, order)) {
    const { tour: holder, stop: pickup } = locate(id, plan);
    const isAboard = holder && pickup && !pickup.isFailed && stageOf(holder, pickup, now);
    if (isAboard && isPickup(ordersById(problem.request).get(id)) && isOutOfService(plan, holder))
      return t.report.aboardReason(holder.resource);
  }
  return undefined;
}
