// Puts generated requests on a real map.

/**
 * Moves the places of a `cityRequest` from its own box to another.
 * @param {string} box As `west,south,east,north`.
 * @param {{ orders: { x: number, y: number }[], resources: { startX: number, startY: number }[] }} request
 */
export function moveInto(box, { orders, resources }) {
  const [west = 0, south = 0, east = 0, north = 0] = box.split(",").map(Number);
  const across = (/** @type {number} */ x) => west + ((x - 2.2) / 0.3) * (east - west);
  const up = (/** @type {number} */ y) => south + ((y - 48.75) / 0.2) * (north - south);
  for (const order of orders) Object.assign(order, { x: across(order.x), y: up(order.y) });
  for (const van of resources) Object.assign(van, { startX: across(van.startX), startY: up(van.startY) });
}
