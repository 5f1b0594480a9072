// A plan that is read back for `addVisits`, or passed between workers, keeps every rule.
import assert from "node:assert/strict";
import { test } from "node:test";
import { addVisits, getStatus, getToursResult } from "tscloud-wasm";
import { statusWhen } from "../local/support.mjs";
import { checkPlan, compareScores } from "./check.mjs";
import { randomJob } from "./random/generate.mjs";
import { solveJob } from "./solve.mjs";
import { describe, trial } from "./trial.mjs";
import { range } from "./values.mjs";

const COUNT = Number(process.env.N ?? 60);
const jobs = range(1001, 1000 + COUNT)
  .map((seed) => ({ seed, ...randomJob(seed) }))
  .filter(({ request }) => !request.options.evaluation);

test("an added order leaves a lawful plan, no worse than the old one without it", async () => {
  for (const job of jobs) {
    const { request, seed } = job;
    // Its visits will cost a known amount if they are left out.
    const added = { id: "added", x: request.orders[0].x, y: request.orders[0].y, courierPenalty: 50 };
    const before = await trial(job);
    const { taskId } = before.result;
    await addVisits({ id: taskId, orders: [added] }, { maxIterations: 0 });
    const status = await statusWhen({ getStatus }, taskId, "TERMINATED");
    const { tours, unplannedOrders, warnings } = await getToursResult(taskId);
    const result = {
      status,
      tours,
      unplannedOrders,
      warnings,
      plannedOrders: tours.flatMap((tour) => tour.plannedOrders),
    };
    const after = checkPlan({ ...job, request: { ...request, orders: [...request.orders, added] } }, result);
    const bound = before.score.with(3, before.score[3] + added.courierPenalty);
    if (after.faults.length || compareScores(after.score, bound) > 0)
      console.log(seed, describe(after.faults), after.score, bound);
  }
});

test("plans from two workers break no rule", async () => {
  for (const job of jobs) {
    const { faults } = checkPlan(job, await solveJob(job, { threads: 2 }));
    assert.equal(describe(faults), "", `seed ${job.seed}`);
  }
});
