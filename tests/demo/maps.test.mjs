// Road maps: the generated town, and a map from a file or a URL.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildRoads } from "tscloud-wasm/roads";
import { writePbf } from "../roads/pbf.mjs";
import { serve } from "../support/server.mjs";
import { INPUT_MODES } from "./input-modes.mjs";
import { toursOn } from "./two-towns.mjs";
import {
  button,
  chooseFile,
  download,
  figure,
  loadRequest,
  optimize,
  seen,
  settled,
  texts,
  useDemo,
} from "./support.mjs";

const open = useDemo();

/** One road in the shape of a U: 11 km long, with its ends 0.7 km apart. */
const BEND = [
  [2, 48],
  [2, 48.0465],
  [2.01, 48.0465],
  [2.01, 48],
];
const extract = writePbf({
  nodes: BEND.map(([x, y], index) => ({ id: index + 1, x, y })),
  ways: [{ id: 1, nodes: [1, 2, 3, 4], tags: { highway: "tertiary" } }],
  relations: [],
});

async function plannedOnEstimates(t) {
  const page = await open(t);
  await loadRequest(page, { resources: [{ id: "Van", x: 2, y: 48 }], orders: [{ id: "Across", x: 2.01, y: 48 }] });
  await optimize(page, 0);
  assert.ok(parseFloat((await figure(page, "Distance"))[0]) < 5);
  return page;
}

async function assertOnRoads(page) {
  await page.locator("#map .route[data-roads]").waitFor();
  assert.equal(Math.round(parseFloat((await figure(page, "Distance"))[0])), 22);
  await seen(page, "#provenance", "© OpenStreetMap contributors");
  await seen(page, "#road-map", "© OpenStreetMap contributors");
}

test("the town is planned along its streets, over its bridges, with nothing from elsewhere", async (t) => {
  const page = await open(t);
  await seen(page, "#plan-title", "Rivertown");
  const hosts = new Set();
  page.on("request", (request) => hosts.add(new URL(request.url()).host));
  await optimize(page, 0);
  assert.deepEqual([...hosts].filter(Boolean), [new URL(page.url()).host]);
  assert.equal((await figure(page, "Visits"))[0], "90");
  assert.deepEqual(await texts(page, "#warnings li"), ["None."]);

  const afloat = await page.evaluate(() => {
    const [river, bridges] = [".river", ".street.main"].map((name) => document.querySelector(`#map ${name}`));
    const points = [...document.querySelectorAll("#map .route")].flatMap((route) =>
      Array.from({ length: route.getTotalLength() / 2 }, (_, step) => route.getPointAtLength(2 * step)),
    );
    return points.filter((point) => river.isPointInFill(point)).map((point) => bridges.isPointInStroke(point));
  });
  assert.deepEqual(new Set(afloat), new Set([true]));
});

test("each courier job is picked up and then delivered, in one tour", async (t) => {
  const page = await open(t);
  await page.getByLabel("Orders to plan").selectOption("couriers");
  await optimize(page, 1);
  assert.equal((await figure(page, "Visits"))[0], "60");
  for (const sheet of await texts(page, ".sheet")) {
    const stops = [...sheet.matchAll(/(J\d+)-(pickup|delivery)/g)];
    const kindsOf = (job) => stops.filter(([, each]) => each === job).map(([, , kind]) => kind);
    for (const [, job] of stops) assert.deepEqual(kindsOf(job), ["pickup", "delivery"]);
  }
});

test("a dropped extract puts the plan on its roads, is saved as a map, and outlasts a reload", async (t) => {
  const page = await plannedOnEstimates(t);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "bend.osm.pbf"));
      return transfer;
    },
    [...extract],
  );
  await page.dispatchEvent("#map", "drop", { dataTransfer });
  await assertOnRoads(page);
  const { name, bytes } = await download(page, "Save as .roads");
  assert.equal(name, "bend.roads");
  await settled(page);
  await page.reload();
  await assertOnRoads(page);

  await button(page, "Remove the map").click();
  await seen(page, "#provenance", "estimates");
  await chooseFile(page, name, bytes);
  await assertOnRoads(page);
});

for (const [[name, modeOn], file] of [
  [INPUT_MODES[0], "bend.roads"],
  [INPUT_MODES[1], "bend.osm.pbf"],
]) {
  test(`by ${name}, ${file} is loaded from a URL`, async (t) => {
    const body = file.endsWith(".pbf") ? extract : await buildRoads(extract);
    const server = await serve((_, response) =>
      response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end(body),
    );
    t.after(server.close);
    const page = await plannedOnEstimates(t);
    const mode = modeOn(page);
    await mode.type(page.getByLabel("Road map URL"), `${server.url}/maps/${file}`);
    await mode.press(button(page, "Load"));
    await assertOnRoads(page);
  });
}

test("a map that cannot be read says why, and leaves the plan", async (t) => {
  const page = await plannedOnEstimates(t);
  const map = await buildRoads(extract);
  for (const [name, bytes] of [
    ["cut.roads", map.slice(0, -9)],
    ["cut.osm.pbf", extract.slice(0, -9)],
  ]) {
    await chooseFile(page, name, bytes);
    await seen(page, "#file-error", `${name} was not imported`);
  }
  await page.getByLabel("Road map URL").fill("missing.roads");
  await button(page, "Load").click();
  await seen(page, "#file-error", /not loaded.*404/);
  await settled(page);
  assert.deepEqual(await toursOn(page), { Van: ["Across"] });
  assert.equal(await page.locator("#road-map").textContent(), "");
});

test("a plan with places off its map says that they have estimates", async (t) => {
  const page = await open(t);
  await loadRequest(page, { resources: [{ id: "Van", x: 2, y: 48 }], orders: [{ id: "Far", x: 2.5, y: 48 }] });
  await optimize(page, 0);
  await chooseFile(page, "bend.osm.pbf", extract);
  await seen(page, "#provenance", "Places off the map have estimates");
});
