// Tables from a map against those of a real osrm-routed on the same data.
import assert from "node:assert/strict";
import { test } from "node:test";
import { getTravelTables } from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { prepareRoads } from "../support/osrm.mjs";
import { randomTown } from "./sketch.mjs";

for (const seed of [1, 2]) {
  test(`random town ${seed} has OSRM's times and distances`, async (t) => {
    const town = randomTown(seed, 22);
    const osrm = prepareRoads("town.osm.pbf", town.pbf);
    t.after(osrm.close);
    const [url, bytes, places] = [await osrm.start(), await buildRoads(town.pbf), town.places(80)];
    for (const allowToll of [true, false]) {
      const ours = await getTravelTables(places, { allowToll, travel: { roads: { bytes, speeds: "empty" } } });
      const theirs = await getTravelTables(places, { allowToll, travel: { osrm: { url } } });
      for (const name of ["durations", "distances"]) {
        const cells = ours[name].flat();
        const errors = theirs[name]
          .flat()
          .flatMap((cell, index) => (cell > 60 ? [Math.abs(cells[index] / cell - 1)] : []));
        const [median, tail] = [0.5, 0.95].map(
          (share) => errors.toSorted((a, b) => a - b)[Math.floor(share * errors.length)],
        );
        assert.ok(errors.length > 5000 && median < 0.02 && tail < 0.08, `${name}, ${allowToll}: ${median}, ${tail}`);
      }
    }
  });
}
