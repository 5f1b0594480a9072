// Solves the jobs that `--shrink` saved, and prints each with its plan and its faults.
//   node tests/checker/show.mjs faults/capacity.json
import { readFileSync } from "node:fs";
import { replanTrial } from "./replan/trial.mjs";
import { describe, trial } from "./trial.mjs";
import { clock } from "./values.mjs";

const exactly = (time) => clock(time) + (time % 60 ? `:${String(time % 60).padStart(2, "0")}` : "");

const MARKS = ["stopFailed", "stopRetryFrom", "stopIsPosition", "stopSecondsLeft", "stopReturns", "stopGoodsMissing"];

function stopText(stop) {
  const { stopId, stopStartSeconds: start, stopDurationSeconds: duration, stopDriveSeconds: drive } = stop;
  const marks = MARKS.filter((mark) => stop[mark]).map((mark) => ` ${mark}=${JSON.stringify(stop[mark])}`);
  const times = `${exactly(start)}${duration ? `-${exactly(start + duration)}` : ""}`;
  return `${drive ? `(${drive} s) ` : ""}${stopId} ${times}${marks.join("")}`;
}

function printPlan(title, { tours, unplannedOrders = [], warnings = [] }) {
  for (const { resourceId, dayId, plannedOrders } of tours) {
    console.log(`${title} ${resourceId} day ${dayId}: ${plannedOrders.map(stopText).join(", ")}`);
  }
  for (const { stopID, reason } of unplannedOrders) console.log(`unplanned ${stopID}: ${reason}`);
  for (const { i18nMessageCode, message } of warnings) console.log(`warning ${i18nMessageCode}: ${message}`);
}

for (const file of process.argv.slice(2)) {
  const job = JSON.parse(readFileSync(file, "utf8"));
  console.log(`\n${file}\n${JSON.stringify(job, (key, value) => (key === "matrix" ? undefined : value))}`);
  const { earlier, from, result, faults } = await (job.changes ? replanTrial : trial)(job);
  if (earlier) printPlan("earlier", { tours: earlier.tours });
  if (from) console.log("from", JSON.stringify({ ...from, tours: undefined }));
  if (result) printPlan("tour", result);
  console.log(describe(faults) || "no fault");
}
