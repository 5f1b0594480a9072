// How the rules rank plans.
import { excessWork } from "./rules/balance.mjs";
import { changesOfResource, daysOffSpacing } from "./rules/frequency.mjs";
import { missingVisits } from "./rules/orders.mjs";
import { costs } from "./rules/totals.mjs";
import { lateness } from "./rules/windows.mjs";
import { isSet, number, sum } from "./values.mjs";

/** What a plan minimises, most important first. */
export const NOTHING = { fixedOut: 0, requiredOut: 0, late: 0, offSpacing: 0, handovers: 0, excess: 0, cost: 0 };
const RANKS = Object.keys(NOTHING);

export function score(problem, plan) {
  const missing = (counts) => sum(problem.orders.filter(counts), (order) => missingVisits(order, problem, plan));
  const unpriced = plan.visits.filter(({ order }) => !isSet(order.given.delayPenaltyPerHour));
  const late = (visit) => lateness(visit).late * number(visit.order.given.punctuality, 1);
  const againstCourier = sum(unpriced, (visit) => (late(visit) * (visit.order.courier ?? 0)) / 3600);
  return {
    fixedOut: missing((order) => order.isFixed),
    requiredOut: missing((order) => order.isRequired && !order.isFixed),
    late: sum(unpriced, (visit) => (visit.order.courier === undefined ? late(visit) : 0)),
    offSpacing: sum(plan.visits, (visit) => daysOffSpacing(visit, problem, plan)),
    handovers: sum(problem.orders, (order) => changesOfResource(order, plan)),
    excess: excessWork(problem, plan),
    cost: sum(Object.values(costs(problem, plan))) + againstCourier,
  };
}

/** Below zero if score `a` is the better one. Costs within a hundredth of a cent are equal. */
export function compareScores(a, b) {
  for (const rank of RANKS) if (Math.abs(a[rank] - b[rank]) > 1e-4) return a[rank] - b[rank];
  return 0;
}

export const addScores = (a, b) => Object.fromEntries(RANKS.map((rank) => [rank, a[rank] + b[rank]]));

export const describeScore = (figures) =>
  RANKS.filter((rank) => figures[rank] || rank === "cost")
    .map((rank) => `${rank} ${Number(figures[rank].toFixed(4))}`)
    .join(", ");
