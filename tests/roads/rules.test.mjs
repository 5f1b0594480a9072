// Each rule of the road, on a network drawn for it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { getTravelTables } from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { at, sketch, STREET } from "./sketch.mjs";

const CODES = ["deliveryLightCommercialVehicle", "intermediateVehicle", "truck", "bicycle", "pedestrian"];
const [VAN, LIGHT_LORRY, LORRY, BICYCLE, FOOT] = CODES.map((vehicleCode) => ({ vehicleCode }));

async function tablesOn(town, points, options) {
  const places = points.map((point) => at(...point));
  const roads = { bytes: await buildRoads(town.pbf()), speeds: "empty" };
  return getTravelTables(places, { travel: { roads }, ...options });
}

/** The way there and the way back, to the nearest 100 m. */
async function thereAndBack(town, from, to, options) {
  const { distances } = await tablesOn(town, [from, to], options);
  return [distances[0][1], distances[1][0]].map((metres) => metres && 100 * Math.round(metres / 100));
}

const assertNear = (actual, expected, margin) =>
  assert.ok(Math.abs(actual - expected) <= margin, `${actual} is not within ${margin} of ${expected}`);

// prettier-ignore
const [WEST, EAST, MIDDLE] = [[-100, 0], [1100, 0], [500, 0]];
const [SHORT, LONG] = [1200, 5200];

/** From west to east runs a way with these tags. A street four kilometres longer goes round it. */
function shortCut(tags, nodeTags) {
  const town = sketch();
  town.way([[0, 0], MIDDLE, [1000, 0]], tags.route ? tags : { ...STREET, ...tags });
  town.node(MIDDLE, nodeTags);
  // prettier-ignore
  town.way([[-200, 0], [0, 0], [0, 2000], [1000, 2000], [1000, 0], [1200, 0]]);
  return town;
}

const [OPEN, CLOSED, EASTWARD, WESTWARD] = ["SS", "LL", "SL", "LS"].map((ways) =>
  [...ways].map((way) => (way === "S" ? SHORT : LONG)),
);

for (const [tags, expected, options] of [
  [{}, OPEN],
  [{ oneway: "yes" }, EASTWARD],
  [{ oneway: "-1" }, WESTWARD],
  [{ oneway: "reversible" }, CLOSED],
  [{ oneway: "yes" }, EASTWARD, BICYCLE],
  [{ oneway: "yes", "oneway:bicycle": "no" }, OPEN, BICYCLE],
  [{ oneway: "yes", "cycleway:left": "opposite_lane" }, OPEN, BICYCLE],
  [{ oneway: "yes" }, OPEN, FOOT],
  [{ junction: "roundabout" }, EASTWARD],
  [{ highway: "motorway" }, EASTWARD],
  [{ highway: "motorway" }, CLOSED, BICYCLE],
  [{ highway: "trunk", motorroad: "yes" }, CLOSED, FOOT],
  [{ highway: "footway" }, CLOSED],
  [{ highway: "footway", access: "yes" }, CLOSED],
  [{ highway: "footway" }, OPEN, FOOT],
  [{ highway: "steps" }, CLOSED, BICYCLE],
  [{ highway: "cycleway" }, OPEN, BICYCLE],
  [{ highway: "track" }, CLOSED],
  [{ highway: "track", motor_vehicle: "yes" }, OPEN],
  [{ highway: "construction" }, CLOSED, FOOT],
  [{ access: "no" }, CLOSED],
  [{ access: "no", motorcar: "yes" }, OPEN],
  [{ access: "no", foot: "yes" }, OPEN, FOOT],
  [{ motor_vehicle: "no" }, OPEN, BICYCLE],
  [{ "motor_vehicle:backward": "no" }, EASTWARD],
  [{ access: "agricultural;forestry" }, CLOSED],
  [{ access: "destination" }, CLOSED],
  [{ access: "private" }, CLOSED, { routingMethod: "DISTANCE" }],
  [{ hgv: "no" }, OPEN],
  [{ hgv: "no" }, CLOSED, LORRY],
  [{ hgv: "destination" }, CLOSED, { vehicleCode: "intermediateVehicle" }],
  [{ maxweight: "7.5" }, OPEN, { vehicleCode: "lightCommercialVehicle" }],
  [{ maxweight: "7.5" }, CLOSED, LORRY],
  [{ maxweight: "1500 kg" }, CLOSED],
  [{ maxweight: "40" }, OPEN, LORRY],
  [{ maxheight: "3,5 m" }, CLOSED, LORRY],
  [{ maxheight: `12'6"` }, CLOSED, LORRY],
  [{ maxheight: `14'` }, OPEN, LORRY],
  [{ maxheight: "default" }, OPEN, LORRY],
  [{ maxheight: "1.8" }, CLOSED],
  [{ maxwidth: "2.2" }, CLOSED, LORRY],
  [{ maxlength: "10" }, CLOSED, LORRY],
  [{ maxheight: "2.5" }, OPEN],
  [{ maxheight: "2.5" }, CLOSED, VAN],
  [{ maxheight: "2.6", maxweight: "3.5", hgv: "no" }, OPEN, VAN],
  [{ goods: "no" }, OPEN],
  [{ goods: "no" }, CLOSED, VAN],
  [{ maxheight: "3.4", maxweight: "7.5" }, OPEN, LIGHT_LORRY],
  [{ maxheight: "3.3" }, CLOSED, LIGHT_LORRY],
  [{ maxweight: "7" }, CLOSED, LIGHT_LORRY],
  [{ "maxweight:backward": "7" }, EASTWARD, LIGHT_LORRY],
  [{ maxheight: "350 cm" }, CLOSED, LORRY],
  [{ maxheight: "4500 mm" }, OPEN, LORRY],
  [{ maxheight: "13 ft 6 in" }, OPEN, LORRY],
  [{ maxheight: "12′6″" }, CLOSED, LORRY],
  [{ maxheight: "4.5;3.5" }, CLOSED, LORRY],
  [{ maxheight: "below_default" }, CLOSED, LORRY],
  [{ maxheight: "0" }, OPEN, LORRY],
  [{ maxheight: "3.5", "maxheight:physical": "4.2" }, CLOSED, LORRY],
  [{ maxweight: "10,000 lbs" }, OPEN, VAN],
  [{ maxweight: "10,000 lbs" }, CLOSED, LIGHT_LORRY],
  [{ maxweight: "3.500 kg" }, OPEN, VAN],
  [{ maxweight: "3500" }, CLOSED, LIGHT_LORRY],
  [{ maxweight: "8 st" }, CLOSED, LIGHT_LORRY],
  [{ maxweight: "7.5", maxweightrating: "40" }, CLOSED, LORRY],
  [{ maxweight: "7.5", "maxweight:hgv": "none" }, OPEN, LORRY],
  [{ "maxweightrating:hgv": "12" }, CLOSED, LORRY],
  [{ maxaxleload: "6" }, CLOSED, LORRY],
  [{ maxaxleload: "6" }, OPEN, LIGHT_LORRY],
  [{ width: "2.2" }, CLOSED, LORRY],
  [{ "hgv:conditional": "no @ (weight>7.5)" }, CLOSED, LORRY],
  [{ "hgv:conditional": "no @ (weight>7.5)" }, OPEN, LIGHT_LORRY],
  [{ "hgv:conditional": "no @ weight >= 7.5 t" }, CLOSED, LIGHT_LORRY],
  [{ "vehicle:conditional": "no @ (Sa; Su); no @ length>10" }, CLOSED, LORRY],
  [{ "hgv:conditional": "no @ (weight>7.5 AND 22:00-06:00)" }, OPEN, LORRY],
  [{ hgv: "no", "hgv:conditional": "yes @ weight<12" }, OPEN, LIGHT_LORRY],
  [{ hgv: "no", "hgv:conditional": "yes @ weight<12" }, CLOSED, LORRY],
  [{ highway: "road", maxspeed: "50" }, OPEN],
  [{ oneway: "yes", "cycleway:left:oneway": "-1" }, OPEN, BICYCLE],
  [{ route: "ferry", duration: "00:05", foot: "yes", bicycle: "yes" }, CLOSED],
  [{ route: "ferry", duration: "00:05", foot: "yes", bicycle: "yes" }, OPEN, BICYCLE],
  [{ route: "ferry", duration: "00:05", foot: "yes" }, CLOSED, BICYCLE],
  [{ route: "ferry", duration: "00:05", foot: "yes", motorcar: "yes" }, OPEN],
  [{ toll: "yes", tunnel: "yes", bridge: "yes" }, OPEN],
  [{ toll: "yes" }, CLOSED, { allowToll: false }],
  [{ "toll:hgv": "yes" }, OPEN, { allowToll: false }],
  [{ "toll:hgv": "yes" }, CLOSED, { allowToll: false, ...LORRY }],
  [{ tunnel: "yes" }, CLOSED, { allowTunnel: false }],
  [{ bridge: "viaduct" }, CLOSED, { allowBridge: false }],
  [{ bridge: "yes" }, OPEN, { allowToll: false, allowTunnel: false }],
  [{ maxspeed: "5" }, CLOSED],
  [{ maxspeed: "5" }, OPEN, { routingMethod: "DISTANCE" }],
  [{ route: "ferry", duration: "00:05" }, OPEN],
  [{ route: "ferry", duration: "00:30" }, CLOSED],
  [{ route: "ferry", duration: "00:05", motor_vehicle: "no" }, CLOSED],
]) {
  test(`a way with ${JSON.stringify(tags)}, for ${JSON.stringify(options ?? "a car")}`, async () => {
    assert.deepEqual(await thereAndBack(shortCut(tags), WEST, EAST, options), expected);
  });
}

for (const [tags, expected, options] of [
  [{ barrier: "bollard" }, CLOSED],
  [{ barrier: "bollard" }, OPEN, BICYCLE],
  [{ barrier: "bollard", motor_vehicle: "yes" }, OPEN],
  [{ barrier: "stile" }, CLOSED, BICYCLE],
  [{ barrier: "stile" }, OPEN, FOOT],
  [{ barrier: "toll_booth" }, OPEN],
  [{ barrier: "gate" }, OPEN],
  [{ barrier: "gate", access: "no" }, CLOSED, FOOT],
  [{ barrier: "gate", access: "private" }, CLOSED],
  [{ barrier: "gate", locked: "yes" }, CLOSED],
  [{ barrier: "gate", locked: "yes" }, CLOSED, FOOT],
  [{ barrier: "gate", locked: "yes", foot: "yes" }, OPEN, FOOT],
  [{ barrier: "swing_gate" }, OPEN],
  [{ barrier: "swing_gate", locked: "yes" }, OPEN, BICYCLE],
  [{ highway: "crossing", bicycle: "no" }, OPEN, BICYCLE],
  [{ highway: "crossing", barrier: "kerb", bicycle: "no" }, OPEN, BICYCLE],
  [{ highway: "traffic_signals", foot: "no" }, OPEN, FOOT],
  [{ motor_vehicle: "no" }, CLOSED],
  [{ barrier: "height_restrictor" }, OPEN],
  [{ barrier: "height_restrictor" }, CLOSED, VAN],
  [{ barrier: "height_restrictor", maxheight: "2.5" }, OPEN],
  [{ barrier: "height_restrictor", maxheight: "2.5" }, CLOSED, LORRY],
]) {
  test(`a node with ${JSON.stringify(tags)}, for ${JSON.stringify(options ?? "a car")}`, async () => {
    assert.deepEqual(await thereAndBack(shortCut({}, tags), WEST, EAST, options), expected);
  });
}

for (const [tags, options] of [
  [{ access: "destination" }],
  [{ highway: "service", access: "private" }],
  [{ highway: "track", tracktype: "grade1" }],
  [{ highway: "pedestrian", motor_vehicle: "destination" }],
  [{ highway: "pedestrian", access: "delivery" }],
  [{ highway: "pedestrian", goods: "delivery" }, VAN],
  [{ highway: "pedestrian", "motor_vehicle:conditional": "delivery @ (Mo-Sa 06:00-11:00)" }],
  [{ vehicle: "no", "vehicle:conditional": "yes @ delivery" }],
  [{ maxweight: "3.5", "maxweight:conditional": "none @ delivery" }, LORRY],
  [{ maxweight: "3.5", "maxweight:destination": "none" }, LORRY],
  [{ "hgv:conditional": "destination @ (weight>7.5)" }, LORRY],
  [{ "hgv:conditional": "no @ (weight>7.5); yes @ delivery" }, LORRY],
]) {
  test(`a way with ${JSON.stringify(tags)} leads to its own doors, and is no short cut`, async () => {
    assert.deepEqual(await thereAndBack(shortCut(tags), WEST, [300, 0], options), [400, 400]);
    assert.deepEqual(await thereAndBack(shortCut(tags), WEST, EAST, options), CLOSED);
  });
}

test("business in one kind of restricted street opens no other kind", async () => {
  for (const tags of [{ access: "private" }, { highway: "pedestrian", vehicle: "delivery" }]) {
    const town = sketch();
    // prettier-ignore
    for (const [points, own] of [
      [[[-200, 0], [0, 0]], { access: "destination" }],
      [[[0, 0], [1000, 0]], tags],
      [[[0, 0], [0, 2000], [1000, 2000], [1000, 0], [1200, 0]]],
    ]) town.way(points, { ...STREET, ...own });
    assert.deepEqual(await thereAndBack(town, WEST, EAST), CLOSED);
  }
});

test("a place goes to the road that a driver would stop on", async () => {
  // The other road leaves the street at its west end, and passes 100 m north of it.
  for (const [tags, north, isOnStreet] of [
    [STREET, 60, false],
    [{ ...STREET, tunnel: "yes" }, 100, true],
    [{ ...STREET, tunnel: "building_passage" }, 60, false],
    [{ highway: "motorway", oneway: "no" }, 90, true],
    [{ highway: "motorway", oneway: "no" }, 100, false],
    [{ highway: "trunk", motorroad: "yes" }, 90, true],
    [{ highway: "trunk" }, 60, false],
    [{ ...STREET, bridge: "yes" }, 70, true],
    [{ ...STREET, bridge: "yes" }, 90, false],
    [{ highway: "service", access: "private" }, 55, true],
    [{ highway: "service", access: "private" }, 80, false],
  ]) {
    const town = shortCut({});
    // prettier-ignore
    town.way([[-200, 0], [-200, 100], [400, 100]], tags);
    const [metres] = await thereAndBack(town, WEST, [300, north]);
    assert.equal(metres, isOnStreet ? 400 : 700, JSON.stringify([tags, north]));
  }
});

test("speeds come from the limit, or else the class, the surface and the vehicle", async () => {
  for (const [tags, kmh, options] of [
    [{}, 25],
    [{ highway: "primary" }, 65],
    [{ maxspeed: "50" }, 40],
    [{ maxspeed: "30 mph" }, 38.6],
    [{ maxspeed: "FR:rural" }, 64],
    [{ maxspeed: "signals" }, 25],
    [{ maxspeed: "signals", "maxspeed:type": "DE:zone30" }, 24],
    [{ maxspeed: "walk" }, 5.6],
    [{ maxspeed: "none" }, 25],
    [{ maxspeed: "none", highway: "trunk" }, 112],
    [{ maxspeed: "500" }, 25],
    [{ maxspeed: "70;50" }, 40],
    [{ maxspeed: "50", "maxspeed:advisory": "70" }, 40],
    [{ maxspeed: "90", surface: "gravel" }, 40],
    [{ maxspeed: "130" }, 80, LORRY],
    [{ maxspeed: "90" }, 15, BICYCLE],
    [{ maxspeed: "90" }, 5, FOOT],
    [{ route: "ferry", duration: "PT6M" }, 10],
  ]) {
    // prettier-ignore
    const { durations } = await tablesOn(shortCut(tags), [[0, 0], [1000, 0]], options);
    assertNear(durations[0][1], 3600 / kmh, 1.5);
  }
});

test("signals and gates take their time, in the direction that they face", async () => {
  const delays = async (tags) => {
    const [plain, held] = await Promise.all([{}, tags].map((it) => tablesOn(shortCut({}, it), [WEST, EAST])));
    return [held.durations[0][1] - plain.durations[0][1], held.durations[1][0] - plain.durations[1][0]];
  };
  assert.deepEqual(await delays({ barrier: "gate" }), [60, 60]);
  assert.deepEqual(await delays({ highway: "traffic_signals", "traffic_signals:direction": "backward" }), [0, 2]);
});

// prettier-ignore
const ARMS = { south: [0, -300], north: [0, 300], west: [-300, 0], east: [300, 0] };
const halfway = (arm) => ARMS[arm].map((metres) => metres / 3);

/** Four dead ends of 300 m. A route that may not turn at the crossing turns round at the end of another arm. */
function crossroads() {
  const town = sketch();
  const arms = Object.entries(ARMS).map(([name, end]) => [name, town.way([end, [0, 0]])]);
  return { town, ...Object.fromEntries(arms) };
}

test("a turn costs time, and more across the traffic, on whichever side roundabouts show that to be", async () => {
  for (const isClockwise of [false, true]) {
    const { town } = crossroads();
    // prettier-ignore
    const ring = [[0, 300], [20, 320], [0, 340], [-20, 320], [0, 300]];
    town.way(isClockwise ? ring.toReversed() : ring, { ...STREET, junction: "roundabout" });
    const [[, straight, left, right]] = (await tablesOn(town, Object.keys(ARMS).map(halfway))).durations;
    assertNear(straight, 29, 1);
    assertNear((isClockwise ? left : right) - straight, 2, 1);
    assertNear((isClockwise ? right : left) - straight, 7, 1);
  }
});

test("a restriction at a node holds for those that it names", async () => {
  for (const [tags, options, toWest, toEast] of [
    [{ restriction: "no_left_turn" }, {}, 800, 200],
    [{ restriction: "only_left_turn" }, {}, 200, 800],
    [{ restriction: "no_left_turn" }, BICYCLE, 800, 200],
    [{ restriction: "no_left_turn", except: "psv;bicycle" }, BICYCLE, 200, 200],
    [{ restriction: "no_left_turn" }, FOOT, 200, 200],
    [{ "restriction:hgv": "no_left_turn" }, {}, 200, 200],
    [{ "restriction:hgv": "no_left_turn" }, LORRY, 800, 200],
    [{ "restriction:conditional": "no_left_turn @ (07:00-09:00)" }, {}, 200, 200],
  ]) {
    const { town, south, west } = crossroads();
    town.restrict(south, { point: [0, 0] }, west, tags);
    const there = async (arm) => (await thereAndBack(town, halfway("south"), halfway(arm), options))[0];
    assert.deepEqual([await there("west"), await there("east")], [toWest, toEast], JSON.stringify([tags, options]));
  }
});

test("a restriction through ways binds only those who come by its first way", async () => {
  const { town, south, east } = crossroads();
  // prettier-ignore
  const [next, turning] = [[[300, 0], [600, 0]], [[600, 0], [600, 300]], [[600, 0], [1100, 0]]].map((it) => town.way(it));
  town.restrict(south, { ways: [east, next] }, turning, { restriction: "no_left_turn" });
  assert.deepEqual(await thereAndBack(town, halfway("south"), [600, 100]), [1400, 800]);
  assert.deepEqual(await thereAndBack(town, halfway("west"), [600, 100]), [800, 800]);
  assert.deepEqual(await thereAndBack(town, halfway("south"), [500, 0]), [600, 600]);
});

test("a place is on the middle of its road, so a one-way street takes it round the block", async () => {
  const town = shortCut({ oneway: "yes" });
  assert.deepEqual(await thereAndBack(town, [200, 15], [400, -15]), [200, 5800]);
});

test("a place passes over an island of roads, a ferry and a footpath", async () => {
  const { pbf, way } = shortCut({});
  // Dead ends, so that the mainland is much the larger.
  for (let step = 1; step < 10; step++) way([0, 1].map((far) => [100 * step * far, 2000 + 500 * far]));
  // prettier-ignore
  for (const [ends, tags] of [
    [[[250, -200], [350, -200]], STREET],
    [[MIDDLE, [300, -210], [1000, 0]], { route: "ferry" }],
    [[MIDDLE, [300, -190]], { highway: "footway" }],
  ]) way(ends, tags);
  assert.deepEqual(await thereAndBack({ pbf }, WEST, [300, -200]), [400, 400]);
});

test("two large networks that nothing joins have no road between them", async () => {
  const town = shortCut({});
  // prettier-ignore
  town.way([[1200, 0], [5000, 0]], { ...STREET, bridge: "yes" });
  for (const north of [-300, 0, 300]) town.way([5000, 5500].map((east) => [east, east > 5000 ? north : 0]));
  assert.deepEqual(await thereAndBack(town, WEST, [5400, 0]), [5500, 5500]);
  assert.deepEqual(await thereAndBack(town, WEST, [5400, 0], { allowBridge: false }), [null, null]);
});
