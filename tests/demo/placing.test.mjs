// Where the demo puts a visit among the stops of a tour.
import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "esbuild";
import { root } from "../support/server.mjs";

const { outputFiles } = await build({
  stdin: { contents: 'export { toursAfter } from "./www/src/moves.ts";', resolveDir: root },
  alias: { "tscloud-wasm": import.meta.resolve("tscloud-wasm") },
  external: ["file:*"],
  bundle: true,
  format: "esm",
  write: false,
});
const { toursAfter } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const TYPES = { Start: 1, End: 2, Depot: 4 };
const request = { resources: [{ id: "V" }], orders: [..."ABN"].map((id) => ({ id })) };

const cases = [
  ["first", "Start A B End", { orders: ["N", "A", "B"] }, "Start N A B End"],
  ["last", "Start A B End", { orders: ["A", "B", "N"] }, "Start A B N End"],
  ["after a depot", "Start A Depot B End", { orders: ["A", "N", "B"] }, "Start A Depot N B End"],
  ["after the rest of yesterday's visit", "Start A B End", { orders: ["N", "B"] }, "Start A N B End"],
];

for (const [name, stops, placing, wanted] of cases) {
  test(`a visit goes ${name}`, () => {
    const shift = { resourceId: "V", dayId: "2" };
    const plannedOrders = stops.split(" ").map((stopId) => ({ stopId, stopType: TYPES[stopId] ?? 0 }));
    const plan = { given: [{ ...shift, plannedOrders }] };
    const [tour] = toursAfter(plan, request, { order: "N" }, { ...shift, ...placing });
    assert.equal(tour.plannedOrders.map(({ stopId }) => stopId).join(" "), wanted);
  });
}
