// Sets the solver against exhaustive search. The checker scores the solver's plan from its stops.
import { compareScores } from "../checker/check.mjs";
import { describe, trial } from "../checker/trial.mjs";
import { range } from "../checker/values.mjs";
import { asJob, randomProblem } from "./generate.mjs";
import { bestScore } from "./search.mjs";

/** About what the solver spends on 7 orders when it is left to stop by itself. A fixed count makes it repeatable. */
const ITERATIONS = 20_000;

export async function judge(problem, options) {
  const { faults, score } = await trial(asJob(problem), { maxIterations: ITERATIONS, ...options });
  const best = bestScore(problem);
  const gap = faults.length ? -1 : Math.sign(compareScores(score, best));
  return {
    verdict: ["wrong", "matched", "missed"][gap + 1],
    detail: `solver ${score}, exhaustive ${best} ${describe(faults)}`,
  };
}

/** Gives a line for each seed on which the solver did worse, and for each on which one of the two must be wrong. */
export async function compare(count, firstSeed) {
  const [missed, wrong] = [[], []];
  for (const seed of range(firstSeed, firstSeed + count - 1)) {
    const { verdict, detail } = await judge(randomProblem(seed));
    if (verdict !== "matched") (verdict === "wrong" ? wrong : missed).push(`seed ${seed}: ${detail}`);
  }
  return { missed, wrong };
}
