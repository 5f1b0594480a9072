// What drivers report: all that has happened today. It repeats the past of the last plan, and strays from the rest.
// A driver's `habits` say how. Each may be left out, so that a failing job can be shrunk.
import { ofKind, pointOf, tourIn, toursOf } from "../plan.mjs";
import { dice } from "../random/dice.mjs";
import { readRequest } from "../request.mjs";
import { clock, DAY, seconds } from "../values.mjs";

export const HABITS = {
  /** Minutes behind the plan, or ahead of it. */
  delay: [0.7, (roll) => roll.pick(roll.int(-25, 0), roll.int(0, 15), roll.int(0, 90))],
  /** How many times as long stops take. */
  pace: [0.4, (roll) => roll.pick(0.3, 0.8, 1.3, 2)],
  /** The last so many stops that the plan has as made were not. */
  corrects: [0.08, (roll) => roll.int(1, 2)],
  passesBy: [0.15, (roll) => roll.int(1, 2)],
  /** Picks an order that was not planned in this tour. */
  helpsOut: [0.1, (roll) => roll.int(0, 99)],
  fails: [0.3, () => true],
  retryAfter: [0.6, (roll) => roll.pick(0, 20, 90, 240)],
  /** How far it has come on its way to its next stop. */
  position: [0.35, (roll) => roll.pick(0, 1, roll.int(1, 99) / 100)],
  strays: [0.3, (roll) => roll.int(-20, 20) / 1000],
  heldFor: [0.1, (roll) => roll.int(1, 120)],
  breaksDown: [0.03, () => true],
  visitsOnly: [0.4, () => true],
  toTheMinute: [0.6, () => true],
  forgetsAnEnd: [0.1, () => true],
  listsAnyhow: [0.2, (roll) => roll.int(1, 99)],
};

const exactly = (time) => `${clock(time)}:${String(time % 60).padStart(2, "0")}`;
const isCut = ({ visit }) => visit?.parts.length > 1 || visit?.parts[0].wire.stopSecondsLeft > 0;

/** An order that nobody has called at, as a stop for a driver who was not to make it. */
function extraCall(pick, own, { timed, orders, taken }) {
  const calls = [...timed.visits, ...timed.failures, ...timed.problem.lostVisits];
  const isLost = ({ resource }) => !timed.problem.resources.includes(resource);
  const isBarred = (call) => call.isPast || isLost(call) || isCut(call.parts[0]) || own.includes(call.parts[0]);
  const isFree = ({ id, frequency }) =>
    !frequency && !taken.has(id) && !calls.some((it) => it.order.id === id && isBarred(it));
  const free = orders.filter(isFree);
  const order = free[pick % free.length];
  return order
    ? [{ kind: "visit", order, wire: { stopId: order.id }, start: 0, duration: 600, drive: 600, isExtra: true }]
    : [];
}

/** The stops that the driver goes on to, in the order in which they are made. */
function stillToMake(ahead, habits, day) {
  const stops = ahead.filter(({ order }) => !order || order.frequency || !day.taken.has(order.id));
  if (stops.some(isCut)) return stops;
  if (habits.passesBy) stops.splice(habits.passesBy, 0, ...stops.splice(0, 1));
  return [...(habits.helpsOut === undefined ? [] : extraCall(habits.helpsOut, ahead, day)), ...stops];
}

function stopsMade(planned, habits, day, { since, isBroken }) {
  const { delay = 0, pace = 1, corrects = 0, retryAfter } = habits;
  const past = planned.filter((stop) => stop.isPast);
  const kept = past.slice(
    0,
    Math.max(past.length - (isBroken ? 0 : corrects), past.findLastIndex((stop) => stop.hasFailed) + 1),
  );
  const made = kept.map((stop) => ({
    stop,
    start: stop.start,
    end: stop.end,
    failed: stop.hasFailed,
    retryFrom: stop.wire.stopRetryFrom,
  }));
  let { fails } = habits;
  for (const stop of isBroken ? [] : stillToMake(planned.slice(kept.length), habits, day)) {
    const ready = Math.max(since + 60, (made.at(-1)?.end ?? 0) + 60 + Math.round(stop.drive * Math.min(pace, 1)));
    const start = Math.max(ready, stop.start + delay * 60);
    if (start >= day.time) break;
    const end = start + (isCut(stop) || stop.kind === "rest" ? stop.duration : Math.round(stop.duration * pace));
    const failed = fails && stop.order && end <= day.time && !isCut(stop) && !stop.isExtra;
    const retryFrom = failed && retryAfter !== undefined ? clock(end + 60 + retryAfter * 60) : undefined;
    made.push({ stop, start, end, failed, retryFrom });
    if (failed) fails = false;
    if (stop.order) day.taken.add(stop.order.id);
  }
  return made;
}

function positionOf(made, resource, stops, { position, strays = 0 }) {
  const last = made.findLast(({ stop }) => stop.order || stop.depot)?.stop;
  const from = last ? (last.order ?? last.depot).place : stops.length ? pointOf(stops[0]) : resource.start;
  const to = stops.slice(stops.indexOf(last) + 1).find((stop) => stop.order || stop.depot)?.place ?? resource.end;
  const along = (axis) => (position === 1 ? to[axis] : from[axis] + position * (to[axis] - from[axis]));
  return [along("x") + strays, along("y")];
}

function reportOf(resource, habits, day) {
  const { timed, time } = day;
  const stops = tourIn(timed, { resource, day: day.day })?.stops ?? [];
  const planned = habits.visitsOnly ? ofKind(stops, "visit") : ofKind(stops, "visit", "depot", "lunch", "rest");
  const before = toursOf(resource, timed).findLast((tour) => tour.day < day.day);
  const rested = before ? before.end - (day.day - before.day) * DAY : 0;
  const since = Math.max(rested, resource.shifts.get(day.day).start - 1800, timed.problem.now - day.day * DAY);
  if (rested >= time) return [];
  const isBroken = timed.problem.heldUntil({ resource, day: day.day }) === Infinity;
  const made = stopsMade(planned, habits, day, { since, isBroken });
  const timeOf = habits.toTheMinute ? clock : exactly;
  const reported = made.map(({ stop, start, end, failed, retryFrom }, index) => {
    const isOpen =
      end > time || (habits.forgetsAnEnd && index === made.length - 2 && !stop.isPast && !failed && !isCut(stop));
    const named = stop.order ? { id: stop.order.id } : { kind: stop.kind, ...(stop.depot && { id: stop.depot.id }) };
    return {
      ...named,
      start: timeOf(start),
      end: isOpen ? undefined : timeOf(end),
      failed: failed || undefined,
      retryFrom,
    };
  });
  const hasTies = new Set(reported.map(({ start }) => start)).size < reported.length;
  const isOnTheRoad = habits.position !== undefined && !isBroken && Math.max(since, made.at(-1)?.end ?? 0) < time;
  return {
    resourceId: resource.id,
    stops: habits.listsAnyhow && !hasTies ? dice(habits.listsAnyhow).shuffled(reported) : reported,
    position: isOnTheRoad ? positionOf(made, resource, stops, habits) : undefined,
    freeAt: habits.heldFor && clock(time + habits.heldFor * 60),
    outOfService: isBroken || habits.breaksDown,
  };
}

/** `reports` has the habits of each driver who reports, by resource id. */
export function randomProgress(reports, { request, settings, timed }) {
  const { resources, orders } = readRequest(request);
  const { day = 1, time } = settings.from.now;
  const today = { timed, orders, day, time: seconds(time), taken: new Set() };
  const reporting = resources.filter(({ id, shifts }) => reports[id] && shifts.has(day));
  return reporting.flatMap((resource) => reportOf(resource, reports[resource.id], today));
}
