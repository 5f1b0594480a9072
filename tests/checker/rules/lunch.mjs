// The lunch break: taken once where it is owed, and inside its window.
import { ofKind, tourIn } from "../plan.mjs";
import { owesLunch, windowsOn } from "../request.mjs";
import { travelOf } from "../travel.mjs";
import { DAY, isSet } from "../values.mjs";

/** The first moment from `time` on at which no stop that lunch may not interrupt is under way. */
function firstChance(stops, time) {
  const busy = ofKind(stops, "visit", "depot", "briefing", "debriefing", "rest");
  return busy.find(({ start, end }) => start < time && time < end)?.end ?? Math.max(time, stops[0].start);
}

/** Whether a lunch that is not owed could fill a wait, stand in for a legal rest or sit out a rush hour. On a journey it is free. */
function mayGain(tour, problem) {
  if (travelOf(tour.resource, problem).curve.length > 1) return true;
  if (tour.stops.at(-1).kind === "night") return true;
  if (tour.stops.some(({ visit }) => visit?.promise || visit?.retries)) return true;
  if (tour.stops.some(({ order }) => isSet(order?.given.tsOrderBeforeMinTimeSpacing))) return true;
  const justOpened = ({ order, depot, start }) =>
    windowsOn(tour, order ?? depot).some(({ open }) => open <= start && start < open + tour.shift.lunch.duration);
  return ofKind(tour.stops, "visit", "depot").some(justOpened) || isSet(tour.resource.given.legalMaxDriveDuration);
}

/** When a resource that is under way can first do something new, on its day's clock. */
function freeFrom(tour, { now, heldUntil }) {
  const busy = tour.stops.findLast((stop) => stop.isPast && stop.kind !== "wait");
  return busy ? Math.max(now - tour.day * DAY, busy.end, heldUntil(tour)) : -Infinity;
}

/** A resource owes no lunch if it stood idle when it could have had it, or is not free until its window has passed. */
function isSpared(tour, free, { timed, reportFor }) {
  const { earliest, latest, duration, floats } = tour.shift.lunch;
  const couldEat = ({ start, end }) => Math.max(start, earliest) <= Math.min(Math.min(end, free) - duration, latest);
  const isStillPlanned = ({ start }) => start >= free && !reportFor(tour);
  if (floats && ofKind(tourIn(timed, tour)?.stops ?? [], "lunch").some(isStillPlanned)) return false;
  return free > latest || ofKind(tour.stops, "wait").some(couldEat);
}

export function checkLunch(problem, plan, expect) {
  for (const tour of plan.tours) {
    const { name, resource, shift, stops, start, end } = tour;
    const { lunch } = shift;
    const taken = ofKind(stops, "lunch");
    const [owed, free] = [owesLunch(lunch, start, end), freeFrom(tour, problem)];
    // An evaluated tour that overruns its shift gets no lunch that the shift itself could not owe.
    const isMissing = owed && !taken.length && lunch.latest < shift.end + resource.overrun;
    expect.at(stops.at(-1)).rule(!isMissing || isSpared(tour, free, problem), "lunch-missing", name);
    for (const stop of taken) {
      const { rule, fact, equal } = expect.at(stop);
      fact(
        stop === taken[0] && (owed || (lunch && (stop.end <= free || mayGain(tour, problem)))),
        "lunch-not-owed",
        name,
      );
      if (!lunch) continue;
      equal(stop.duration, lunch.duration, "lunch-duration", stop.name);
      const latest = lunch.floats ? firstChance(stops, Math.max(lunch.earliest, free)) : lunch.latest;
      rule(stop.start >= lunch.earliest && stop.start <= latest, "lunch-window", stop.name);
    }
  }
}
