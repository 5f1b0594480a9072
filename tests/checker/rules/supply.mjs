// What an order asks of depots: which of them may supply it, and how soon one must be reached after it.
import { instant } from "../plan.mjs";
import { samePlace } from "../request.mjs";
import { names, seconds } from "../values.mjs";
import { ending } from "./links.mjs";
import { tripsOf } from "./loads.mjs";

/** An order whose goods all come from a pickup, or all go to deliveries, has no dealings with a depot. */
const bypassesDepots = ({ quantities, viaDepot }) => quantities.some(Boolean) && !viaDepot.some(Boolean);

function checkAllowed(
  { name, order, resource, isKeptAboard, isPast, parts },
  { from, to },
  { stops },
  { depots, isUntouched },
  expect,
) {
  const allowed = depots.filter(({ id }) => names(order.given.allowedDepots).includes(id));
  if (!allowed.length || bypassesDepots(order) || order.hasLeft || (isKeptAboard && !order.isPickup)) return;
  // What has been picked up goes to another depot if no way home reaches an allowed one.
  if (isPast && (parts.length > 1 || !isUntouched(resource))) return;
  const [stop, base] = order.isPickup ? [to, resource.end] : [from, resource.start];
  const standsIn = (depot) => samePlace(depot.place, stop?.place ?? base);
  const { rule } = expect.at(
    order.isPickup ? (stop ?? stops.at(-1)) : order.viaDepot.some(Boolean) ? (stop ?? stops[0]) : parts[0],
  );
  rule(depots.includes(stop?.depot) ? allowed.includes(stop.depot) : allowed.some(standsIn), "allowed-depot", name);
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
function checkDrop(visit, { timed, isUntouched }, plan, expect) {
  const { name, order, resource, day, isPast } = visit;
  const most = seconds(order.given.maxDurationBeforeDepotDrop, 0);
  if (!most || order.hasLeft) return;
  const given = timed?.visits.find((other) => other.order.id === order.id && other.day === day);
  if (isPast && !(given && isUntouched(resource) && dropOf(given, timed).after <= most)) return;
  const { stop, after } = dropOf(visit, plan);
  if (stop) expect.at(stop).atMost(after, most, "depot-drop", name);
}

export function checkSupply(problem, plan, expect) {
  for (const haul of plan.hauls) {
    for (const trip of tripsOf(haul)) {
      for (const visit of trip.visits) {
        checkAllowed(visit, trip, haul, problem, expect);
        checkDrop(visit, problem, plan, expect);
      }
    }
  }
}
