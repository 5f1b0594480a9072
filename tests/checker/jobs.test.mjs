// Shrunk random jobs, each on a combination of rules that few seeds reach.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { replanTrial } from "./replan/trial.mjs";
import { describe, trial } from "./trial.mjs";

const folder = new URL("jobs/", import.meta.url);

for (const file of readdirSync(folder)) {
  test(file.replace(".json", "").replaceAll("-", " "), async () => {
    const job = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
    assert.equal(describe((await (job.changes ? replanTrial : trial)(job)).faults), "");
  });
}
