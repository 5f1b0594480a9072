// Checks many random days, each of 40 re-plans unless `--steps` says otherwise.
//   node tests/checker/replan/run-days.mjs [count] [first seed] [--steps 40] [--shrink folder] [--without names] [--coverage]
import { campaign } from "../campaign.mjs";
import { exercised } from "../coverage.mjs";
import { randomDay } from "./days.mjs";
import { replanTrial } from "./trial.mjs";

await campaign({ usualCount: 250, makeJob: randomDay, attempt: replanTrial, exercised });
