// Orders, the fleet and the day change, and the plan follows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { drag, find, INPUT_MODES, tabOnto } from "./input-modes.mjs";
import { NORTH, openPlanned, toursOn, twoTowns } from "./two-towns.mjs";
import {
  button,
  currentRequest,
  field,
  figure,
  optimize,
  seen,
  setSettings,
  settled,
  texts,
  useCloud,
  useDemo,
} from "./support.mjs";

const open = useDemo();
const blockTitles = (page, selector) =>
  page.locator(selector).evaluateAll((blocks) => blocks.map(({ title }) => title));

async function addOrder(page, mode, values) {
  await mode.press(button(page, "Add an order"));
  for (const [label, text] of Object.entries(values)) await mode.type(field(page, label), text);
  if (!values.Latitude) await mode.pick(page.locator("#order-map"));
  await mode.press(button(page, "Save order"));
  await page.locator("#slot-dialog").waitFor();
}

/** The keyboard types into the parts of the browser's own field, which are in the order of its language. */
async function setField(page, name, label, value, keys) {
  if (name === "mouse") return page.getByLabel(label, { exact: true }).fill(value);
  await tabOnto(page, page.getByLabel("Orders to plan"));
  await tabOnto(page, page.getByLabel(label, { exact: true }));
  await page.keyboard.type(keys);
}

for (const [name, modeOn] of INPUT_MODES) {
  test(`by ${name}, an order is found, edited and cancelled, and the other stops stay`, async (t) => {
    const page = await openPlanned(open, t);
    const [mode, before] = [modeOn(page), await toursOn(page)];
    await mode.type(page.getByLabel("Find an order"), "road 3 cedre");
    assert.deepEqual(await texts(page, "button.match .tour-name"), ["Cèdre"]);
    await mode.press(page.locator("button.match"));
    assert.deepEqual(await texts(page, ".stops tr[aria-current] button"), ["Cèdre"]);

    await mode.press(button(page, "Edit…"));
    await mode.type(field(page, "Hours"), "teatime");
    await mode.press(button(page, "Save order"));
    await seen(page, "#order-errors", "Hours: “teatime”");
    await mode.type(field(page, "Hours"), "6:00-7:00");
    await mode.press(button(page, "Save order"));
    await seen(page, ".stops tr", /Cèdre.*Late by/);
    assert.deepEqual(await toursOn(page), before);

    await mode.press(button(page, "Cancel order"));
    await seen(page, "#outcome", "Cancelled Cèdre.");
    assert.deepEqual(await toursOn(page), { ...before, North: before.North.filter((each) => each !== "Cèdre") });
    assert.deepEqual(await figure(page, "Visits"), ["5", "All planned, on time"]);
    assert.notEqual(await page.evaluate(() => document.activeElement.tagName), "BODY");
  });

  test(`by ${name}, a new order takes a suggested slot, at the time and the cost that were offered`, async (t) => {
    const page = await openPlanned(open, t);
    const [mode, before] = [modeOn(page), await toursOn(page)];
    await addOrder(page, mode, { Name: "Kiosk", Address: "9 New Road", Hours: "9:00-12:00", Quantity: "1" });
    assert.equal(await page.locator("#slots .slot").count(), 3);
    if (name === "mouse") await page.locator("#slots .slot").nth(1).click();
    else await page.keyboard.press("ArrowDown");
    const offer = await page.locator(".slot:has(:checked)").textContent();
    const [, time, van, cost] = /^(\d\d:\d\d)(North|South).*Cost (\S+)$/.exec(offer);
    await (name === "mouse" ? button(page, "Place").click() : page.keyboard.press("Enter"));
    await seen(page, "#outcome", `Placed Kiosk in ${van}`);
    const [, givenTime, givenCost] = / at (\S+)\. Cost (\S+),/.exec(await page.locator("#outcome").textContent());
    assert.equal(givenTime, time);
    assert.ok(Math.abs(givenCost - cost) <= 1, "a plan's cost is a whole number");
    assert.deepEqual(
      (await toursOn(page))[van].filter((each) => each !== "Kiosk"),
      before[van],
    );
    await seen(page, ".stops tr", /Kiosk.*9 New Road/);
  });

  test(`by ${name}, an update from a time of day keeps the past, and shows what moved`, async (t) => {
    const page = await openPlanned(open, t);
    const [mode, before] = [modeOn(page), await toursOn(page)];
    await setField(page, name, "Time now", "09:30", "0930A");
    await seen(page, "#outcome", "09:30");
    const begun = await blockTitles(page, "#timeline .visit.begun");
    assert.equal(begun.length, 4);
    await addOrder(page, mode, { Name: "Rush", Latitude: "48.951", Longitude: "2.351" });
    await mode.press(button(page, "Leave unplanned"));
    await seen(page, "#unplanned", /Rush.*Not placed yet/);

    await mode.press(button(page, "Update the plan"));
    await seen(page, "#outcome", "Updated the plan from 09:30. No visit changed tour, 1 placed.");
    assert.deepEqual(await texts(page, "#changes li"), ["Rush unplanned → North"]);
    assert.deepEqual(await blockTitles(page, "#timeline .visit.begun"), begun);
    assert.deepEqual((await toursOn(page)).South, before.South);
    assert.equal(await page.locator("#map .dot[data-moved]").count(), 1);
    await mode.press(page.locator("#changes button"));
    await seen(page, ".stops tr[aria-current]", /Rush.*New/);

    await mode.press(button(page, "Clear the time"));
    await page.locator("#timeline .now").first().waitFor({ state: "detached" });
  });

  test(`by ${name}, saving the fleet keeps the plan, and the depot is placed on the map`, async (t) => {
    const page = await openPlanned(open, t);
    const [mode, before] = [modeOn(page), await toursOn(page)];
    await mode.press(button(page, "Edit fleet"));
    for (const [label, text] of Object.entries({
      Name: "Nord",
      Lunch: "45",
      "Lunch after": "9:30",
      "Lunch by": "11:30",
    })) {
      await mode.type(field(page, label), text);
    }
    await mode.pick(page.locator("#fleet-map"));
    await mode.press(button(page, "Save fleet"));
    await seen(page, "#outcome", "Saved the fleet.");
    assert.deepEqual(await toursOn(page), { Nord: before.North, South: before.South });
    assert.equal(await page.locator('#timeline .block.break[title*="45 min"]').count(), 1);
    const [first, ...others] = (await currentRequest(page)).resources;
    assert.ok(first.startX > 2.4, `${first.startX} is not east of the middle`);
    assert.deepEqual(others, twoTowns().resources.slice(1));
  });

  test(`by ${name}, the plan gets a date, and balance evens out the visits`, async (t) => {
    const request = twoTowns();
    for (const order of request.orders.slice(3, 5)) order.y = 48.96;
    request.resources.pop();
    const page = await openPlanned(open, t, request);
    const mode = modeOn(page);
    const sizes = async () => Object.values(await toursOn(page)).map(({ length }) => length);
    assert.deepEqual(await sizes(), [5, 1]);
    await setField(page, name, "Date", "2031-03-03", "03032031");
    await seen(page, ".tour-head", "Mon 3 Mar");

    await mode.press(page.getByRole("switch", { name: "Balance" }));
    await mode.choose(page.getByLabel("Balance by"), "Visits");
    await mode.press(page.getByRole("switch", { name: "Use all vehicles" }));
    await setSettings(page, { "Time limit": 3 });
    await mode.press(button(page, "Update the plan"));
    await seen(page, "#outcome", "2 visits changed tour");
    assert.deepEqual(await sizes(), [3, 3]);
    for (const line of await texts(page, "#changes li")) assert.match(line, / North → South$/);
  });
}

test("the depot is dragged on the plan's map", async (t) => {
  const page = await openPlanned(open, t);
  const before = await toursOn(page);
  await drag(page, page.locator("#map .base").first(), page.locator("#map"), [0.8, 0.3]);
  await seen(page, "#outcome", /Moved the depot\. Cost \+/);
  assert.deepEqual(await toursOn(page), before);
  assert.ok((await currentRequest(page)).resources[0].startX > 2.4);
});

test("an order with no slot says why, and keeps its reason while other stops move", async (t) => {
  const request = twoTowns();
  request.orders[0].requiredSkills = ["crane"];
  const page = await openPlanned(open, t, request);
  await button(page, "Find a slot for Ash").click();
  await seen(page, "#slots", /No slot keeps every rule.*crane/);
  await button(page, "Leave unplanned").click();
  await find(page, INPUT_MODES[0][1](page), NORTH[1]);
  await button(page, "Cancel order").click();
  await seen(page, "#outcome", "Cancelled");
  await seen(page, "#unplanned", /Ash.*crane/);
});

test("a plan from the cloud is changed in the browser, for no further task", async (t) => {
  const page = await open(t);
  await page.getByLabel("Orders to plan").selectOption("tutorial");
  const cloud = await useCloud(t, page);
  await optimize(page);
  await button(page, "HOSPITAL").press("Alt+ArrowDown");
  await seen(page, "#outcome", "Moved HOSPITAL");
  assert.deepEqual(await toursOn(page), { Robert: ["EMERGENCIES", "HOSPITAL"] });
  await button(page, "Update the plan").click();
  await settled(page);
  assert.deepEqual(await toursOn(page), { Robert: ["HOSPITAL", "EMERGENCIES"] });
  assert.equal(cloud.callsTo("optimize").length, 1);
});

test("a failed search leaves the plan, and an edit that cannot be priced is not lost", async (t) => {
  const page = await openPlanned(open, t);
  const before = await toursOn(page);
  await setSettings(page, { "OSRM URL": new URL(page.url()).origin });
  await button(page, "Update the plan").click();
  await seen(page, "#run-error", "The plan was not updated");
  assert.deepEqual(await toursOn(page), before);

  await button(page, "Edit fleet").click();
  await field(page, "Name").fill("Nord");
  await button(page, "Save fleet").click();
  await seen(page, "#edit-error", "kept as “request.json (copy)”");
  await seen(page, "#tours", "Nord");
  await button(page, "Undo").click();
  await settled(page);
  assert.deepEqual(await toursOn(page), before);
});
