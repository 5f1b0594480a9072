// Prints the time and the peak resident memory of one large job, in this process and on one thread.
//   node benches/scale.mjs orders [orders] [seconds]                                  with the estimate
//   node benches/scale.mjs orders [orders] [seconds] city.roads west,south,east,north on a road map, in that box
//   node benches/scale.mjs fleet [resources] [days]                                   a first plan of 3,000 orders
//   node benches/scale.mjs calls [calls] [orders] [city.roads west,south,east,north] solves, all started at once
import { readFileSync } from "node:fs";
import { cityRequest } from "../tests/support/requests.mjs";
import { moveInto } from "./box.mjs";

// Taken first, so that the rise includes the package, its workers, the request and the result.
const idle = process.memoryUsage.rss();
const { solve } = await import("tscloud-wasm");
const SETTINGS = /** @type {const} */ ({ engine: "local", threads: 1, seed: 1 });
const clock = (/** @type {number} */ seconds) => new Date(1000 * seconds).toISOString().slice(11, 19);

/** @type {Record<string, (...args: string[]) => () => Promise<import("tscloud-wasm").SolveResult[]>>} */
const JOBS = {
  orders(orders = "10000", seconds = "5", url = "", box = "") {
    const request = cityRequest(Number(orders), clock(Number(seconds)));
    if (url) moveInto(box, request);
    return async () => [await solve(request, { ...SETTINGS, ...(url && { travel: { roads: { url } } }) })];
  },
  fleet(resources = "2000", days = "64") {
    const whole = cityRequest(3000 + Number(resources), clock(0));
    const fleet = whole.orders
      .splice(3000)
      .map(({ id, x, y }) => ({ ...whole.resources[0], id, startX: x, startY: y }));
    whole.orders.forEach((order, index) => {
      const hour = 8 + (index % 8);
      Object.assign(order, { timeWindows: [{ beginTime: `${hour}:00`, endTime: `${hour + 1}:00` }] });
    });
    const request = { ...whole, resources: fleet.map((resource) => ({ ...resource, workingDays: `1-${days}` })) };
    return async () => [await solve(request, SETTINGS)];
  },
  calls(calls = "1000", orders = "50", file = "", box = "") {
    const request = cityRequest(Number(orders), clock(0));
    if (file) moveInto(box, request);
    const settings = { ...SETTINGS, ...(file && { travel: { roads: { bytes: readFileSync(file) } } }) };
    return () => Promise.all(Array.from({ length: Number(calls) }, () => solve(request, settings)));
  },
};

const [name = "orders", ...args] = process.argv.slice(2);
const work = JOBS[name]?.(...args);
if (!work) throw new Error(`The jobs are ${Object.keys(JOBS).join(", ")}.`);
const started = performance.now();
const [first] = await work();
const took = (performance.now() - started) / 1000;
const peak = 1024 * process.resourceUsage().maxRSS;

const megabytes = (/** @type {number} */ bytes) => `${Math.round(bytes / 2 ** 20)} MB`;
const header = ["Job", "Planned", "Cost", "Took", "Idle process", "Peak", "Rise"];
const figures = [first?.status.currentPlannedVisits, first?.status.currentCost, `${took.toFixed(1)} s`];
const row = [[name, ...args].join(" "), ...figures, ...[idle, peak, peak - idle].map(megabytes)];
for (const cells of [header, header.map(() => "---"), row]) console.log(`| ${cells.join(" | ")} |`);
