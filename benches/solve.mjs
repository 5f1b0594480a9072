// Reads { checkout, request, options, stopAfterMs } on standard input, and prints each tour's stops and the time taken.
// A stop is an order's id, or null for a reload.
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const [VISIT, LOAD] = [0, 4];
const { checkout, request, options, stopAfterMs } = /** @type {any} */ (await json(process.stdin));
/** @type {typeof import("tscloud-wasm")} */
const { getStatus, getToursResult, optimize, solve, stop } = await import(
  pathToFileURL(`${checkout}/pkg/node.mjs`).href
);

async function solveAndStop() {
  const [{ taskId }] = await Promise.all([optimize(request, options), sleep(stopAfterMs)]);
  await stop(taskId);
  while (!["TERMINATED", "ERROR"].includes((await getStatus(taskId)).optimizeStatus)) await sleep(2);
  return getToursResult(taskId);
}

const started = performance.now();
const result = await (stopAfterMs ? solveAndStop() : solve(request, options));
const seconds = (performance.now() - started) / 1000;
const tours = result.tours.map(({ resourceId, plannedOrders }) => [
  resourceId,
  plannedOrders
    .filter(({ stopType }) => stopType === VISIT || stopType === LOAD)
    .map(({ stopType, stopId }) => (stopType === VISIT ? stopId : null)),
]);
console.log(JSON.stringify({ tours, seconds }));
