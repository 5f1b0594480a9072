import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAccessible,
  button,
  chooseFile,
  eventfulRequest,
  loadRequest,
  optimize,
  PHONE,
  press,
  seen,
  setSettings,
  texts,
  useCloud,
  useDemo,
} from "./support.mjs";
import { tabOnto } from "./input-modes.mjs";

const open = useDemo();

for (const [look, options] of Object.entries({
  "a light desktop": {},
  "a dark phone": { ...PHONE, colorScheme: "dark" },
})) {
  test(`axe finds nothing in any state on ${look}`, async (t) => {
    const page = await open(t, options);
    const check = (state) => assertAccessible(page, state);
    await check("the first visit");
    await loadRequest(page, eventfulRequest());
    await optimize(page);
    await page.locator(".tour-head").first().click();
    await button(page, "Boulangerie Hélène").click();
    await check("a result");

    await button(page, "Move…").click();
    await page.locator("#slot-dialog").getByLabel("Vehicle").selectOption("South");
    await check("the slots");
    await button(page, "Move").click();
    await seen(page, "#broken", "South");
    await check("a broken rule");
    await button(page, "Lock North").click();
    await button(page, "Lock North").click();
    await page.getByLabel("Balance", { exact: true }).check();
    await button(page, "Update the plan").click();
    await seen(page, "#changes", "Boulangerie");
    await button(page, "Lock North").click();
    await page.getByLabel("Time now").fill("09:00");
    await seen(page, "#outcome", "09:00");
    await check("an update");
    await page.getByLabel("Find an order").fill("Garage");
    await page.keyboard.press("Enter");
    await button(page, "Failed…").click();
    await check("the report of a call");
    await press(page, "Mark as failed");
    await button(page, "Behind or out of service…").click();
    await page.getByRole("switch", { name: "Out of service" }).check();
    await check("the report of a vehicle");
    await press(page, "Save report");
    await check("a failed call and a broken van");
    await page.locator(".work summary").click();
    await button(page, "Forget everything").click();
    await check("a question");
    await press(page, "Cancel");
    await page.getByLabel("Find an order").fill("a");
    await check("found orders");
    await button(page, "Add an order").click();
    await button(page, "Save order").click();
    await seen(page, "#order-errors", "place");
    await check("the order form");
    await button(page, "Cancel").click();

    await chooseFile(page, "orders.csv", "id,lat,lon,colour\n1,48.8,2.3,red\n2,north,2.3,blue\n");
    await seen(page, "#import-findings", "Row 3");
    await check("the import");
    await button(page, "Cancel").click();

    await button(page, "Edit fleet").click();
    await page.getByLabel("Until", { exact: true }).first().fill("late");
    await button(page, "Save fleet").click();
    await seen(page, "#fleet-errors", "late");
    await check("the fleet form");
    await button(page, "Cancel").click();

    await chooseFile(page, "bad.json", '{"orders": [{"id": "a", "x": 200, "y": 0, "lable": "b"}]}');
    await seen(page, "#json-findings", "orders[0].x");
    await check("the JSON editor");
    await button(page, "Cancel").click();

    await page.getByLabel("Balance", { exact: true }).uncheck();
    await page.getByLabel("Orders to plan").selectOption("town");
    await optimize(page, 0);
    await check("the town");

    await page.getByLabel("Orders to plan").selectOption("tutorial");
    await useCloud(t, page, { states: ["RUNNING"] });
    await button(page, "Optimize").click();
    await seen(page, ".chart", "Cost");
    await check("a running search");
    await button(page, "Stop").click();
    await setSettings(page, { "API key": "wrong" });
    await button(page, "Optimize").click();
    await seen(page, "#run-error", "API key");
    await check("an error");

    await page.getByRole("link", { name: "Legacy jQuery page" }).click();
    await seen(page, "h1", "Legacy page");
    await button(page, "Optimize").click();
    await seen(page, "#stops", "ORDER-2");
    await check("the legacy page");
  });
}

test("the keyboard alone plans, stops, explores and downloads", async (t) => {
  const page = await open(t);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const tabTo = (selector) => tabOnto(page, page.locator(selector).first());

  await tabTo("#sample");
  await page.keyboard.type("1");
  await seen(page, "#plan-title", "1,000 orders");
  await tabTo("#optimize");
  await page.keyboard.press("Enter");
  assert.equal(await focused(), "Stop");
  await seen(page, "#run-state", "Searching");
  await page.locator("#map .route").first().waitFor();
  await page.keyboard.press("Space");
  await page.locator("#result").waitFor();
  assert.equal(await focused(), "Optimize");

  await tabTo("#file");
  await tabTo("#edit-fleet");
  await page.keyboard.press("Enter");
  await page.locator("#fleet-dialog").waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await focused(), "Edit fleet");

  await tabTo(".tour-head");
  await page.keyboard.press("Enter");
  await tabTo(".stops .visit button");
  await page.keyboard.press("Enter");
  assert.deepEqual(await texts(page, "#map .rank.selected"), ["1"]);
  const first = await texts(page, ".stops tr[aria-current]");
  await tabTo(".lane button");
  await page.keyboard.press("ArrowRight");
  assert.notDeepEqual(await texts(page, ".stops tr[aria-current]"), first);
  await page.keyboard.press("Escape");
  assert.equal(await page.locator("[aria-current]").count(), 0);

  await tabOnto(page, button(page, /^CSV /));
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.match(file.suggestedFilename(), /^Plan .*\.csv$/);
});
