// An evaluation keeps the given tours, as far as they are still to come.
import { isNextOfSeries, tourIn, visitsBegun } from "../plan.mjs";
import { days, flag, number } from "../values.mjs";
import { withheldVisits } from "./orders.mjs";

/** The ids of the visits that each given tour begins. The cloud's stops do not say which are later parts. */
function visitsListed({ from, timed, tick, orders, resources }) {
  const latest = new Map();
  return from.tours.map(({ resourceId, dayId = 1, orders: ids, plannedOrders }) => {
    const resource = resources.find(({ id }) => id === resourceId);
    if (ids || !resource) return ids ?? [];
    if (tick > 1)
      return visitsBegun(tourIn(timed, { resource, day: Number(dayId) }).stops).map(({ order }) => order.id);
    return plannedOrders.flatMap((stop) => {
      const { stopType, stopId, stopFailed } = stop;
      const [order, key] = [orders.find(({ id }) => id === stopId), `${resourceId} ${stopId}`];
      if (stopType !== 0 || !order || stopFailed) return [];
      const part = latest.get(key);
      const isLaterPart = part?.stopSecondsLeft && !isNextOfSeries(stop, part, order, resource);
      latest.set(key, stop);
      return isLaterPart ? [] : stopId;
    });
  });
}

/** The tours that are to be priced, each with the ids of its orders. */
function givenTours(problem) {
  const { from, orders, firstDate } = problem;
  if (from) {
    const listed = visitsListed(problem);
    return from.tours.map(({ resourceId, dayId = 1 }, index) => ({
      resourceId,
      day: Number(dayId),
      ids: listed[index],
    }));
  }
  return orders
    .flatMap(({ id, given: { evaluationInfos } }) => (evaluationInfos ? { id, ...evaluationInfos } : []))
    .sort((a, b) => number(a.orderPosition, 1e9) - number(b.orderPosition, 1e9))
    .map(({ id, orderOriginalResourceId: resourceId, orderOriginalVisitDay = 1 }) => ({
      resourceId,
      day: days(orderOriginalVisitDay, firstDate)[0],
      ids: [id],
    }));
}

/** Whether what has happened has settled a given visit: it was made or tried, or can no longer be made. */
function isSettled({ id, day }, resource, problem, plan) {
  const order = problem.orders.find((known) => known.id === id);
  const isIt = (call) => call.order.id === id && (!order?.frequency || call.day === day);
  if (!order || [...plan.visits, ...plan.failures].some((call) => call.isPast && isIt(call))) return true;
  if (withheldVisits(order, problem, plan)) return true;
  return problem.heldUntil({ resource, day }) === Infinity || problem.from?.now?.day > day;
}

export function checkEvaluation(problem, plan, { equal }) {
  if (!flag(problem.options.evaluation)) return;
  const tours = givenTours(problem).sort((a, b) => a.day - b.day);
  for (const resource of problem.resources) {
    const outline = (visits) =>
      visits
        .filter((visit) => !isSettled(visit, resource, problem, plan))

        .map(({ id, day }) => `${id} day ${day}`);
    const own = tours.filter(({ resourceId }) => resourceId === resource.id);
    const given = own.flatMap(({ day, ids }) => ids.map((id) => ({ id, day })));
    const made = plan.visits.flatMap(({ order, day, resource: by }) => (by === resource ? { id: order.id, day } : []));
    equal(outline(made).join(), outline(given).join(), "given-tours", resource.id);
  }
}
