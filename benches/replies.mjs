// Prints how long `suggest` and an evaluation take once warm, as a dispatcher's screen would call them.
//   node benches/replies.mjs                                   250 orders, with a given matrix
//   node benches/replies.mjs city.roads west,south,east,north  1,000 orders in that box, on that road map
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { getTravelTables, solve, suggest } from "tscloud-wasm";
import { cityRequest } from "../tests/support/requests.mjs";
import { moveInto } from "./box.mjs";

const [WARM_UP, SAMPLES] = [10, 30];
const [mapFile, box = "2.2,48.75,2.5,48.95"] = process.argv.slice(2);

const count = mapFile ? 1000 : 250;
const whole = cityRequest(count + WARM_UP + SAMPLES, "00:00:03");
moveInto(box, whole);
whole.orders.forEach((order, index) => {
  const hour = 8 + 2 * (index % 4);
  Object.assign(order, {
    timeWindows: [{ beginTime: `${hour}:00`, endTime: `${hour + 3}:00` }],
  });
});
const callers = whole.orders.splice(count);
const depot = whole.resources.map(({ startX, startY }) => ({ x: startX, y: startY })).slice(0, 1);
const locations = [...depot, ...whole.orders, ...callers].map(({ x, y }) => [x, y]);
const travel = mapFile
  ? { roads: { bytes: readFileSync(mapFile) } }
  : { matrix: { locations, ...(await getTravelTables(locations)) } };
const settings = { travel, from: { tours: (await solve(whole, { travel, threads: 1 })).tours } };

/** Each call is about one more order, at a place that no call has seen. */
const CALLS = {
  /** @param {(typeof callers)[number]} order */
  async suggest(order) {
    const places = await suggest({ ...whole, orders: [...whole.orders, order] }, order.id, settings);
    assert.ok(places.length > 0 || places.reason);
  },
  /** @param {(typeof callers)[number]} order */
  async evaluation(order) {
    const request = { ...whole, orders: [...whole.orders, { ...order, x: order.x + 1e-4 * Number(Boolean(mapFile)) }] };
    assert.ok((await solve({ ...request, options: { evaluation: true } }, settings)).tours.length > 0);
  },
};

for (const [name, call] of Object.entries(CALLS)) {
  const [times, before] = [[], process.cpuUsage()];
  for (const order of callers) {
    const started = performance.now();
    await call(order);
    times.push(performance.now() - started);
  }
  const { user, system } = process.cpuUsage(before);
  const warm = times.slice(WARM_UP).toSorted((a, b) => a - b);
  const [first, median, worst] = [times[0], warm[SAMPLES / 2], warm.at(-1)].map((time) => time?.toFixed(1));
  const processor = ((user + system) / 1000 / callers.length).toFixed(1);
  console.log(
    `${name}, ${count} orders: median ${median} ms, worst ${worst}, first ${first}; processor ${processor} a call`,
  );
}
