import assert from "node:assert/strict";
import { test } from "node:test";
import { describe } from "../trial.mjs";
import { range } from "../values.mjs";
import { randomDay } from "./days.mjs";
import { randomReplan } from "./generate.mjs";
import { replanTrial } from "./trial.mjs";

async function expectNoFault(job, command) {
  const faults = describe((await replanTrial(job)).faults);
  assert.equal(faults, "", `node tests/checker/replan/${command}\n${faults}`);
}

test("single re-plans keep the past, their locks and every rule, and price their suggestions rightly", async () => {
  // The last five once had a fault.
  for (const seed of [...range(1, 50), 700_240, 700_467, 700_502, 700_746, 700_809]) {
    await expectNoFault(randomReplan(seed), `run.mjs 1 ${seed}`);
  }
});

test("so do three re-plans in a row, with the drivers' reports", async () => {
  for (const seed of range(1, 30)) await expectNoFault(randomDay(seed, [], 3), `run-days.mjs 1 ${seed} --steps 3`);
});

test("so do whole days of 40 re-plans", async () => {
  for (const seed of range(1, 4)) await expectNoFault(randomDay(seed), `run-days.mjs 1 ${seed}`);
});
