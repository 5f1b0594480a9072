// Compares the solver with exhaustive search on many random problems.
//   node tests/exhaustive/run.mjs [count] [first seed] [--without links,fixed,balance,traffic,vehicles]
import { parseArgs } from "node:util";
import { list } from "../checker/values.mjs";
import { compare } from "./compare.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { without: { type: "string" } } });
const [count = 1000, first = 1] = positionals.map(Number);
const { missed, wrong } = await compare(count, first, list(values.without));
for (const line of missed) console.log(`missed ${line}`);
for (const line of wrong) console.log(`WRONG ${line}`);
console.log(
  `${count - missed.length - wrong.length} of ${count} matched, ${missed.length} missed, ${wrong.length} wrong`,
);
process.exitCode = wrong.length || missed.length > count / 100 ? 1 : 0;
