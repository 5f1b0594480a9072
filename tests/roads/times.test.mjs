// A working day's times, against those of empty roads.
import assert from "node:assert/strict";
import { test } from "node:test";
import { getTravelTables } from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { paths, refusal } from "../local/support.mjs";
import { at, sketch, STREET } from "./sketch.mjs";

const STEPS = Array.from({ length: 21 }, (_, step) => 150 * step);

/** A grid of 3 km with a motorway across it, and a country road that leaves it to the east. */
function townAndCountry(crossingTags) {
  const town = sketch();
  for (const line of STEPS) {
    town.way(STEPS.map((east) => [east, line]));
    town.way(STEPS.map((north) => [line, north]));
    town.node([line, 1500], crossingTags);
  }
  // prettier-ignore
  for (const [points, tags] of [
    [[[0, 600], [100, 680], [2900, 680], [3000, 600]], { highway: "motorway" }],
    [[[3000, 1500], [23_000, 1500]], { highway: "primary", maxspeed: "80" }],
    [[[9000, -3000], [9000, 6000]], STREET],
  ]) town.way(points, tags);
  return buildRoads(town.pbf());
}

const bytes = await townAndCountry();

async function leg(from, to, roads, options) {
  const tables = await getTravelTables([at(...from), at(...to)], {
    travel: { roads: { bytes, ...roads } },
    ...options,
  });
  return { seconds: tables.durations[0][1], metres: tables.distances[0][1] };
}

// prettier-ignore
for (const [name, from, to, least, most, options] of [
  ["across town", [450, 1500], [2550, 1500], 1.7, 2.1],
  ["across town by lorry", [450, 1500], [2550, 1500], 1.7, 2.1, { vehicleCode: "truck" }],
  ["across town by bicycle", [450, 1500], [2550, 1500], 1, 1, { vehicleCode: "bicycle" }],
  ["next door", [1520, 1500], [1560, 1500], 2, 3.5],
  ["by the town's motorway", [0, 600], [3000, 600], 1, 1.6],
  ["on a country road", [5000, 1500], [22_000, 1500], 1, 1.02],
]) {
  test(`a leg ${name} takes ${least} to ${most} times as long as on empty roads, by the same route`, async () => {
    const [typical, empty] = [await leg(from, to, {}, options), await leg(from, to, { speeds: "empty" }, options)];
    const ratio = typical.seconds / empty.seconds;
    assert.ok(ratio >= least && ratio <= most, `${ratio}`);
    assert.equal(typical.metres, empty.metres);
  });
}

test("signals cost more than stop signs", async () => {
  const [signals, signs] = await Promise.all(
    ["traffic_signals", "stop"].map(async (highway) =>
      leg([1420, 1500], [1580, 1500], { bytes: await townAndCountry({ highway }) }),
    ),
  );
  assert.ok(signals.seconds >= signs.seconds + 2, `${signals.seconds} against ${signs.seconds}`);
});

test("speeds has two values", async () => {
  const ends = [STEPS.slice(0, 2), STEPS.slice(5, 7)];
  assert.deepEqual(await leg(...ends, { speeds: "typical" }), await leg(...ends));
  assert.deepEqual(paths(await refusal(leg(...ends, { speeds: "night" }))), ["travel.roads.speeds"]);
});
