// The best possible score of a small problem, over every way to share its orders out among the resources.
import { addScores, NOTHING } from "../checker/score.mjs";
import { travelOf } from "../checker/travel.mjs";
import { sum } from "../checker/values.mjs";
import { bestTours, better, inSet } from "./tours.mjs";

const PICKUP = 1;

/** Gives each order the quantity that a pickup hands to it, and the set of its chain. */
function withChains(problem) {
  const orders = problem.orders.map((order) => ({ ...order, handed: 0 }));
  const headOf = (index) => (orders[index].before === undefined ? index : headOf(orders[index].before));
  orders.forEach((order, index) => {
    order.chain = sum([...orders.keys()], (other) => (headOf(other) === headOf(index) ? 1 << other : 0));
    if (order.type === PICKUP || orders[order.before]?.type !== PICKUP) return;
    const taken = sum(orders, (other) => (other.before === order.before ? other.handed : 0));
    order.handed = Math.min(order.quantity, orders[order.before].quantity - taken);
  });
  return { ...problem, orders };
}

function leftOut(order, orders) {
  const isRequired = inSet(orders, order.chain).some(({ courier, fixed }) => !courier || fixed);
  return { ...NOTHING, [order.fixed ? "fixedOut" : "requiredOut"]: Number(isRequired), cost: order.courier ?? 0 };
}

function excessVisits(sets, { orders, balance }) {
  if (!balance) return 0;
  const counts = sets.map((set) => inSet(orders, set).length).filter((count) => count || balance.useAll);
  const mean = sum(counts) / counts.length;
  return sum(counts, (count) => Math.max(0, count - Math.max((1 + balance.within) * mean, Math.ceil(mean))));
}

/** `extraTimes` gives, by resource id, times off the grid at which its tour or a visit may start too. */
export function bestScore(given, extraTimes = () => []) {
  const problem = withChains(given);
  const tours = problem.resources.map((resource, index) => {
    const id = `r${index + 1}`;
    const travel = travelOf({ id }, { ...problem, options: {} });
    return bestTours({ ...resource, index, travel, extraTimes: extraTimes(id) }, problem);
  });
  const bestWith = (sets, left, soFar) => {
    if (sets.length === tours.length) {
      const unserved = inSet(problem.orders, left).map((order) => leftOut(order, problem.orders));
      return unserved.reduce(addScores, { ...soFar, excess: excessVisits(sets, problem) });
    }
    return tours[sets.length]
      .map((own, set) => own && (set & left) === set && bestWith([...sets, set], left ^ set, addScores(soFar, own)))
      .filter(Boolean)
      .reduce(better);
  };
  return bestWith([], 2 ** problem.orders.length - 1, NOTHING);
}
