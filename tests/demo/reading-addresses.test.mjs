// Rows that are placed by their address.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildAddresses } from "../../pkg/addresses.mjs";
import { door, fourTowns, metresFrom } from "../addresses/towns.mjs";
import { readList, TOWN_LIST } from "./reader.mjs";

const index = await buildAddresses(fourTowns());
const [HUGO, HAUPT] = [door("Rue Victor Hugo", 5), door("Hauptstraße", 12)];
const hows = ({ addresses }) => addresses.map(({ how, rows }) => `${rows} ${how}`);

const LISTS = {
  "one column": ["Adresse\n5 rue Victor Hugo, 45100 Valmorin", [HUGO]],
  "no header": ["5 rue Victor Hugo, Valmorin\n5 rue V. Hugo, Valmorin", [HUGO, HUGO]],
  "an unknown heading": ["Client;Où\nMorel;5 rue Victor Hugo", [HUGO]],
  "the number apart": ["Kunde;Straße;Nr.;PLZ;Ort\nKern;Hauptstr.;12;69117;Mühlhausen", [HAUPT]],
  "the street on its second line": ["Address 1,Address 2,Town\nRésidence du Parc,5 rue Victor Hugo,Valmorin", [HUGO]],
  "coordinates on some rows": [
    "lat;lng;Adresse\n48.001;2.001;Hauptstraße 12\n;;5 rue Victor Hugo\n0;0;5 rue Victor Hugo",
    [[75, 111], HUGO, HUGO],
  ],
  "a pickup and a delivery": ["Job,Pickup address,Delivery address\nJ,Hauptstraße 12,5 rue Victor Hugo", [HAUPT, HUGO]],
  "only the depot's coordinates": ["depot_lat,depot_lng,Address\n48.001,2.001,5 rue Victor Hugo", [HUGO]],
};

for (const [name, [contents, doors]] of Object.entries(LISTS)) {
  test(`a list of addresses with ${name}`, async () => {
    const { orders, rejected } = await readList(contents, { index });
    assert.deepEqual(
      [rejected, orders.map((order, at) => metresFrom(order, doors[at]) < 3)],
      [[], doors.map(() => true)],
    );
  });
}

const MIXED =
  "Nom;Adresse\nA;5 rue Victor Hugo\nB;16 rue Victor Hugo\nC;rue Victor Hugo\nD;5 rue de l'Église\nE;1 rue Inconnue\nF;5 RUE DE L EGLISE";

test("each row says how it was placed, and one in doubt is left out", async () => {
  const reading = await readList(MIXED, { index });
  assert.deepEqual(hows(reading), ["2 house", "3 interpolated", "4 street", "5,7 doubtful", "6 unfound"]);
  assert.deepEqual(
    reading.orders.map(({ label }) => label),
    ["A", "B", "C"],
  );
  assert.match(
    reading.problem.notes.join("\n"),
    /Row 5: the address “5 rue de l'Église” has no place.*street only.*row 4/s,
  );
});

test("an earlier answer places its address, however it is spelt, and with no index", async () => {
  const reading = await readList(MIXED, { known: { "5 rue de l eglise": { x: 2, y: 48 } } });
  assert.deepEqual(
    reading.orders.map(({ label, y }) => `${label} ${y}`),
    ["D 48", "F 48"],
  );
});

test("a vehicle starts and ends at an address", async () => {
  const { problem } = await readList(
    "Véhicule;Adresse de départ;Adresse d'arrivée;Capacité\nV1;5 rue Victor Hugo;Hauptstraße 12;9",
    { index },
  );
  const [{ startX, startY, endX, endY }] = problem.request.resources;
  assert.ok(metresFrom({ x: startX, y: startY }, HUGO) + metresFrom({ x: endX, y: endY }, HAUPT) < 5);
});

test("the generated town's list needs no index", async () => {
  assert.deepEqual(hows(await readList(TOWN_LIST)), [
    "2 house",
    "3 house",
    "4 house",
    "5 house",
    "6 house",
    "7 house",
    "8 doubtful",
    "9 unfound",
  ]);
});
