// Maps in Chromium, through the script tag.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { apiOf, codes, matrixFor, QUICK, refusal, statusWhen } from "../local/support.mjs";
import { answers, API_KEY, startCloud } from "../support/cloud.mjs";
import { serve } from "../support/server.mjs";
import { useSite } from "../support/site.mjs";
import { at, randomTown, requestAt } from "./sketch.mjs";

const site = useSite();
const town = randomTown(4, 12);
const bytes = await buildRoads(town.pbf);
const request = requestAt(town.places(10));
const settings = { ...QUICK, seed: 1 };
const expected = (await api.solve(request, { ...settings, travel: { roads: { bytes } } })).plannedOrders;

async function serveMap(t, cacheControl) {
  const map = { calls: 0, isDown: false };
  const headers = { "Access-Control-Allow-Origin": "*", "Cache-Control": cacheControl, ETag: '"1"' };
  const server = await serve((_, response) => {
    map.calls++;
    (map.isDown ? answers.reset : answers.text(bytes, 200, headers))(response);
  });
  t.after(server.close);
  return Object.assign(map, { url: `${server.url}/town.roads` });
}

test("a page plans on a map beside it, as Node does", async () => {
  const page = await site.open(site.script(), { pages: { "/maps/town.roads": bytes } });
  const plan = await apiOf(page).solve(request, { ...settings, travel: { roads: { url: "maps/town.roads" } } });
  assert.deepEqual([plan.plannedOrders, codes(plan), page.errors], [expected, [], []]);
});

test("a page that can start no worker still routes", async () => {
  const headers = { "Content-Security-Policy": "worker-src 'none'" };
  const page = await site.open(site.script(), { headers, pages: { "/town.roads": bytes } });
  const plan = await apiOf(page).solve(request, { ...settings, travel: { roads: { url: "/town.roads" } } });
  assert.deepEqual(plan.plannedOrders, expected);
});

test("with no network, auto falls back onto the map that it fetched while the cloud answered", async (t) => {
  const [cloud, map] = [await startCloud(), await serveMap(t, "no-store")];
  t.after(cloud.close);
  const config = { baseUrl: cloud.baseUrl, maxRetries: 0, travel: { roads: { url: `${map.url}?token=s3cret` } } };
  const init = `<script>tsCloudApi.init(${JSON.stringify(API_KEY)}, ${JSON.stringify(config)})</script>`;
  const page = await site.open(site.script() + init);
  assert.doesNotMatch((await apiOf(page).optimize(request)).taskId, /^local/);
  const storedUrls = () =>
    page.evaluate(async () => (await (await caches.open("tscloud-wasm/roads")).keys()).map((it) => it.url));
  while ((await storedUrls()).length === 0) await page.waitForTimeout(50);
  assert.doesNotMatch((await storedUrls()).join(), /s3cret/);

  await page.reload();
  await page.context().setOffline(true);
  const plan = await apiOf(page).solve(request, settings);
  assert.deepEqual([plan.plannedOrders, codes(plan), map.calls], [expected, ["cloudFallback"], 1]);
});

test("without Cache Storage, as on plain HTTP, the HTTP cache serves a map whose server is down", async (t) => {
  const map = await serveMap(t, "max-age=0");
  const page = await site.open(
    `<script>Object.defineProperty(window, "caches", { value: undefined })</script>${site.script()}`,
  );
  const solve = () => apiOf(page).solve(request, { ...settings, travel: { roads: { url: map.url } } });
  await solve();
  map.isDown = true;
  await page.reload();
  assert.deepEqual((await solve()).plannedOrders, expected);
});

test("a stored task remembers its map, unless its URL has a query", async () => {
  const page = await site.open(site.script(), { pages: { "/town.roads": bytes } });
  const calls = apiOf(page);
  const solve = (url) => calls.solve(request, { ...settings, travel: { roads: { url } } });
  const [{ taskId }, secret] = [await solve("/town.roads"), await solve("/town.roads?token=s3cret")];
  const lines = await calls.exportPlan(taskId, "geojson");
  await page.reload();
  assert.equal(await calls.exportPlan(taskId, "geojson"), lines);
  assert.ok((await calls.exportPlan(secret.taskId, "geojson")).length < lines.length - 500);

  const [x, y] = at(700, 700);
  const add = (id) => calls.addVisits({ id, orders: [{ id: "new", x, y }] }, QUICK);
  await add(taskId);
  await statusWhen(calls, taskId, "TERMINATED");
  assert.deepEqual(codes(await calls.getResult(taskId)), []);
  assert.match((await refusal(add(secret.taskId))).message, /travel: must be given again/);
});

test("a stored task remembers its traffic and its vehicles, but not their matrices", async () => {
  const page = await site.open(site.script(), { pages: { "/town.roads": bytes } });
  const calls = apiOf(page);
  const [traffic, travel] = [{ factor: 3 }, { roads: { url: "/town.roads", speeds: "empty" } }];
  const own = { ...settings, traffic, vehicles: { van: { vehicleCode: "truck", height: 3.25, travel } } };
  const [x, y] = at(700, 700);
  const added = { id: "new", x, y };
  const drive = async (id, options) => {
    await calls.addVisits({ id, orders: [added] }, { ...settings, ...options });
    return (await statusWhen(calls, id, "TERMINATED")).currentDriveTime;
  };
  const [first, second] = [await calls.solve(request, own), await calls.solve(request, own)];
  const vehicles = { van: { travel: { matrix: matrixFor({ ...request, orders: [...request.orders, added] }) } } };
  const third = await calls.solve(request, { ...settings, vehicles });
  const [lines, seconds] = [await calls.exportPlan(first.taskId, "geojson"), await drive(second.taskId)];
  await page.reload();
  assert.equal(await calls.exportPlan(first.taskId, "geojson"), lines);
  assert.equal(await drive(first.taskId), seconds);
  assert.match((await refusal(drive(third.taskId))).message, /vehicles: must be given again/);
  assert.ok((await drive(third.taskId, { vehicles })) > 0);
});

test("a page builds the same map from a Blob", async () => {
  const page = await site.open("", { pages: { "/town.osm.pbf": town.pbf } });
  const built = await page.evaluate(async (entry) => {
    const builder = await import(entry);
    return [...(await builder.buildRoads(await (await fetch("/town.osm.pbf")).blob()))];
  }, `${site.cdn}/pkg/roads.mjs`);
  assert.deepEqual(built, [...bytes]);
});
