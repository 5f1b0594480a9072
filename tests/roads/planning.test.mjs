// Plans, tables and lines from a map, and what becomes of a map that is wrong or out of reach.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { codes, paths, QUICK, refusal, statusWhen, tablesFor } from "../local/support.mjs";
import { useFolder } from "../package/consumer.mjs";
import { answers } from "../support/cloud.mjs";
import { serve } from "../support/server.mjs";
import { at, randomTown, requestAt, sketch } from "./sketch.mjs";

const town = randomTown(3, 14);
const bytes = await buildRoads(town.pbf);
const travel = { roads: { bytes } };

/** It gives `queued` answers first, and then the map. */
async function serveMap(t, ...queued) {
  const map = { calls: 0 };
  const server = await serve((_, response) => (queued[map.calls++] ?? answers.text(bytes, 200))(response));
  t.after(server.close);
  // Ports are used again, and a map is kept by its URL.
  return Object.assign(map, { url: `${server.url}/${crypto.randomUUID()}/town.roads` });
}

async function assertLegs({ plannedOrders: stops }, options) {
  const places = stops.map((stop) => [stop.stopX, stop.stopY]);
  const { durations, distances } = await api.getTravelTables(places, { travel, ...options });
  const legs = stops.slice(1).map((stop) => [stop.stopDriveSeconds, stop.stopDriveDistance]);
  assert.deepEqual(
    legs,
    legs.map((_, from) => [durations[from][from + 1], distances[from][from + 1]]),
  );
}

test("a plan drives the map's legs, under its request's options, and warns only of what a map cannot do", async () => {
  const places = town.places(12);
  const options = { vehicleCode: "truck", allowToll: false, allowBridge: false, routingMethod: "DISTANCE" };
  const [plain, lorry] = await Promise.all(
    [{}, { ...options, useForbiddenTransitAreas: true }].map((it) =>
      api.solve(requestAt(places, it), { ...QUICK, travel }),
    ),
  );
  await assertLegs(plain);
  await assertLegs(lorry, options);
  assert.notEqual(plain.status.currentDriveTime, lorry.status.currentDriveTime);
  assert.deepEqual([codes(plain), lorry.warnings.map(({ path }) => path)], [[], ["options.useForbiddenTransitAreas"]]);
});

test("tables that were built up call by call equal those made at once", async () => {
  const places = town.places(260);
  const some = [places.slice(0, 120), places.slice(60, 125).toReversed(), places.slice(0, 121)];
  for (const part of some) await api.getTravelTables(part, { travel });
  const fresh = await import("../../pkg/index.mjs");
  assert.deepEqual(await api.getTravelTables(places, { travel }), await fresh.getTravelTables(places, { travel }));
});

test("a place far from its road is warned of, and one off the map gets estimated legs", async () => {
  const places = [at(300, 300), at(900, -900), at(40_000, 0), at(1500, 1500)];
  const estimate = await api.getTravelTables(places, { vehicleCode: "truck" });
  for (let round = 0; round < 2; round++) {
    const { durations, distances, warnings } = await api.getTravelTables(places, { travel, vehicleCode: "truck" });
    assert.deepEqual([durations[2], distances.map((row) => row[2])], [estimate.durations[2], estimate.distances[2]]);
    assert.notEqual(durations[0][3], estimate.durations[0][3]);
    assert.deepEqual(
      [codes({ warnings }), warnings.map(({ id }) => id)],
      [
        ["farFromRoad", "offMap"],
        ["1", "2"],
      ],
    );
  }
  const plan = await api.solve(requestAt(places), { ...QUICK, travel });
  assert.equal(plan.status.currentVisitsNb, 3);
  assert.match(plan.warnings[1].message, /order-1 is off the road map/);
});

test("getTravelTables serves every source, with a row for each place given", async () => {
  const places = [at(0, 0), at(1000, 0), at(0, 0)];
  const { durations, distances, warnings } = await api.getTravelTables(places, {
    travel: { estimate: { detour: 2, speedKmh: 36 } },
  });
  assert.deepEqual(
    [durations[0], distances[1], codes({ warnings })],
    [[0, 199, 0], [1994, 0, 1994], ["estimatedTravel"]],
  );
  const given = await api.getTravelTables(places, { travel: async (distinct) => tablesFor(distinct) });
  assert.deepEqual(given, { ...tablesFor(places), warnings: [] });
  const matrix = {
    locations: places.slice(0, 2),
    durations: [
      [0, 5],
      [null, 0],
    ],
    distances: [
      [0, 9],
      [null, 0],
    ],
  };
  assert.deepEqual((await api.getTravelTables(places, { travel: { matrix } })).durations[1], [null, 0, null]);
});

test("getTravelTables names what is wrong, and can be aborted", async () => {
  for (const [path, places, options] of [
    ["locations", []],
    ["locations", "Paris"],
    ["locations[1]", [at(0, 0), { x: 2, y: 48 }]],
    ["locations[0][1]", [[2, 480]]],
    ["allowToll", [at(0, 0)], { allowToll: "perhaps" }],
    ["travel.roads", [at(0, 0)], { travel: { roads: {} } }],
    ["travel.roads", [at(0, 0)], { travel: { roads: bytes } }],
    ["travel.roads", [at(0, 0)], { travel: { roads: { bytes, url: "town.roads" } } }],
    ["travel.roads.url", [at(0, 0)], { travel: { roads: { url: 7 } } }],
    ["travel.roads.bytes", [at(0, 0)], { travel: { roads: { bytes: "town.roads" } } }],
  ]) {
    assert.deepEqual(paths(await refusal(api.getTravelTables(places, options))), [path]);
  }
  const controller = new AbortController();
  const call = api.getTravelTables([at(0, 0)], {
    signal: controller.signal,
    travel: () => new Promise(() => controller.abort()),
  });
  assert.equal((await refusal(call)).kind, "aborted");
});

test("lines follow the roads, and a lunch and a night in mid-leg lie on them", async () => {
  // One road, which runs 30 km north and then 30 km east.
  const corner = sketch();
  // prettier-ignore
  corner.way([[0, 0], [0, 30_000], [30_000, 30_000]]);
  const [start, bend, end] = [at(0, 0), at(0, 30_000), at(30_000, 30_000)];
  const isOnRoad = ([x, y]) => x === bend[0] || y === bend[1];
  const lunch = { start: "08:30", end: "09:00", duration: "00:30" };
  const van = { workEndTime: "12:00", workingDays: "1-2", lunch, maxNightsOutPerJourney: 1 };
  const settings = { ...QUICK, travel: { roads: { bytes: await buildRoads(corner.pbf()) } } };
  const { plannedOrders, taskId } = await api.solve(requestAt([start, end], {}, van), settings);

  const halts = plannedOrders.filter((stop) => [3, 5].includes(stop.stopType) && stop.stopDriveSeconds > 0);
  assert.deepEqual(new Set(halts.map((stop) => stop.stopType)), new Set([3, 5]));
  assert.ok(plannedOrders.every((stop) => isOnRoad([stop.stopX, stop.stopY])));
  const { features } = JSON.parse(await api.exportPlan(taskId, "geojson"));
  const line = features.find(({ geometry }) => geometry?.type === "LineString").geometry.coordinates;
  assert.ok(line.every(isOnRoad) && line.some(([x, y]) => x === bend[0] && y === bend[1]));
  assert.ok((await api.exportPlan(taskId, "gpx")).includes(`lat="${bend[1]}" lon="${bend[0]}`));
  assert.ok(JSON.stringify(await api.getItinerary(taskId, { shapes: true })).includes(JSON.stringify(bend)));
});

test("a map is fetched once for all tasks, after passing failures", async (t) => {
  const cutOff = (response) => response.writeHead(200).write(bytes.subarray(0, 99), () => response.socket.destroy());
  const map = await serveMap(t, answers.empty(503), cutOff);
  const solve = () => api.solve(requestAt(town.places(5)), { ...QUICK, travel: { roads: { url: map.url } } });
  const [{ taskId }] = await Promise.all([solve(), solve(), solve()]);
  const [x, y] = at(700, 700);
  await api.addVisits({ id: taskId, orders: [{ id: "new", x, y }] });
  await statusWhen(api, taskId, "TERMINATED");
  await assertLegs(await api.getResult(taskId));
  assert.equal(map.calls, 3);
});

test("a download that is given up leaves the next call free to fetch", async (t) => {
  const controller = new AbortController();
  const { url } = await serveMap(t, () => controller.abort());
  const call = (signal) => api.getTravelTables(town.places(2), { signal, travel: { roads: { url } } });
  const [first, second] = [refusal(call(controller.signal)), call()];
  assert.deepEqual([(await first).kind, (await second).durations.length], ["aborted", 2]);
});

test("in Node a map may be a file, and its bytes any buffer or view", async () => {
  const folder = useFolder();
  folder.write("town.roads", bytes);
  const [path, places] = [`${folder.path}/town.roads`, town.places(3)];
  const expected = await api.getTravelTables(places, { travel });
  const view = Buffer.concat([Buffer.from("padding"), bytes]).subarray(7);
  for (const roads of [{ url: path }, { url: pathToFileURL(path) }, { bytes: bytes.slice().buffer }, { bytes: view }]) {
    assert.deepEqual(await api.getTravelTables(places, { travel: { roads } }), expected);
  }
  const missing = await refusal(api.getTravelTables(places, { travel: { roads: { url: `${path}.gone` } } }));
  assert.match(missing.message, /^the road map at .*gone cannot be read: ENOENT/);
});

test("a wrong file gets a clear error, as bytes and by URL", async (t) => {
  const patched = (index, value) => bytes.with(index, value);
  for (const [file, kind, pattern] of [
    [bytes.subarray(0, -1), "invalid-request", /is cut off/],
    [new Uint8Array(), "invalid-request", /is cut off/],
    [patched(500, ~bytes[500]), "invalid-request", /is damaged/],
    [Buffer.concat([bytes, bytes]), "invalid-request", /is damaged/],
    [Buffer.from("<!doctype html><title>Not found</title>"), "invalid-request", /is not a road map/],
    [town.pbf, "invalid-request", /is an \.osm\.pbf file/],
    [patched(8, 3), "unsupported", /newer format/],
    [patched(15, 127), "unsupported", /too large.*travel\.osrm/],
  ]) {
    const { url } = await serveMap(t, answers.text(file, 200));
    for (const roads of [{ bytes: file }, { url: `${url}?token=s3cret` }]) {
      const error = await refusal(api.solve(requestAt(town.places(3)), { ...QUICK, travel: { roads } }));
      assert.equal(error.kind, kind, error.message);
      assert.match(error.message, pattern);
      assert.ok(
        error.message.startsWith(roads.url ? `the road map at ${url} is` : "travel.roads.bytes"),
        error.message,
      );
    }
  }
});

test("a map that does not come fails the task, and no estimate stands in", async (t) => {
  for (const [answer, kind] of [
    [answers.empty(404), "http"],
    [answers.reset, "network"],
    [(response) => response.writeHead(200).write(bytes.subarray(0, 99)), "timeout"],
  ]) {
    const settings = { maxRetries: 0, timeoutMs: kind === "timeout" ? 1000 : undefined };
    const roads = { url: (await serveMap(t, answer)).url };
    const error = await refusal(api.solve(requestAt(town.places(3)), { ...settings, travel: { roads } }));
    assert.deepEqual([error.kind, (await api.getStatus(error.taskId)).optimizeStatus], [kind, "ERROR"]);
  }
});
