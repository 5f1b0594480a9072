// One trial of `from`: plan, then let each of the job's changes happen in turn, and check each re-plan against the last.
import { checkPlan } from "../check.mjs";
import { instantOf } from "../plan.mjs";
import { compareScores } from "../score.mjs";
import { solveJob } from "../solve.mjs";
import { checkNoWorse, rejection, trial } from "../trial.mjs";
import { evaluated, evaluate, REPLAN_CHECKS } from "./evaluate.mjs";
import { isOutranked } from "./locks.mjs";
import { randomProgress } from "./progress.mjs";
import { SHAPES } from "./shapes.mjs";
import { needsLock } from "./situation.mjs";
import { checkSuggestions } from "./suggestions.mjs";

const named = (prefix, faults) => faults.map((fault) => ({ ...fault, rule: `${prefix}-${fault.rule}` }));

/** The request once the first `count` changes have happened, less the orders that are `cleared` from it. */
function requestAfter({ request, changes }, count, cleared = []) {
  const [past, later] = [changes.slice(0, count), changes.slice(count)];
  const gone = past.flatMap(({ cancelled = [], lost = [] }) => [...cancelled, ...lost]);
  const absent = [...gone, ...cleared, ...later.flatMap(({ added = [] }) => added)];
  const edited = (item) => Object.assign({}, item, ...past.map((change) => change.edited?.[item.id]));
  const today = (items) => items.filter(({ id }) => !absent.includes(id)).map(edited);
  return { ...request, orders: today(request.orders), resources: today(request.resources) };
}

/** The orders that were done by the last re-plan. The first one stays, since a request needs an order. */
function finished({ visits }, { orders }) {
  const isDone = ({ order, parts }) => !order.frequency && parts.every(({ isPast }) => isPast);
  return visits
    .filter(isDone)
    .map(({ order }) => order.id)
    .filter((id) => id !== orders[0].id);
}

/** A list of orders is timed as an evaluation would time it. The tours of a lost resource then have no times. */
async function timesOf(job) {
  const { tours } = job.settings.from;
  const asListed = evaluated({ ...job, earlier: undefined }, { tours });
  const { plan, breaches } = checkPlan(asListed, await solveJob(asListed));
  return { ...plan, breaksRules: breaches.length > 0 };
}

async function jobFor(change, { request, settings, ...rest }, today, earlier) {
  const { lockedOrders, lockedResources, changePenalty, promised, reports } = change;
  const last = earlier.problem.from?.now;
  const now = instantOf(change.now) > instantOf(last) ? change.now : last;
  // Only a result's own tours hold the past.
  const shape = (!last && change.shape) || "local";
  const lock = { orders: lockedOrders, resources: lockedResources };
  const from = { tours: SHAPES[shape](earlier), lock, now, changePenalty, promised };
  const job = { ...rest, request: today, settings: { ...settings, from }, allOrders: request.orders, earlier };
  job.timed = shape === "lists" ? await timesOf(job) : earlier;
  if (now && reports) from.progress = randomProgress(reports, job);
  return job;
}

/** With no news, a plan gets no worse, and keeps its order unless it gets better. */
function checkSteady(outcome, before, { changePenalty }) {
  // The score does not know that a broken rule, and then a visit that is bound to the past, rank before all else.
  if (outcome.breaches.length < before.breaches.length || isOutranked(outcome.problem, outcome.plan)) return;
  checkNoWorse(outcome, before.score, "replan-worse");
  const [was, is] = [before, outcome].map(({ plan }) =>
    plan.visits.map(({ order, parts }) => `${order.id} ${parts[0].tour.name}`).join(),
  );
  if (changePenalty > 0 && was !== is && !compareScores(outcome.score, before.score)) {
    outcome.faults.push({ rule: "changed-for-nothing", detail: `${is}, from ${was}` });
  }
}

const NEWS = ["added", "cancelled", "lost", "edited", "cleared", "reports", "shape", "promised"];

async function replan(job, change, before, options) {
  const result = await solveJob(job, options);
  const outcome = { result, ...checkPlan(job, result, REPLAN_CHECKS) };
  if (outcome.faults.length) return outcome;
  const isQuiet = !NEWS.some((news) => change[news]) && !before.problem.from?.promised;
  if (isQuiet && !before.plan.visits.some((visit) => needsLock(visit, before.plan, job.settings.from.lock)))
    checkSteady(outcome, before, change);
  if (!change.evaluated && !change.suggested) return outcome;
  const given = await evaluate(job, job.settings.from.tours);
  if (given.faults.length) return { ...given, faults: named("evaluation", given.faults) };
  const { faults = [], ...shown } = change.suggested ? await checkSuggestions(job, change.suggested, given) : {};
  return faults.length ? { ...outcome, ...shown, faults: named("suggest", faults) } : outcome;
}

/** Gives the outcome of the last re-plan, or of the first with a fault, and the `changes` up to it. */
export async function replanTrial(job, options) {
  let outcome = await trial({ ...job, request: requestAfter(job, 0) }, options);
  if (outcome.faults.length) return { ...outcome, changes: [], faults: named("first", outcome.faults) };
  const cleared = [];
  for (const [index, change] of job.changes.entries()) {
    const before = outcome;
    if (change.cleared) cleared.push(...finished(before.plan, job.request));
    const context = { earlier: before.result, changes: job.changes.slice(0, index + 1) };
    try {
      const next = await jobFor(change, job, requestAfter(job, index + 1, cleared), before.plan);
      context.from = next.settings.from;
      outcome = { ...(await replan(next, change, before, options)), ...context };
    } catch (error) {
      if (!error.kind) throw error;
      outcome = { faults: [rejection(error)], ...context };
    }
    if (outcome.faults.length) break;
  }
  return outcome;
}
