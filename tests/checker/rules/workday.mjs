// Shifts, daily and weekly work time, daily rest and briefings.
import { ofKind, toursOf } from "../plan.mjs";
import { DAY, flag, number, seconds, sum } from "../values.mjs";

/** How far `overnightMinDriving` lets a day overrun: by no more than a journey's last leg. */
function overrunAllowed({ resource: { given }, stops }) {
  if (!number(given.maxNightsOutPerJourney, 0) || stops.at(-1).kind !== "end") return 0;
  const lastLeg = stops.slice(stops.slice(0, -1).findLastIndex(({ place }) => place) + 1);
  return Math.min(
    seconds(given.overnightMinDriving, 0),
    sum(lastLeg, (stop) => stop.drive),
  );
}

function checkDay(tour, previous, { now, heldUntil }, expect) {
  const { name, resource, shift, day, stops } = tour;
  const [{ rule }, { atMost }] = [expect.at(stops[0]), expect.at(stops.at(-1))];
  const optimum = flag(resource.given.optimumStartTime);
  const rest = seconds(resource.given.legalDailyRestDuration, 0);
  const rested = previous ? previous.end + rest - (day - previous.day) * DAY : 0;
  rule(resource.shifts.has(day), "working-day", name);
  rule(tour.start >= shift.start, "shift-start", `${name} starts early`);
  rule(tour.start >= rested, "daily-rest", `${name} starts at ${tour.start}, before ${rested}`);
  const ready = Math.max(shift.start, rested, now - day * DAY, heldUntil(tour));
  const { lunch } = shift;
  const due = lunch && !lunch.floats && ready > lunch.latest ? Math.max(ready, lunch.earliest + lunch.duration) : ready;
  rule(optimum || tour.start <= due, "shift-start", `${name} starts late`);
  const overtime = sum(resource.overtime, (band) => band.duration);
  atMost(tour.end, shift.end + (optimum ? 0 : overtime) + overrunAllowed(tour), "shift-end", name);
  atMost(tour.work, shift.regular + overtime + overrunAllowed(tour), "daily-work", name);
}

/** A journey has one of each, next to its start and its end. A resource that goes out again is debriefed again. */
function checkBriefings({ name, resource, stops }, expect) {
  for (const [kind, fromBase] of [
    ["briefing", stops],
    ["debriefing", stops.toReversed()],
  ]) {
    const due = seconds(resource.given[`${kind}Duration`], 0);
    const [base, ...others] = fromBase;
    const next = others.find((stop) => !["lunch", "wait"].includes(stop.kind));
    const { equal, fact } = expect.at(base);
    equal(next.kind === kind, due > 0, kind, name);
    for (const stop of ofKind(stops, kind)) {
      expect.at(stop).equal(stop.duration, stop === next ? due : 0, kind, stop.name);
    }
    const [from, to] = [base, next].map((stop) => stops.indexOf(stop)).toSorted((a, b) => a - b);
    const hasMoved = stops.slice(from + 1, to + 1).some((stop) => stop.drive + stop.metres);
    fact(!due || !hasMoved, kind, `${name} holds one away from its base`);
  }
}

export function checkWorkday(problem, plan, expect) {
  for (const resource of problem.resources) {
    const tours = toursOf(resource, plan);
    const weeks = new Map();
    tours.forEach((tour, index) => {
      checkDay(tour, tours[index - 1], problem, expect);
      const week = Math.floor((tour.day - 1 + problem.daysSinceMonday) / 7);
      weeks.set(week, [...(weeks.get(week) ?? []), tour]);
    });
    const most = seconds(resource.given.weeklyWorkTime, Infinity);
    for (const [week, days] of weeks) {
      const work = sum(days, (tour) => tour.work);
      expect.at(days.at(-1).stops.at(-1)).atMost(work, most, "weekly-work", `${resource.id} week ${week + 1}`);
    }
  }
  for (const journey of plan.journeys) checkBriefings(journey, expect);
}
