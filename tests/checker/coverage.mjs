// Names what a checked plan exercised: the fields of the items in it, and what happened on its tours.
import { visitOf } from "./plan.mjs";
import { overtimeOf } from "./rules/costs.mjs";
import { DAY } from "./values.mjs";

export function exercised({ problem, plan, breaches, changes = [] }) {
  const stops = plan.tours.flatMap((tour) => tour.stops);
  const fields = (prefix, items) =>
    items.flatMap((item) =>
      Object.keys(item ?? {})
        .filter((key) => item[key] !== false)
        .map((key) => `${prefix}.${key}`),
    );
  const events = {
    "all orders planned": !plan.result.unplannedOrders.length,
    "orders unplanned": plan.result.unplannedOrders.length,
    "visit cut at lunch": plan.visits.some(({ parts }) => parts[1]?.tour === parts[0].tour),
    "visit cut overnight": plan.visits.some(({ parts }) => parts.at(-1).tour !== parts[0].tour),
    "day without a visit": plan.tours.some((tour) => !tour.stops.some((stop) => stop.order)),
    "tour past midnight": plan.tours.some((tour) => tour.end > DAY),
    "delayed start": plan.tours.some((tour) => tour.start > tour.shift.start),
    "evaluation with a breach": breaches.length,
    "goods handed over": plan.visits.some(({ order }) => order.handed.some(Boolean)),
    "chain of three or more": plan.visits.some(({ order }) => order.chain.length > 2),
    "chain by courier": problem.orders.some((order) => order.before && !order.isRequired && !visitOf(order, plan)),
    balance: problem.balance,
    "rush hours": problem.traffic?.hours,
    "own travel": plan.tours.some(({ resource }) => problem.vehicles?.[resource.id]?.travel),
    "failed call": plan.failures.length,
    "second try": plan.visits.some(({ retries }) => retries),
    "visit to a former order": problem.formerOrders.length,
    "change of course": stops.some(({ isPosition }) => isPosition),
    "goods returned": stops.some(({ wire }) => wire.stopReturns),
    overtime: plan.tours.some(overtimeOf),
    courier: plan.result.status.currentCourierCost,
  };
  return new Set([
    ...stops.map((stop) => `stop.${stop.kind}`),
    ...stops.map((stop) => `status.${stop.wire.stopStatus}`),
    ...Object.keys(events)
      .filter((name) => events[name])
      .map((name) => `event.${name}`),
    ...fields(
      "order",
      stops.map((stop) => stop.order?.given),
    ),
    ...fields(
      "depot",
      stops.map((stop) => stop.depot?.given),
    ),
    ...fields(
      "resource",
      plan.tours.map((tour) => tour.resource.given),
    ),
    ...fields("change", changes),
    ...fields("options", [problem.options]),
  ]);
}

export function tally(counts, names) {
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
}
