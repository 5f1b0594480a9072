// Goods move only in a vehicle. What a result has aboard at `now` is what the given tours had loaded by then.
import { instant, ofKind, tourIn } from "../plan.mjs";
import { deliveries, loadedFor, tripsOf } from "../rules/loads.mjs";
import { sum } from "../values.mjs";
import { visitsTo } from "./changes.mjs";
import { isOutranked } from "./locks.mjs";
import { begunIn, stopsOf } from "./situation.mjs";

const isVisitTo = (id) => (stop) => stop.order?.id === id;
const hasGoods = ({ order }) => order.viaDepot.some(Boolean);
/** A delivery that its chain takes to another resource gets its goods afresh. */
const hasOneParcel = ({ frequency, given }) => !frequency && !given.tsOrderBefore;
const goodsOf = ({ order, parts }) => ({ orderId: order.id, quantities: order.viaDepot, stop: parts[0] });

/** The goods that a trip has aboard as it begins, each with the stop at which they leave the vehicle. */
function cargoOf(trips, index) {
  const ridingThrough = trips
    .slice(index + 1)
    .flatMap(({ visits }) => visits.filter(({ isKeptAboard }) => isKeptAboard));
  const visits = deliveries([...trips[index].visits, ...ridingThrough]).filter(hasGoods);
  return [...visits.map(goodsOf), ...trips[index].returns];
}

/** What a resource has aboard, if `hasBegun` says which of its stops have. */
function aboard({ id }, plan, hasBegun) {
  const haul = plan.hauls.findLast(({ resource, stops }) => resource.id === id && hasBegun(stops[0]));
  if (!haul) return [];
  const trips = tripsOf(haul);
  const current = trips.findLastIndex(({ from }) => !from || hasBegun(from));
  return cargoOf(trips, current).filter(({ stop }) => !hasBegun(stop));
}

/**
 * What a driver's report leaves aboard. It is `possible` for the goods of any trip up to the furthest that it reaches,
 * and `certain` for those of that trip, if the last call was its depot stop or one of its deliveries.
 */
function aboardAsReported(resource, { day, stops: reported, until, position }, { timed }, plan) {
  const haul = timed.hauls.find((it) => it.resource.id === resource.id && it.tours.some((tour) => tour.day === day));
  if (!haul || (!reported.length && !position && haul.tours[0].day === day)) return { possible: [], certain: [] };
  const trips = tripsOf(haul);
  const tripOf = (stop) => ofKind(haul.stops.slice(0, haul.stops.indexOf(stop) + 1), "depot").length;
  const today = haul.stops.filter(({ tour }) => tour.day === day);
  const calls = ofKind(reported, "visit", "depot");
  const depots = ofKind(today, "depot");
  const planned = calls.map(({ kind, id, failed }) =>
    kind === "depot"
      ? depots.shift()
      : ((failed ? today : today.toReversed()).find(isVisitTo(id)) ?? haul.stops.find(isVisitTo(id))),
  );
  // A depot stop that nobody reports is copied, if it lies before a stop or a position that is.
  const isCopied = ({ start }) =>
    ofKind(tourIn(plan, { resource, day })?.stops ?? [], "depot").some((it) => it.isPast && it.start === start);
  // A call at an order that the plan had given up shows which trip it is, as a planned one does.
  const hasGoodsFor = ({ returns }) =>
    returns.some(({ orderId, stop }) => stop.tour.day >= day && calls.some(({ id }) => id === orderId));
  const reached = Math.max(
    ...[today[0], ...planned, ...ofKind(today, "depot").filter(isCopied)].filter(Boolean).map(tripOf),
  );
  const furthest = Math.min(
    Math.max(reached, trips.findIndex(hasGoodsFor)) + Math.max(ofKind(calls, "depot").length, position ? 1 : 0),
    trips.length - 1,
  );
  const failed = haul.stops
    .filter(({ hasFailed, order }) => hasFailed && !order.isPickup)
    .map(({ visit }) => goodsOf(visit));
  const stillThere = ({ orderId, stop }) =>
    stop.tour.day >= day && !calls.some(({ id, failed }) => id === orderId && !failed);
  // Goods on their way back are handed in at home, and at a depot stop that the plan did not have.
  const depotStops = ofKind(tourIn(plan, { resource, day })?.stops ?? [], "depot").filter(({ isPast }) => isPast);
  const hasMoreStops = tripOf(today[0]) + depotStops.length > reached;
  const isHandedIn = ({ orderId, stop }) =>
    (stop.kind === "wait" && stop.isPast) || (hasMoreStops && (!stop.order || calls.some(({ id }) => id === orderId)));
  const last = planned.at(-1);
  const isTidy =
    planned.every(Boolean) && last && tripOf(last) === reached && last.order && !last.order.isPickup && hasGoods(last);
  return {
    possible: [...trips.slice(0, furthest + 1).flatMap((_, index) => cargoOf(trips, index)), ...failed],
    certain:
      isTidy && until < Infinity
        ? cargoOf(trips, reached).filter((goods) => stillThere(goods) && !isHandedIn(goods))
        : [],
  };
}

/** Whether reports have put goods into two tours: the other resource has yet to hand them in, or has loaded them since. */
function isWithAnother({ orderId, stop }, { timed }, plan) {
  const visit = [...timed.failures, ...timed.visits].findLast(
    ({ order }) => order.id === orderId && hasOneParcel(order),
  );
  if (!visit) return false;
  const [given, made] = [timed, plan].map((of) => stopsOf(visit.resource, of));
  const due = ofKind(given.slice(0, given.indexOf(visit.parts[0])), "start", "depot");
  const loading = ofKind(made, "start", "depot").filter(({ isPast }) => isPast)[due.length - 1];
  const loaded = instant(loading ?? due.at(-1));
  const returns = timed.hauls
    .filter(({ resource }) => resource !== visit.resource)
    .flatMap(tripsOf)
    .flatMap((trip) => trip.returns);
  const handIns = returns.filter((goods) => goods.orderId === orderId).map((goods) => goods.stop);
  if (stop.order) return handIns.some((handIn) => loaded < instant(handIn));
  return handIns.includes(stop) && instant(stop) <= loaded && !!loading;
}

function loadedBefore(resource, problem, plan) {
  const report = problem.reports.find(({ resourceId }) => resourceId === resource.id);
  if (report) {
    const { possible, certain } = aboardAsReported(resource, report, problem, plan);
    return { possible, certain: certain.filter((goods) => !isWithAnother(goods, problem, plan)) };
  }
  const begun = problem.timed.tours.flatMap((tour) => begunIn(tour, problem));
  const goods = aboard(resource, problem.timed, (stop) => begun.includes(stop) && !problem.isByAnother(stop)).filter(
    ({ stop }) => !stop.wire.stopGoodsMissing,
  );
  return { possible: goods, certain: goods.filter((it) => !isWithAnother(it, problem, plan)) };
}

/** The cloud's stop for a pickup that has left the request does not say what it took on. That is aboard all the same. */
function pickedUpUnsaid(orderId, resource, { tick, timed }, plan) {
  const [visit] = visitsTo({ id: orderId }, timed);
  const [pickup] = tick > 1 && visit?.order.before ? visitsTo(visit.order.before, plan) : [];
  return pickup?.resource === resource && pickup.order.hasLeft ? sum(visit.carried) : 0;
}

function checkResource(resource, problem, plan, expect) {
  const { possible, certain } = loadedBefore(resource, problem, plan);
  const claimed = aboard(resource, plan, (stop) => stop.isPast);
  const amount = (goods, id) => sum(goods, ({ orderId, quantities }) => (orderId === id ? sum(quantities) : 0));
  const wasTriedByIt = ({ visit }) => visit.isKeptAboard;
  const delivered = claimed.filter((goods) => goods.stop.order);
  for (const { orderId, stop } of delivered.filter((goods) => !wasTriedByIt(goods.stop))) {
    const had = amount(possible, orderId) + pickedUpUnsaid(orderId, resource, problem, plan);
    expect.rule(amount(delivered, orderId) <= had, "goods-from-nowhere", stop.name);
  }
  // Where a report leaves it open whether goods are aboard, an evaluation may find either.
  const isMissing = ({ orderId }) =>
    visitsTo({ id: orderId }, plan).some(({ parts }) => parts[0].wire.stopGoodsMissing);
  const isTakenAway = ({ orderId }) =>
    plan.visits.some(
      (visit) => visit.isPast && visit.resource !== resource && visit.order.chain.some(({ id }) => id === orderId),
    );
  const isThere = (goods) => amount(certain, goods.orderId) && amount(delivered, goods.orderId) && !isTakenAway(goods);
  if (possible.some((goods) => isMissing(goods) && !isThere(goods))) expect.doubt("goods-from-nowhere");
  for (const { orderId, stop } of certain) {
    const today = problem.orders.find(({ id }) => id === orderId);
    // A cancelled pickup leaves a delivery with more to fetch, and a cancelled delivery may leave it with less.
    const isShared = stop.order && today && sum(today.viaDepot) !== sum(stop.order.viaDepot);
    const isUnknown = !today && problem.tick > 1;
    const tour = plan.tours.find((it) => it.resource === resource && it.stops[0].isPast && !it.stops.at(-1).isPast);
    // Goods for a later day of a cut visit are loaded afresh once the resource has been home.
    const isToday =
      stop.order && problem.timed.journeys.some(({ stops }) => stops.includes(stop) && instant(stops[0]) < problem.now);
    const isGoingOn = (tour && !stop.order) || isToday;
    if (isShared || isUnknown || !isGoingOn || problem.isByAnother(stop)) continue;
    // An evaluation may put the visit after a depot stop, or in a later journey, and then says so.
    const astray = plan.visits.find(({ order, parts }) => order.id === orderId && parts[0].wire.stopGoodsMissing);
    if (astray && !claimed.some((goods) => goods.stop === astray.parts[0])) {
      expect.rule(false, "goods-from-nowhere", astray.name);
      continue;
    }
    expect.fact(amount(claimed, orderId) > 0, "goods-vanished", `${orderId} is no longer aboard ${resource.id}`);
    const isDelivered = claimed.some((goods) => goods.orderId === orderId && goods.stop.order);
    if (stop.order && problem.isUntouched(resource) && !isOutranked(problem, plan))
      expect.fact(isDelivered, "goods-left-out", stop.name);
  }
}

/** Goods that are on their way back are loaded again only once they have been handed in. */
function checkReturns(plan, { fact }) {
  const trips = plan.hauls.flatMap((haul) => tripsOf(haul).map((trip) => ({ from: haul.stops[0], ...trip })));
  for (const { orderId, stop } of trips.flatMap(({ returns }) => returns)) {
    const isIt = ({ order, isPast }) => order.id === orderId && hasOneParcel(order) && !isPast;
    const again = trips.find(({ visits }) => loadedFor(visits).some(isIt));
    fact(
      !again || instant(again.from) >= instant(stop),
      "goods-changed-vans",
      `${orderId} is aboard until ${stop.name}`,
    );
  }
}

export function checkGoods(problem, plan, expect) {
  if (!problem.from.now) return;
  // What is aboard does not depend on what a suggestion has moved.
  const told = { ...problem, ...problem.original, orders: problem.orders };
  for (const resource of problem.resources) checkResource(resource, told, plan, expect);
  checkReturns(plan, expect);
}
