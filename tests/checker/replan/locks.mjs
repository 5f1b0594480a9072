// A lock holds, or its order is unplanned with that reason.
import { tourOf, visitsTo } from "./changes.mjs";

const NAMES_A_LOCK = /lock|must stay|verrou|doit rester/i;
const NAMES_A_CHAIN = /cha[iî]n/i;

/** Whether what has happened has settled a locked visit, whatever its lock says. */
function isSettled({ order, day, parts }, { lostVisits, isByAnother }, plan) {
  const isOfItsChain = (call) =>
    order.chain.some(({ id }) => id === call.order.id) && (!order.frequency || call.day === day);
  const elsewhere = plan.visits.filter((visit) => visit.isPast && tourOf(visit) !== tourOf(parts[0].tour));
  return isByAnother(parts[0]) || [...plan.failures, ...lostVisits, ...elsewhere].some(isOfItsChain);
}

/** Whether the plan has found room for a visit that ranks as high as a locked one: it is fixed, or bound to the past. */
export function isOutranked({ earlier, resources, isUntouched }, plan) {
  const hadItsPlace = ({ order, resource }) =>
    visitsTo(order, earlier).some((was) =>
      resources.some((it) => it.id === was.resource.id && (it === resource || isUntouched(it))),
    );
  const hasBegun = (order) => [...plan.visits, ...plan.failures].some((call) => call.order === order && call.isPast);
  const ranksHigh = (order) => order.isFixed || hasBegun(order);
  return plan.visits.some((visit) => !hadItsPlace(visit) && visit.order.chain.some(ranksHigh));
}

function checkKept(visit, problem, plan, { fact }) {
  const { name, order, resource } = visit;
  if (visitsTo(order, plan).some((now) => tourOf(now) === tourOf(visit)) || isSettled(visit, problem, plan)) return;
  const reason = plan.result.unplannedOrders.find(({ stopID }) => stopID === order.id)?.reason;
  fact(reason, "lock-broken", `${name} has moved`);
  // An order has one reason, for the first of its visits that is missing.
  if (!reason || problem.lostVisits.concat(plan.failures).some((call) => call.order.id === order.id)) return;
  const isLinked = problem.orders.some(({ id, chain, inCircle }) => id === order.id && (inCircle || chain.length > 1));
  fact(NAMES_A_LOCK.test(reason) || (isLinked && NAMES_A_CHAIN.test(reason)), "lock-reason", `${name}: ${reason}`);
  fact(
    !problem.isUntouched(resource) || isOutranked(problem, plan),
    "lock-dropped",
    `${name} is left out, though its tour was possible`,
  );
}

/** Nothing says which order one followed that has left the request. */
const headOf = (order) => (order.before && !order.hasLeft && !order.inCircle ? headOf(order.before) : order);

export function checkLocks(problem, plan, expect) {
  const { orders: lockedOrders = [], resources: lockedResources = [] } = problem.from.lock ?? {};
  for (const order of problem.orders) {
    const locked = order.chain.filter((other) => lockedOrders.includes(other.id) && headOf(other) === headOf(order));
    // A new link may join an order of another tour to a locked one, which it must then follow.
    const held = locked.flatMap((other) => visitsTo(other, problem.earlier).map(tourOf));
    const visits = visitsTo(order, problem.earlier).filter((visit) => held.includes(tourOf(visit)));
    for (const visit of visits) checkKept(visit, problem, plan, expect);
  }
  const isStillAsked = (visit) => problem.orders.some(({ id }) => id === visit.order.id);
  for (const { id } of problem.resources.filter((resource) => lockedResources.includes(resource.id))) {
    const [was, is] = [problem.earlier, plan].map(({ visits }) => visits.filter((visit) => visit.resource.id === id));
    for (const visit of was.filter(isStillAsked)) checkKept(visit, problem, plan, expect);
    const toCome = is.filter(({ isPast, retries }) => !isPast && !retries);
    const [wasListed, isListed] = [was, toCome].map((visits) =>
      visits.map(({ order, day }) => `${order.id} day ${day}`),
    );
    const kept = wasListed.filter((entry) => isListed.includes(entry));
    expect.equal(isListed.join(), kept.join(), "locked-resource", id);
  }
}
