// What is aboard during each rotation.
import { flag, isSet, range, sum, thousandths } from "../values.mjs";

/** The parts of a haul between depot stops: `from` and `to` are those stops, where it has them. */
export function rotationsOf({ stops }) {
  const rotations = [{ visits: [] }];
  for (const stop of stops) {
    if (stop.isFirstPart) rotations.at(-1).visits.push(stop.visit);
    if (!stop.depot) continue;
    rotations.at(-1).to = stop;
    rotations.push({ from: stop, visits: [] });
  }
  return rotations;
}

export const DIMENSIONS = range(0, 23);
export const quantityOf = (visits, dimension) => sum(visits, ({ order }) => order.quantities[dimension] ?? 0);
export const deliveries = (visits) => visits.filter(({ order }) => !order.isPickup);
export const pickups = (visits) => visits.filter(({ order }) => order.isPickup);

/** What is aboard before each visit of a rotation, and after its last. */
export const cargoes = (visits) =>
  range(0, visits.length).map((served) => [...pickups(visits.slice(0, served)), ...deliveries(visits.slice(served))]);

function checkAboard(aboard, { given, capacities }, name, { atMost }) {
  const load = DIMENSIONS.map((dimension) => quantityOf(aboard, dimension));
  const hasGlobal = isSet(given.globalCapacity);
  if (hasGlobal) atMost(sum(load), thousandths(given.globalCapacity), "global-capacity", name);
  if (hasGlobal && !flag(given.useAllCapacities)) return;
  load.forEach((quantity, dimension) => atMost(quantity, capacities[dimension] ?? 0, "capacity", name));
}

export function checkLoads(problem, plan, expect) {
  for (const haul of plan.hauls) {
    for (const { visits } of rotationsOf(haul)) {
      for (const [served, aboard] of cargoes(visits).entries()) {
        checkAboard(aboard, haul.resource, visits[served]?.name ?? haul.name, expect);
        if (!visits[served]?.order.isFirst) continue;
        expect.rule(!pickups(visits.slice(0, served)).length, "delivery-first", visits[served].name);
      }
    }
  }
}
