// What one day's tour costs.
import { ofKind, visitsBegun } from "../plan.mjs";
import { flag, number, sum } from "../values.mjs";

const OPERATORS = {
  SUM: (costs) => sum(costs),
  MAX: (costs) => Math.max(...costs),
  MIN: (costs) => Math.min(...costs),
  AVERAGE: (costs) => sum(costs) / costs.length,
};

export function distanceCost({ resource, metres }, { metresPerUnit }) {
  const extra = (resource.given.extraTravelPenalties ?? []).toSorted((a, b) => a.distance - b.distance);
  const bands = [{ distance: 0, penalty: resource.perUnit }, ...extra];
  const beyond = (band) => (band ? Math.max(0, metres - Math.round(band.distance * metresPerUnit)) / metresPerUnit : 0);
  return sum(bands.map((band, index) => band.penalty * (beyond(band) - beyond(bands[index + 1]))));
}

export const overtimeOf = ({ work, shift }) => Math.max(0, work - shift.regular);

export function workCost({ resource, work, shift }) {
  const paid = flag(resource.given.payWholeDay) ? shift.regular : Math.min(work, shift.regular);
  return (paid * resource.perHour) / 3600;
}

/** Time beyond the last band is paid as that band. */
export function overtimeCost(tour) {
  const { overtime: bands, perHour } = tour.resource;
  let left = overtimeOf(tour);
  let cost = left * perHour;
  for (const band of bands) {
    const time = band === bands.at(-1) ? left : Math.min(left, band.duration);
    cost += time * band.surcharge;
    left -= time;
  }
  return cost / 3600;
}

function additionalCostOf({ order, resource: { given } }) {
  if (order.hasLeft) return undefined;
  const type = order.given.customDataMap?.[given.additionalCostOrderCustomDataName];
  return given.additionalCosts?.find((cost) => cost.type === type)?.value;
}

const additionalCosts = (tour) =>
  visitsBegun(tour.stops)
    .map(additionalCostOf)
    .filter((cost) => cost !== undefined);

export function additionalCost(tour) {
  const costs = additionalCosts(tour);
  return costs.length ? OPERATORS[tour.resource.given.additionalCostOperator ?? "SUM"](costs) : 0;
}

export function deliveryCost(tour, { options }) {
  // A resource that has been somewhere else in between makes a new call.
  const calls = tour.stops.filter(({ order, depot, isPosition }) => order || depot || isPosition);
  const highest = Math.max(...additionalCosts(tour));
  const paying = calls.filter(({ isFirstPart, hasFailed, visit, place }, index) => {
    if (!isFirstPart || hasFailed) return false;
    if (flag(options.excludeVisitCostIfMaxAdditionalCost) && additionalCostOf(visit) === highest) return false;
    const before = calls[index - 1]?.hasFailed ? undefined : calls[index - 1]?.order?.place;
    return !(flag(options.countVisitCostOnceIfSameLocation) && before?.x === place.x && before.y === place.y);
  });
  const depots = ofKind(calls, "depot").length;
  const counted = { NONE: 0, ALL: depots, FIRST: Math.min(depots, 1), ALLBUTFIRST: Math.max(depots - 1, 0) };
  const stops = paying.length + counted[options.countDepotsInDeliveryCost ?? "NONE"];
  return stops * number(tour.resource.given.penaltyPerVisit, 0);
}
