// Checks the plans of many random requests.
//   node tests/checker/run.mjs [count] [first seed] [--shrink folder]
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { exercised, tally } from "./coverage.mjs";
import { randomJob } from "./random/generate.mjs";
import { shrink } from "./shrink.mjs";
import { describe, trial } from "./trial.mjs";
import { range } from "./values.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { shrink: { type: "string" } } });
const [count = 10000, first = 1] = positionals.map(Number);

async function saveShrunk(job, rule, folder) {
  const small = await shrink(job, async (smaller) =>
    (await trial(smaller)).faults.some((fault) => fault.rule === rule),
  );
  const { faults, result } = await trial(small);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${rule}.json`), JSON.stringify({ ...small, faults, result }, null, 1));
}

function print(title, counts) {
  console.log(`\n${title}`);
  for (const name of [...counts.keys()].sort()) console.log(`${String(counts.get(name)).padStart(7)}  ${name}`);
}

const [coverage, broken] = [new Map(), new Map()];
let [failed, planned, unplanned] = [0, 0, 0];
for (const seed of range(first, first + count - 1)) {
  const job = randomJob(seed);
  const outcome = await trial(job);
  if (outcome.plan) {
    tally(coverage, exercised(outcome));
    planned += outcome.plan.visits.length;
    unplanned += outcome.result.status.currentUnplannedVisits;
  }
  failed += Math.min(outcome.faults.length, 1);
  for (const rule of new Set(outcome.faults.map((fault) => fault.rule))) {
    if (!broken.has(rule)) {
      console.log(`seed ${seed}: ${describe([outcome.faults.find((fault) => fault.rule === rule)])}`);
      if (values.shrink) await saveShrunk(job, rule, values.shrink);
    }
    tally(broken, [rule]);
  }
}
print("Plans that exercised each field, stop type, status and event", coverage);
if (failed) print("Plans with each fault", broken);
console.log(`\n${count} requests, ${planned} visits planned, ${unplanned} unplanned, ${failed} plans with a fault`);
process.exitCode = failed ? 1 : 0;
