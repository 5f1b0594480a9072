// Replays a result against its request. It is written from the documents and shares nothing with the solver.
import { readPlan, Unreadable } from "./plan.mjs";
import { readSituation } from "./replan/situation.mjs";
import { readRequest } from "./request.mjs";
import { checkBalance } from "./rules/balance.mjs";
import { checkCutting } from "./rules/cutting.mjs";
import { checkDepots } from "./rules/depots.mjs";
import { checkDriving } from "./rules/driving.mjs";
import { checkBreaches } from "./rules/breaches.mjs";
import { checkEvaluation } from "./rules/evaluation.mjs";
import { checkFixed } from "./rules/fixed.mjs";
import { checkFrequency } from "./rules/frequency.mjs";
import { checkLayout } from "./rules/layout.mjs";
import { checkLegs } from "./rules/legs.mjs";
import { checkLinks } from "./rules/links.mjs";
import { checkLoads } from "./rules/loads.mjs";
import { checkLunch } from "./rules/lunch.mjs";
import { checkNights } from "./rules/nights.mjs";
import { checkOrders } from "./rules/orders.mjs";
import { checkSupply } from "./rules/supply.mjs";
import { checkTotals } from "./rules/totals.mjs";
import { checkWindows } from "./rules/windows.mjs";
import { checkWording } from "./rules/wording.mjs";
import { checkWorkday } from "./rules/workday.mjs";
import { score } from "./score.mjs";

const FAMILIES = [
  checkLayout,
  checkOrders,
  checkFrequency,
  checkWindows,
  checkCutting,
  checkWorkday,
  checkLunch,
  checkLegs,
  checkDriving,
  checkNights,
  checkLoads,
  checkDepots,
  checkSupply,
  checkLinks,
  checkFixed,
  checkBalance,
  checkTotals,
  checkWording,
  checkEvaluation,
];

const recordIn = (found, stop) => (holds, rule, detail) => holds || stop?.isPast || found.push({ rule, detail, stop });

/**
 * A family calls `rule` for a hard rule, which an evaluation may break, `fact` for what must always be true, and
 * `doubt` for a rule that it cannot judge. Through `at(stop)` it judges that stop only if it is still to come.
 */
function expectations(findings, stop) {
  const [fact, rule] = [recordIn(findings.faults, stop), recordIn(findings.breaches, stop)];
  return {
    fact,
    rule,
    equal: (found, due, name, where) => fact(found === due, name, `${where}: ${found}, not ${due}`),
    atMost: (found, most, name, where) => rule(found <= most, name, `${where}: ${found} exceeds ${most}`),
    doubt: (...rules) => findings.doubts.push(...rules),
    at: (other) => expectations(findings, other),
  };
}

/** Gives `faults`, each a `rule` and a `detail`, and the plan's `score` as the rules rank plans. */
export function checkPlan(job, result, moreFamilies = []) {
  const { request, matrix, settings, allOrders } = job;
  const calls = result.plannedOrders.filter((stop) => stop.stopType === 0);
  const today = readRequest(request, { allOrders, calls });
  const problem = { ...today, matrix, ...settings, ...readSituation(job, today) };
  const findings = { faults: [], breaches: [], doubts: [] };
  const { faults, breaches } = findings;
  try {
    const plan = readPlan(result, problem);
    for (const family of [...FAMILIES, ...moreFamilies]) family(problem, plan, expectations(findings));
    checkBreaches(problem, plan, expectations(findings), findings);
    return { faults, breaches, problem, plan, score: score(problem, plan) };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { faults: [{ rule: "unreadable", detail: error.message }], breaches };
  }
}
