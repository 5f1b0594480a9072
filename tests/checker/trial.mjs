// One trial: solve a job, then check the result.
import { checkPlan, compareScores } from "./check.mjs";
import { solveJob } from "./solve.mjs";

export async function trial(job, options) {
  let result;
  try {
    result = await solveJob(job, options);
  } catch (error) {
    return { faults: [{ rule: `rejected-${error.kind}`, detail: error.message }] };
  }
  const outcome = { result, ...checkPlan(job, result) };
  if (outcome.score && job.request.options?.startFromEvaluationInfo) await checkWarmStart(job, outcome);
  return outcome;
}

/** A warm start is no worse than its given tours, provided that those are lawful. */
async function checkWarmStart({ request, matrix }, { score, faults }) {
  const options = { ...request.options, startFromEvaluationInfo: false, evaluation: true };
  const given = await trial({ request: { ...request, options }, matrix });
  faults.push(...given.faults);
  if (given.score && !given.breaches.length && compareScores(score, given.score) > 0) {
    faults.push({ rule: "warm-start-worse", detail: `${score} from ${given.score}` });
  }
}

export const describe = (faults) => faults.map(({ rule, detail }) => `${rule}: ${detail}`).join("\n");
