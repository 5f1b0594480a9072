// A plan for one driver, and files from a plan that was saved elsewhere.
import assert from "node:assert/strict";
import { test } from "node:test";
import { paths, refusal } from "../local/support.mjs";
import { answers } from "../support/cloud.mjs";
import { clients, cloud } from "./engines.mjs";
import { parsers } from "./parsers.mjs";

const client = clients.local;
const FORMATS = Object.keys(parsers);
const van = (id) => ({ id, startX: 4.8, startY: 45.7, capacities: [10], providedSkills: [`${id}-skill`] });
const order = (id, phone, fields) => ({
  id,
  label: `${id}-label`,
  phone,
  x: 4.81,
  y: 45.7,
  quantities: [2],
  ...fields,
});
const request = {
  beginDate: "2027-03-01",
  resources: [van("mine"), van("other-van"), van("idle")],
  orders: [
    order("ours", "0101", { requiredSkills: ["mine-skill"] }),
    order("other-order", "0202-other", { requiredSkills: ["other-van-skill"], x: 4.987, colour: "red" }),
    order("other-heavy", "0303-other", { quantities: [99] }),
  ],
};
const plan = await client.solve(request, { from: { tours: [] } });
const saved = JSON.parse(JSON.stringify({ ...plan, request }));
const uids = (file) => file.match(/^UID:.*/gm) ?? [];

for (const [name, source] of Object.entries({ "a task": plan.taskId, "a saved plan": saved })) {
  test(`one driver's files from ${name} hold nothing of the other tours`, async () => {
    const options = { resourceId: "mine" };
    const itinerary = await client.getItinerary(source, options);
    assert.deepEqual(
      itinerary.tours,
      (await client.getItinerary(source)).tours.filter((tour) => tour.resourceId === "mine"),
    );
    assert.doesNotMatch(JSON.stringify(itinerary), /other|4\.987/);
    for (const format of FORMATS) {
      const file = await client.exportPlan(source, format, options);
      parsers[format](file);
      assert.match(file, /ours-label/);
      assert.doesNotMatch(file, /other|4\.987/, format);
    }
  });
}

test("nor does a cloud plan's, whatever else the cloud sends", async () => {
  const { taskId } = await clients.cloud.solve(request);
  const warnings = [{ objectType: "R", id: "mine", message: "kept" }, { message: "other-order is late" }];
  cloud.next("toursResult", answers.json({ status: "OK", taskId, tours: plan.tours, warnings, inputData: request }));
  const file = await clients.cloud.exportPlan(taskId, "xml", { resourceId: "mine" });
  assert.match(file, /kept[^]*ours-label/);
  assert.doesNotMatch(file, /other/);
});

test("a driver with no tour gets an empty plan, and an unknown one an error", async () => {
  assert.deepEqual((await client.getItinerary(saved, { resourceId: "idle" })).tours, []);
  for (const format of FORMATS) parsers[format](await client.exportPlan(saved, format, { resourceId: "idle" }));
  for (const resourceId of ["nobody", "", ["mine"]]) {
    assert.deepEqual(paths(await refusal(client.exportPlan(saved, "ics", { resourceId }))), ["options.resourceId"]);
  }
});

test("the drivers' calendars together have the UIDs of the whole one, where two share an order's visits", async () => {
  const stop = { stopId: "ours", stopType: 0, stopStartTime: "09:00" };
  const tours = [7, 8].map((resourceId, day) => ({ resourceId, dayId: String(day + 1), plannedOrders: [stop] }));
  const calendar = async (resourceId) => uids(await client.exportPlan({ request, tours }, "ics", { resourceId }));
  assert.deepEqual([...(await calendar(7)), ...(await calendar("8"))], await calendar());
});

test("a saved plan gives what its task gives", async () => {
  assert.deepEqual(await client.getItinerary(saved), await client.getItinerary(plan.taskId));
  for (const format of ["csv", "geojson", "gpx"]) {
    assert.equal(await client.exportPlan(saved, format), await client.exportPlan(plan.taskId, format));
  }
  const count = async (source) => (await client.exportPlan(source, "xml")).split("<plannedOrders>").length;
  assert.equal(await count(saved), await count(plan.taskId));
  const bare = await client.getItinerary({ request: JSON.stringify(request), tours: saved.tours });
  assert.deepEqual([bare.tours, bare.unplanned], [(await client.getItinerary(saved)).tours, []]);
});

test("an undated saved plan begins on the day after its launch", async () => {
  const undated = {
    ...saved,
    request: { ...request, beginDate: null },
    status: { startTime: Date.UTC(2027, 4, 5, 12) },
  };
  assert.equal((await client.getItinerary(undated, { timeZone: "UTC" })).tours[0].date, "2027-05-06");
});

test("a saved plan that is not one is refused by field", async () => {
  const untimed = { resourceId: "mine", plannedOrders: [{ stopId: "ours", stopType: 0 }] };
  for (const [given, path] of [
    [{ tours: saved.tours }, "request"],
    [{ request: "{", tours: [] }, "request"],
    [{ request }, "tours"],
    [{ request, tours: [{ resourceId: "mine", orders: ["ours"] }] }, "tours[0].plannedOrders"],
    [{ request, tours: [{ ...saved.tours[0], dayId: "Monday" }] }, "tours[0].dayId"],
    [{ request, tours: [untimed] }, "tours[0].plannedOrders[0].stopStartTime"],
    [{ request, tours: [], warnings: "none" }, "warnings"],
  ]) {
    assert.deepEqual(paths(await refusal(client.exportPlan(given, "csv"))), [path]);
  }
});

test("a cloud tour past midnight has the same dates whether it reads 01:30 or 25:30", async () => {
  const { taskId } = await clients.cloud.solve(request);
  for (const times of [
    ["22:00", "23:50", "23:49", "01:30", "22:00", "00:00"],
    ["22:00", "23:50", "23:49", "25:30", "46:00", "48:00"],
  ]) {
    const plannedOrders = times.map((stopStartTime) => ({ stopId: "ours", stopType: 0, stopStartTime }));
    cloud.next(
      "toursResult",
      answers.json({ status: "OK", tours: [{ resourceId: "mine", dayId: "1", plannedOrders }] }),
    );
    assert.deepEqual(
      (await clients.cloud.getItinerary(taskId)).tours[0].stops.map((stop) => stop.start.slice(8, 16)),
      ["01T22:00", "01T23:50", "01T23:49", "02T01:30", "02T22:00", "03T00:00"],
    );
  }
});
