// The lunch break: taken once where it is owed, and inside its window.
import { ofKind } from "../plan.mjs";
import { owesLunch } from "../request.mjs";
import { isSet } from "../values.mjs";

/** The first moment from `time` on at which no stop that lunch may not interrupt is under way. */
function firstChance(stops, time) {
  const busy = ofKind(stops, "visit", "depot", "briefing", "debriefing", "rest");
  return busy.find(({ start, end }) => start < time && time < end)?.end ?? Math.max(time, stops[0].start);
}

export function checkLunch(problem, plan, { rule, fact, equal }) {
  for (const { name, resource, shift, stops, start, end } of plan.tours) {
    const { lunch } = shift;
    const taken = ofKind(stops, "lunch");
    const owed = owesLunch(lunch, start, end);
    rule(!owed || taken.length, "lunch-missing", name);
    // A lunch that is not owed may still fill a wait, or stand in for a legal rest.
    const isUseful = ofKind(stops, "wait").length > 0 || isSet(resource.given.legalMaxDriveDuration);
    fact(taken.length <= (owed || (lunch && isUseful) ? 1 : 0), "lunch-not-owed", name);
    for (const stop of lunch ? taken : []) {
      equal(stop.duration, lunch.duration, "lunch-duration", stop.name);
      const latest = lunch.floats ? firstChance(stops, lunch.earliest) : lunch.latest;
      rule(stop.start >= lunch.earliest && stop.start <= latest, "lunch-window", stop.name);
    }
  }
}
