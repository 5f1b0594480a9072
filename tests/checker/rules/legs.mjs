// The time and distance of each leg, however breaks and nights divide it.
import { instant, toursOf } from "../plan.mjs";
import { samePlace } from "../request.mjs";
import { arrivalAfter, freeTimeBetween, road, roundings, straightLine, travelOf } from "../travel.mjs";
import { number, seconds, sum } from "../values.mjs";

const NO_MODIFIER = { factor: 1, length: 0, offset: 0 };

/** The seconds by which each piece of a leg that is cut may be off, through rounding. */
const ROUNDING = 2;

/** The legs of a journey. `stops` are those after `from`, up to and including `to`. */
export function legsOf({ stops }) {
  const placed = stops.flatMap((stop, index) => (stop.place ? [index] : []));
  return placed.slice(1).map((last, leg) => {
    const onTheWay = stops.slice(placed[leg] + 1, last + 1);
    const [drive, metres] = [sum(onTheWay, (stop) => stop.drive), sum(onTheWay, (stop) => stop.metres)];
    return { from: stops[placed[leg]], to: stops[last], stops: onTheWay, drive, metres };
  });
}

function slowed(time, from, to) {
  const shrink = from.length + to.length > time ? time / (from.length + to.length) : 1;
  return time + sum([from, to], (end) => end.length * shrink * (end.factor - 1) + end.offset);
}

/** A position has no modifier unless it is the resource's end. Only the tours give that of a former order. */
function modifiersAt({ place, order, isPosition, tour }) {
  if (isPosition && samePlace(place, tour.resource.end)) return [NO_MODIFIER, tour.resource.end];
  return [{ ...NO_MODIFIER, ...place }, ...(order?.hasLeft ? [NO_MODIFIER] : [])];
}

/** The times that a leg may take on free roads, if the source gives it `time`. */
function freeTimes(time, { from, to }, { given }, { factor, secondsPerLeg }) {
  const least =
    from.visit && !from.hasFailed && to.visit && from.visit !== to.visit ? seconds(given.minDriveDuration, 0) : 0;
  if (samePlace(from.place, to.place)) return [least];
  return roundings(time * factor + secondsPerLeg)
    .flatMap((free) => modifiersAt(from).flatMap((a) => modifiersAt(to).flatMap((b) => roundings(slowed(free, a, b)))))
    .flatMap((modified) => roundings((modified * 100) / number(given.speedAdjustment, 100)))
    .map((drive) => Math.max(drive, least));
}

const spentIn = (stops, curve) => sum(stops, ({ start, drive }) => freeTimeBetween(curve, start - drive, start));
const quickest = (curve) => Math.min(...curve.map(({ pace }) => pace));

function takes(free, { stops, drive }, curve) {
  const pieces = stops.filter((stop) => stop.drive);
  if (curve.every(({ pace }) => pace === 1)) return drive === free;
  if (pieces.length !== 1 || stops.some(({ kind }) => ["lunch", "rest", "night"].includes(kind)))
    return Math.abs(spentIn(pieces, curve) - free) <= (ROUNDING * pieces.length) / quickest(curve);
  const [{ start }] = pieces;
  return roundings(arrivalAfter(curve, start - drive, free)).includes(start);
}

/** A break on the way falls at the share of the distance that goes with the free time spent. */
function checkShares({ stops, metres }, curve, { fact }) {
  const free = spentIn(stops, curve);
  const margin = 1 + ((metres / free) * ROUNDING * stops.length) / quickest(curve);
  for (const stop of free ? stops : []) {
    const due = (metres * spentIn([stop], curve)) / free;
    fact(Math.abs(stop.metres - due) <= margin, "leg-share", `${stop.name}: ${stop.metres} m, not ${due}`);
  }
}

/** The least and the most that the matrix's legs take for each metre of straight line, with a wide margin. */
function ratesOf(matrix, figure) {
  const places = matrix.locations.map(([x, y]) => ({ x, y }));
  const rateOf = (a) => places.map((b) => road(matrix, a, b)[figure] / straightLine(a, b));
  const usual = figure === "time" ? 0.08 : 1.3;
  const rates = [usual, ...places.flatMap(rateOf).filter((rate) => rate > 0)];
  return [Math.min(...rates) / 2, Math.max(...rates) * 2];
}

const statedPlaces = ({ orders, depots, resources }) => [
  ...[...orders, ...depots].map(({ place }) => place),
  ...resources.flatMap(({ start, end }) => [start, end]),
];

const isStated = (place, problem) => statedPlaces(problem).some((other) => samePlace(place, other));

/** A point that the request does not state has the roads of the nearest place that has any. */
function isCutOff({ from, to }, { matrix }, problem) {
  const known = statedPlaces(problem);
  const hasRoads = (place) =>
    known.some((other) => !samePlace(place, other) && road(matrix, place, other).time !== null);
  const byDistance = known.toSorted((a, b) => straightLine(from.place, a) - straightLine(from.place, b));
  const nearest = byDistance.find(hasRoads) ?? byDistance[0];
  return !samePlace(from.place, to.place) && road(matrix, nearest, to.place).time === null;
}

/** What a leg may take where the matrix does not say: about its straight line, perhaps by way of a place nearby. */
function boundsOf({ from, to }, { matrix }, problem, figure) {
  const known = statedPlaces(problem);
  const offset = sum([from, to], ({ place }) => Math.min(...known.map((other) => straightLine(place, other))));
  const [[least, most], line] = [ratesOf(matrix, figure), straightLine(from.place, to.place)];
  return [Math.max(0, least * line - 1), most * (line + 2 * offset) + 1];
}

/** The legs of the given tours that left the same place at the same time, for the same place. */
function plannedLegs({ from, to }, { timed }) {
  const isSame = (leg) =>
    samePlace(leg.from.place, from.place) &&
    samePlace(leg.to.place, to.place) &&
    Math.abs(instant(leg.from) - instant(from)) < 60;
  const stops = timed ? toursOf(from.tour.resource, timed).flatMap((tour) => tour.stops) : [];
  return legsOf({ stops }).filter(isSame);
}

/** Whether the leg's `time` or `distance` is left out. A resource that goes out again has driven its last leg before. */
function isDropped({ from, to }, { drops, end }, figure) {
  const isHome = to.kind === "end" ? !to.isPosition : to.isPosition && !to.isPast && samePlace(to.place, end);
  return (from.kind === "start" && !from.isPosition && drops.Start[figure]) || (isHome && drops.Stop[figure]);
}

function checkLeg(leg, resource, problem, expect) {
  const { from, to, stops, drive, metres } = leg;
  const { fact, equal } = expect;
  const travel = travelOf(resource, problem);
  const [noTime, noDistance] = ["time", "distance"].map((figure) => isDropped(leg, resource, figure));
  const source = noTime && noDistance ? { time: 0, metres: 0 } : road(travel.matrix, from.place, to.place);
  const [spent, wrongTime] = [spentIn(stops, travel.curve), `${to.name}: ${drive} s`];
  // The past checks a leg that ends where the resource happened to be.
  if (to.isPosition && stops.every((stop) => stop.isPast || !(stop.drive + stop.metres))) return;
  const hasLeft = to.isPast || stops.some((stop) => stop.drive && instant(stop) - stop.drive < problem.now);
  const isAsLong = (planned) =>
    planned.metres === metres &&
    Math.abs(planned.drive - drive) <=
      (2 * (problem.tick - 1) + (travel.curve.length > 1 || travel.curve[0].pace !== 1 ? 4 : 0)) * stops.length;
  const isAsPlanned = hasLeft && plannedLegs(leg, problem).some(isAsLong);
  const hasNoRoad = isStated(from.place, problem)
    ? source.time === null
    : !drive && !metres && isCutOff(leg, travel, problem);
  // A leg that was set out on stands as it was planned.
  if (hasNoRoad && !(noTime && noDistance) && !(isAsPlanned && drive + metres))
    expect.at(stops.find(({ kind }) => kind === "debriefing") ?? to).rule(false, "no-road", to.name);
  else if (isAsPlanned) return;
  else if (typeof source.time === "number") {
    const due = noTime ? [0] : freeTimes(source.time, leg, resource, travel);
    // A leg that is over took its usual time, or the time that there was.
    const fits = (free) => takes(free, leg, travel.curve) || (to.isPast && spent < free);
    fact(due.some(fits), "leg-time", `${wrongTime}, for ${due[0]} s on free roads`);
    equal(metres, noDistance ? 0 : source.metres, "leg-distance", to.name);
    if (!hasLeft) checkShares(leg, travel.curve, expect);
  } else {
    const [shortest, longest] = noDistance ? [0, 0] : boundsOf(leg, travel, problem, "metres");
    const [quick, slow] = boundsOf(leg, travel, problem, "time");
    const times = [
      freeTimes(quick, leg, resource, { ...travel, secondsPerLeg: 0 }),
      freeTimes(slow, leg, resource, travel),
    ];
    const [least, most] = noTime ? [0, 0] : [to.isPast ? 0 : Math.min(...times[0]) - 2, Math.max(...times[1]) + 2];
    fact(spent >= least && spent <= most, "leg-time", `${wrongTime}, not ${least} to ${most}`);
    fact(
      metres >= shortest && metres <= longest,
      "leg-distance",
      `${to.name}: ${metres}, not ${shortest} to ${longest}`,
    );
  }
}

export function checkLegs(problem, plan, expect) {
  for (const journey of plan.journeys) {
    for (const leg of legsOf(journey)) checkLeg(leg, journey.resource, problem, expect);
  }
}
