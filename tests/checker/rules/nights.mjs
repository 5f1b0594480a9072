// Nights out: how many, on which days, and where.
import { ofKind, pointOf } from "../plan.mjs";
import { number } from "../values.mjs";
import { legsOf } from "./legs.mjs";

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export function checkNights(problem, plan, expect) {
  const { fact, equal } = expect;
  for (const journey of plan.journeys) {
    const { name, resource, tours, stops } = journey;
    equal(`${stops[0].kind} to ${stops.at(-1).kind}`, "start to end", "journey-outline", name);
    const most = number(resource.given.maxNightsOutPerJourney, 0);
    expect.at(ofKind(stops, "night").at(-1)).atMost(tours.length - 1, most, "max-nights", name);
    tours.slice(1).forEach((tour, index) => {
      const evening = tours[index].stops.at(-1);
      equal(evening.kind, "night", "journey-outline", evening.name);
      expect.at(tour.stops[0]).rule(tour.day === tours[index].day + 1, "night-days", tour.name);
      fact(apart(pointOf(evening), pointOf(tour.stops[0])) < 1e-9, "night-place", `${tour.name} wakes elsewhere`);
    });
    for (const { from, to, stops: onTheWay } of legsOf(journey)) {
      for (const stop of ofKind(onTheWay, "night", "lunch", "rest", "wait", "briefing", "debriefing")) {
        const detour = apart(from.place, pointOf(stop)) + apart(pointOf(stop), to.place) - apart(from.place, to.place);
        expect.at(stop).fact(detour < 1e-5, "break-place", `${stop.name} is off its leg`);
      }
    }
  }
}
