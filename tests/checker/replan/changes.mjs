// `changes` lists just the visits that are new, left out, or with another resource or day; `retimed` those that moved.
import { instant } from "../plan.mjs";
import { clock, DAY, seconds } from "../values.mjs";
import { startsOf } from "./situation.mjs";

export const visitsTo = ({ id }, plan) => plan.visits.filter((visit) => visit.order.id === id);
export const tourOf = ({ resource, day }) => `${resource.id} day ${day}`;

const notIn = (others) => (name) => !others.includes(name);

export function checkChanges({ orders, earlier }, plan, { fact, equal }) {
  const { changes = [] } = plan.result;
  fact(plan.result.changes, "changes", "the result has none");
  for (const { orderId, from, to } of changes) {
    fact(orders.some(({ id }) => id === orderId) && (from || to), "changes", `${orderId} is listed`);
  }
  for (const order of orders) {
    const [was, is] = [earlier, plan].map((of) => visitsTo(order, of).map(tourOf));
    const own = changes.filter(({ orderId }) => orderId === order.id);
    const listed = (side) =>
      own.flatMap(({ [side]: tour }) => (tour === null ? [] : `${tour?.resourceId} day ${tour?.dayId}`));
    equal(listed("from").sort().join(), was.filter(notIn(is)).sort().join(), "changes", `${order.id} left`);
    equal(listed("to").sort().join(), is.filter(notIn(was)).sort().join(), "changes", `${order.id} joined`);
  }
}

/** Each visit with the given one that it stands for. Those of a `frequency` that stay in their tour pair up first. */
function pairsOf(order, timed, plan) {
  const [was, is] = [timed, plan].map((of) => visitsTo(order, of));
  const twinIn = (visits, visit) => visits.find((other) => tourOf(other) === tourOf(visit));
  const isLost = ({ resource }) => !plan.problem.resources.some(({ id }) => id === resource.id);
  const left = was.filter((visit) => !twinIn(is, visit)).sort((a, b) => isLost(a) - isLost(b));
  return is.map((visit) => [twinIn(was, visit) ?? left.shift(), visit]).filter(([given]) => given);
}

export function checkRetimed({ orders, timed, tick, from }, plan, { fact, equal }) {
  const { retimed = [] } = plan.result;
  fact(plan.result.retimed, "retimed", "the result has none");
  const within = seconds(from.promised?.within, 900);
  const due = orders.flatMap((order) =>
    pairsOf(order, timed, plan).flatMap(
      ([
        given,
        {
          parts: [is],
        },
      ]) => {
        const { start, told } = startsOf(given, tick);
        const moveFrom = (time) => Math.abs(instant(is) - given.day * DAY - time);
        const was = moveFrom(start) ? [told, start].find((time) => moveFrom(time) > within) : undefined;
        return was === undefined ? [] : `${order.id} ${clock(was)} to ${clock(is.start)}`;
      },
    ),
  );
  const listed = retimed.map((item) => `${item.orderId} ${item.from} to ${item.to}`);
  equal(listed.sort().join(), due.sort().join(), "retimed", "the list");
}
