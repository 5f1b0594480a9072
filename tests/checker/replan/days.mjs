// Random whole days: many re-plans in a row, each from the last result, with the drivers' reports.
import { instantOf } from "../plan.mjs";
import { dice } from "../random/dice.mjs";
import { readRequest } from "../request.mjs";
import { clock } from "../values.mjs";
import { drawEvents, jobToReplan, mayComeLate } from "./generate.mjs";
import { HABITS } from "./progress.mjs";

const idsOf = (items) => items.map(({ id }) => id);
const anyButFirst = (roll, items) => idsOf(roll.shuffled(items.slice(1)).slice(0, 1));

/** Times on the first working days, in order. Most tours are over in a few hours, so most times are early. */
function randomTimes(roll, { resources }, count) {
  const shifts = [...resources[0].shifts].sort(([a], [b]) => a - b).slice(0, roll.pick(1, 2, 3));
  const times = roll.many(count, () => {
    const [day, { start }] = roll.pick(...shifts);
    return { day, time: clock(start + 60 * roll.pick(roll.int(-30, 120), roll.int(0, 300), roll.int(0, 700))) };
  });
  return times.sort((a, b) => instantOf(a) - instantOf(b));
}

function randomEdit(roll, { orders, resources }) {
  const [order, resource] = [roll.pick(...orders), roll.pick(...resources)];
  const [{ start, end }] = resource.shifts.values();
  const opens = start + roll.int(0, 300) * 60;
  const timeWindows = [{ beginTime: clock(opens % 86400), endTime: clock((opens + 3600) % 86400) }];
  return roll.pick(
    { [order.id]: { fixedVisitDuration: roll.int(0, 60) } },
    { [order.id]: order.given.possibleVisitDays?.length > 1 ? {} : { timeWindows } },
    { [resource.id]: { workEndTime: clock((end - roll.int(1, 240) * 60) % 86400) } },
    { [resource.id]: { capacities: resource.capacities.map((capacity) => Math.round(capacity / 2000)) } },
    { [resource.id]: { travelPenalty: 2, workPenalty: 20 } },
  );
}

function randomReports(roll, { resources }, without) {
  return Object.fromEntries(roll.some(resources).map(({ id }) => [id, drawEvents(roll, HABITS, undefined, without)]));
}

/** The odds of news that uses up orders or resources are for a whole day, and so are shared out among its `steps`. */
const eventsOf = (steps, without) => ({
  cancelled: [Math.min(0.3, 2 / steps), (roll, { orders }) => anyButFirst(roll, orders)],
  lost: [0.25 / steps, (roll, { resources }) => anyButFirst(roll, resources)],
  edited: [Math.min(0.2, 2 / steps), randomEdit],
  cleared: [Math.min(0.2, 1 / steps), () => true],
  reports: [0.5, (roll, problem) => randomReports(roll, problem, without)],
  lockedOrders: [0.15, (roll, { orders }) => idsOf(orders.filter(() => roll.chance(0.3)))],
  lockedResources: [0.1, (roll, { resources }) => [roll.pick(...resources).id]],
  changePenalty: [0.5, (roll) => roll.pick(0, 0, 5, 100)],
  promised: [0.2, (roll, { orders }) => roll.pick({}, { within: "00:05" }, { orders: idsOf(roll.some(orders)) })],
  evaluated: [0.1, () => true],
  suggested: [0.1, (roll, { orders }) => roll.pick(...orders).id],
});

export function randomDay(seed, without = [], steps = 40) {
  const job = jobToReplan(2_000_000 + seed, without);
  const [roll, problem] = [dice(seed), readRequest(job.request)];
  const events = eventsOf(steps, without);
  const changes = randomTimes(roll, problem, steps).map((now) => ({
    now,
    ...drawEvents(roll, events, problem, without),
  }));
  Object.assign(
    changes[0],
    drawEvents(roll, { shape: [0.4, () => roll.pick("cloud", "cloud", "lists")] }, problem, without),
  );
  for (const id of idsOf(problem.orders.slice(1))) {
    const [change, isLate] = [roll.pick(...changes), roll.chance(0.3)];
    if (!isLate || !mayComeLate(id, problem) || without.includes("added")) continue;
    change.added = [...(change.added ?? []), id];
    if (change.suggested || (roll.chance(0.3) && !without.includes("suggested"))) change.suggested = id;
  }
  return { ...job, changes };
}
