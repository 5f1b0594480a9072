import assert from "node:assert/strict";
import { test } from "node:test";
import { answers, API_KEY } from "../support/cloud.mjs";
import { serve } from "../support/server.mjs";
import { button, chooseSample, figure, optimize, seen, setSettings, texts, useCloud, useDemo } from "./support.mjs";

const open = useDemo();

test("a first visit has a sample loaded, and one click plans it", async (t) => {
  const page = await open(t);
  assert.equal(await page.locator("#plan-title").textContent(), "Rivertown, along its streets");
  assert.equal(await page.locator("#map .dot").count(), 90);
  assert.deepEqual(await texts(page, "button.primary:visible"), ["Optimize"]);
  assert.equal(await page.locator("#toolbar:visible, #day-card:visible, .work:visible").count(), 0);
  await button(page, "Optimize").dblclick({ position: { x: 250, y: 20 } });
  await seen(page, "#run-state", "Finished");

  assert.equal((await figure(page, "Visits"))[0], "90");
  assert.match((await figure(page, "Saving")).join(" "), /^[\d.]+% .* the first plan$/);
  assert.deepEqual(await texts(page, "#provenance .badge"), [
    "Engine: local, in this browser",
    "Travel times: the town’s streets",
  ]);
  const tours = Number((await figure(page, "Tours"))[0]);
  for (const view of ["#map .route", "button.tour-head", "#timeline .lane button"])
    assert.equal(await page.locator(view).count(), tours);
  assert.equal(await page.locator("#timeline .block.visit, #timeline .block.late").count(), 90);
});

for (const [sample, visits, sign] of [
  ["tutorial", "2", "Robert"],
  ["technicians", "70", "Night out"],
  ["region", "1,000", "North"],
]) {
  test(`the ${sample} sample is planned in full, with no warning but the estimate's`, async (t) => {
    const page = await open(t);
    await chooseSample(page, sample);
    await optimize(page, 2);
    assert.equal((await figure(page, "Visits"))[0], visits);
    assert.match(await page.locator("#tours").textContent(), new RegExp(sign));
    assert.equal(await page.locator("#warnings li").count(), 1);
  });
}

test("routes and charts move while it runs, and Stop keeps the best plan", async (t) => {
  const page = await open(t);
  await chooseSample(page, "region");
  await setSettings(page, { "Time limit": 600 });
  await button(page, "Optimize").click();
  await page.locator("#map .route").first().waitFor();
  const drawn = () => [...document.querySelectorAll("#map .route")].map((route) => route.getAttribute("d")).join();
  await page.waitForFunction(`(${drawn})() !== ${JSON.stringify(await page.evaluate(drawn))}`);
  await page.waitForFunction(() => document.querySelector("progress").value > 0);
  assert.deepEqual(await texts(page, ".chart figcaption :first-child"), ["Cost", "Distance"]);

  await button(page, "Stop").click();
  await seen(page, "#run-state", "with the best plan so far");
  assert.equal((await figure(page, "Visits"))[0], "1,000");
  assert.ok(await button(page, "Optimize").isEnabled());
});

test("Stop before there is a plan cancels the task", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  const silent = await serve(() => {});
  t.after(silent.close);
  await setSettings(page, { "OSRM URL": silent.url });
  await button(page, "Optimize").click();
  await seen(page, "#run-state", "travel times");
  await button(page, "Stop").click();
  await seen(page, "#run-state", "Stopped before there was a plan");
  assert.ok(await page.locator("#result").isHidden());
});

test("with a key the cloud plans, and the key is stored nowhere", async (t) => {
  const page = await open(t);
  await chooseSample(page, "tutorial");
  const cloud = await useCloud(t, page);
  await optimize(page, 75);
  assert.equal(cloud.callsTo("optimize")[0].json.options.maxOptimDuration, "00:01:15");
  assert.deepEqual(await texts(page, "#provenance .badge"), [
    "Engine: TourSolver Cloud",
    "Travel times: the cloud’s roads",
  ]);
  assert.deepEqual(await texts(page, ".stops button"), ["Start", "HOSPITAL", "EMERGENCIES", "End"]);

  const stored = JSON.stringify([
    await page.context().storageState({ indexedDB: true }),
    await page.evaluate(() => ({ ...sessionStorage })),
  ]);
  assert.ok(stored.includes(cloud.baseUrl) && !stored.includes(API_KEY));
  await page.reload();
  assert.equal(await page.locator("#api-key").inputValue(), "");
});

test("Stop ends a cloud task", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  const cloud = await useCloud(t, page, { states: ["RUNNING"] });
  await button(page, "Optimize").click();
  await seen(page, "#run-state", "Searching");
  await button(page, "Stop").click();
  await seen(page, "#run-state", "with the best plan so far");
  assert.equal(cloud.callsTo("stop").length, 1);
});

test("during an outage the browser plans, and says so", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  const cloud = await useCloud(t, page);
  cloud.next("optimize", answers.html(503));
  await optimize(page);
  assert.deepEqual(await texts(page, "#provenance .badge"), [
    "Engine: local, as the cloud is unavailable",
    "Travel times are estimates",
  ]);
  assert.match(await page.locator("#warnings").textContent(), /cloud was unavailable/);
  assert.equal((await figure(page, "Visits"))[0], "150");
});

test("a wrong key is an error, not a fallback", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  await useCloud(t, page, { apiKey: "another key" });
  await button(page, "Optimize").click();
  await seen(page, "#run-error", "Check the API key");
  assert.equal(await page.locator("#map .route").count(), 0);
  assert.ok(await button(page, "Optimize").isEnabled());
});

test("a wrong setting gets the focus, and nothing starts", async (t) => {
  const page = await open(t);
  await setSettings(page, { "OSRM URL": "localhost:5000" });
  await page.locator(".settings summary").click();
  await button(page, "Optimize").click();
  assert.equal(await page.evaluate(() => document.activeElement.id), "osrm-url");
  assert.equal(await page.locator("#run-state").textContent(), "Ready to plan.");
});
