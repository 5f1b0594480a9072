// Linked orders: a chain is planned whole, in one tour and in its order, within its spacings.
import { instant, visitOf, visitsBegun } from "../plan.mjs";
import { samePlace } from "../request.mjs";
import { seconds, sum, thousandths } from "../values.mjs";

export const ending = ({ parts }) => instant(parts.at(-1)) + parts.at(-1).duration;

/** Whether a visit comes after the one that its order names, in the same tour. */
function followsItsLink(visit, plan) {
  const earlier = visitOf(visit.order.before, plan);
  const sameTour = earlier?.parts[0].tour === visit.parts[0].tour;
  return sameTour && plan.visits.indexOf(earlier) < plan.visits.indexOf(visit);
}

/** The deliveries on these stops that come without the pickup of their goods. No rule says what is aboard then. */
export const withoutGoods = ({ stops }, plan) =>
  visitsBegun(stops).filter((visit) => visit.order.handed.some(Boolean) && !followsItsLink(visit, plan));

/** The later orders of a chain may be left out once one of its visits has begun, or if its resource is locked. */
function isHeld({ chain }, { from, lostVisits }, plan) {
  if (lostVisits.some(({ order }) => chain.some(({ id }) => id === order.id))) return true;
  const calls = [...plan.visits, ...plan.failures].filter(({ order }) => chain.includes(order));
  return calls.some(({ resource, isPast }) => isPast || from?.lock?.resources?.includes(resource.id));
}

/** A greatest spacing that could never be met counts as unset. */
function spacingOf({ given, place, before }) {
  const least = seconds(given.tsOrderBeforeMinTimeSpacing, 0);
  const most = seconds(given.tsOrderBeforeMaxTimeSpacing, Infinity);
  return { least, most: most < least || (!most && !samePlace(place, before.place)) ? Infinity : most };
}

/** A visit says what it hands along its chain, and the name by which another order follows it, if that is not its id. */
function checkRemembered({ name, order, parts: [{ wire }] }, { orders }, { equal }) {
  const carried = order.quantities.map((quantity, dimension) => quantity - order.viaDepot[dimension]);
  const names = orders.filter(({ before }) => before === order).map(({ given }) => String(given.tsOrderBefore));
  const isShared = order.chain.some(({ hasLeft }) => hasLeft);
  if (!isShared) equal(sum(wire.stopCarried ?? [], thousandths), sum(carried), "stop-carried", name);
  if (!order.inCircle && !isShared)
    equal(
      wire.stopLinkName,
      names.find((other) => other !== order.id),
      "link-name",
      name,
    );
}

export function checkLinks(problem, plan, expect) {
  for (const visit of plan.visits) checkRemembered(visit, problem, expect.at(visit.parts[0]));
  for (const order of problem.orders.filter(({ before }) => before)) {
    const [earlier, visit] = [visitOf(order.before, plan), visitOf(order, plan)];
    const { rule, atMost, doubt } = expect.at((visit ?? earlier)?.parts[0]);
    if (order.inCircle) rule(!visit, "link-circle", `${order.id} is planned`);
    // A locked resource takes no new order, not even one that its own must follow.
    else if (!earlier && problem.from?.lock?.resources?.includes(visit?.resource.id)) doubt("chain-whole");
    else if (earlier && !visit && isHeld(order, problem, plan)) doubt("chain-whole");
    else rule(!earlier === !visit, "chain-whole", `only one of ${order.before.id} and ${order.id} is planned`);
    if (!earlier || !visit || order.inCircle) continue;
    if (!followsItsLink(visit, plan)) {
      rule(false, "link-order", `${visit.name} does not follow ${earlier.name} in its tour`);
      if (earlier.isPast) doubt("greatest-spacing");
      continue;
    }
    const [gap, { least, most }] = [instant(visit.parts[0]) - ending(earlier), spacingOf(order)];
    atMost(least, gap, "least-spacing", visit.name);
    atMost(gap, most, "greatest-spacing", visit.name);
  }
}
