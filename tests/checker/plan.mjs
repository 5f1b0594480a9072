// Ties the returned stops to the request's items, and groups them into tours, journeys and visits.
import { shareGoods } from "./chains.mjs";
import { DAY, seconds, sum, thousandths } from "./values.mjs";

export const STOP_TYPES = [
  "visit",
  "start",
  "end",
  "night",
  "depot",
  "lunch",
  "rest",
  "wait",
  "morning",
  "briefing",
  "debriefing",
];

export const ofKind = (stops, ...kinds) => stops.filter((stop) => kinds.includes(stop.kind));
export const timeIn = (stops, ...kinds) => sum(ofKind(stops, ...kinds), (stop) => stop.duration);

/** A stop's start, on a clock that runs on from day to day. */
export const instant = ({ tour, start }) => tour.day * DAY + start;
export const instantOf = (now) => (now ? (now.day ?? 1) * DAY + seconds(now.time) : -Infinity);
export const pointOf = ({ wire }) => ({ x: wire.stopX, y: wire.stopY });

/** Thrown where a result is too malformed for the rules to be applied to it. */
export class Unreadable extends Error {}

function byId(items, id, what) {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new Unreadable(`${JSON.stringify(id)} is no ${what}`);
  return item;
}

function readStop(wire, tour, problem) {
  const { stopStartSeconds: start, stopDurationSeconds: duration, stopDriveSeconds: drive } = wire;
  const [kind, metres] = [STOP_TYPES[wire.stopType], wire.stopDriveDistance];
  if (!kind || ![start, duration, drive, metres].every((figure) => Number.isInteger(figure) && figure >= 0)) {
    throw new Unreadable(`${tour.name} has the stop ${JSON.stringify(wire)}`);
  }
  const order = kind === "visit" ? byId([...problem.orders, ...problem.formerOrders], wire.stopId, "order") : undefined;
  const depot = kind === "depot" ? byId(tour.resource.depots, wire.stopId, `depot for ${tour.name}`) : undefined;
  const [isPosition, hasFailed] = [wire.stopIsPosition, wire.stopFailed].map(Boolean);
  const base = { start: tour.resource.start, end: tour.resource.end }[kind];
  const place = (order ?? depot)?.place ?? (isPosition ? pointOf({ wire }) : base);
  const name = `${tour.name}, ${wire.stopId} at ${wire.stopStartTime}`;
  const times = { start, duration, end: start + duration, drive };
  return { wire, name, tour, kind, ...times, metres, order, depot, place, isPosition, hasFailed, isPast: false };
}

/**
 * Marks the stops that had begun by `now`. A visit that starts just then may be a new one, so the visits are counted.
 * The tour of a resource that is out of service is over, and ends where the resource is.
 */
function markPast(tour, { now, visitsBegunIn, heldUntil, reportFor }) {
  const { stops } = tour;
  const lastVisit = ofKind(stops, "visit")[visitsBegunIn(tour) - 1];
  const isOver = heldUntil(tour) === Infinity;
  const { position } = reportFor(tour) ?? {};
  const isThere = ({ isPosition, kind, wire }) =>
    isPosition || (kind === "start" && wire.stopX === position?.[0] && tour.resource.start.x !== wire.stopX);
  const hasBegun = (stop) => instant(stop) < now || stop === lastVisit || (isThere(stop) && instant(stop) === now);
  const begun = isOver ? stops : stops.slice(0, stops.findLastIndex(hasBegun) + 1);
  for (const stop of begun) stop.isPast = true;
  if (isOver) Object.assign(stops.at(-1), { place: pointOf(stops.at(-1)), isPosition: true });
}

function readTour(wire, problem) {
  const resource = byId(problem.resources, wire.resourceId, "available resource");
  const day = Number(wire.dayId);
  // An evaluation may use a day off, which is priced as one of the usual shifts.
  const shift = resource.shifts.get(day) ?? resource.shifts.values().next().value;
  const tour = { wire, name: `${resource.id} day ${day}`, resource, day, shift, nightEnd: problem.nightEnd };
  const stops = wire.plannedOrders.map((stop) => readStop(stop, tour, problem));
  if (stops.length < 2) throw new Unreadable(`${tour.name} has fewer than two stops`);
  const [start, end] = [stops[0].start, stops.at(-1).end];
  const work = end - start - timeIn(stops, "lunch", "rest");
  const [drive, metres] = [sum(stops, (stop) => stop.drive), sum(stops, (stop) => stop.metres)];
  Object.assign(tour, { stops, start, end, work, drive, metres });
  markPast(tour, problem);
  return tour;
}

/** Groups the tours of each resource into runs, where `continues` says that a tour belongs with the one before it. */
function group(tours, continues) {
  const runs = [];
  for (const tour of tours) {
    const last = runs.at(-1);
    if (last?.resource === tour.resource && continues(tour, last.tours)) last.tours.push(tour);
    else runs.push({ name: tour.name, resource: tour.resource, tours: [tour] });
  }
  for (const run of runs) run.stops = run.tours.flatMap((tour) => tour.stops);
  return runs;
}

/** A journey whose first or last leg is dropped altogether starts or ends at its first or last call. */
function placeOpenEnds({ resource: { drops }, stops }) {
  const between = stops.slice(1, -1).filter(({ place }) => place);
  const move = (end, call) => (end.place = end.isPast || !call ? pointOf(end) : call.place);
  if (drops.Start.time && drops.Start.distance) {
    move(stops[0], between[0]);
    stops[0].isPosition = stops[0].isPast;
  }
  if (drops.Stop.time && drops.Stop.distance) move(stops.at(-1), between.at(-1));
}

export function visitDuration({ given, quantities }, { unloading }) {
  const { fixed, perUnit } = unloading ?? { fixed: 0, perUnit: seconds(given.unloadingDurationPerUnit, 0) };
  return seconds(given.fixedVisitDuration, 0) + fixed + Math.round((perUnit * (quantities[0] ?? 0)) / 1000);
}

/** Whether a visit still has a part to come after those that it has so far. */
export function isUnfinished({ order, resource, parts }) {
  const { wire, isPast, hasFailed } = parts.at(-1);
  if (parts[0].isPast) return !hasFailed && wire.stopSecondsLeft > 0;
  return !isPast && timeIn(parts, "visit") < visitDuration(order, resource);
}

/** The rest of a visit may have been left out, and the stop after its last `part` be the next visit of its series. */
export function isNextOfSeries({ stopDurationSeconds, stopSecondsLeft = 0 }, part, order, resource) {
  const length = stopDurationSeconds + stopSecondsLeft;
  return order.frequency && length !== part.stopSecondsLeft && length >= visitDuration(order, resource);
}

/** Every call at an order, failed or not. Others come between the parts of a visit only once it has begun. */
function readCalls(tours) {
  const calls = [];
  for (const stop of tours.flatMap((tour) => ofKind(tour.stops, "visit"))) {
    const { name, order, tour, isPast, hasFailed } = stop;
    const last = calls.findLast((call) => call.order === order && call.resource === tour.resource);
    const isWhole = last && isNextOfSeries(stop.wire, last.parts.at(-1).wire, order, tour.resource);
    const goesOn = last && isUnfinished(last) && (last.isPast ? !isWhole : last === calls.at(-1));
    if (!goesOn) {
      calls.push({ name, order, resource: tour.resource, day: tour.day, parts: [], isPast, hasFailed });
    }
    stop.visit = goesOn ? last : calls.at(-1);
    stop.isFirstPart = stop.visit.parts.push(stop) === 1;
  }
  return calls;
}

/**
 * Gives each visit the goods that it has `carried` along its chain, and those that go `viaDepot`. One that has begun says
 * so itself. A pickup whose goods have since been to a depot has only those left that it kept for its chain.
 */
function settleGoods({ visits, failures, tours }, { linked, timed, tick, lostVisits }) {
  const made = (order) => visits.find((visit) => visit.order === order && visit.isPast)?.parts[0];
  const carriedBy = ({ wire }) => (wire.stopCarried ?? []).map(thousandths);
  const stops = tours.flatMap((tour) => tour.stops);
  const unloads = (pickup) => (stop) =>
    stop.depot && stop.isPast && stop.tour.resource === pickup.tour.resource && instant(stop) > instant(pickup);
  const supplyOf = (order) =>
    made(order) && stops.some(unloads(made(order))) ? carriedBy(made(order)) : order.quantities;
  const hasFailed = (order) =>
    failures.findLast((call) => call.order === order)?.parts[0].wire.stopRetryFrom === undefined &&
    failures.some((call) => call.order === order);
  /** A planned delivery keeps its share of a pickup that is made. One that was tried ahead of its pickup gets none. */
  function keptBy(order) {
    if (!made(order.before))
      return made(order) || hasFailed(order) || lostVisits.some((it) => it.order.id === order.id) ? [] : undefined;
    // The cloud's stops state no shares.
    return tick > 1 ? undefined : timed?.visits.find((visit) => visit.order.id === order.id)?.carried;
  }
  if (lostVisits.length || tours.some((tour) => tour.stops[0].isPast)) shareGoods(linked, supplyOf, keptBy);
  for (const visit of visits) {
    const { quantities, viaDepot } = visit.order;
    const [stop, pickup] = [visit.parts[0], made(visit.order.before ?? visit.order.formerlyBefore)];
    const isSupplied =
      visit.order.isPickup || (pickup?.tour.resource === stop.tour.resource && instant(pickup) <= instant(stop));
    const stated = (dimension) => (isSupplied && carriedBy(visit.parts[0])[dimension]) || 0;
    visit.carried = quantities.map((all, dimension) => (visit.isPast ? stated(dimension) : all - viaDepot[dimension]));
    // A new delivery may take goods that its pickup has listed as for a depot.
    visit.isSharedAnew = visit.order.isPickup && visit.carried.some((it, at) => it < quantities[at] - viaDepot[at]);
    if (visit.isSharedAnew) visit.carried = visit.carried.map((it, at) => Math.max(it, quantities[at] - viaDepot[at]));
    visit.viaDepot = quantities.map((all, dimension) => all - visit.carried[dimension]);
  }
}

/** The failed call that a visit makes up for. An order with a `frequency` is tried again on the same day. */
function findFailure(visit, failures) {
  const isBefore = ({ order, day }) => order === visit.order && (!order.frequency || day === visit.day);
  return failures.findLast(isBefore);
}

/** Whether the goods of a second try have been aboard ever since the first. */
function isKeptAboard({ order, parts, retries }, hauls) {
  const { stops } = hauls.find((haul) => haul.stops.includes(parts[0]));
  const [failed, again] = [retries.parts[0], parts[0]].map((stop) => stops.indexOf(stop));
  const handsIn = ({ wire }) => wire.stopReturns?.some(({ orderId }) => orderId === order.id);
  return failed >= 0 && !stops.slice(failed, again).some(handsIn);
}

const wakesAway = (tour) => tour.stops[0].kind === "morning";

/** Whether a tour goes on with a cut visit. The rest of one that has begun is a visit of its own to the loading rules. */
function resumesVisit(tour, before) {
  const [first] = ofKind(tour.stops, "visit", "depot");
  if (first?.isFirstPart !== false) return false;
  const last = ofKind(
    before.flatMap(({ stops }) => stops),
    "visit",
    "depot",
  ).at(-1);
  return last?.visit === first.visit && (first.isPast || !first.visit.isPast);
}

/** A journey runs from the start to the end. A haul is one journey, or several that a cut visit ties together. */
export function readPlan(result, problem) {
  const rank = (tour) => problem.resources.indexOf(tour.resource) * 100 + tour.day;
  // A plan without tours has one without stops, if it must remember what a lost resource served.
  const isMemo = result.tours.length === 1 && !result.plannedOrders.length && problem.lostVisits.length > 0;
  const tours = (isMemo ? [] : result.tours)
    .map((tour) => readTour(tour, problem))
    .toSorted((a, b) => rank(a) - rank(b));
  const calls = readCalls(tours);
  const [visits, failures] = [calls.filter((call) => !call.hasFailed), calls.filter((call) => call.hasFailed)];
  for (const visit of visits) {
    visit.retries = findFailure(visit, failures);
    visit.promise = problem.promiseFor(visit);
  }
  settleGoods({ visits, failures, tours }, problem);
  const journeys = group(tours, wakesAway);
  journeys.forEach(placeOpenEnds);
  const hauls = group(tours, (tour, before) => wakesAway(tour) || resumesVisit(tour, before));
  for (const visit of visits.filter(({ retries }) => retries)) visit.isKeptAboard = isKeptAboard(visit, hauls);
  return { problem, result, tours, visits, failures, journeys, hauls };
}

export const visitsBegun = (stops) =>
  stops.filter((stop) => stop.isFirstPart && !stop.hasFailed).map((stop) => stop.visit);

/** The visit to an order without a `frequency`, if it is planned. */
export const visitOf = (order, plan) => plan.visits.find((visit) => visit.order === order);

export const toursOf = ({ id }, plan) => plan.tours.filter((tour) => tour.resource.id === id);

/** The tour of the same resource and day in another plan. */
export const tourIn = (plan, { resource, day }) => plan && toursOf(resource, plan).find((tour) => tour.day === day);
