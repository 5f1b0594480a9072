// Users keep their maps. Each format-N.json holds one of a generated town, as that format's first release wrote it:
// never write one afresh.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { getTravelTables } from "../../pkg/node.mjs";
import { codes } from "../local/support.mjs";

const [first, second] = [1, 2].map((format) => {
  const stored = JSON.parse(readFileSync(new URL(`format-${format}.json`, import.meta.url), "utf8"));
  return { ...stored, format, bytes: new Uint8Array(Buffer.from(stored.map, "base64")) };
});
const tablesOn = ({ places, bytes }, vehicleCode, speeds) =>
  getTravelTables(places, { travel: { roads: { bytes, speeds } }, vehicleCode });

for (const stored of [first, second]) {
  for (const [vehicleCode, expected] of Object.entries(stored.distances)) {
    test(`a map of format ${stored.format} still routes a ${vehicleCode}`, async () => {
      const { distances, warnings } = await tablesOn(stored, vehicleCode);
      assert.deepEqual([stored.bytes[8], distances, warnings], [stored.format, expected, []]);
    });
  }
}

test("a map of format 1 has a working day's times", async () => {
  const [typical, empty] = await Promise.all(["typical", "empty"].map((speeds) => tablesOn(first, "car", speeds)));
  assert.ok(typical.durations[0][2] > 1.5 * empty.durations[0][2]);
});

test("a map of format 1 says that it does not know the sizes in between", async () => {
  for (const [vehicleCode, routedAs] of [
    ["lightCommercialVehicle", "car"],
    ["intermediateVehicle", "truck"],
  ]) {
    const tables = await tablesOn(first, vehicleCode);
    assert.deepEqual([tables.distances, codes(tables)], [first.distances[routedAs], ["roadOptionNotApplied"]]);
    assert.match(tables.warnings[0].message, /format 1.*build it again/);
  }
});
