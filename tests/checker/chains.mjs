// Resolves `tsOrderBefore`: which order each one follows, the chains that they form, and the goods handed along them.
import { isSet } from "./values.mjs";

function orderNamedBy(follower, orders) {
  const name = follower.given.tsOrderBefore;
  if (!isSet(name)) return undefined;
  const matches = (field) => (order) => String(order.given[field]).trim() === String(name).trim();
  return orders.find(matches("id")) ?? orders.filter((order) => order !== follower).find(matches("customerId"));
}

/** The order that a chain starts from. In a circle, or hanging from one, there is none. */
function headOf(order) {
  const seen = new Set();
  for (; order.before; order = order.before) {
    if (seen.has(order)) return undefined;
    seen.add(order);
  }
  return order;
}

/** The deliveries that name a pickup share its supply, in the request's order, after those with a share `keptBy` them. */
export function shareGoods(orders, supplyOf = (pickup) => pickup.quantities, keptBy = () => undefined) {
  for (const order of orders) Object.assign(order, { viaDepot: [...order.quantities], handed: [] });
  const supplied = orders.filter(({ isPickup, before, inCircle }) => !isPickup && before?.isPickup && !inCircle);
  for (const order of supplied.sort((a, b) => !keptBy(a) - !keptBy(b))) {
    const supply = keptBy(order) ? order.before.quantities : supplyOf(order.before);
    const wanted = keptBy(order) ?? order.quantities;
    const { quantities, viaDepot } = order.before;
    const left = (dimension) => (supply[dimension] ?? 0) - (quantities[dimension] - viaDepot[dimension] || 0);
    order.handed = order.quantities.map((_, dimension) =>
      Math.min(wanted[dimension] ?? 0, Math.max(0, left(dimension))),
    );
    order.handed.forEach((share, dimension) => {
      order.viaDepot[dimension] -= share;
      if (share) viaDepot[dimension] -= share;
    });
  }
}

/**
 * Gives each order the one `before` it, its `chain` (itself, if it has no link), the quantities `handed` to it by a
 * pickup, those that go `viaDepot`, and whether it `isRequired`.
 */
export function linkOrders(orders) {
  for (const order of orders) {
    const named = orderNamedBy(order, orders);
    if (named && !order.frequency && !named.frequency) order.before = named;
  }
  const heads = orders.map(headOf);
  orders.forEach((order, index) => {
    order.inCircle = !heads[index];
    order.chain = order.inCircle ? [order] : orders.filter((_, other) => heads[other] === heads[index]);
    order.isRequired = order.chain.some(({ courier, isFixed }) => courier === undefined || isFixed);
  });
  shareGoods(orders);
  return orders;
}
