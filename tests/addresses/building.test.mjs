// What goes into an index, and the calls and the command that make and read one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildAddresses, geocode } from "../../pkg/addresses.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { useFolder } from "../package/consumer.mjs";
import { at } from "../roads/sketch.mjs";
import { serve } from "../support/server.mjs";
import { door, fourTowns, metresFrom, plan } from "./towns.mjs";

const pbf = fourTowns();
const bytes = await buildAddresses(pbf);
const LINE = "12 rue de la République";

/** Each expectation is a line, then a precision and a point, or nothing for no match. */
async function check(map, ...expectations) {
  const addresses = { bytes: await buildAddresses(map.pbf()) };
  for (const [line, precision, point] of expectations) {
    const [{ match }] = await geocode([line], { addresses });
    assert.deepEqual(
      [line, match?.precision, !match || (point && metresFrom(match, point) < 5)],
      [line, precision, true],
    );
  }
}

test("houses come from buildings, courtyards, relations and interpolation lines", async () => {
  const map = plan();
  const road = map.street("Rue Haute", [0, 0], []);
  map.outline([0, 10], [20, 30], { building: "yes", "addr:housenumber": "1;3", "addr:street": "Rue Haute" });
  const courtyard = { type: "multipolygon", building: "yes", "addr:housenumber": "5", "addr:street": "Rue Haute" };
  map.relation(courtyard, [["way", map.outline([40, 10], [60, 30]), "outer"]]);
  map.relation({ type: "associatedStreet", name: "Rue Haute" }, [["node", map.house([100, 10], "7"), "house"]]);
  const annexe = map.outline([140, 10], [160, 30], { building: "yes", "addr:housenumber": "9" });
  map.relation({ type: "associatedStreet" }, [
    ["way", road, "street"],
    ["way", annexe, "house"],
  ]);
  const corner = [map.house([0, -10], "10"), map.node([100, -10]), map.house([100, -110], "2")];
  map.line(corner, { "addr:interpolation": "even", "addr:street": "Rue Haute" });
  map.house([900, 900], "4", undefined, { "addr:place": "Kerbihan" });
  await check(
    map,
    ["3 rue Haute", "house", [10, 20]],
    ["5 rue Haute", "house", [50, 20]],
    ["7 rue Haute", "house", [100, 10]],
    ["9 rue Haute", "house", [150, 20]],
    ["6 rue Haute", "interpolated", [100, -10]],
    ["4 rue Haute", "interpolated", [100, -60]],
    ["4 Kerbihan", "house", [900, 900]],
  );
});

test("a street is one across a cut and under its other name, whatever stray tags say", async () => {
  const map = plan();
  map.street("6th Avenue", [0, 0], ["2", "10"], {}, { alt_name: "Avenue of the Americas" });
  map.street("6th Avenue", [1100, 0], ["30"]);
  map.house([60, 10], "6", "Avenue of the Americas");
  map.house([2800, 2000], "2", "6th Avenue");
  map.node([500, 0], { place: "city", name: "Millbrook" });
  await check(
    map,
    ["30 6th Ave", "house", [1400, 10]],
    ["6 6th Ave", "house", [60, 10]],
    ["2 Avenue of the Americas", "house", [20, 10]],
    ["2 6th Ave", "house", [20, 10]],
  );
});

test("a street that the next town numbers afresh is two streets", async () => {
  const map = plan();
  map.street("Hauptstraße", [0, 0], ["2", "4", "8"], { "addr:city": "Altdorf" });
  map.street("Hauptstraße", [400, 0], ["2", "6", "10"], { "addr:city": "Neudorf" });
  await check(
    map,
    ["Hauptstraße 2"],
    ["Hauptstraße 4"],
    ["Hauptstraße 2, Neudorf", "house", [420, 10]],
    ["Hauptstraße 6, Altdorf", "interpolated", [60, 10]],
  );
});

test("a village is told from its neighbour by its place node alone", async () => {
  const map = plan();
  for (const [name, east] of [
    ["Aunay", 0],
    ["Bréval", 2200],
  ]) {
    map.node([east + 200, 0], { place: "village", name });
    map.street("Grande Rue", [east, 0], east ? ["2"] : ["2", "8"]);
  }
  map.street("Rue du Puits", [0, 100]);
  await check(map, ["2 Grande Rue, Bréval", "house", [2220, 10]], ["8 Grande Rue"], ["2 rue du Puits, Bréval"]);
});

test("a city whose boundary is cut keeps its houses, beside a whole neighbour and whatever its tags add", async () => {
  const map = plan();
  map.node([-6000, 0], { place: "city", name: "Halle (Saale)" });
  map.node([600, 0], { place: "town", name: "Neudorf" });
  map.boundary([500, -500], [1500, 500], { boundary: "administrative", admin_level: 8, name: "Neudorf" });
  map.street("Randweg", [0, 0]);
  map.street("Ringweg", [-3000, 0], ["2"], { "addr:city": "Halle (Saale)" });
  map.street("Torweg", [-3000, 100], ["2"], { "addr:city": "Halle (Saale)-Ost" });
  await check(map, ["Randweg 20, Halle", "house", [200, 10]], ["Torweg 2, Halle (Saale)", "house", [-2980, 110]]);
});

test("a stream gives the same index, with progress, and a bbox keeps only what is in it", async () => {
  const seen = [];
  const streamed = await buildAddresses(new Blob([pbf]), {
    onProgress: ({ stage, share }) => seen.push(`${stage} ${share}`),
  });
  assert.deepEqual(streamed, bytes);
  assert.deepEqual([seen.includes("reading 1"), seen.at(-1)], [true, "indexing 1"]);
  const cut = await buildAddresses(pbf, { bbox: [...at(-100, -100), ...at(800, 800)] });
  const answers = await geocode([`${LINE}, Valmorin`, "Hauptstraße 12"], { addresses: { bytes: cut } });
  assert.deepEqual(
    answers.map(({ candidates }) => candidates.length),
    [1, 0],
  );
  await assert.rejects(buildAddresses(pbf, { bbox: [10, 10, 11, 11] }), /bbox has no addresses or named streets in it/);
  await assert.rejects(buildAddresses(pbf.subarray(0, 900)), /pbf is cut off/);
});

test("an extract with locations on its ways gives the same index, whole or cut", async () => {
  const located = fourTowns({ locationsOnWays: true });
  for (const bbox of [undefined, [...at(29_000, -100), ...at(61_000, 800)]])
    assert.deepEqual(await buildAddresses(located, { bbox }), await buildAddresses(pbf, { bbox }));
});

test("an index carries its credit", () => {
  assert.match(Buffer.from(bytes).toString(), /© OpenStreetMap contributors.*ODbL/);
});

test("bad input gets an error that names it", async () => {
  await geocode([LINE], { addresses: { bytes } });
  const changed = (at, value) => ({ addresses: { bytes: bytes.with(at, value) } });
  for (const [pattern, options, list = [LINE]] of [
    [/^addresses.bytes is damaged/, changed(-9, bytes.at(-9) ^ 1)],
    [/^addresses.bytes is in a newer format/, changed(8, 2)],
    [/^addresses.bytes is not an address index/, changed(0, 60)],
    [/^addresses.bytes is cut off/, { addresses: { bytes: bytes.subarray(0, 300) } }],
    [/^addresses.bytes is an .osm.pbf file/, { addresses: { bytes: pbf } }],
    [/^addresses.bytes is a road map/, { addresses: { bytes: await buildRoads(pbf) } }],
    [/^addresses.url could not be read/, { addresses: { url: "missing.addresses" } }],
    [/^addresses must be/, undefined],
    [/^addresses must be/, { addresses: { url: "a", bytes } }],
    [/^limit is not one of/, { addresses: { bytes }, limit: 3 }],
    [/^list must be an array/, { addresses: { bytes } }, LINE],
    [/^list\[1\] must be text/, { addresses: { bytes } }, [LINE, null]],
    [/^list\[0\].zip is not one of/, { addresses: { bytes } }, [{ address: LINE, zip: "45100" }]],
  ]) {
    await assert.rejects(geocode(list, options), { name: "TsCloudError", kind: "invalid-request", message: pattern });
  }
  await assert.rejects(geocode([LINE], { addresses: { bytes }, signal: AbortSignal.abort() }), { kind: "aborted" });
});

test("an index at a URL is downloaded once, and again after a failure", async (t) => {
  const replies = [
    [503, ""],
    [200, "<html>"],
    [200, bytes],
  ];
  const server = await serve((_, response) => response.writeHead(replies[0][0]).end(replies.shift()[1]));
  t.after(server.close);
  const find = () => geocode([LINE], { addresses: { url: `${server.url}/towns.addresses` } });
  await assert.rejects(find(), { kind: "network", message: /HTTP 503/ });
  await assert.rejects(find(), /addresses.url is not an address index/);
  for (const [{ match }] of [await find(), await find()]) assert.equal(match.precision, "house");
});

test("the packed command builds an index outside the checkout, which the packed entry reads", async () => {
  const folder = useFolder();
  await folder.installPacked();
  folder.write("towns.osm.pbf", pbf);
  const words = ["--no-install", "tscloud-wasm", "addresses", "towns.osm.pbf", "towns.addresses"];
  assert.match(await folder.run("npx", words), /Wrote towns.addresses.*ODbL/s);
  assert.deepEqual(new Uint8Array(readFileSync(join(folder.path, "towns.addresses"))), bytes);
  const call = `geocode(["${LINE}"], { addresses: { url: "towns.addresses" } })`;
  folder.write(
    "find.cjs",
    `require("tscloud-wasm/addresses").${call}.then(([{ match }]) => console.log(JSON.stringify(match)))`,
  );
  assert.ok(metresFrom(JSON.parse(await folder.run("node", ["find.cjs"])), door("Rue de la République", 12)) < 3);
});
