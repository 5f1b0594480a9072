// Depot stops: which are allowed or due, their hours and durations, and the stock that they use.
import { ofKind } from "../plan.mjs";
import { samePlace, windowsOn } from "../request.mjs";
import { flag, sum } from "../values.mjs";
import { loadedFor, pickups, tripsOf, viaDepot } from "./loads.mjs";

/** A haul's depot stops, less those of `loadBeforeDeparture` and `loadOnReturn`. */
export function reloadsOf({ resource: { given }, stops }) {
  const calls = ofKind(stops, "visit", "depot");
  return ofKind(
    calls.slice(flag(given.loadBeforeDeparture) ? 1 : 0, flag(given.loadOnReturn) ? -1 : undefined),
    "depot",
  );
}

function checkHaul(haul, { options }, expect) {
  const { name, resource, stops } = haul;
  const calls = ofKind(stops, "visit", "depot");
  if (flag(resource.given.loadBeforeDeparture)) expect.at(stops[0]).equal(calls[0]?.kind, "depot", "load-before", name);
  if (flag(resource.given.loadOnReturn) && calls.length)
    expect.at(stops.at(-1)).equal(calls.at(-1)?.kind, "depot", "load-on-return", name);
  const mayReload = !flag(resource.given.noReload) && !flag(options.noReload);
  for (const stop of reloadsOf(haul)) expect.at(stop).rule(mayReload, "no-reload", name);
  for (const { from: stop, visits } of tripsOf(haul).slice(1)) {
    const { rule, equal } = expect.at(stop);
    const { fixed, perUnit } = stop.depot.loading ?? resource.loading;
    const due = fixed + Math.round((perUnit * viaDepot(loadedFor(visits), 0)) / 1000);
    equal(stop.duration, due, "load-duration", stop.name);
    const isOpen = windowsOn(stop.tour, stop.depot).some(
      ({ open, close }) => open <= stop.start && stop.start <= close,
    );
    rule(isOpen, "depot-hours", stop.name);
  }
}

/** Undelivered goods are in stock again only once they are back at the depot that they came from. */
function drawnBy({ from, visits, returns }, dimension) {
  const gone = returns.filter(({ stop }) => !stop.isPast || !samePlace(stop.place, from.place));
  return viaDepot(loadedFor(visits), dimension) + sum(gone, ({ quantities }) => quantities[dimension] ?? 0);
}

export function checkDepots(problem, plan, expect) {
  for (const haul of plan.hauls) checkHaul(haul, problem, expect);
  const trips = plan.hauls.flatMap(tripsOf);
  for (const depot of new Set(problem.resources.flatMap((resource) => resource.depots))) {
    for (const [rule, limits, side, amountOf] of [
      ["depot-stock", depot.stock, "from", drawnBy],
      ["depot-space", depot.space, "to", ({ visits }, dimension) => viaDepot(pickups(visits), dimension)],
    ]) {
      limits.forEach((most, dimension) => {
        const share = (trip) => amountOf(trip, dimension);
        const drawing = trips.filter((trip) => trip[side]?.depot === depot && share(trip));
        for (const trip of drawing) expect.at(trip[side]).atMost(sum(drawing, share), most, rule, depot.id);
      });
    }
  }
}
