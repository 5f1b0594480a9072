// What an order asks of depots: which of them may supply it, and how soon one must be reached after it.
import { instant } from "../plan.mjs";
import { samePlace } from "../request.mjs";
import { names, seconds } from "../values.mjs";
import { ending } from "./links.mjs";
import { tripsOf } from "./loads.mjs";

/** An order whose goods all come from a pickup, or all go to deliveries, has no dealings with a depot. */
const bypassesDepots = ({ quantities, viaDepot }) => quantities.some(Boolean) && !viaDepot.some(Boolean);

/** The stop at which a visit's goods pass through a depot, or through the base, and whether its order allows that one. */
function depotOf(visit, { hauls, problem: { depots } }) {
  const { order, resource, parts } = visit;
  const haul = hauls.find(({ stops }) => stops.includes(parts[0]));
  const { from, to } = tripsOf(haul).find(({ visits }) => visits.includes(visit));
  const allowed = depots.filter(({ id }) => names(order.given.allowedDepots).includes(id));
  const [stop, base] = order.isPickup ? [to, resource.end] : [from, resource.start];
  const standsIn = (depot) => samePlace(depot.place, stop?.place ?? base);
  const isAllowed = depots.includes(stop?.depot) ? allowed.includes(stop.depot) : allowed.some(standsIn);
  return { stop: stop ?? haul.stops.at(order.isPickup ? -1 : 0), isAllowed: isAllowed || !allowed.length };
}

const givenVisit = ({ order, day }, timed) => timed?.visits.find((it) => it.order.id === order.id && it.day === day);

/** What has been picked up goes to another depot if no way home reaches an allowed one. One does, if the given tour does. */
function checkAllowed(visit, { timed, isUntouched }, plan, expect) {
  const { name, order, resource, isKeptAboard, isPast, parts } = visit;
  const isLoadedEarlier = (isKeptAboard && !order.isPickup) || parts[0].wire.stopGoodsMissing;
  if (!order.given.allowedDepots || order.hasLeft) return;
  const { stop, isAllowed } = depotOf(visit, plan);
  if (isAllowed || bypassesDepots(order)) return;
  const given = givenVisit(visit, timed);
  const isHeld = !isPast || (parts.length === 1 && given && isUntouched(resource) && depotOf(given, timed).isAllowed);
  if (!isHeld || isLoadedEarlier) expect.doubt("allowed-depot");
  else expect.at(order.isPickup || order.viaDepot.some(Boolean) ? stop : parts[0]).rule(false, "allowed-depot", name);
}

/** The stop at which the goods of a visit are handed in, and how long after the visit it starts. */
function dropOf(visit, { hauls }) {
  const { resource, stops } = hauls.find((haul) => haul.stops.includes(visit.parts[0]));
  const isHome = ({ isPosition, place }) => isPosition && samePlace(place, resource.end);
  const handsIn = (stop) => stop.kind === "depot" || stop.kind === "end" || isHome(stop);
  const stop = stops.slice(stops.indexOf(visit.parts.at(-1))).find(handsIn);
  return { stop, after: stop && instant(stop) - ending(visit) };
}

/** The limit of a visit that has begun is let go if no depot can meet it. One can, if the given tour still does. */
function checkDrop(visit, { timed, isUntouched, now }, plan, expect) {
  const { name, order, resource, isPast } = visit;
  const most = seconds(order.given.maxDurationBeforeDepotDrop, 0);
  if (!most || order.hasLeft) return;
  const [given, { stop, after }] = [givenVisit(visit, timed), dropOf(visit, plan)];
  const isHeld =
    !isPast || (given && isUntouched(resource) && dropOf(given, timed).after <= most && ending(visit) + most >= now);
  if (stop && isHeld) expect.at(stop).atMost(after, most, "depot-drop", name);
  else if (after > most) expect.doubt("depot-drop");
}

export function checkSupply(problem, plan, expect) {
  for (const haul of plan.hauls) {
    for (const trip of tripsOf(haul)) {
      for (const visit of trip.visits) {
        checkAllowed(visit, problem, plan, expect);
        checkDrop(visit, problem, plan, expect);
      }
    }
  }
}
