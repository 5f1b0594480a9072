// How stops are listed: ids, places, positions, clock times and running distances.
import { isDeepStrictEqual } from "node:util";
import { ofKind } from "../plan.mjs";
import { clock } from "../values.mjs";

const IDS = {
  start: "Start",
  end: "End",
  night: "Night",
  morning: "Night",
  lunch: "Lunch",
  rest: "Rest",
  wait: "Wait",
  briefing: "Briefing",
  debriefing: "Debriefing",
};
const ENDS = ["start", "end", "night", "morning"];

function checkStop(stop, { equal, fact }) {
  const { wire, name, kind, tour, place } = stop;
  equal(wire.resourceId, tour.resource.id, "stop-owner", name);
  equal(wire.dayId, String(tour.day), "stop-owner", name);
  equal(wire.stopStartTime, clock(stop.start), "stop-clock", name);
  equal(wire.stopDuration, clock(stop.duration), "stop-clock", name);
  equal(wire.stopDriveTime, clock(stop.drive), "stop-clock", name);
  if (IDS[kind]) equal(wire.stopId, IDS[kind], "stop-id", name);
  if (kind !== "visit") equal(wire.stopStatus, 0, "stop-status", name);
  if (place) equal(`${wire.stopX} ${wire.stopY}`, `${place.x} ${place.y}`, "stop-place", name);
  if (ENDS.includes(kind)) equal(stop.duration, 0, "stop-duration", name);
  else if (IDS[kind]) fact(stop.duration || stop.isPosition || stop.isPast, "stop-duration", `${name} takes no time`);
  fact(stop.isPast || !stop.hasFailed, "stop-failed", `${name} has not begun`);
  fact(stop.isPast || !stop.order?.hasLeft, "cancelled-order", name);
}

function checkTour({ name, stops }, expect) {
  const { equal, fact } = expect;
  const outline = ofKind(stops, ...ENDS);
  const framed = outline.length === 2 && outline[0] === stops[0] && outline[1] === stops.at(-1);
  fact(framed && /^(start|morning),(end|night)$/.test(outline.map((stop) => stop.kind)), "tour-outline", name);
  equal(stops[0].drive + stops[0].metres, 0, "tour-outline", `${name}, driven before it starts`);
  let [metres, position] = [0, 0];
  stops.forEach((stop, index) => {
    checkStop(stop, expect);
    metres += stop.metres;
    equal(stop.wire.stopElapsedDistance, metres, "elapsed-distance", stop.name);
    equal(stop.wire.stopPosition, stop.order ? ++position : 0, "position", stop.name);
    if (index) equal(stop.start, stops[index - 1].end + stop.drive, "timeline", stop.name);
  });
}

export function checkLayout(problem, { result, tours, journeys }, expect) {
  const failure = result.warnings.find((warning) => warning.i18nMessageCode === "searchFailed");
  expect.fact(!failure, "search-failed", failure?.message);
  for (const tour of tours) checkTour(tour, expect);
  const flattened = result.tours.flatMap((tour) => tour.plannedOrders);
  expect.fact(isDeepStrictEqual(result.plannedOrders, flattened), "planned-orders", "they differ from the tours");
  expect.equal(new Set(tours.map((tour) => tour.name)).size, tours.length, "one-tour-a-day", "distinct tours");
  for (const { name, stops } of journeys)
    expect.at(stops[0]).fact(ofKind(stops, "visit").length, "empty-journey", name);
}
