// Kinds and sizes of vehicle, rush hours, and addresses from a map.
import assert from "node:assert/strict";
import { test } from "node:test";
import { writePbf } from "../roads/pbf.mjs";
import {
  button,
  chooseFile,
  chooseSample,
  currentRequest,
  field,
  figure,
  importList,
  loadRequest,
  newTab,
  optimize,
  press,
  seen,
  settled,
  submit,
  texts,
  useDemo,
} from "./support.mjs";
import { openPlanned, timeOf, toursOn, twoTowns } from "./two-towns.mjs";

const open = useDemo();

/** A short road under a bridge 3 m high, a long way round, and a house at each end. */
const extract = writePbf({
  nodes: [
    ...[
      [2, 48],
      [2.002, 48],
      [2.018, 48],
      [2.02, 48],
      [2.01, 48.05],
    ].map(([x, y], index) => ({ id: index + 1, x, y })),
    { id: 6, x: 2, y: 48.0001, tags: { "addr:housenumber": "1", "addr:street": "Low Road" } },
    { id: 7, x: 2.02, y: 48.0001, tags: { "addr:housenumber": "99", "addr:street": "Low Road" } },
  ],
  ways: [
    { id: 1, nodes: [1, 2], tags: { highway: "tertiary", name: "Low Road" } },
    { id: 2, nodes: [2, 3], tags: { highway: "tertiary", name: "Low Road", maxheight: "3" } },
    { id: 3, nodes: [3, 4], tags: { highway: "tertiary", name: "Low Road" } },
    { id: 4, nodes: [2, 5, 3], tags: { highway: "tertiary" } },
  ],
  relations: [],
});

async function onTheMap(t) {
  const page = await open(t);
  await loadRequest(page, { resources: [{ id: "Van", x: 2, y: 48 }], orders: [{ id: "A", x: 2.02, y: 48 }] });
  await chooseFile(page, "low.osm.pbf", extract);
  await settled(page);
  return page;
}

const kilometres = async (page) => Math.round(parseFloat((await figure(page, "Distance"))[0]));

test("a vehicle's kind and size decide its roads", async (t) => {
  const page = await onTheMap(t);
  await optimize(page, 0);
  assert.equal(await kilometres(page), 3);
  await button(page, "Edit fleet").click();
  await page.locator('[name="vehicle.vehicleCode"]').selectOption("Lorry");
  await press(page, "Save fleet");
  assert.equal((await currentRequest(page)).options.vehicleCode, "truck");
  assert.ok((await kilometres(page)) > 20);
  await button(page, "Edit fleet").click();
  await field(page, "Height (m)").fill("280");
  await button(page, "Save fleet").click();
  await seen(page, "#fleet-errors", "Vehicle 1, Height (m): ");
  await submit(page, { "Height (m)": "2,8" }, "Save fleet");
  assert.equal(await kilometres(await newTab(page)), 3);
});

test("the couriers are a mixed fleet", async (t) => {
  const page = await open(t);
  await chooseSample(page, "couriers");
  const kinds = (await texts(page, ".tour-summary")).map((summary) => summary.split(" · ")[0]);
  assert.deepEqual(new Set(kinds), new Set(["Van", "Bicycle"]));
  await optimize(page, 1);
  assert.deepEqual(
    new Set(Object.keys(await toursOn(page)).map((name) => name.split(" ")[0])),
    new Set(["Van", "Bike"]),
  );
});

test("rush hours are one switch", async (t) => {
  const page = await openPlanned(open, t, { ...twoTowns(), resources: twoTowns().resources.slice(2) });
  const [first] = (await toursOn(page)).Spare;
  const before = await timeOf(page, first);
  await page.getByRole("switch", { name: "Rush hours" }).check();
  await settled(page);
  assert.ok((await timeOf(page, first)) > before);
  assert.equal(await page.locator("#warnings li").count(), 1);
  await press(page, "Undo");
  assert.equal(await timeOf(page, first), before);
});

test("one extract gives roads and addresses, in any tab: for a list, a depot and a new order", async (t) => {
  const page = await newTab(await onTheMap(t));
  await importList(page, "addresses.csv", "name,address,duration\nShop,99 Low Road,10\n");
  async function find(address) {
    await page
      .locator("dialog[open]")
      .getByLabel(/address/i)
      .last()
      .fill(address);
    await page.keyboard.press("Enter");
  }
  await button(page, "Edit fleet").click();
  await find("99 low road");
  await page.waitForFunction(() => document.querySelector('[name="startX"]').value === "2.02");
  await press(page, "Save fleet");
  await button(page, "Add an order").click();
  await find("1 Low Rd");
  await page.waitForFunction(() => document.querySelector('[name="x"]').value === "2");
  await press(page, "Save order");
  const { orders, resources } = await currentRequest(page);
  assert.deepEqual([...orders.map(({ x }) => x), resources[0].startX], [2.02, 2, 2.02]);
  await optimize(page, 0);
  assert.equal(await kilometres(page), 3);
});

test("a list of vehicles becomes the fleet, and those of the same name keep their tours", async (t) => {
  const page = await openPlanned(open, t);
  const { North } = await toursOn(page);
  await importList(
    page,
    "fleet.csv",
    "vehicle,start latitude,start longitude,capacity,kind\nNorth,48.95,2.35,10,van\nCycle,48.77,2.35,10,bicycle\n",
  );
  assert.deepEqual(await toursOn(page), { North });
  await button(page, "Edit fleet").click();
  await page.locator("#fleet-dialog").waitFor();
  assert.deepEqual(await texts(page, '[name="vehicle.vehicleCode"] :checked'), ["Van", "Bicycle"]);
});
