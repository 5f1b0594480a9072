// Moving stops by hand, locks, and undo.
import assert from "node:assert/strict";
import { test } from "node:test";
import { drag, find, INPUT_MODES, tabOnto } from "./input-modes.mjs";
import { block, head, openPlanned, toursOn, twoTowns } from "./two-towns.mjs";
import { button, download, figure, optimize, seen, settled, texts, useDemo } from "./support.mjs";

const open = useDemo();
const row = (page, name) => page.locator(".stops tr", { has: button(page, name) });
const outcome = (page) => page.locator("#outcome").textContent();

test("a stop is dragged within the list, along the timeline, from a pin and onto a vehicle", async (t) => {
  const page = await openPlanned(open, t);
  const {
    North: [a, b, c],
    South: [d, e, f],
  } = await toursOn(page);
  const [cost] = await figure(page, "Cost");
  await head(page, "North").click();

  await drag(page, row(page, a), row(page, c), [0.5, 0.8]);
  assert.deepEqual((await toursOn(page)).North, [b, c, a]);
  await drag(page, row(page, a), row(page, c), [0.5, 0.2]);
  assert.deepEqual((await toursOn(page)).North, [b, a, c]);

  await drag(page, block(page, a), block(page, e), [0.8, 0.5]);
  assert.deepEqual(await toursOn(page), { North: [b, c], South: [d, e, a, f] });
  assert.match(
    await outcome(page),
    new RegExp(`^Moved ${a} to South, as stop 3 at \\d\\d:\\d\\d\\. Cost \\+[\\d.]+, \\+[\\d.]+ km\\.$`),
  );
  assert.ok(Number((await figure(page, "Cost"))[0]) > Number(cost));

  await drag(page, page.locator(`#map .rank[title="${c}"]`), page.locator(`#map .rank[title="${b}"]`));
  assert.equal(await outcome(page), `${c} stays where it is.`);
  await drag(page, page.locator(`#map .rank[title="${b}"]`), page.locator("#dock span", { hasText: "Spare" }));
  assert.deepEqual((await toursOn(page)).Spare, [b]);
  assert.ok(await page.locator("#dock").isHidden());

  await drag(page, block(page, b), head(page, "North"));
  assert.deepEqual(Object.keys(await toursOn(page)), ["North", "South"]);
  const { bytes } = await download(page, /^CSV /);
  assert.match(bytes.toString(), new RegExp(`^South,.*,${a},`, "m"));
});

test("Alt and the arrows move a stop, which keeps the focus", async (t) => {
  const page = await openPlanned(open, t);
  const [a, b, c] = (await toursOn(page)).North;
  await tabOnto(page, head(page, "North"));
  await page.keyboard.press("Enter");
  await tabOnto(page, button(page, "Start"));
  for (const key of ["ArrowDown", "Alt+ArrowDown", "Alt+ArrowDown", "Alt+ArrowDown"]) await page.keyboard.press(key);
  await settled(page);
  assert.deepEqual((await toursOn(page)).North, [b, c, a]);
  await page.keyboard.press("Alt+ArrowUp");
  await settled(page);
  assert.deepEqual((await toursOn(page)).North, [b, a, c]);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), a);
});

for (const [name, modeOn] of INPUT_MODES) {
  test(`by ${name}, a move shows the rule that it breaks, and is undone and redone`, async (t) => {
    const request = twoTowns();
    request.resources[1].capacities = [6];
    request.resources[1].noReload = true;
    const page = await openPlanned(open, t, request);
    const [mode, before, cost] = [modeOn(page), await toursOn(page), await figure(page, "Cost")];
    await find(page, mode, "Ash");
    await mode.press(button(page, "Move…"));
    await mode.choose(page.locator("#slot-vehicle"), "South");
    await mode.choose(page.locator("#slot-position"), "First");
    await mode.press(button(page, "Move"));
    await seen(page, "#broken", /South.*8.*6/);
    const after = await toursOn(page);
    assert.deepEqual(after.South, ["Ash", ...before.South]);
    assert.deepEqual(await figure(page, "Visits"), ["6", "1 rule broken"]);
    await seen(page, ".tour-head", /South.*Breaks a rule/);

    await mode.undo();
    await seen(page, "#outcome", "Undone: Moved Ash");
    assert.deepEqual(
      [await toursOn(page), await figure(page, "Cost"), await texts(page, "#broken li")],
      [before, cost, []],
    );
    await mode.redo();
    await seen(page, "#outcome", "Redone: Moved Ash");
    assert.deepEqual(await toursOn(page), after);
  });

  test(`by ${name}, a locked stop and a locked tour outlast a new search`, async (t) => {
    const page = await openPlanned(open, t);
    const mode = modeOn(page);
    await find(page, mode, "Ash");
    await mode.press(button(page, "Move…"));
    await mode.press(page.locator(".slot:has(:checked) input"));
    await mode.choose(page.locator("#slot-vehicle"), "Spare");
    await mode.press(button(page, "Move"));
    await seen(page, "#outcome", "Moved Ash to Spare");
    await mode.press(button(page, "Lock"));
    await row(page, "Ash").getByRole("img", { name: "Locked" }).waitFor();
    await optimize(page);
    assert.ok((await toursOn(page)).Spare.includes("Ash"));

    await find(page, mode, "Ash");
    await mode.press(button(page, "Unlock"));
    await mode.press(button(page, "Lock Spare"));
    await seen(page, "#outcome", "Locked Spare");
    const { Spare } = await toursOn(page);
    await mode.press(button(page, "Move…"));
    await seen(page, "#outcome", "Spare is locked. Unlock it first.");
    await optimize(page);
    assert.deepEqual((await toursOn(page)).Spare, Spare);

    await mode.press(button(page, "Lock Spare"));
    await optimize(page);
    assert.equal((await toursOn(page)).Spare, undefined);
  });
}

test("a drag does not pass a lock", async (t) => {
  const page = await openPlanned(open, t);
  const before = await toursOn(page);
  await block(page, "Ash").click();
  await button(page, "Lock").click();
  await drag(page, block(page, "Ash"), block(page, "Dock"));
  assert.equal(await outcome(page), "Ash is locked to North. Unlock it first.");
  await button(page, "Lock North").click();
  await drag(page, block(page, "Dock"), block(page, "Beech"));
  assert.equal(await outcome(page), "North is locked. Unlock it first.");
  assert.deepEqual(await toursOn(page), before);
});

test("a pickup and its delivery change tour together, and are cancelled together", async (t) => {
  const request = twoTowns();
  request.orders[0].type = 1;
  request.orders[2].tsOrderBefore = "ASH";
  const page = await openPlanned(open, t, request);
  const pair = (tour = []) => tour.filter((name) => ["Ash", "Cèdre"].includes(name));
  await drag(page, block(page, "Cèdre"), head(page, "South"));
  assert.deepEqual(pair((await toursOn(page)).South), ["Ash", "Cèdre"]);
  await drag(page, block(page, "Ash"), block(page, "Beech"), [0.2, 0.5]);
  assert.deepEqual((await toursOn(page)).North, ["Ash", "Cèdre", "Beech"]);
  assert.deepEqual(await texts(page, "#broken li"), []);

  await drag(page, block(page, "Ash"), block(page, "Beech"), [0.8, 0.5]);
  await seen(page, "#broken", /CÈDRE|ASH/);
  await block(page, "Cèdre").click();
  await seen(page, "#inspector", "After Ash");
  await button(page, "Cancel order").click();
  await seen(page, "#outcome", "Cancelled Ash and Cèdre.");
  assert.deepEqual((await toursOn(page)).North, ["Beech"]);
});
