// Nothing is lost: not by closing the browser, by a reload, a sample, a search or another tab.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { buildRoads } from "tscloud-wasm/roads";
import { writePbf } from "../roads/pbf.mjs";
import { drag } from "./input-modes.mjs";
import {
  button,
  chooseFile,
  chooseSample,
  currentRequest,
  download,
  field,
  figure,
  importList,
  loadRequest,
  newTab,
  optimize,
  press,
  reload,
  seen,
  setSettings,
  settled,
  submit,
  texts,
  useDemo,
} from "./support.mjs";
import { block, head, openPlanned, timeOf, toursOn, twoTowns } from "./two-towns.mjs";

const open = useDemo();
const LIST = "name,latitude,longitude,duration\nKiosk,48.95,2.37,10\nStall,48.77,2.37,10\n";
const ownPlans = (page) => texts(page, '#sample optgroup[label="Yours"] option');

/** A road through both towns. */
const extract = writePbf({
  nodes: [
    [2.41, 48.95],
    [2.35, 48.95],
    [2.35, 48.77],
    [2.41, 48.77],
  ].map(([x, y], index) => ({ id: index + 1, x, y })),
  ways: [{ id: 1, nodes: [1, 2, 3, 4], tags: { highway: "primary" } }],
  relations: [],
});

async function loadMap(page, name = "towns.osm.pbf") {
  await chooseFile(page, name, extract);
  await seen(page, "#road-map", name);
  await settled(page);
}

async function renameFirstVan(page, name) {
  await button(page, "Edit fleet").click();
  await submit(page, { Name: name }, "Save fleet");
}

async function inWork(page, name) {
  await page.locator("details.work").evaluate((details) => (details.open = true));
  await button(page, name).click();
}

test("a day is planned, the browser is closed, and the next morning the day goes on", async (t) => {
  const profile = mkdtempSync(join(tmpdir(), "tscloud-profile-"));
  const monday = await openPlanned(open, t, twoTowns(), { profile, time: "2027-03-01T17:00" });
  await renameFirstVan(monday, "Nord");
  await loadMap(monday);
  await monday.getByRole("switch", { name: "Rush hours" }).check();
  await settled(monday);
  const [tours, heads] = [await toursOn(monday), await texts(monday, ".tour-head")];
  assert.match(heads[0], /^Nord.*Tue 2 Mar/);
  await chooseSample(monday, "tutorial");
  await optimize(monday, 0);
  await monday.context().close();

  const page = await open(t, { profile, time: "2027-03-02T08:40" });
  t.after(() => rmSync(profile, { recursive: true }));
  assert.deepEqual(await texts(page, ".tour-head"), heads);
  await seen(page, "#road-map", "towns.osm.pbf");
  assert.ok(await page.getByRole("switch", { name: "Rush hours" }).isChecked());
  assert.equal(await page.getByLabel("Time now").inputValue(), "08:40");

  const [first] = tours.Nord;
  const start = await timeOf(page, first);
  await block(page, first).click();
  await button(page, "Done…").click();
  await press(page, "Mark as done");
  await press(page, "Update the plan");
  await seen(page, "#outcome", "Updated the plan from 08:4");
  assert.deepEqual([await toursOn(page), await timeOf(page, first)], [tours, start]);
  assert.match(await head(page, "Nord").textContent(), /Tue 2 Mar/);
  assert.match(await page.locator("#sheets").textContent(), /Tue 2 Mar 2027/);
  const calendar = await download(page, /^iCalendar/);
  assert.equal(calendar.name, "Plan 2027-03-02.ics");
  assert.deepEqual(new Set(calendar.bytes.toString().match(/(?<=DTSTART:)\d{8}/g)), new Set(["20270302"]));

  await importList(page, "wednesday.csv", LIST);
  const { resources, options } = await currentRequest(page);
  assert.deepEqual([resources[0].id, options.speedPattern], ["Nord", "default_profile"]);
  await seen(page, "#road-map", "towns.osm.pbf");
  assert.deepEqual(await ownPlans(page), ["Wed 3 Mar · wednesday.csv", "Tue 2 Mar · request.json"]);
});

test("a reload keeps moves and locks, also in the middle of a search", async (t) => {
  const page = await openPlanned(open, t);
  await drag(page, block(page, "Ash"), head(page, "South"));
  await press(page, "Lock South");
  const tours = await toursOn(page);
  await setSettings(page, { "OSRM URL": "", "Time limit": 600 });
  for (const name of ["Optimize", "Update the plan"]) {
    // No worker can answer, so the search is still under way at the reload.
    await page.evaluate(() => (Worker.prototype.postMessage = () => undefined));
    await button(page, name).click();
    await button(page, "Stop").waitFor();
    await reload(page);
    assert.deepEqual(await toursOn(page), tours);
    assert.equal(await button(page, "Lock South").getAttribute("aria-pressed"), "true");
  }
});

test("samples leave the user's file, fleet and plan alone", async (t) => {
  const page = await openPlanned(open, t);
  const tours = await toursOn(page);
  await chooseSample(page, "tutorial");
  await renameFirstVan(page, "Sample van");
  await reload(page);
  await seen(page, "#plan-title", "Tutorial: two orders (edited)");
  await chooseSample(page, { label: (await ownPlans(page))[0] });
  assert.deepEqual(await toursOn(page), tours);

  await chooseSample(page, "tutorial");
  await importList(page, "next.csv", LIST);
  assert.deepEqual((await currentRequest(page)).resources, twoTowns().resources);
  await chooseSample(page, "tutorial");
  await inWork(page, "Reset this sample");
  await press(page, "Delete");
  assert.equal(await page.locator("#plan-title").textContent(), "Tutorial: two orders");
  assert.equal((await ownPlans(page)).length, 2);
});

test("a search that finds a dearer plan leaves the better one", async (t) => {
  const page = await open(t);
  await optimize(page, 2);
  const [tours, cost] = [await toursOn(page), await figure(page, "Cost")];
  await optimize(page, 0);
  await seen(page, "#run-state", "Your plan was better, so it stays.");
  assert.deepEqual([await toursOn(page), await figure(page, "Cost")], [tours, cost]);
});

test("a map that is loaded in a second tab leaves the first tab its own", async (t) => {
  const page = await openPlanned(open, t);
  await loadMap(page, "first.osm.pbf");
  const tab = await newTab(page);
  await loadRequest(tab, twoTowns(), "other.json");
  await loadMap(tab, "second.osm.pbf");
  await reload(page);
  await seen(page, "#road-map", "first.osm.pbf");
  await page.locator("#map .route[data-roads]").first().waitFor();
});

test("a tab follows another's changes, and if both change a plan at once, both versions stay", async (t) => {
  const page = await openPlanned(open, t);
  const tab = await newTab(page);
  await renameFirstVan(tab, "One");
  await seen(page, "#news", "changed in another tab");
  assert.deepEqual(Object.keys(await toursOn(page)), ["One", "South"]);
  await press(page, "Undo");
  await seen(tab, ".tour-head", "North");

  await button(page, "Edit fleet").click();
  await renameFirstVan(tab, "Two");
  await submit(page, { Name: "Three" }, "Save fleet");
  await seen(page, "#news", "Both versions are kept");
  for (const [each, title, van] of [
    [page, "request.json (copy)", "Three"],
    [tab, "request.json", "Two"],
  ]) {
    await reload(each);
    assert.deepEqual(
      [await each.locator("#plan-title").textContent(), Object.keys(await toursOn(each))[0]],
      [title, van],
    );
  }
});

test("Escape asks before it throws edits away", async (t) => {
  const page = await openPlanned(open, t);
  for (const [name, control] of [
    ["Edit JSON", page.locator("#json")],
    ["Edit fleet", field(page, "Name")],
    ["Add an order", field(page, "Name")],
  ]) {
    await button(page, name).click();
    await control.fill("typed");
    for (let presses = 0; presses < 3; presses++) await page.keyboard.press("Escape");
    await button(page, "Keep editing").click();
    assert.equal(await control.inputValue(), "typed");
    await page.keyboard.press("Escape");
    await press(page, "Discard them");
    assert.equal(await page.locator("dialog[open]").count(), 0);
  }
});

test("the work is saved to a file, forgotten, and opened in another browser", async (t) => {
  const page = await openPlanned(open, t);
  await loadMap(page);
  const [heads, tab] = [await texts(page, ".tour-head"), await newTab(page)];
  await page.locator(".work summary").click();
  const { name, bytes } = await download(page, "Save to a file");
  await inWork(page, "Forget everything");
  await page.locator("dialog").getByRole("button", { name: "Forget everything" }).click();
  for (const each of [page, tab]) await seen(each, "#plan-title", "Rivertown");
  assert.doesNotMatch(JSON.stringify(await page.context().storageState({ indexedDB: true })), /Beech|towns|time-limit/);

  const other = await open(t);
  async function openFile() {
    await chooseFile(other, name, bytes);
    await seen(other, "#news", "Opened 1 plan");
    await settled(other);
  }
  await openFile();
  await openFile();
  assert.deepEqual([await texts(other, ".tour-head"), (await ownPlans(other)).length], [heads, 1]);
  await renameFirstVan(other, "Newer");
  await seen(other, "#provenance", "road map");
  await openFile();
  assert.equal((await ownPlans(other)).length, 2, "the file overwrites nothing");
});

test("work of format 1 opens, and a later or a damaged file is refused", async (t) => {
  const page = await open(t);
  const work = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));
  const zipped = (contents) => zipSync({ "work.json": strToU8(JSON.stringify(contents)) });
  for (const [bytes, cause] of [
    [zipped({ ...work, format: 2, desks: [{ format: 2 }] }), "later version"],
    [zipped(work).slice(0, -40), "damaged"],
    [zipped({ ...work, desks: [{ format: 1, id: "a" }] }), "damaged"],
  ]) {
    await chooseFile(page, "work.tourplan", bytes);
    await seen(page, "#file-error", cause);
  }
  await chooseFile(page, "work.tourplan", zipped(work));
  await seen(page, "#news", "Opened 1 plan");
  await settled(page);
  await optimize(page, 0);
  assert.match(await head(page, "North").textContent(), /1 failed.*Tue 2 Mar/);
  assert.equal(await button(page, "Lock South").getAttribute("aria-pressed"), "true");
});

test("where the browser keeps nothing, the page says so, and the work can still be saved to a file", async (t) => {
  const page = await open(t);
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await reload(page);
  await loadRequest(page, twoTowns());
  await optimize(page, 0);
  await seen(page, "#news", "cannot keep your work");
  const tours = await toursOn(page);
  await chooseSample(page, "tutorial");
  await chooseSample(page, { label: (await ownPlans(page))[0] });
  assert.deepEqual(await toursOn(page), tours);
  await page.locator(".work summary").click();
  const { name, bytes } = await download(page, "Save to a file");
  const other = await open(t);
  await chooseFile(other, name, bytes);
  await seen(other, "#news", "Opened 1 plan");
  assert.deepEqual(await toursOn(other), tours);
});

for (const release of ["0.1", "0.2"]) {
  test(`what release ${release} kept in the browser is taken over`, async (t) => {
    const page = await open(t, { path: "legacy/" });
    const roads = [...(await buildRoads(extract))];
    await page.evaluate(
      async ([request, bytes, isFirst]) => {
        const { taskId } = await window.tsCloudApi.solve({ ...request, options: { maxOptimDuration: "00:00" } });
        const keep = (slot, value) => sessionStorage.setItem(`tscloud-demo.v1.${slot}`, JSON.stringify(value));
        const problem = { name: "old.json", request, hasOwnFleet: true };
        localStorage.setItem("tscloud-demo.v1.settings", '{"engine":"local","time-limit":"7"}');
        if (isFirst) return [keep("problem", problem), keep("task", { taskId, osrmUrl: "" })];
        const task = { taskId, source: { engine: "local", travel: "map", isFallback: false } };
        keep("desk", { problem, locks: { orders: [], resources: ["South"] }, task, roadMap: { name: "old.roads" } });
        return (await caches.open("tscloud-demo.v1.roads")).put("../?old.roads", new Response(new Uint8Array(bytes)));
      },
      [twoTowns(), roads, release === "0.1"],
    );
    await page.getByRole("link", { name: "Tour planner" }).click();
    await seen(page, "#plan-title", "old.json");
    await reload(page);
    const tab = await newTab(page);
    assert.deepEqual([Object.keys(await toursOn(tab)), (await ownPlans(tab)).length], [["North", "South"], 1]);
    assert.equal(await tab.locator("#time-limit").inputValue(), "7");
    if (release === "0.1") return;
    await seen(tab, "#road-map", "old.roads");
    assert.equal(await button(tab, "Lock South").getAttribute("aria-pressed"), "true");
  });
}
