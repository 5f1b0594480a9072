// Of plans that cost the same, or nearly, the one that a driver would want.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expect, list, plan } from "../replan/world.mjs";
import { after, facts, hours, load, oneVan, open, order, pickup } from "./world.mjs";

test("the doors of a street are served in a row", async () => {
  const doors = Array.from({ length: 10 }, (_, i) => order(`${i}`, 1 + i / 25));
  const table = (places, rate) => places.map(([from]) => places.map(([to]) => Math.round(Math.abs(from - to) * rate)));
  const travel = async (places) => ({ distances: table(places, 100_000), durations: table(places, 6000) });
  for (const seed of [1, 2, 3]) {
    assert.match(
      facts(await plan(oneVan({}, doors), undefined, { seed, travel })).sequence,
      /0 1 2 3 4 5 6 7 8 9|9 8 7 6 5 4 3 2 1 0/,
    );
  }
});

test("a parcel is fetched on the way home", async () => {
  const orders = [
    order("P", 6, pickup(1)),
    order("D", 2, load(1), after("P")),
    order("J", 30, hours(2), open("08:00-12:00")),
  ];
  expect(await plan(oneVan({ capacities: [4] }, orders)), { sequence: "J P D" });
});

test("a given round is not turned about for nothing", async () => {
  const orders = [order("A", 10), order("B", 20), order("C", 30)];
  expect(await plan(oneVan({}, orders), { tours: [list("V", "C", "B", "A")] }), { sequence: "C B A" });
});
