// Random changes to a day that is already planned. Each of a job's `changes` says what happens before one re-plan.
import { dice } from "../random/dice.mjs";
import { randomJob } from "../random/generate.mjs";
import { readRequest } from "../request.mjs";
import { clock } from "../values.mjs";

const idsOf = (items) => items.map(({ id }) => id);

function randomNow(roll, request) {
  const { shifts } = roll.pick(...readRequest(request).resources);
  const [day, { start }] = roll.pick(...[...shifts].slice(0, roll.pick(1, 3)));
  const time = start + roll.pick(0, roll.int(-30, 90), roll.int(0, 200), roll.int(0, 200), roll.int(0, 600)) * 60;
  return { day, time: clock(time) };
}

/** What may happen, each with its odds and its part of the change. */
const EVENTS = {
  added: [0.65, (roll, { orders }) => idsOf(roll.shuffled(orders.slice(1)).slice(0, roll.int(1, 3)))],
  cancelled: [0.4, (roll, { orders }) => idsOf(roll.shuffled(orders.slice(1)).slice(0, roll.int(1, 2)))],
  lost: [0.2, (roll, { resources }) => idsOf(roll.shuffled(resources.slice(1)).slice(0, 1))],
  lockedOrders: [0.3, (roll, { orders }) => idsOf(orders.filter(() => roll.chance(0.3)))],
  lockedResources: [0.2, (roll, { resources }) => [roll.pick(...resources).id]],
  now: [0.65, randomNow],
  changePenalty: [0.6, (roll) => roll.pick(0, 0, 5, 100)],
  shape: [0.4, (roll) => roll.pick("cloud", "cloud", "lists")],
  suggested: [0.4, (roll, { orders }, { added }) => roll.pick(roll.pick(...orders).id, ...(added ?? []))],
};

/** A random job that asks for a plan from nothing. */
export function jobToReplan(seed, without) {
  const job = randomJob(seed, ["addVisits", ...without]);
  delete job.request.options.evaluation;
  delete job.request.options.startFromEvaluationInfo;
  for (const order of job.request.orders) delete order.evaluationInfos?.orderPosition;
  return job;
}

/** Whether an order may become known once the day has begun. */
export function mayComeLate(id, { orders }) {
  const [order, ...later] = orders.slice(idsOf(orders).indexOf(id));
  // What has begun cannot come after an order that is only just known.
  const isNamed = orders.some(({ before }) => before?.id === id);
  // Nor can such an order be first to a pickup's goods, which are shared out in the request's order.
  return !isNamed && !(order?.before?.isPickup && later.some(({ before }) => before === order.before));
}

/** Draws each of `events`: a name, with its odds and a function that gives its value. */
export function drawEvents(roll, events, subject, without) {
  const drawn = {};
  for (const [name, [odds, make]] of Object.entries(events)) {
    const value = roll.chance(odds) ? make(roll, subject, drawn) : undefined;
    if (value !== undefined && !without.includes(name)) drawn[name] = value;
  }
  return drawn;
}

/** One re-plan of a day that has gone as planned. */
export function randomReplan(seed, without = []) {
  const job = jobToReplan(1_000_000 + seed, ["traffic", "vehicles", ...without]);
  const change = drawEvents(dice(seed), EVENTS, job.request, without);
  const problem = readRequest(job.request);
  if (change.now && change.added) change.added = change.added.filter((id) => mayComeLate(id, problem));
  return { ...job, changes: [change] };
}
