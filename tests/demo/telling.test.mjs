// The user is never stuck, and is told what matters, in plain words and in sight.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { writePbf } from "../roads/pbf.mjs";
import { serve } from "../support/server.mjs";
import { drag } from "./input-modes.mjs";
import {
  button,
  chooseFile,
  chooseSample,
  currentRequest,
  download,
  eventfulRequest,
  field,
  figure,
  importList,
  loadRequest,
  optimize,
  PHONE,
  press,
  seen,
  setSettings,
  settled,
  setTime,
  submit,
  texts,
  useDemo,
} from "./support.mjs";
import { block, head, openPlanned, toursOn, twoTowns } from "./two-towns.mjs";

const open = useDemo();

const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height, bottom } = element.getBoundingClientRect();
    return bottom <= innerHeight + 1 && element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });

async function loadMapAt(page, url) {
  await setSettings(page, { "Road map URL": url });
  await button(page, "Load").click();
}

test("a map URL that never answers blocks nothing, and can be cancelled", async (t) => {
  const silent = await serve(() => {});
  t.after(silent.close);
  const page = await openPlanned(open, t);
  await loadMapAt(page, `${silent.url}/town.roads`);
  await button(page, "Lock North").click();
  await seen(page, "#outcome", "Locked North");
  await page.locator("#loading").getByRole("button", { name: "Cancel" }).click();
  await settled(page);
  assert.deepEqual(await texts(page, "#road-map, #file-error"), ["", ""]);
});

test("a move says whom it makes late, and Optimize with a time of day lists its changes", async (t) => {
  const request = twoTowns();
  request.orders[2].timeWindows = [{ beginTime: "08:00", endTime: "10:30" }];
  const page = await openPlanned(open, t, request);
  await drag(page, block(page, "Cèdre"), block(page, (await toursOn(page)).South[2]), [0.8, 0.5]);
  assert.match(await page.locator("#outcome").textContent(), /Cèdre is now 1 h \d\d late\. Cost/);
  await setTime(page, "07:00");
  await optimize(page);
  assert.deepEqual(await texts(page, "#changes li"), ["Cèdre South → North"]);
});

test("an undated list is for tomorrow, whatever the date of the one before", async (t) => {
  const page = await open(t, { time: "2027-03-10T09:00" });
  await loadRequest(page, twoTowns());
  await importList(page, "dated.csv", "name,latitude,longitude,duration,date\nA,48.9,2.3,10,2027-03-01\n");
  assert.equal(await page.getByLabel("Date", { exact: true }).inputValue(), "2027-03-01");
  await importList(page, "undated.csv", "name,latitude,longitude,duration\nB,48.9,2.3,10\n");
  await optimize(page, 0);
  await seen(page, ".tour-head", "Thu 11 Mar");
});

test("a kept fleet's capacities follow their names, which the reasons use too", async (t) => {
  const page = await open(t);
  await importList(page, "one.csv", "name,latitude,longitude,duration,Weight,Pallets\nA,48.9,2.3,10,500,2\n");
  await button(page, "Edit fleet").click();
  assert.equal(await page.locator(".vehicle :checked").first().textContent(), "Van");
  for (const capacity of await page.getByLabel(/^Capacity \(Weight.*Pallets/).all()) await capacity.fill("800 / 4");
  await press(page, "Save fleet");
  await importList(
    page,
    "two.csv",
    "name,latitude,longitude,duration,Pallets,Weight\nB,48.9,2.3,10,3,700\nC,48.9,2.31,10,9,10\n",
  );
  await optimize(page, 0);
  assert.deepEqual(Object.values(await toursOn(page)), [["B"]]);
  await seen(page, "#unplanned", /9 \(Pallets\); the largest capacity is 4/);
});

test("the import tells of a kept fleet that is far away or lacks a skill, and names the rows of its questions", async (t) => {
  const page = await open(t);
  await loadRequest(page, twoTowns());
  const rows = ["Depot,45.70,4.80,,", "Shop,45.76,4.83,10,crane", "Total,45.77,4.85,10,", "Kiosk,45.75,4.86,10,"];
  const list = (lines) => ["name,latitude,longitude,duration,skills", ...lines].join("\n");
  const findings = await importList(page, "lyon.csv", list(rows.slice(1)));
  assert.match(findings, /\d{3} km/);
  assert.match(findings, /skill.*crane|crane.*skill/);
  assert.deepEqual(
    (await currentRequest(page)).orders.map(({ label }) => label),
    ["Shop", "Total", "Kiosk"],
  );
  await chooseFile(page, "depot.csv", list(rows));
  await seen(page, "#import-questions", /row 2/i);
});

test("afternoon hours are typed as people say them", async (t) => {
  const page = await openPlanned(open, t);
  await button(page, "Edit fleet").click();
  await submit(page, { Until: "5", Lunch: "30", "Lunch after": "12", "Lunch by": "2" }, "Save fleet");
  for (const [name, Hours] of Object.entries({ Ash: "2-4", Beech: "9-12 / 2-5", Dock: "5-11" })) {
    await block(page, name).click();
    await button(page, "Edit…").click();
    await submit(page, { Hours }, "Save order");
  }
  const {
    resources: [van],
    orders,
  } = await currentRequest(page);
  assert.deepEqual([van.workEndTime, van.lunch.start, van.lunch.end], ["17:00", "12:00", "14:00"]);
  assert.deepEqual(
    [0, 1, 3].map((index) => orders[index].timeWindows.flatMap(Object.values).join(" ")),
    ["14:00 16:00", "09:00 12:00 14:00 17:00", "05:00 11:00"],
  );
});

test("the JSON editor numbers its lines, and brings a fault into view", async (t) => {
  const page = await open(t);
  const editor = page.locator("#json");
  const selected = () =>
    editor.evaluate(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd));
  await button(page, "Edit JSON").click();
  await editor.fill(`{${"\n".repeat(199)}"orders": oops}`);
  await seen(page, "#json-findings", "line 200");
  await editor.evaluate((element) => element.scrollTo(0, 0));
  await button(page, "Show me").click();
  await seen(page, ".line-numbers", /\b200$/);
  assert.equal(await selected(), "oops");

  const request = twoTowns();
  request.orders[3].x = 200;
  const text = JSON.stringify(request);
  await editor.fill(text);
  await editor.evaluate((element) => element.scrollTo(0, 0));
  await button(page, "orders[3].x").click();
  await page.waitForFunction(() => document.querySelector("#json").scrollLeft > 0);
  const { scrollLeft, scrollWidth, clientWidth } = await editor.evaluate((box) => ({
    scrollLeft: box.scrollLeft,
    scrollWidth: box.scrollWidth,
    clientWidth: box.clientWidth,
  }));
  const left = (scrollWidth * text.indexOf('"x":200')) / text.length - scrollLeft;
  assert.ok(left > 0 && left < clientWidth - 60, `${left} px`);
  assert.equal(await selected(), "200");
});

test("a large extract is not cut around a sample, and a PDF or an .osm file is refused plainly", async (t) => {
  const page = await open(t);
  const road = writePbf({
    nodes: [2, 2.01].map((x, index) => ({ id: index + 1, x, y: 48 })),
    ways: [{ id: 1, nodes: [1, 2], tags: { highway: "tertiary" } }],
    relations: [],
  });
  // Blocks of a kind that readers pass over: 2 MB each, after a header that gives the kind and that size.
  const header = [10, 3, ...Buffer.from("Pad"), 24, 0x80, 0x80, 0x80, 1];
  const padding = Buffer.concat([Buffer.from([0, 0, 0, header.length, ...header]), Buffer.alloc(2 ** 21)]);
  const folder = mkdtempSync(join(tmpdir(), "tscloud-extract-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "large.osm.pbf"), Buffer.concat([road, ...Array(16).fill(padding)]));
  await page.setInputFiles("#file", join(folder, "large.osm.pbf"));
  await settled(page);
  assert.deepEqual(await texts(page, "#road-map strong, #file-error"), ["", "Roads: large.osm.pbf"]);
  await loadRequest(page, { resources: [{ id: "Van", x: 2, y: 48 }], orders: [{ id: "A", x: 2.01, y: 48 }] });
  await optimize(page, 0);
  await page.locator("#map .route[data-roads]").waitFor({ state: "attached" });

  for (const [name, contents, cause] of [
    ["orders.pdf", "%PDF-1.7\n1 0 obj\n<< /Type /Catalog >>\nendobj\n", /PDF/],
    ["town.osm", '<?xml version="1.0"?>\n<osm version="0.6"><node id="1" lat="48" lon="2"/></osm>', /\.osm\.pbf/],
  ]) {
    await chooseFile(page, name, contents);
    await seen(page, "#file-error", cause);
  }
});

test("a double click acts once", async (t) => {
  const page = await openPlanned(open, t);
  await block(page, "Ash").click();
  await button(page, "Move…").dblclick();
  await press(page, "Cancel");
  await button(page, "Edit fleet").click();
  await button(page, "Remove vehicle 1").dblclick();
  assert.equal(await page.locator(".vehicle").count(), 2);
});

test("the fleet form shows the daily limit, and wants a name", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  await button(page, "Edit fleet").click();
  assert.equal(await field(page, "Most hours").inputValue(), "08:00");
  await field(page, "Name").fill(" ");
  await button(page, "Save fleet").click();
  await seen(page, "#fleet-errors", "Vehicle 1, Name: it needs one");
  await submit(page, { Name: "Long day", "Most hours": "10" }, "Save fleet");
  assert.equal((await currentRequest(page)).resources[0].dailyWorkTime, "10:00");
});

test("Find takes a phone number in any spelling", async (t) => {
  const page = await open(t);
  await loadRequest(page, eventfulRequest());
  for (const query of ["0199001234", "01.99.00.12.34", "+33 1 99 00 12 34", "001234"]) {
    await page.getByLabel("Find an order").fill(query);
    assert.deepEqual(await texts(page, ".match .tour-name"), ["Garage"], query);
  }
});

test("no programmer's word reaches the page, and an order is active as the package reads it", async (t) => {
  const request = eventfulRequest();
  request.resources = [{ ...request.resources[0], id: undefined, colour: "red" }];
  request.orders = request.orders.map((order) => ({ ...order, assignResources: undefined }));
  Object.assign(request.orders[0], { active: 0 });
  Object.assign(request.orders[1], { active: "1" });
  const page = await open(t);
  await loadRequest(page, request);
  assert.equal((await figure(page, "Orders"))[0], "3");
  await optimize(page, 0);
  assert.deepEqual(Object.keys(await toursOn(page)), ["Vehicle 1"]);
  const assertPlain = async () =>
    assert.doesNotMatch(
      await page.locator("body").innerText(),
      /quantity \d|resources\[|travel\.roads|Failed to fetch/,
    );
  await chooseFile(page, "cut.roads", "not a map");
  await seen(page, "#file-error", "damaged");
  await assertPlain();
  const gone = await serve(() => {});
  await gone.close();
  await loadMapAt(page, `${gone.url}/town.roads`);
  await seen(page, "#file-error", "did not answer");
  await assertPlain();
});

test("on a phone, the result of a search or a move, and a stop's buttons, are in sight", async (t) => {
  const page = await open(t, PHONE);
  await loadRequest(page, twoTowns());
  await optimize(page);
  assert.ok(await isInSight(page.getByText("All planned, on time")));
  await head(page, "North").click();
  await page.locator(".stops .visit").last().click();
  for (const name of ["Move…", "Done…", "Cancel order"]) assert.ok(await isInSight(button(page, name)), name);
  await button(page, "Move…").click();
  await page.locator("#slot-vehicle").selectOption("South");
  await press(page, "Move");
  assert.ok(await isInSight(page.locator("#outcome")));
  await press(page, "Update the plan");
  assert.ok(await isInSight(page.locator("#outcome")));
});

test("vans keep their colours, figures say what they count and agree with the CSV, and long lists show it", async (t) => {
  const request = twoTowns();
  request.resources[1].lunch = { start: "09:00", end: "11:00", duration: "00:30" };
  request.orders[3].fixedVisitDuration = "00:10:50";
  const page = await openPlanned(open, t, request, { viewport: { width: 1440, height: 700 } });
  const colour = () => head(page, "South").locator(".swatch").getAttribute("data-colour");
  const before = await colour();
  await button(page, "Edit fleet").click();
  await button(page, "Remove vehicle 1").click();
  await press(page, "Save fleet");
  assert.equal(await colour(), before);
  assert.equal((await figure(page, "Work, without breaks")).length, 2);
  assert.match(await block(page, "Dock").getAttribute("title"), /· 10 min/);
  assert.match((await download(page, /^CSV /)).bytes.toString(), /,Dock,.*,00:10,/);

  await chooseSample(page, "region");
  await page.locator("#tours[data-more]").waitFor();
  await page.locator("#tours").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await page.locator("#tours:not([data-more])").waitFor();
});

test("the technicians' week starts on a Monday", async (t) => {
  const page = await open(t, { time: "2027-03-04T09:00" });
  await chooseSample(page, "technicians");
  await optimize(page, 0);
  assert.equal(await page.locator("#plan-date").textContent(), "Mon 8 Mar 2027");
});

test("on the legacy page, no label touches the box above it", async (t) => {
  const page = await open(t, { path: "legacy/", ...PHONE });
  const [above, below] = await Promise.all(
    ["#api-key", "label:has(#cloud-url)"].map((name) => page.locator(name).boundingBox()),
  );
  assert.ok(below.y - above.y - above.height >= 8);
});
