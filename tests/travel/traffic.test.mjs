// The traffic setting, and learning it from trips.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { paths, QUICK, refusal, statusWhen, tablesFor } from "../local/support.mjs";
import { at, dice, randomTown, requestAt } from "../roads/sketch.mjs";

const town = randomTown(3, 12);
const places = town.places(4);
const SOURCES = {
  estimate: { estimate: {} },
  roads: { roads: { bytes: await buildRoads(town.pbf) } },
  matrix: { matrix: { locations: places, ...tablesFor(places) } },
  callback: tablesFor,
};
const traffic = { factor: 1.5, secondsPerLeg: 40 };
const corrected = (seconds) => seconds && Math.round(1.5 * seconds + 40);

for (const [name, travel] of Object.entries(SOURCES)) {
  test(`a factor and a time for each leg correct the ${name}, for motor vehicles`, async () => {
    const tables = (options) => api.getTravelTables(places, { travel, ...options });
    const plain = await tables();
    const slow = await tables({ traffic: { ...traffic, hours: { "00:00": 2 } } });
    const durations = plain.durations.map((row) => row.map(corrected));
    assert.deepEqual(slow, { ...plain, durations });
    assert.deepEqual(await tables(), plain);
    assert.deepEqual(await tables({ vehicleCode: "bicycle", traffic }), await tables({ vehicleCode: "bicycle" }));

    const { plannedOrders } = await api.solve(requestAt(places.slice(0, 2)), { ...QUICK, travel, traffic });
    const legs = plannedOrders.slice(1).map((stop) => stop.stopDriveSeconds);
    assert.deepEqual(legs, [durations[0][1], durations[1][0]]);
  });
}

test("a task keeps its traffic as it was given, and an order at the same place adds no time", async () => {
  const [request, given] = [requestAt(places.slice(0, 2)), { ...traffic }];
  const solving = api.solve(request, { ...QUICK, traffic: given });
  given.factor = 9;
  const { taskId, status } = await solving;
  await api.addVisits({ id: taskId, orders: [{ ...request.orders[0], id: "twin" }] });
  const plain = (await api.getTravelTables(places)).durations[0][1];
  const again = await statusWhen(api, taskId, "TERMINATED");
  assert.deepEqual([status.currentDriveTime, again.currentDriveTime], Array(2).fill(2 * corrected(plain)));
});

test("a fault of traffic is refused by name", async () => {
  for (const [path, bad] of [
    ["traffic", 1.2],
    ["traffic", new Map()],
    ["traffic.factors", { factors: 1 }],
    ["traffic.factor", { factor: NaN }],
    ["traffic.factor", { factor: 120 }],
    ["traffic.secondsPerLeg", { secondsPerLeg: -1 }],
    ["traffic.hours", { hours: [1, 2] }],
    ['traffic.hours["08:00"]', { hours: { "08:00": 0 } }],
    ['traffic.hours["8"]', { hours: { 8: 1 } }],
    ['traffic.hours["24:00"]', { hours: { "24:00": 1 } }],
    ['traffic.hours["08:00"]', { hours: { "8:00": 1, "08:00": 2 } }],
  ]) {
    const error = await refusal(api.solve(requestAt(places), { traffic: bad }));
    assert.deepEqual([error.kind, paths(error)], ["invalid-request", [path]]);
  }
});

/** Trips that took `real(the callback's seconds, hour)`, give or take `noise`. One in twenty held a lunch. */
function tripsOf(count, real, noise, [firstHour, hours] = [0, 24]) {
  const random = dice(count * 7919);
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [0, 0].map(() => at(5000 * random(), 5000 * random()));
    const hour = firstHour + Math.floor(hours * random());
    const time = [hour, Math.floor(60 * random())].map((part) => `${part}`.padStart(2, "0")).join(":");
    const seconds = real(tablesFor([from, to]).durations[0][1], hour) * Math.exp(noise * (random() - random()));
    return { from, to, departure: `2027-03-01T${time}`, seconds: seconds + (index % 20 ? 0 : 3600) };
  });
}

const assertNear = (actual, expected, margin) =>
  assert.ok(Math.abs(actual - expected) <= margin, `${actual} is not within ${margin} of ${expected}`);

test("learning finds the factor and the time for a leg, and no hours where there are none", async () => {
  for (const count of [60, 400, 2000]) {
    const trips = tripsOf(count, (seconds) => 1.4 * seconds + 90, count === 60 ? 0.05 : 0.25);
    const learnt = await api.learnTraffic(trips, { travel: tablesFor, traffic: { factor: 5 } });
    assert.deepEqual(Object.keys(learnt.traffic), ["factor", "secondsPerLeg"]);
    assertNear(learnt.traffic.factor, 1.4, 0.08);
    assertNear(learnt.traffic.secondsPerLeg, 90, 30);
    assert.ok(learnt.errorBefore > 30 && learnt.errorAfter < 10, JSON.stringify(learnt));
  }
});

test("learning finds a rush hour, and leaves the hours that it has not seen at the usual pace", async () => {
  const trips = tripsOf(1000, (seconds, hour) => seconds * (hour === 17 ? 1.8 : 1.2), 0.2, [8, 10]);
  const { factor, hours } = (await api.learnTraffic(trips, { travel: tablesFor })).traffic;
  assert.deepEqual([Object.keys(hours), hours["18:00"]], [["17:00", "18:00"], 1]);
  assertNear(factor, 1.2, 0.05);
  assertNear(hours["17:00"], 1.5, 0.06);
});

test("100,000 trips are learnt from small tables", async () => {
  let cells = 0;
  const travel = (locations) => ((cells += locations.length ** 2), tablesFor(locations));
  const trips = tripsOf(100_000, (seconds, hour) => seconds * (hour < 6 ? 1 : 2), 0.2);
  const { factor, hours } = (await api.learnTraffic(trips, { travel })).traffic;
  assert.deepEqual(Object.keys(hours), ["00:00", "06:00"]);
  assertNear(factor * hours["00:00"], 1, 0.03);
  assert.ok(cells < 1_500_000, `${cells}`);
});

test("faulty trips, and too few, are refused by name", async () => {
  const trips = tripsOf(30, (seconds) => seconds, 0);
  const spoiled = (fields) => trips.with(3, { ...trips[3], ...fields });
  for (const [path, list, options] of [
    ["trips", "trips.csv"],
    ["trips", []],
    ["trips", trips.slice(0, 19)],
    ["trips", trips.map((trip) => ({ ...trip, to: trip.from }))],
    ["trips", trips.map((trip) => ({ ...trip, to: [20, 40] })), { travel: SOURCES.roads }],
    ["trips[3].from", trips.with(3, null)],
    ["trips[3].to", spoiled({ to: [2, 148] })],
    ["trips[3].departure", spoiled({ departure: "2027-03-01" })],
    ["trips[3].departure", spoiled({ departure: "2027-03-01T08:10:00.000Z" })],
    ["trips[3].seconds", spoiled({ seconds: "600" })],
    ["vehicleCode", trips, { vehicleCode: "bicycle" }],
  ]) {
    const error = await refusal(api.learnTraffic(list, options));
    assert.deepEqual([error.kind, paths(error)], ["invalid-request", [path]]);
  }
});

test("the manual's recipe takes a day's progress to a traffic", async () => {
  const manual = readFileSync(new URL("../../docs/travel.md", import.meta.url), "utf8");
  const [recipe] = manual.match(/^function tripsIn.*?^}/ms);
  const { tripsIn } = await import(`data:text/javascript,export ${encodeURIComponent(recipe)}`);
  const request = requestAt(town.places(40));
  const { plannedOrders } = await api.solve(request, { ...QUICK, travel: SOURCES.roads, traffic: { factor: 2 } });
  const clock = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 19);
  const stops = plannedOrders.map((it) => ({
    id: it.stopId,
    start: clock(it.stopStartSeconds),
    end: clock(it.stopStartSeconds),
  }));
  const trips = tripsIn([{ resourceId: "van", stops }], request, "2027-03-01");
  const learnt = await api.learnTraffic(trips, { travel: SOURCES.roads });
  assert.deepEqual([learnt.traffic, learnt.errorBefore, learnt.errorAfter], [{ factor: 2, secondsPerLeg: 0 }, 50, 0]);
});
