// Sets the solver against exhaustive search. The checker scores the solver's plan from its stops.
import { dice } from "../checker/random/dice.mjs";
import { compareScores, describeScore } from "../checker/score.mjs";
import { describe, trial } from "../checker/trial.mjs";
import { range } from "../checker/values.mjs";
import { asJob, randomProblem } from "./generate.mjs";
import { LAYERS } from "./layers.mjs";
import { bestScore } from "./search.mjs";

/** About what the solver spends on 7 orders when it is left to stop by itself. A fixed count makes it repeatable. */
const ITERATIONS = 20_000;

export function layeredProblem(seed, without = []) {
  const problem = randomProblem(seed);
  Object.entries(LAYERS).forEach(([name, { odds, add }], index) => {
    const roll = dice(seed * 7919 + index);
    if (roll.chance(odds) && !without.includes(name)) add(roll, problem);
  });
  return problem;
}

/** Rush hours round each arrival, and the solver's search for the best start is bounded. So nearly as good will do. */
function isNear(a, b) {
  const isClose = Math.abs(a.late - b.late) <= 15 && Math.abs(a.cost - b.cost) <= 0.001 * b.cost;
  return isClose && !compareScores({ ...a, late: 0, cost: 0 }, { ...b, late: 0, cost: 0 });
}

export async function judge(problem) {
  const { faults, score, result } = await trial(asJob(problem), { maxIterations: ITERATIONS });
  if (faults.length) return { verdict: "wrong", detail: describe(faults) };
  // With traffic the best times lie between the steps. The solver's own are tried too, so that it never does better.
  const timesOf = (id) =>
    result.plannedOrders.filter((stop) => stop.resourceId === id).map((stop) => stop.stopStartSeconds);
  const best = bestScore(problem, problem.traffic && timesOf);
  const order = problem.traffic?.hours && isNear(score, best) ? 0 : Math.sign(compareScores(score, best));
  return {
    verdict: ["wrong", "matched", "missed"][order + 1],
    detail: `solver ${describeScore(score)}; exhaustive ${describeScore(best)}`,
  };
}

/** Gives a line for each seed on which the solver did worse, and for each on which one of the two must be wrong. */
export async function compare(count, firstSeed, without) {
  const [missed, wrong] = [[], []];
  for (const seed of range(firstSeed, firstSeed + count - 1)) {
    const { verdict, detail } = await judge(layeredProblem(seed, without));
    if (verdict !== "matched") (verdict === "wrong" ? wrong : missed).push(`seed ${seed}: ${detail}`);
  }
  return { missed, wrong };
}
