import assert from "node:assert/strict";
import { test } from "node:test";
import { button, chooseSample, eventfulRequest, loadRequest, optimize, seen, texts, useDemo } from "./support.mjs";

const open = useDemo();

async function planned(t, request = eventfulRequest(), options) {
  const page = await open(t, options);
  await loadRequest(page, request);
  await optimize(page);
  return page;
}

/** What each view highlights. */
async function highlighted(page) {
  return {
    list: await texts(page, ".tour-head[aria-current] .tour-name, .stops tr[aria-current] button"),
    timeline: await texts(page, ".lane[aria-current] button"),
    block: await page
      .locator("#timeline .block.selected")
      .evaluateAll((blocks) => blocks.map(({ title }) => title.slice(6).split(" · ")[0])),
    routes: await page.locator("#map .route.selected").count(),
    map: await page.locator("#map .rank.selected").evaluateAll((pins) => pins.map(({ title }) => title)),
  };
}

test("the result shows driving, visits, waiting, breaks, lateness, reasons and warnings", async (t) => {
  const page = await planned(t);
  const north = page.locator(".lane", { hasText: "North" });
  for (const kind of ["drive", "visit", "wait", "break", "late", "overdue"])
    assert.ok((await north.locator(`.block.${kind}`).count()) > 0, kind);
  await north.getByRole("button").click();
  const [, time, lateBy] = /(\d\d:\d\d).*Late by 1 h (\d\d)/.exec(
    await page.locator(".stops tr", { hasText: "Boulangerie" }).textContent(),
  );
  assert.ok(Math.abs(Number(time.slice(3)) - Number(lateBy)) <= 1, `${time} is not 1 h ${lateBy} after 07:00`);
  assert.match(await page.locator("#unplanned").textContent(), /Piano \(heavy\).*30.*10/);
  assert.match(await page.locator("#warnings").textContent(), /estimate/);
  assert.equal(await page.locator("#map .dot[data-unplanned]").count(), 1);
});

test("a selection in any view shows in the others", async (t) => {
  const page = await planned(t);
  const garage = { list: ["South", "Garage"], timeline: ["South"], block: ["Garage"], routes: 1, map: ["Garage"] };
  const ways = {
    map: () => page.locator("#map .dot").nth(2).click(),
    timeline: () => page.locator('.block[title*="Garage"]').click(),
    async table() {
      await page.locator(".tour-head", { hasText: "South" }).click();
      assert.deepEqual(await highlighted(page), { ...garage, list: ["South"], block: [], map: [] });
      await button(page, "Garage").click();
    },
  };
  for (const [view, select] of Object.entries(ways)) {
    await select();
    assert.deepEqual(await highlighted(page), garage, view);
    await button(page, "Show all tours").click();
    assert.deepEqual(await highlighted(page), { list: [], timeline: [], block: [], routes: 0, map: [] });
  }
  await button(page, "Piano (heavy)").click();
  await seen(page, "#map .call-out", "Piano");
  await seen(page, "#inspector", /Piano.*30.*10/);
});

test("printing gives one page per driver, or one driver's, with the date, the load and the addresses", async (t) => {
  const request = { ...eventfulRequest(), beginDate: "2030-03-04" };
  request.orders[2].customDataMap = { address: "3 rue du Four", town: "Vanves" };
  const page = await planned(t, request);
  await page.locator(".tour-head", { hasText: /South.*Mon 4 Mar.*load 1 of 10/ }).click();
  await seen(page, ".stops tr", /Garage.*3 rue du Four, Vanves/);
  const pages = async () => (await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g).length;
  assert.equal(await pages(), 2);
  await page.getByLabel("Files and sheets for").selectOption("South");
  assert.equal(await pages(), 1);
  await page.evaluate(() => (window.print = () => (window.hasPrinted = true)));
  await button(page, "Print").click();
  assert.ok(await page.evaluate(() => window.hasPrinted));
  await page.emulateMedia({ media: "print" });
  assert.match(
    await page.locator("body").innerText(),
    /^South.*estimates.*Mon 4 Mar 2030.*load 1 of 10.*Garage.*3 rue du Four, Vanves · 01 99 00 12 34/s,
  );
});

test("markup in labels, ids and details stays text in every view", async (t) => {
  const markup = '<img src=x onerror="window.hasRun=1"><b>bold</b>';
  const request = eventfulRequest();
  request.resources = [{ ...request.resources[0], id: `van ${markup}` }];
  request.orders = request.orders.slice(2).map(({ id, x, y, quantities }) => ({
    id: id + markup,
    label: markup,
    x,
    y,
    quantities,
    [markup]: 1,
    customDataMap: { town: markup, notes: markup },
  }));
  const page = await planned(t, request);
  const assertText = async (selector) => {
    await seen(page, selector, markup);
    assert.equal(await page.locator('img[src="x"], b').count(), 0, selector);
  };
  await page.locator("#map .dot").first().hover();
  await assertText("#map .leaflet-tooltip");
  await page.locator("#map .base").hover();
  await assertText("#map .leaflet-tooltip:has-text('Base')");
  await page.locator(".stops tr.visit").click();
  for (const view of ["#inspector", ".town span", ".stops", ".tour-head", ".lane", "#unplanned", "#warnings"])
    await assertText(view);
  await button(page, "Lock").click();
  await assertText("#outcome");
  await page.locator("#unplanned .link").click();
  await assertText(".call-out");
  await page.getByLabel("Find an order").fill("bold");
  await assertText(".match");
  await button(page, "Find a slot…").click();
  await assertText("#slot-dialog");
  assert.ok((await page.locator("#sheets").textContent()).includes(markup));
  assert.equal(await page.evaluate(() => window.hasRun), undefined);
});

test("without tiles the map has a grid, a scale and the towns' names; with them, streets", async (t) => {
  const bare = await open(t);
  await chooseSample(bare, "city");
  await seen(bare, "#map-note", "No street map");
  await seen(bare, ".town span", "Bron");
  assert.match(await bare.locator(".leaflet-control-scale").textContent(), /\d km/);

  const tile = {
    contentType: "image/svg+xml",
    body: '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>',
  };
  const full = await open(t, { tile });
  await chooseSample(full, "city");
  await full.locator("#map.has-streets").waitFor();
  assert.ok(await full.locator(".town span").first().isHidden());
  assert.equal(await full.locator("#map-note").textContent(), "");
});

test("tiles are asked for with a referrer, whatever the page's policy", async (t) => {
  const page = await open(t);
  await chooseSample(page, "city");
  await page.evaluate(() =>
    document.head.insertAdjacentHTML("beforeend", '<meta name="referrer" content="no-referrer">'),
  );
  const [request] = await Promise.all([page.waitForRequest(/\/\d+\/\d+\/\d+\.png$/), button(page, "Zoom in").click()]);
  assert.equal(request.headers().referer, `${new URL(page.url()).origin}/`);
});

test("numbered pins hide neither each other nor the base, even at one address", async (t) => {
  const orders = Array.from({ length: 24 }, (_, id) => ({
    id,
    x: 2.35 + (id % 3) * 0.0002,
    y: 48.85 + (id ? 0 : 0.05),
  }));
  const page = await planned(t, { resources: [{ id: "Van", x: 2.35, y: 48.85 }], orders });
  await page.locator(".tour-head").click();
  for (const zoom of ["as fitted", "further out"]) {
    const boxes = await page.locator("#map .pin").evaluateAll((pins) => pins.map((pin) => pin.getBoundingClientRect()));
    assert.equal(boxes.length, 25);
    const gaps = boxes.flatMap((a, index) => boxes.slice(0, index).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
    assert.ok(Math.min(...gaps) >= boxes[0].width, zoom);
    await button(page, "Zoom out").click();
  }
});

test("the map stays on the rest when one place is far off", async (t) => {
  const page = await open(t);
  const request = eventfulRequest();
  request.orders.push({ id: "lost", x: 48.85, y: 2.35 });
  await loadRequest(page, request);
  await seen(page, "#map-note", "1 place far from the rest");
  assert.match(await page.locator("#map .leaflet-control-scale").textContent(), /^(\d km|\d+ m)$/);
});
