// Both scripts in WebKit, from another origin: the cloud, workers, maps and storage.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as inNode from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { database } from "../local/pages.mjs";
import { apiOf, codes, endlessRequest, planOnLargeTables, QUICK, statusWhen } from "../local/support.mjs";
import { randomTown, requestAt } from "../roads/sketch.mjs";
import { answers, API_KEY, startCloud } from "../support/cloud.mjs";
import { cityRequest, tutorialRequest, visitedIds } from "../support/requests.mjs";
import { root, serveFiles } from "../support/server.mjs";
import { eventually, LOOPBACK_ONLY, useWebKit } from "../support/webkit.mjs";

const page = useWebKit();
const api = apiOf(page);
const cdn = await serveFiles(root);
after(cdn.close);

async function open(t, script = "tsCloudApi.js", files = {}) {
  const html = `<!doctype html><script src="${cdn.url}/pkg/${script}"></script>`;
  const site = await serveFiles(root, { pages: { "/": html, "/other.html": html, ...files }, headers: LOOPBACK_ONLY });
  t.after(site.close);
  await page.goto(`${site.url}/`);
  return site;
}

for (const script of ["tsCloudApi.js", "tsCloudApi.cloud.js"]) {
  test(`${script} calls the cloud with handlers, and falls back to a worker`, async (t) => {
    const cloud = await startCloud({ states: ["TERMINATED"] });
    t.after(cloud.close);
    await open(t, script);
    await api.init(API_KEY, { baseUrl: cloud.baseUrl, ...QUICK });
    const launch = (request) => new Promise((resolve, reject) => tsCloudApi.optimize(request, resolve, reject));
    const { engine, taskId } = await page.evaluate(launch, tutorialRequest());
    assert.deepEqual([engine, visitedIds(await api.getResult(taskId))], ["cloud", ["ORDER-1", "ORDER-2"]]);
    cloud.next("optimize", answers.empty(503));
    const plan = await api.solve(tutorialRequest());
    assert.deepEqual([plan.engine, codes(plan)], ["local", ["cloudFallback", "estimatedTravel"]]);
    assert.match(await api.exportPlan(plan.taskId, "ics", { timeZone: "Europe/Paris" }), /DTSTART:\d+T\d+Z/);
  });
}

test("a key in a header follows no redirect", async (t) => {
  const corsHeaders = { "Access-Control-Allow-Headers": "tsCloudApiKey" };
  const [cloud, other] = [await startCloud({ corsHeaders }), await startCloud({ corsHeaders })];
  t.after(() => Promise.all([cloud.close(), other.close()]));
  await open(t);
  cloud.next("resources", answers.empty(302, { Location: `${other.baseUrl}resources` }));
  const settings = { apiKey: API_KEY, baseUrl: cloud.baseUrl, keyIn: "header", maxRetries: 0 };
  await assert.rejects(api.getResources({}, settings), /redirect/);
  assert.deepEqual([cloud.calls.length, other.calls], [1, []]);
});

test("two workers share a search", async (t) => {
  await open(t);
  const plan = await api.solve(cityRequest(60), { threads: 2 });
  assert.deepEqual([visitedIds(plan).length, codes(plan)], [60, ["estimatedTravel"]]);
});

test("a map gives the plan that it gives in Node, and serves again once its server has gone", async (t) => {
  const town = randomTown(4, 12);
  const [bytes, request] = [await buildRoads(town.pbf), requestAt(town.places(10))];
  const maps = await serveFiles(root, {
    pages: { "/town.roads": bytes },
    headers: { "Access-Control-Allow-Origin": "*" },
  });
  t.after(maps.close);
  const settings = { ...QUICK, seed: 1, travel: { roads: { url: `${maps.url}/town.roads` } } };
  const { plannedOrders } = await inNode.solve(request, settings);
  await open(t);
  await page.evaluate(async () => void (window.held = await caches.open("tscloud-wasm/roads")));
  assert.deepEqual((await api.solve(request, settings)).plannedOrders, plannedOrders);
  // A driven WebKit is a private window, which empties Cache Storage on a reload. So load only the script again.
  await page.evaluate(async () => {
    const tag = Object.assign(document.createElement("script"), { src: document.scripts[0].src });
    await new Promise((resolve) => document.head.appendChild(tag).addEventListener("load", resolve));
  });
  await maps.close();
  assert.deepEqual((await api.solve(request, settings)).plannedOrders, plannedOrders);
});

test("a task outlives a reload, ended or not", async (t) => {
  await open(t);
  const { taskId, tours } = await api.solve(tutorialRequest());
  const running = await api.optimize(endlessRequest(), { threads: 1 });
  await eventually(async () => (await database(page)).plans[running.taskId]);
  await page.reload();
  assert.deepEqual((await api.getToursResult(taskId)).tours, tours);
  await statusWhen(api, running.taskId, "TERMINATED");
  assert.deepEqual(codes(await api.getResult(running.taskId)), ["estimatedTravel", "interrupted"]);
});

test("a page that comes back from the cache keeps the order that the next page added", async (t) => {
  const site = await open(t);
  const { taskId } = await api.optimize(endlessRequest(), { threads: 1 });
  await eventually(async () => (await database(page)).plans[taskId]);
  await page.evaluate(() => (window.isFirstPage = true));
  await page.goto(`${site.url}/other.html`);
  await statusWhen(api, taskId, "TERMINATED");
  await api.addVisits({ id: taskId, orders: [{ id: "rush", x: 2.31, y: 48.81 }] }, QUICK);
  await statusWhen(api, taskId, "TERMINATED");
  await page.back();
  assert.equal(await page.evaluate(() => window.isFirstPage), true, "the page should have come from the cache");
  await api.stop(taskId);
  assert.ok(visitedIds(await api.getResult(taskId)).includes("rush"));
  await page.reload();
  assert.ok(visitedIds(await api.getResult(taskId)).includes("rush"));
});

test("a page that comes back from the cache holds its lock again", async (t) => {
  const site = await open(t);
  const { taskId } = await api.optimize(endlessRequest(), { threads: 1 });
  await page.goto(`${site.url}/other.html`);
  await page.back();
  await eventually(() =>
    page.evaluate(async (id) => (await navigator.locks.query()).held.some(({ name }) => name.endsWith(id)), taskId),
  );
  await api.stop(taskId);
  assert.deepEqual(codes(await api.getResult(taskId)), ["estimatedTravel"]);
});

test("a worker takes large tables from the page", async (t) => {
  await open(t);
  assert.deepEqual(await page.evaluate(planOnLargeTables), [2049, 0]);
});
