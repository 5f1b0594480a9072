// The travel setting: its forms, a caller's matrix, and a caller's callback.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../pkg/index.mjs";
import { codes, endlessRequest, matrixFor, paths, QUICK, refusal, statusWhen, tablesFor } from "../local/support.mjs";
import { visitedIds } from "../support/requests.mjs";

const request = endlessRequest(2);
const solveWith = (travel) => api.solve(request, { ...QUICK, travel });
const legs = ({ plannedOrders }) =>
  plannedOrders.slice(1).map((at) => [at.stopId, at.stopDriveSeconds, at.stopDriveDistance]);

/** Only depot, order-1, order-0, depot is cheap. */
const ONE_WAY = {
  durations: [
    [0, 900, 60.5],
    [80, 0, 900],
    [900, 70.4, 0],
  ],
  distances: [
    [0, 9000, 100],
    [300, 0, 9000],
    [9000, 200, 0],
  ],
};
const ONE_WAY_LEGS = [
  ["order-1", 61, 100],
  ["order-0", 70, 200],
  ["End", 80, 300],
];
const oneWay = () => ({ ...matrixFor(request), ...structuredClone(ONE_WAY) });

test("a row is the place left, and values are rounded", async () => {
  const plan = await solveWith({ matrix: oneWay() });
  assert.deepEqual([legs(plan), codes(plan)], [ONE_WAY_LEGS, []]);
});

test("a matrix may have other places, in any order, and typed rows", async () => {
  const { locations, durations, distances } = oneWay();
  const order = [2, -1, 0, 1, 2];
  const shuffled = (table) => order.map((from) => Float64Array.from(order, (to) => table[from]?.[to] ?? 5));
  const places = order.map((index) => locations[index] ?? [0, 0]);
  const matrix = { locations: places, durations: shuffled(durations), distances: shuffled(distances) };
  assert.deepEqual(legs(await solveWith({ matrix })), ONE_WAY_LEGS);
});

test("null is no road, and a huge value overflows nothing", async () => {
  for (const [value, reason] of [
    [null, /no road/],
    [1e300, /./],
  ]) {
    const matrix = oneWay();
    matrix.durations[0][1] = matrix.durations[2][1] = value;
    const plan = await solveWith({ matrix });
    assert.deepEqual(visitedIds(plan), ["order-1"]);
    assert.match(plan.unplannedOrders[0].reason, reason);
  }
});

test("a matrix is copied by the time that optimize answers", async () => {
  const matrix = oneWay();
  const { taskId } = await api.optimize(request, { ...QUICK, travel: { matrix } });
  matrix.durations.forEach((row) => row.fill(null));
  await statusWhen(api, taskId, "TERMINATED");
  assert.deepEqual(legs(await api.getResult(taskId)), ONE_WAY_LEGS);
});

const SPOILED = [
  ["distances", (tables) => delete tables.distances],
  ["durations", (tables) => tables.durations.pop()],
  ["durations", (tables) => (tables.durations = tables.durations.flat())],
  ["durations[1]", (tables) => tables.durations[1].push(1)],
  ["distances[2]", (tables) => (tables.distances[2] = "123")],
  ["distances[0]", (tables) => (tables.distances[0] = null)],
  ["durations[2][0]", (tables) => delete tables.durations[2][0]],
  ...[-1, NaN, Infinity, "12", true, undefined, [1], 1n].map((value) => [
    "distances[1][2]",
    (tables) => (tables.distances[1][2] = value),
  ]),
];

test("a fault in a matrix, or in a callback's answer, is named by its path", async () => {
  for (const [path, spoil] of SPOILED) {
    const matrix = oneWay();
    spoil(matrix);
    const refused = await refusal(api.optimize(request, { travel: { matrix } }));
    assert.deepEqual([refused.kind, paths(refused)], ["invalid-request", [`travel.matrix.${path}`]]);
    const failed = await refusal(solveWith(async () => matrix));
    assert.deepEqual([failed.kind, paths(failed)], ["invalid-request", [`travel().${path}`]]);
  }
});

test("a place that the matrix lacks is named", async () => {
  const matrix = oneWay();
  matrix.locations[0] = [48.85, 2.35];
  assert.match((await refusal(solveWith({ matrix }))).message, /lacks \[2.35, 48.85\] \(resource van-0\)/);
  matrix.locations[1] = { x: 1, y: 2 };
  assert.deepEqual(paths(await refusal(solveWith({ matrix }))), ["travel.matrix.locations[1]"]);
});

test("a setting of the wrong form is refused by its path", async () => {
  for (const [path, travel] of [
    ["travel", "osrm"],
    ["travel", Promise.resolve({})],
    ["travel", { estimate: {}, matrix: oneWay() }],
    ["travel.locations", oneWay()],
    ["travel.matrix.locations", { matrix: ONE_WAY }],
    ["travel.estimate.speed", { estimate: { speed: 30 } }],
    ["travel.estimate.detour", { estimate: { detour: 0 } }],
    ["travel.estimate.speedKmh", { estimate: { speedKmh: "30" } }],
    ["travel.osrm", { osrm: "http://127.0.0.1" }],
    ["travel.osrm.url", { osrm: {} }],
    ["travel.osrm.url", { osrm: { url: "ftp://127.0.0.1" } }],
    ["travel.osrm.profile", { osrm: { url: "http://127.0.0.1", profile: "a/b" } }],
  ]) {
    assert.deepEqual(paths(await refusal(api.validate(request, { travel }))), [path]);
  }
});

test("an estimate follows its detour and speed", async () => {
  const [direct, winding] = await Promise.all(
    [1, 2].map((detour) => solveWith({ estimate: { detour, speedKmh: 36 } })),
  );
  assert.ok(Math.abs(winding.status.currentDriveDistance - 2 * direct.status.currentDriveDistance) <= 4);
  assert.ok(Math.abs(direct.status.currentDriveTime - direct.status.currentDriveDistance / 10) <= 2);
  assert.deepEqual(codes(direct), ["estimatedTravel"]);
});

test("the callback is asked once, for each distinct place", async () => {
  const asked = [];
  const twins = { ...request, orders: [...request.orders, { ...request.orders[0], id: "twin" }] };
  const plan = await api.solve(twins, { ...QUICK, travel: (locations) => tablesFor(asked[asked.push(locations) - 1]) });
  const matrix = matrixFor(request);
  assert.deepEqual([asked.length, asked[0].toSorted()], [1, matrix.locations.toSorted()]);
  assert.equal(plan.status.currentDriveDistance, (await solveWith({ matrix })).status.currentDriveDistance);
});

test("a callback that throws or rejects fails its task", async () => {
  const throwing = () => {
    throw new Error("no quota left");
  };
  for (const travel of [throwing, async () => throwing()]) {
    const { kind, message, taskId } = await refusal(solveWith(travel));
    assert.deepEqual([kind, message], ["service", "the travel callback failed: no quota left"]);
    assert.equal((await api.getStatus(taskId)).optimizeStatus, "ERROR");
  }
});

test("stop ends a task that is still waiting for its travel times", async () => {
  const { taskId } = await api.optimize(request, { travel: () => new Promise(() => {}) });
  await statusWhen(api, taskId, "MILEAGECHARTBUILDING");
  await api.stop(taskId);
  const result = await api.getResult(taskId);
  assert.deepEqual(
    [result.plannedOrders, result.unplannedOrders.length, codes(result)],
    [[], 2, ["stoppedBeforePlanning"]],
  );
});
