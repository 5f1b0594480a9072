// From a map extract and a firm's own lists to a plan.
import assert from "node:assert/strict";
import { test } from "node:test";
import { metresFrom, plan } from "../addresses/towns.mjs";
import { sampleFile, TOWN_LIST } from "./reader.mjs";
import {
  assertAccessible,
  button,
  chooseFile,
  currentRequest,
  optimize,
  PHONE,
  seen,
  settled,
  texts,
  useDemo,
} from "./support.mjs";

const open = useDemo();

function valmorin() {
  const map = plan();
  const names = ["Rue de la République", "Avenue Jean Jaurès", "Rue Jean Jaurès"];
  const rows = names.map((name, row) => {
    const ends = [0, 400].map((east) => map.node([east, 200 * row]));
    map.line(ends, { highway: "residential", name });
    for (const number of [7, 12]) map.house([10 * number, 200 * row + 10], number, name);
    return ends;
  });
  for (const end of [0, 1])
    map.line(
      rows.map((ends) => ends[end]),
      { highway: "residential" },
    );
  map.node([200, 100], { place: "town", name: "Valmorin" });
  return map.pbf();
}

const LIST = `${sampleFile("addresses-only")}Halle Sud;12 Jean Jaurès;45100;Valmorin;2
Moulin;4 impasse des Lilas;45100;Valmorin;1
Ferme;Derrière la gare;45100;Valmorin;1
`;
const item = (page, name) => page.locator(".placements > li", { hasText: name });
const retype = (page, name) =>
  item(page, name)
    .getByRole("button", { name: /^Retype/ })
    .click();

test("an extract and an address list give a plan, and the answers serve the next list", async (t) => {
  const page = await open(t);
  await chooseFile(page, "lundi.csv", LIST);
  await seen(page, "#import-places", /needs a map of your area.*\.osm\.pbf/);
  assert.ok(await button(page, "Import").isDisabled());
  await page.setInputFiles("#import-extract", { name: "valmorin.osm.pbf", mimeType: "", buffer: valmorin() });
  await seen(page, "#import-places", "3 addresses need your answer");
  assert.deepEqual(await texts(page, ".placements .how"), ["In doubt", "Not found", "Not found"]);

  await button(page, "12 Rue Jean Jaurès, Valmorin").click();
  await retype(page, "Moulin");
  await item(page, "Moulin").getByLabel("Address", { exact: true }).fill("7 rue Republique");
  await page.keyboard.press("Enter");
  await seen(page, "#import-places", "1 address needs your answer");
  await retype(page, "Ferme");
  await item(page, "Ferme").locator(".picker").click();
  await page.getByText("2 addresses placed").click();
  await seen(page, ".placements .how", "At its number · 7 Avenue Jean Jaurès");
  await button(page, "Import 5 orders").click();
  await settled(page);

  const { orders } = await currentRequest(page);
  const doors = [
    [120, 10],
    [70, 210],
    [120, 410],
    [70, 10],
  ];
  assert.deepEqual(
    doors.map((door, at) => metresFrom(orders[at], door) < 3),
    [true, true, true, true],
  );
  await optimize(page);
  assert.equal(await page.locator("#timeline .block.visit").count(), 5);

  await page.reload();
  await settled(page);
  await chooseFile(page, "mardi.csv", LIST.toUpperCase());
  await seen(page, "#import-places", "Every address is placed");
  await button(page, "Import 5 orders").click();
  await seen(page, "#plan-title", "mardi.csv");
  const places = (list) => list.map(({ x, y }) => [x, y]);
  assert.deepEqual(places((await currentRequest(page)).orders), places(orders));
});

test("a workbook gives its orders and its fleet, and a list of vehicles then replaces only the fleet", async (t) => {
  const page = await open(t);
  const ids = async () => {
    await settled(page);
    const { orders, resources } = await currentRequest(page);
    return [...orders, ...resources].map(({ id }) => id);
  };
  await chooseFile(page, "lundi.xlsx", sampleFile("as-excel-shows-it.xlsx"));
  await page.locator("#import-sheet").selectOption("Véhicules");
  await seen(page, "#import-mapping th", "Capacité (kg)");
  await button(page, "Import 3 orders and 2 vehicles").click();
  assert.deepEqual(await ids(), ["Four Bleu", "Cave Rouge", "Halle Sud", "Camion 1", "Vélo"]);

  await chooseFile(page, "list.csv", sampleFile("fleet-as-orders"));
  await seen(page, "#import-findings", "starts far away");
  await page.getByLabel("Each row is").selectOption("orders");
  await button(page, "Import 2 orders").waitFor();
  await page.getByLabel("Each row is").selectOption("vehicles");
  await button(page, "Import 2 vehicles").click();
  assert.deepEqual(await ids(), ["Four Bleu", "Cave Rouge", "Halle Sud", "vehicle-north", "vehicle-south"]);
});

test("the generated town's list is placed with no download, in French on a dark phone", async (t) => {
  const page = await open(t, { ...PHONE, colorScheme: "dark", locale: "fr-FR" });
  await chooseFile(page, "Rivertown.csv", TOWN_LIST);
  await seen(page, "#import-places", "2 adresses attendent votre réponse");
  await page
    .getByRole("button", { name: /^Ressaisir/ })
    .first()
    .click();
  await page.getByText("6 adresses placées").click();
  await page.locator("#import-places .picker").waitFor();
  await assertAccessible(page, "addresses");
});
