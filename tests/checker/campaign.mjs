// Tries a range of seeds from the command line, and reports each kind of fault once.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { tally } from "./coverage.mjs";
import { shrink } from "./shrink.mjs";
import { describe } from "./trial.mjs";
import { list, number, range } from "./values.mjs";

const OPTIONS = {
  shrink: { type: "string" },
  steps: { type: "string" },
  without: { type: "string" },
  coverage: { type: "boolean" },
};

/** A day without its later changes, and without the orders that they would have added. */
function cutShort({ request, changes, ...job }, count) {
  const later = changes.slice(count).flatMap(({ added = [] }) => added);
  const orders = request.orders.filter(({ id }) => !later.includes(id));
  return { ...job, request: { ...request, orders }, changes: changes.slice(0, count) };
}

const sizeOf = (job) => job && job.request.orders.length + (job.changes?.length ?? 0);

function print(title, counts) {
  console.log(`\n${title}`);
  for (const name of [...counts.keys()].sort()) console.log(`${String(counts.get(name)).padStart(7)}  ${name}`);
}

async function saveShrunk(job, attempt, rule, folder) {
  const stillFails = async (smaller) => (await attempt(smaller)).faults.some((fault) => fault.rule === rule);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${rule}.json`), JSON.stringify(await shrink(job, stillFails)));
}

/** `makeJob` turns a seed into a job, `attempt` gives that job's outcome, and `exercised` names what it came across. */
export async function campaign({ usualCount, makeJob, attempt, exercised }) {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
  const [count = usualCount, first = 1] = positionals.map(Number);
  const [coverage, broken, smallest] = [new Map(), new Map(), new Map()];
  let [plans, failed, planned, unplanned] = [0, 0, 0, 0];
  for (const seed of range(first, first + count - 1)) {
    const job = await makeJob(seed, list(values.without), number(values.steps));
    const outcome = await attempt(job);
    plans += outcome.changes?.length ?? 1;
    if (outcome.plan) {
      tally(coverage, exercised(outcome));
      planned += outcome.plan.visits.length;
      unplanned += outcome.result.status.currentUnplannedVisits;
    }
    failed += Math.min(outcome.faults.length, 1);
    if (!outcome.faults.length) continue;
    // Later faults of a plan mostly follow from its first.
    const [{ rule }] = outcome.faults;
    if (!broken.has(rule)) console.log(`seed ${seed}: ${describe(outcome.faults.slice(0, 1))}`);
    const upToFault = outcome.changes ? cutShort(job, outcome.changes.length) : job;
    if (!(sizeOf(smallest.get(rule)) <= sizeOf(upToFault))) smallest.set(rule, upToFault);
    tally(broken, [rule]);
  }
  if (values.coverage) print("Plans that exercised each field, stop type, status and event", coverage);
  if (failed) print("Seeds with each fault", broken);
  console.log(
    `\n${count} seeds, ${plans} plans, ${planned} visits planned, ${unplanned} unplanned, ${failed} seeds with a fault`,
  );
  for (const [rule, job] of values.shrink ? [...smallest].sort(([, a], [, b]) => sizeOf(a) - sizeOf(b)) : [])
    await saveShrunk(job, attempt, rule, values.shrink);
  process.exitCode = failed ? 1 : 0;
}
