// The other random requests get too few iterations for the search to breed plans.
import assert from "node:assert/strict";
import { test } from "node:test";
import { randomJob } from "./random/generate.mjs";
import { describe, trial } from "./trial.mjs";
import { range } from "./values.mjs";

test("plans that were bred keep every rule", async () => {
  let bred = 0;
  for (const seed of range(1, 400)) {
    const job = await randomJob(seed, ["balance", "addVisits"]);
    const count = job.request.orders.length;
    if (count <= 20 || count > 30) continue;
    const { result } = await trial(job);
    if (result.unplannedOrders.length) continue;
    const { faults } = await trial({ ...job, iterations: 12 * count ** 2 });
    assert.equal(describe(faults), "", `seed ${seed}`);
    bred++;
  }
  assert.ok(bred >= 2);
});
