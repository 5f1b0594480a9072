// Too many places to keep their tables: a search uses them up, and other calls route only the legs that they need.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { codes } from "../local/support.mjs";
import { at, randomTown, requestAt } from "../roads/sketch.mjs";

const town = randomTown(6, 10);
const places = [...town.places(2100), at(30_000, 0)];
const base = requestAt(places);
const resources = Array.from({ length: 60 }, (_, index) => ({ ...base.resources[0], id: `van ${index}` }));
const orders = base.orders.toReversed().map((order) => ({ ...order, fixedVisitDuration: 5 }));
const request = { resources, orders };
// The last 60 orders are in no tour.
const tours = resources.map(({ id }, index) => ({
  resourceId: id,
  orders: orders.slice(34 * index, 34 * (index + 1)).map((order) => order.id),
}));

const roads = { roads: { bytes: await buildRoads(town.pbf) } };
const matrix = { matrix: { locations: places, ...(await api.getTravelTables(places, { travel: roads })) } };
const traffic = { factor: 1.1, secondsPerLeg: 7 };

for (const now of [undefined, { time: "08:40" }]) {
  test(`an evaluation and a suggestion give what whole tables give, ${now ? "in mid-morning" : "before the day"}`, async () => {
    const answers = [];
    for (const travel of [roads, matrix, roads]) {
      const settings = { travel, traffic, from: { tours, now } };
      const plan = await api.solve({ ...request, options: { evaluation: true } }, settings);
      assert.equal(codes(plan).includes("offMap"), travel === roads);
      answers.push([plan.tours, plan.unplannedOrders, await api.suggest(request, orders.at(-1).id, settings)]);
    }
    assert.deepEqual(
      answers[0].map((list) => list.length),
      [60, 60, 10],
    );
    assert.deepEqual(answers[0], answers[1]);
    assert.deepEqual(answers[2], answers[1]);
  });
}

for (const threads of [1, 2]) {
  test(`the last of ${threads} workers takes a search's tables, and drives the right legs`, async (t) => {
    const [{ postMessage }, moved] = [Worker.prototype, []];
    t.mock.method(Worker.prototype, "postMessage", function (message, transfer) {
      postMessage.call(this, message, transfer);
      if (message[0] === "search") moved.push(transfer.map((buffer) => buffer.byteLength));
    });
    const plan = await api.solve(request, { travel: matrix, threads, maxIterations: 10 });
    assert.deepEqual(moved, [[], [0, 0]].slice(-threads));
    const indices = new Map(places.map((place, index) => [String(place), index]));
    const indexOf = (stop) => indices.get(String([stop.stopX, stop.stopY]));
    for (const { plannedOrders: stops } of plan.tours) {
      const metres = stops.slice(1).map((stop, at) => matrix.matrix.distances[indexOf(stops[at])][indexOf(stop)]);
      assert.deepEqual(
        stops.slice(1).map((stop) => stop.stopDriveDistance),
        metres,
      );
    }
    assert.ok(plan.status.currentPlannedVisits > 2000);
  });
}
