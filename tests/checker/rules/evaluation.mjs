// An evaluation keeps the given tours, as far as they are still to come.
import { days, flag, number } from "../values.mjs";
import { withheldVisits } from "./orders.mjs";

/** The tours that are to be priced, each with the ids of its orders. */
function givenTours({ from, orders, resources, firstDate }) {
  if (from) {
    const has = (items) => (id) => items.some((item) => item.id === id);
    const visited = (stops) => stops.filter((stop) => stop.stopType === 0).map((stop) => stop.stopId);
    return from.tours
      .filter(({ resourceId }) => has(resources)(resourceId))
      .map(({ resourceId, dayId = 1, orders: ids, plannedOrders }) => ({
        resourceId,
        day: Number(dayId),
        ids: (ids ?? visited(plannedOrders)).filter(has(orders)),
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

/** The parts of a cut visit count as the first of them. */
export function checkEvaluation(problem, plan, { equal }) {
  if (!flag(problem.options.evaluation)) return;
  const tours = givenTours(problem).sort((a, b) => a.day - b.day);
  const isRepeated = (id) => problem.orders.some((order) => order.id === id && order.frequency);
  const isLaterPart = ({ id }, index, visits) =>
    isRepeated(id) ? id === visits[index - 1]?.id : visits.findIndex((other) => other.id === id) < index;
  for (const resource of problem.resources) {
    const outline = (visits) =>
      visits
        .filter((visit) => !isSettled(visit, resource, problem, plan))
        .filter((...visit) => !isLaterPart(...visit))
        .map(({ id, day }) => `${id} day ${day}`);
    const own = tours.filter(({ resourceId }) => resourceId === resource.id);
    const given = own.flatMap(({ day, ids }) => ids.map((id) => ({ id, day })));
    const made = plan.visits.flatMap(({ order, day, resource: by }) => (by === resource ? { id: order.id, day } : []));
    equal(outline(made).join(), outline(given).join(), "given-tours", resource.id);
  }
}
