// Solves a job with the built package, repeatably.
import { setTimeout as sleep } from "node:timers/promises";
import { addVisits, getStatus, getToursResult, solve } from "tscloud-wasm";

export function settingsFor({ matrix, settings, iterations = 150 }, options) {
  const repeatable = { engine: "local", threads: 1, seed: 1, maxIterations: iterations, persist: false };
  return { ...repeatable, travel: { matrix }, ...settings, ...options };
}

export const solveJob = (job, options) => solve(job.request, settingsFor(job, options));

/** Adds orders to a task that has ended, and gives its new result in the shape of `solve`'s. */
export async function solveAgain({ taskId }, orders) {
  await addVisits({ id: taskId, orders });
  let status;
  while ((status = await getStatus(taskId)).optimizeStatus !== "TERMINATED") {
    if (status.optimizeStatus === "ERROR") throw new Error(status.message);
    await sleep(2);
  }
  const result = await getToursResult(taskId);
  return { ...result, status, plannedOrders: result.tours.flatMap((tour) => tour.plannedOrders) };
}
