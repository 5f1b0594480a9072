// The vehicles setting: each resource's own tables, doors and lines.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { codes, paths, QUICK, refusal, tablesFor } from "../local/support.mjs";
import { at, sketch, STREET } from "../roads/sketch.mjs";
import { startCloud } from "../support/cloud.mjs";

const driver = (id, fields) => ({ id, startX: at(-100, 0)[0], startY: 48, workStartTime: "08:00", ...fields });
const door = (id, place, fields) => ({ id, x: at(...place)[0], y: at(...place)[1], ...fields });

/** A short cut with these tags from [0, 0] to [1000, 0], and a street 4 km longer round it. */
async function shortCut(tags) {
  const town = sketch();
  // prettier-ignore
  for (const [points, own] of [
    [[[0, 0], [1000, 0]], tags],
    [[[-200, 0], [0, 0], [0, 2000], [1000, 2000], [1000, 0], [1200, 0]]],
  ]) town.way(points, { ...STREET, ...own });
  return { roads: { bytes: await buildRoads(town.pbf()) } };
}

/** Each resource makes one leg, across the short cut. */
const crossing = (ids) => ({
  resources: ids.map((id) => driver(id, { openStop: true })),
  orders: ids.map((id) => door(`for ${id}`, [1100, 0], { assignResources: [id] })),
});
const byResource = (tours, value) => Object.fromEntries(tours.map((tour) => [tour.resourceId, value(tour)]));

for (const [tags, through, round] of [
  [{ highway: "cycleway" }, { vehicleCode: "bicycle" }, undefined],
  [{ maxheight: "2.8" }, { height: 2.8 }, { height: 2.81 }],
  [{ maxweight: "16" }, { vehicleCode: "truck", weight: 12 }, { vehicleCode: "truck" }],
  [{ maxlength: "7" }, {}, { length: 7.5 }],
  [{ hgv: "no" }, { weight: 3.5 }, { weight: 5 }],
  [{ highway: "cycleway", maxwidth: "1" }, { vehicleCode: "bicycle" }, { vehicleCode: "bicycle", width: 1.2 }],
]) {
  test(`${JSON.stringify(tags)} lets ${JSON.stringify(through)} through, and not ${JSON.stringify(round)}`, async () => {
    const [request, settings] = [
      crossing(["a", "b"]),
      { travel: await shortCut(tags), vehicles: { a: through, b: round } },
    ];
    const plan = await api.solve(request, { ...QUICK, ...settings });
    assert.deepEqual(
      [byResource(plan.tours, (tour) => tour.travelDistance > 2000), codes(plan)],
      [{ a: false, b: true }, []],
    );
    const goesNorth = ({ stops }) => stops.some(({ shape }) => shape?.some(([, y]) => y > 48.01));
    for (const itinerary of [
      await api.getItinerary(plan.taskId, { shapes: true }),
      await api.getItinerary({ request, tours: plan.tours }, { shapes: true, ...settings }),
    ]) {
      assert.deepEqual(byResource(itinerary.tours, goesNorth), { a: false, b: true });
    }
  });
}

test("each has its own source and speeds, alike ones share a call, and traffic spares the bicycle", async () => {
  let calls = 0;
  const travel = (locations) => (calls++, tablesFor(locations));
  const vehicles = {
    lorry: { vehicleCode: "truck" },
    bike: { vehicleCode: "bicycle" },
    own: { travel },
    twin: { travel },
    ownBike: { travel, vehicleCode: "bicycle" },
  };
  const traffic = { factor: 2 };
  const plan = await api.solve(crossing(["car", ...Object.keys(vehicles)]), { ...QUICK, vehicles, traffic });
  assert.deepEqual([calls, codes(plan)], [1, ["estimatedTravel"]]);
  const alone = async (options) =>
    (await api.getTravelTables([at(-100, 0), at(1100, 0)], { traffic, ...options })).durations[0][1];
  for (const { resourceId, plannedOrders } of plan.tours) {
    assert.equal(plannedOrders[1].stopDriveSeconds, await alone(vehicles[resourceId]), resourceId);
  }
  assert.equal(plan.tours.length, 6);
});

test("a door that only the bicycle gets near goes to it, unless it cannot serve that order", async () => {
  const settings = {
    ...QUICK,
    travel: await shortCut({ highway: "cycleway" }),
    vehicles: { bike: { vehicleCode: "bicycle" } },
  };
  const resources = [driver("van", { capacities: [100] }), driver("bike", { capacities: [10], usePenalty: 500 })];
  for (const [east, fields, expected] of [
    [400, {}, "bike"],
    [150, {}, "van"],
    [400, { quantities: [50] }, "van"],
    [400, { assignResources: ["van"] }, "van"],
  ]) {
    const plan = await api.solve({ resources, orders: [door("A", [east, 0], fields)] }, settings);
    assert.deepEqual([plan.tours.map((tour) => tour.resourceId), codes(plan)], [[expected], []]);
  }
});

test("what a source cannot honour, and a name that no resource has, get warnings", async () => {
  const request = crossing(["a", "b"]);
  request.resources.push(driver("resting", { available: false }));
  const vehicles = { a: { height: 3, vehicleCode: "bicycle" }, b: { height: 2 }, resting: {}, "no one": {} };
  const settings = { ...QUICK, travel: tablesFor, vehicles };
  for (const { warnings } of [await api.solve(request, settings), await api.validate(request, settings)]) {
    assert.deepEqual(
      warnings.map((warning) => `${warning.i18nMessageCode} ${warning.path}`),
      [
        "roadOptionNotApplied vehicles.a.height",
        "roadOptionNotApplied vehicles.a.vehicleCode",
        'unknownResource vehicles["no one"]',
      ],
    );
  }
});

test("a fault of vehicles is refused by name", async (t) => {
  const cloud = await startCloud();
  t.after(cloud.close);
  const matrix = { locations: [[0, 0]], ...tablesFor([[0, 0]]) };
  for (const [path, vehicles] of [
    ["vehicles", [{ height: 2 }]],
    ["vehicles.a", { a: "bicycle" }],
    ["vehicles.a.hight", { a: { hight: 2 } }],
    ["vehicles.a.height", { a: { height: 270 } }],
    ["vehicles.a.weight", { a: { weight: 3500 } }],
    ["vehicles.a.vehicleCode", { a: { vehicleCode: "bike" } }],
    ["vehicles.a.travel.osrm.url", { a: { travel: { osrm: {} } } }],
    ["vehicles.a.travel.matrix.locations", { a: { travel: { matrix } } }],
  ]) {
    const error = await refusal(api.solve(crossing(["a"]), { vehicles }));
    assert.deepEqual([error.kind, paths(error)[0]], ["invalid-request", path]);
  }
  const error = await refusal(
    api.solve(crossing(["a"]), { vehicles: {}, engine: "cloud", apiKey: "unused", baseUrl: cloud.baseUrl }),
  );
  assert.equal(error.kind, "unsupported");
});

test("too many kinds for the memory are refused before any table is asked for", async () => {
  const ids = ["a", "b", "c", "d", "e", "f"];
  const orders = Array.from({ length: 3000 }, (_, index) => door(`${index}`, [10 * index, 100]));
  const vehicles = Object.fromEntries(ids.map((id) => [id, { travel: () => assert.fail("it was asked") }]));
  const error = await refusal(api.solve({ resources: ids.map((id) => driver(id)), orders }, { vehicles }));
  assert.match(error.message, /vehicles: has too many kinds.*3001 places holds the tables of 5/);
});
