// No order is lost or doubled, and each is served by a resource that may serve it.
import { isUnfinished, timeIn, visitDuration, visitOf } from "../plan.mjs";
import { provides } from "../request.mjs";
import { flag, names, number, sum, thousandths } from "../values.mjs";
import { periodsOf } from "./frequency.mjs";

/** Whether a cut visit has begun, and the rest of it is left out. */
const isBrokenOff = (visit) =>
  visit.isPast && isUnfinished(visit) && timeIn(visit.parts, "visit") < visitDuration(visit.order, visit.resource);

/** How many of an order's visits the plan leaves out. */
export function missingVisits(order, problem, plan) {
  const due = sum(periodsOf(order, problem), (period) => period.visits);
  return due - plan.visits.filter((visit) => visit.order === order && !isBrokenOff(visit)).length;
}

/** How many of those nobody may make, not even a courier: the call failed, or a resource that cannot go on has a hand in it. */
export function withheldVisits(order, problem, plan, { ofFollower } = {}) {
  const { lostVisits, heldUntil } = problem;
  const isOwn = (call) => call.order.id === order.id;
  const lastCalls = plan.failures.filter((call) => isOwn(call) && !plan.visits.some(({ retries }) => retries === call));
  const isFinal = (call, index) =>
    !call.parts[0].wire.stopRetryFrom && !lastCalls.slice(index + 1).some(({ day }) => day === call.day);
  const own =
    lastCalls.filter(isFinal).length +
    lostVisits.filter(isOwn).length +
    (ofFollower ? 0 : plan.visits.filter(isOwn).filter(isBrokenOff).length);
  const earlier = order.before && !order.inCircle && visitOf(order.before, plan);
  const isStranded =
    (earlier?.isPast && heldUntil(earlier) === Infinity) ||
    (order.before && !order.inCircle && withheldVisits(order.before, problem, plan, { ofFollower: true })) ||
    lostVisits.some(
      (visit) =>
        !order.frequency &&
        !problem.orders.some(({ id, frequency }) => frequency && id === visit.order.id) &&
        [visit.order.id, visit.parts[0].wire.stopLinkName].includes(String(order.given.tsOrderBefore)),
    );
  return Math.min(own || Number(!!isStranded), Math.max(0, missingVisits(order, problem, plan)));
}

function checkServer({ name, order, resource }, { rule }) {
  const { requiredSkills, allSkillsRequired, assignResources, excludeResources } = order.given;
  rule(provides(resource.given.providedSkills, requiredSkills, flag(allSkillsRequired, true)), "skills", name);
  rule(!names(assignResources).length || names(assignResources).includes(resource.id), "assigned", name);
  rule(!names(excludeResources).includes(resource.id), "excluded", name);
  const minimum = thousandths(number(resource.given.minimumQuantity, 0));
  rule(!minimum || sum(order.quantities) > minimum, "minimum-quantity", name);
}

export function checkOrders(problem, plan, expect) {
  const { unplannedOrders } = plan.result;
  for (const order of problem.orders) {
    const missing = missingVisits(order, problem, plan);
    const listed = unplannedOrders.filter((item) => item.stopID === order.id).length;
    expect.fact(missing >= 0, "doubled-order", `${order.id} has ${-missing} visits too many`);
    expect.fact(missing <= 0 || listed > 0, "lost-order", `${order.id} is neither planned nor unplanned`);
    expect.fact(listed <= Math.max(missing, 0), "doubled-order", `${order.id} is listed as unplanned too often`);
  }
  for (const { stopID } of unplannedOrders) {
    expect.fact(
      problem.orders.some((order) => order.id === stopID),
      "unknown-order",
      `${stopID} is no active order`,
    );
  }
  for (const visit of plan.visits) checkServer(visit, expect.at(visit.parts[0]));
}
