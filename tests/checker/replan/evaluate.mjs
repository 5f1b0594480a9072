// The checks that a re-plan gets on top of any plan's, and an evaluation that is held to them too.
import { checkPlan } from "../check.mjs";
import { solveJob } from "../solve.mjs";
import { checkChanges, checkRetimed } from "./changes.mjs";
import { checkGoods } from "./goods.mjs";
import { checkLocks } from "./locks.mjs";
import { checkPast } from "./past.mjs";
import { checkReports } from "./reports.mjs";

const PAST_CHECKS = [checkPast, checkReports, checkGoods];
export const REPLAN_CHECKS = [...PAST_CHECKS, checkLocks, checkChanges, checkRetimed];

export function evaluated(job, from) {
  const request = { ...job.request, options: { ...job.request.options, evaluation: true } };
  return { ...job, request, settings: { ...job.settings, from } };
}

export async function evaluate(job, tours) {
  const priced = evaluated(job, { ...job.settings.from, tours });
  const result = await solveJob(priced);
  return { result, ...checkPlan(priced, result, PAST_CHECKS) };
}
