// The day as it goes. The past stays, goods move only in a vehicle, and the headline tells the truth.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answers } from "../support/cloud.mjs";
import { drag } from "./input-modes.mjs";
import {
  button,
  field,
  figure,
  optimize,
  press,
  reload,
  seen,
  setTime,
  submit,
  texts,
  useCloud,
  useDemo,
} from "./support.mjs";
import { block, head, openPlanned, timeOf, toursOn, twoTowns } from "./two-towns.mjs";

const open = useDemo();
const headline = async (page) => (await figure(page, /^Visits/))[1];

/** North visits Ash, Beech and Cèdre in that order, at about 08:05, 09:15 and 10:25. */
function day(change = () => undefined) {
  const request = twoTowns();
  ["09:00", "12:00"].forEach(
    (endTime, index) => (request.orders[index].timeWindows = [{ beginTime: "08:00", endTime }]),
  );
  request.orders[2].timeWindows = [{ beginTime: "10:00", endTime: "18:00" }];
  change(request);
  return request;
}

/** North takes a parcel from Ash to Cèdre. */
const courierDay = () =>
  day(({ orders }) => {
    orders[0].type = 1;
    orders[2].tsOrderBefore = "ASH";
  });

async function report(page, name, action, values, apply) {
  await block(page, name).last().click();
  await button(page, action).click();
  await submit(page, values, apply);
}

async function removeNorth(page) {
  await button(page, "Edit fleet").click();
  await button(page, "Remove vehicle 1").click();
  await press(page, "Save fleet");
}

async function editSomething(page) {
  await block(page, "Ferry").click();
  await button(page, "Edit…").click();
  await submit(page, { Phone: "01 99 00 12 34" }, "Save order");
}

test("a stop that was done late stays on show as done, and the update lists who has a new time", async (t) => {
  const page = await openPlanned(open, t, day());
  const planned = await timeOf(page, "Cèdre");
  await report(page, "Beech", "Done…", { "The driver left at": "11:00" }, "Mark as done");
  assert.deepEqual(await texts(page, '.stops .visit[data-stage="done"] button'), ["Ash", "Beech"]);
  await press(page, "Update the plan");
  await seen(page, "#outcome", "Updated the plan from 11:00.");
  assert.equal(await timeOf(page, "Beech"), "10:00");
  assert.match(await timeOf(page, "Cèdre"), /^11:[01]/);
  assert.deepEqual(await texts(page, "#retimed li"), [`Cèdre ${planned} → ${await timeOf(page, "Cèdre")} `]);
});

test("a stop is done early, or ahead of the one before it", async (t) => {
  const page = await openPlanned(open, t, day());
  await report(page, "Beech", "Done…", { "The driver left at": "09:00" }, "Mark as done");
  assert.deepEqual(await texts(page, '.stops .visit[data-stage="done"] button'), ["Ash", "Beech"]);
  await press(page, "Undo");
  await button(page, "Done…").click();
  await page.getByRole("switch", { name: "The visit before it is done too" }).uncheck();
  await submit(page, { "The driver left at": "09:10" }, "Mark as done");
  assert.deepEqual((await toursOn(page)).North, ["Beech", "Ash", "Cèdre"]);
  assert.equal(await headline(page), "1 late");
});

test("a failed stop is unplanned with its reason, until a second try is asked for", async (t) => {
  const page = await openPlanned(open, t, day());
  await report(page, "Beech", "Failed…", { "The driver left at": "09:30" }, "Mark as failed");
  await seen(page, "#unplanned", /Beech.*North called at 09:\d\d, and could not serve it/);
  await press(page, "Update the plan");
  await reload(page);
  assert.equal(await headline(page), "1 unplanned");
  await report(page, "Beech", "Try again…", { "Try again from": "11:30" }, "Mark as failed");
  await press(page, "Update the plan");
  assert.deepEqual((await toursOn(page)).North, ["Ash", "Beech", "Cèdre", "Beech"]);
  assert.ok((await timeOf(page, "Beech")) >= "11:30");
  await report(page, "Beech", "Done…", { "The driver left at": "12:40" }, "Mark as done");
  assert.equal(await page.locator("#timeline .block.failed").count(), 1);
  assert.equal(await headline(page), "All planned, on time");
});

test("the time goes back past a report only if the dispatcher insists", async (t) => {
  const page = await openPlanned(open, t, day());
  await report(page, "Beech", "Failed…", { "The driver left at": "09:30" }, "Mark as failed");
  await head(page, "South").click();
  await button(page, "Behind or out of service…").click();
  await submit(page, { "Time of the report": "08:30" }, "Save report");
  assert.match(await page.locator("#outcome").textContent(), /South goes on from 09:30/);
  for (const [answer, time, failed] of [
    ["Cancel", "09:30", 1],
    ["Go back", "", 0],
  ]) {
    await button(page, "Clear the time").click();
    await press(page, answer);
    assert.deepEqual(
      [await page.getByLabel("Time now").inputValue(), await page.locator("#timeline .failed").count()],
      [time, failed],
    );
  }
  assert.match(await headline(page), /^All planned/);
});

test("a van that is behind or held up goes on from where it really is", async (t) => {
  const page = await openPlanned(open, t, day());
  await head(page, "North").click();
  await button(page, "Behind or out of service…").click();
  await field(page, "Time of the report").fill("10:30");
  await page.getByLabel("Last visit done").selectOption("1. Ash");
  await submit(page, { "Held up until": "12:30" }, "Save report");
  await seen(page, ".tour-head", /North.*Held until 12:30/);
  assert.match(await page.locator("#outcome").textContent(), /Beech is now \d\d min late/);
  assert.equal(await headline(page), "1 late");
  await setTime(page, "11:00");
  await editSomething(page);
  assert.match(await timeOf(page, "Beech"), /^12:[34]/);
});

test("a van that breaks down keeps its morning, others take the rest, and it can come back", async (t) => {
  const page = await openPlanned(open, t, day());
  await head(page, "North").click();
  await button(page, "Behind or out of service…").click();
  await page.getByRole("switch", { name: "Out of service" }).check();
  await submit(page, { "Time of the report": "09:10" }, "Save report");
  assert.equal(await headline(page), "2 unplanned");
  await drag(page, block(page, "Ferry"), head(page, "North"));
  await seen(page, "#outcome", "North is out of service.");
  await press(page, "Update the plan");
  const { North, ...others } = await toursOn(page);
  assert.deepEqual([North, Object.values(others).flat().length], [["Ash"], 5]);

  await press(page, "Undo");
  await head(page, "North").click();
  await press(page, "Back in service");
  await press(page, "Update the plan");
  assert.deepEqual((await toursOn(page)).North, ["Ash", "Beech", "Cèdre"]);
});

test("a removed courier's morning stays, and nobody else delivers the parcel that is aboard", async (t) => {
  const page = await openPlanned(open, t, courierDay());
  const start = await timeOf(page, "Ash");
  await setTime(page, "09:10");
  await removeNorth(page);
  await seen(page, "#outcome", "kept as out of service: North");
  await seen(page, "#unplanned", /Cèdre.*aboard North/);
  await press(page, "Update the plan");
  await seen(page, "#unplanned", /Cèdre.*North/);
  const { North, ...others } = await toursOn(page);
  assert.deepEqual([North, await timeOf(page, "Ash")], [["Ash"], start]);
  assert.deepEqual(Object.values(others).flat().toSorted(), ["Beech", "Dock", "Estuary", "Ferry"]);
  assert.match(await headline(page), /^1 unplanned/);
});

test("the warning that a delivery's goods are in another van stays until it is mended", async (t) => {
  const page = await openPlanned(
    open,
    t,
    day(({ resources }) => (resources[1].noReload = true)),
  );
  await setTime(page, "08:30");
  await drag(page, block(page, "Cèdre"), head(page, "South"));
  const warnings = await texts(page, "#broken li");
  assert.match(warnings.join(), /goods/);
  await editSomething(page);
  await reload(page);
  assert.deepEqual([await texts(page, "#broken li"), await headline(page)], [warnings, "1 rule broken"]);
  await press(page, "Update the plan");
  assert.deepEqual(
    [(await toursOn(page)).North, await headline(page)],
    [["Ash", "Beech", "Cèdre"], "All planned, on time"],
  );
});

test("a cancelled delivery leaves its finished pickup, and a finished stop cannot be cancelled", async (t) => {
  const page = await openPlanned(open, t, courierDay());
  await setTime(page, "09:10");
  await block(page, "Ash").click();
  await button(page, "Edit…").waitFor();
  assert.equal(await button(page, "Cancel order").count(), 0);
  await block(page, "Cèdre").click();
  await press(page, "Cancel order");
  await seen(page, "#outcome", "Cancelled Cèdre. What was picked up stays aboard North.");
  await press(page, "Update the plan");
  assert.deepEqual((await toursOn(page)).North, ["Ash", "Beech"]);
  const aboard = await texts(page, ".sheet:first-child tr.visit td:nth-child(7)");
  assert.equal(aboard.at(-1), "2");
});

test("a booked time holds through updates, and a promise that cannot hold is in the headline", async (t) => {
  const page = await openPlanned(open, t);
  const north = { Latitude: "48.951", Longitude: "2.351" };
  await button(page, "Add an order").click();
  for (const [label, text] of Object.entries({ Name: "Kiosk", ...north, Hours: "11:00-17:00" }))
    await field(page, label).fill(text);
  await button(page, "Save order").click();
  await press(page, "Place");
  const promised = await timeOf(page, "Kiosk");
  await seen(page, ".stops tr", `Promised ${promised}`);
  const minutes = (time) => time.slice(0, 2) * 60 + Number(time.slice(3));
  const assertKept = async () => assert.ok(Math.abs(minutes(await timeOf(page, "Kiosk")) - minutes(promised)) <= 15);

  await block(page, "Ash").click();
  await button(page, "Edit…").click();
  await submit(page, { "Time on site": "3h" }, "Save order");
  assert.match(await headline(page), /1 promise missed/);
  await seen(page, "#retimed", `Kiosk ${promised} → `);
  await press(page, "Update the plan");
  await assertKept();
  assert.equal(await headline(page), "All planned, on time");
  await optimize(page);
  await assertKept();
});

test("a locked tour that is over capacity stays whole, with its warning", async (t) => {
  const page = await openPlanned(
    open,
    t,
    day(({ resources }) => Object.assign(resources[1], { capacities: [6], noReload: true })),
  );
  await drag(page, block(page, "Cèdre"), head(page, "South"));
  await press(page, "Lock South");
  const [tours, warnings] = [await toursOn(page), await texts(page, "#broken li")];
  await press(page, "Update the plan");
  assert.deepEqual(
    [await toursOn(page), await texts(page, "#broken li"), await headline(page)],
    [tours, warnings, "1 rule broken"],
  );
});

test("with a key, progress comes from the drivers' app", async (t) => {
  const request = { ...day(), beginDate: "2027-03-02" };
  const page = await openPlanned(open, t, request, { time: "2027-03-02T10:00+01:00", timezoneId: "Europe/Paris" });
  assert.ok(await button(page, "Get drivers’ progress").isHidden());
  const cloud = await useCloud(t, page);
  const at = (time) => Date.parse(`2027-03-02T${time}+01:00`);
  const done = {
    operationalResourceId: "anna",
    type: "MISSION",
    status: "FINISHED",
    date: at("00:00"),
    plannedOrder: { stopId: "ASH", resourceId: "North", dayId: "1", stopType: 0 },
    order: { id: "ASH" },
    achievementStart: at("08:50"),
    achievementEnd: at("09:55"),
  };
  cloud.next(
    "fulfillment",
    answers.json({ status: "OK", lastKnownPosition: null, operationalOrderAchievements: [done] }),
  );
  await press(page, "Get drivers’ progress");
  await seen(page, "#outcome", "Took the progress of 1 vehicle at 10:0");
  assert.equal(cloud.callsTo("fulfillment")[0].query.startDate, "2027-03-02T00:00:00");
  assert.equal(await timeOf(page, "Ash"), "08:50");
  assert.match(await timeOf(page, "Beech"), /^10:[01]/);
});
