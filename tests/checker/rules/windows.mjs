// Visit days, time windows, lateness, and the status that reports them.
import { instant, timeIn } from "../plan.mjs";
import { windowsOn } from "../request.mjs";
import { flag, isSet, seconds, sum } from "../values.mjs";
import { daysOffSpacing } from "./frequency.mjs";

const [ON_TIME, LATE, WAITED, IMPOSSIBLE, BAD_DAY] = [0, 1, 2, 3, 4];
const openedBy = (stop) => windowsOn(stop.tour, stop.order).filter(({ open }) => open <= stop.start);

export const startsOnTheDot = ({ isFixed, given }) => isFixed && given.timeWindows?.length > 0;

/** The part of a visit that lateness is measured at, and how late it is for the order's own windows. */
export function latenessForWindows({ order, resource, parts, retries }) {
  // The vendor's reference: a resource's unloading durations switch this constraint off.
  const whole = flag(order.given.wholeVisitInTimeWindow) && !resource.unloading && (!order.isFixed || !!retries);
  const part = whole ? parts.at(-1) : parts[0];
  const closings = openedBy(part).map(({ open, close }) => (startsOnTheDot(order) && !retries ? open : close));
  const late = closings.length ? Math.max(0, (whole ? part.end : part.start) - Math.max(...closings)) : 0;
  // A second try is on time if the order's windows had closed before it was allowed.
  const from = retries?.day === part.tour.day ? seconds(retries.parts[0].wire.stopRetryFrom, 0) : 0;
  const lead = whole ? timeIn(parts, "visit") : 0;
  const isReopened = from && windowsOn(part.tour, order).every(({ close }) => close - lead < from);
  return { part, late: isReopened ? 0 : late };
}

/** The same, with a promised time counted. What has begun is as late as its stop says. */
export function lateness(visit) {
  const { part, late } = latenessForWindows(visit);
  if (visit.isPast) return { part, late: sum(visit.parts, (stop) => stop.wire.stopLateSeconds) };
  return { part, late: Math.max(late, instant(visit.parts[0]) - (visit.promise?.latest ?? Infinity)) };
}

/** Whether the resource waited at the visit's own place. A break may fall between the wait and the visit. */
function wasWaitedFor(stop) {
  const upTo = stop.tour.stops.slice(0, stop.tour.stops.indexOf(stop) + 1);
  const before = upTo.findLastIndex((other) => other !== stop && !["lunch", "rest"].includes(other.kind));
  return (
    upTo[before].kind === "wait" &&
    upTo[before].duration > 0 &&
    upTo.slice(before + 1).every(({ drive, metres }) => !drive && !metres)
  );
}

function statusDue(stop, problem, plan) {
  const { part, late } = lateness(stop.visit);
  if (part === stop && late) return LATE;
  if (daysOffSpacing(stop.visit, problem, plan)) return BAD_DAY;
  return wasWaitedFor(stop) ? WAITED : ON_TIME;
}

function checkPromise({ name, order, day, promise, parts }, { rule }) {
  rule(instant(parts[0]) >= promise.earliest, "before-promise", name);
  if (order.frequency || isSet(order.given.maxDelayTime)) rule(day === promise.day, "promised-day", name);
}

export function checkWindows(problem, plan, expect) {
  const mayBreakRules = flag(problem.options.evaluation) || problem.from?.now;
  for (const visit of plan.visits.filter(({ isPast }) => !isPast)) {
    const { rule, equal, atMost } = expect.at(visit.parts[0]);
    const { name, order, retries } = visit;
    const { part, late } = lateness(visit);
    const most = seconds(order.given.maxDelayTime, Infinity);
    atMost(latenessForWindows(visit).late, most, "max-delay", name);
    if (visit.promise) checkPromise(visit, expect);
    for (const stop of visit.parts) {
      if (windowsOn(stop.tour, order).length) rule(openedBy(stop).length, "before-window", stop.name);
      else rule(retries, "visit-day", stop.name);
      equal(stop.wire.stopLateSeconds, stop === part ? late : 0, "stop-late", stop.name);
      const isBlamed = plan.result.warnings.some((warning) => warning.id === order.id);
      if (mayBreakRules && stop.wire.stopStatus === IMPOSSIBLE && isBlamed) continue;
      equal(stop.wire.stopStatus, statusDue(stop, problem, plan), "stop-status", stop.name);
    }
  }
}
