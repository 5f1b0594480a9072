// What is aboard during each trip.
import { flag, isSet, range, sum, thousandths } from "../values.mjs";
import { withoutGoods } from "./links.mjs";

const returnsAt = (stop) =>
  (stop.wire.stopReturns ?? []).map(({ orderId, quantities }) => ({
    orderId,
    quantities: quantities.map(thousandths),
    stop,
  }));

/**
 * The parts of a haul between depot stops: `from` and `to` are those stops, where it has them.
 * `returns` are the undelivered goods that a trip hands in.
 */
export function tripsOf({ stops }) {
  const trips = [{ visits: [], returns: [] }];
  for (const stop of stops) {
    if (stop.isFirstPart && !stop.hasFailed) trips.at(-1).visits.push(stop.visit);
    trips.at(-1).returns.push(...returnsAt(stop));
    if (!stop.depot) continue;
    trips.at(-1).to = stop;
    trips.push({ from: stop, visits: [], returns: [] });
  }
  return trips;
}

export const viaDepot = (visits, dimension) => sum(visits, (visit) => visit.viaDepot[dimension] ?? 0);
export const deliveries = (visits) => visits.filter(({ order }) => !order.isPickup);
export const pickups = (visits) => visits.filter(({ order }) => order.isPickup);

/** The deliveries that are loaded as their trip begins. The goods of a second try are still aboard from the first. */
export const loadedFor = (visits) =>
  deliveries(visits).filter(({ isKeptAboard, parts }) => !isKeptAboard && !parts[0].wire.stopGoodsMissing);

/** What the `done` visits have picked up for their chains, and not delivered. */
function riding(done, dimension) {
  const carried = (visits) => sum(visits, (visit) => visit.carried[dimension] ?? 0);
  return carried(pickups(done)) - carried(deliveries(done));
}

/**
 * The trips of a haul or a tour, each with its `loads`: what is aboard before each visit, and after the last.
 * `ofVisitsOnly` leaves out the goods that a trip carries for none of its own visits.
 */
export function loadsOf(run, { dimensions }, { ofVisitsOnly } = {}) {
  const trips = tripsOf(run);
  const sequence = trips.flatMap(({ visits }) => visits);
  const isBefore = (one, other) => run.stops.indexOf(one) < run.stops.indexOf(other);
  let servedEarlier = 0;
  return trips.map((trip) => {
    const { visits } = trip;
    const later = deliveries(sequence.slice(servedEarlier + visits.length));
    const [returns, keptAboard] = ofVisitsOnly ? [[], []] : [trip.returns, later.filter((it) => it.isKeptAboard)];
    const loads = range(0, visits.length).map((served) => {
      const ofDepots = [...pickups(visits.slice(0, served)), ...deliveries(visits.slice(served)), ...keptAboard];
      // A resource that comes home hands its returns in there, and may go out again.
      const toReturn = returns.filter(({ stop }) => !served || isBefore(visits[served - 1].parts[0], stop));
      return range(0, dimensions - 1).map(
        (dimension) =>
          viaDepot(ofDepots, dimension) +
          riding(sequence.slice(0, servedEarlier + served), dimension) +
          sum(toReturn, ({ quantities }) => quantities[dimension] ?? 0),
      );
    });
    servedEarlier += visits.length;
    return { ...trip, loads };
  });
}

/** Holds a load to the capacities, in the dimensions in which it has grown since the load `before`. */
function checkAboard(load, before, { given, capacities }, name, { atMost }) {
  const hasGlobal = isSet(given.globalCapacity);
  const hasGrown = (dimension) => load[dimension] > (before[dimension] ?? 0);
  const grown = [...load.keys()].filter(hasGrown);
  if (hasGlobal && grown.length) atMost(sum(load), thousandths(given.globalCapacity), "global-capacity", name);
  if (hasGlobal && !flag(given.useAllCapacities)) return;
  for (const dimension of grown) atMost(load[dimension], capacities[dimension] ?? 0, "capacity", name);
}

/** More may be aboard at `now` than today's request allows, with the warning. */
function checkAboardNow(trips, { name, resource, stops }, { result }, { fact, doubt }) {
  const { visits, loads, returns } = trips.findLast(({ from = stops[0] }) => from.isPast);
  const warnings = { capacity: "capacityExceeded", "global-capacity": "globalCapacityExceeded" };
  const atMost = (found, most, rule) => {
    if (found <= most) return;
    const isWarned = result.warnings.some(({ i18nMessageCode }) => i18nMessageCode === warnings[rule]);
    fact(isWarned, `unreported-${rule}`, `${name} has ${found} aboard, of ${most}`);
    doubt(rule);
  };
  const made = visits.filter(({ isPast }) => isPast);
  const since = stops.slice(stops.indexOf(made.at(-1)?.parts[0]) + 1);
  const handedIn = returns.filter(({ stop }) => stop.isPast && since.includes(stop));
  const aboard = loads[made.length].map(
    (load, dimension) => load - sum(handedIn, (it) => it.quantities[dimension] ?? 0),
  );
  checkAboard(aboard, [], resource, name, { atMost });
}

function checkCapacity(haul, problem, plan, expect) {
  const { resource, stops } = haul;
  const trips = loadsOf(haul, problem);
  if (stops[0].isPast && !stops.at(-1).isPast) checkAboardNow(trips, haul, plan, expect);
  for (const { from = stops[0], visits, loads } of trips) {
    const takesOn = loadedFor(visits).some(({ order }) => order.viaDepot.some(Boolean));
    if (takesOn || !stops[0].isPast) checkAboard(loads[0], [], resource, from.name, expect.at(from));
    visits.forEach(({ name, parts }, index) => {
      checkAboard(loads[index + 1], loads[index], resource, name, expect.at(parts[0]));
    });
  }
}

/** A visit's stops say what it picks up or delivers. */
function checkLoadChange({ name, order, parts }, { dimensions }, { equal }) {
  const stated = parts.map(({ wire }) => wire.stopLoadChange).find(Boolean) ?? [];
  for (const dimension of range(0, dimensions - 1)) {
    const due = (order.quantities[dimension] ?? 0) * (order.isPickup ? 1 : -1);
    equal(thousandths(stated[dimension] ?? 0), due, "load-change", name);
  }
}

export function checkLoads(problem, plan, expect) {
  for (const visit of plan.visits) checkLoadChange(visit, problem, expect.at(visit.parts[0]));
  for (const haul of plan.hauls) {
    if (withoutGoods(haul, plan).some(({ isPast }) => !isPast) || haul.stops.some(({ wire }) => wire.stopGoodsMissing))
      expect.doubt("capacity", "global-capacity");
    else checkCapacity(haul, problem, plan, expect);
    for (const { visits } of tripsOf(haul)) {
      visits.forEach(({ name, order, parts }, served) => {
        if (order.isFirst) expect.at(parts[0]).rule(!pickups(visits.slice(0, served)).length, "delivery-first", name);
      });
    }
  }
}
