// Prints the iterations a second on 200 orders, with and without four costly rules. The argument is the seed.
import assert from "node:assert/strict";
import { solve } from "tscloud-wasm";
import { cityRequest } from "../tests/support/requests.mjs";

const SHORTEST_SAMPLE_MS = 1000;
const [LOAD, LUNCH] = [4, 5];
const seed = Number(process.argv[2] ?? 1);

function plainRequest() {
  const request = cityRequest(200, "00:10:00");
  for (const van of request.resources) Object.assign(van, { usePenalty: 100, workPenalty: 0, noReload: true });
  return request;
}

function richRequest() {
  const request = plainRequest();
  const lunch = { start: "12:00", end: "14:00", duration: "00:45" };
  const window = (/** @type {number} */ hour) => ({ beginTime: `${hour}:00`, endTime: `${hour + 2}:00` });
  for (const van of request.resources) Object.assign(van, { lunch, workPenalty: 20, noReload: false });
  request.orders.forEach((order, i) => (order.timeWindows = [window(8 + (i % 3)), window(13 + (i % 4))]));
  return request;
}

/**
 * @param {object} request
 * @param {number} maxIterations
 */
async function timed(request, maxIterations) {
  const started = performance.now();
  const result = await solve(request, { seed, threads: 1, maxIterations });
  return { result, ms: performance.now() - started };
}

/**
 * The shorter solves warm the compiler up, and a solve of one iteration shows what is not search.
 * @param {object} request
 */
async function measure(request) {
  for (let iterations = 2000; ; iterations *= 2) {
    const { result, ms } = await timed(request, iterations);
    if (ms < SHORTEST_SAMPLE_MS) continue;
    assert.deepEqual(result.unplannedOrders, []);
    const overhead = await timed(request, 1);
    return { rate: (1000 * iterations) / (ms - overhead.ms), types: result.plannedOrders.map((stop) => stop.stopType) };
  }
}

const plain = await measure(plainRequest());
const rich = await measure(richRequest());
assert.ok(rich.types.includes(LOAD) && rich.types.includes(LUNCH), "the plan must have reloads and lunches");
console.log(JSON.stringify({ plain: plain.rate, rich: rich.rate }));
