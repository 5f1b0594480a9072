// Road networks drawn in metres, for tests and benchmarks.
import { writePbf } from "./pbf.mjs";

export const STREET = { highway: "residential" };

/** The `[longitude, latitude]` that lies so many metres east and north of a point in France. */
export const at = (east, north) => [2 + east / 74_625, 48 + north / 111_190].map((it) => Number(it.toFixed(5)));

/** Ways that pass through the same `[east, north]` meet there. */
export function sketch() {
  const nodes = new Map();
  const [ways, relations] = [[], []];
  function node(point, tags) {
    const [x, y] = at(...point);
    const key = `${x},${y}`;
    if (!nodes.has(key)) nodes.set(key, { id: nodes.size + 1, x, y });
    return Object.assign(nodes.get(key), tags && { tags }).id;
  }
  const way = (points, tags = STREET) => ways.push({ id: ways.length + 1, nodes: points.map((it) => node(it)), tags });
  /** `via` is `{ point }` or `{ ways }`. */
  function restrict(from, via, to, tags) {
    const member = (role) => (ref) => ({ type: "way", ref, role });
    const between = via.ways?.map(member("via")) ?? [{ type: "node", ref: node(via.point), role: "via" }];
    const members = [member("from")(from), ...between, member("to")(to)];
    relations.push({ id: relations.length + 1, members, tags: { type: "restriction", ...tags } });
  }
  /** `onlyTagged` leaves out the nodes that have no tags. `locationsOnWays` puts every node's place on its ways. */
  function pbf({ onlyTagged, locationsOnWays, ...options } = {}) {
    const all = [...nodes.values()];
    const located = (it) => (locationsOnWays ? { ...it, places: it.nodes.map((id) => all[id - 1]) } : it);
    return writePbf({ nodes: all.filter((it) => it.tags || !onlyTagged), ways: ways.map(located), relations }, options);
  }
  return { node, way, restrict, pbf };
}

/** Gives numbers from 0 to 1. */
export const dice = (seed) => () => (seed = (seed * 48271 + 11) % 2147483647) / 2147483647;

/** A ragged grid with main roads, one-way streets, signals, bollards, tolls and restrictions of both kinds. */
export function randomTown(seed, side, fileOptions) {
  const [town, random] = [sketch(), dice(seed * 7919)];
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const crossings = Array.from({ length: side * side }, (_, index) =>
    [index % side, Math.floor(index / side)].map((step) => 150 * step + Math.round(60 * random())),
  );
  const streets = [];
  for (const [from, point] of crossings.entries()) {
    if (random() < 0.1) town.node(point, { highway: pick("traffic_signals", "give_way") });
    for (const [to, line] of [
      [(from + 1) % side ? from + 1 : -1, Math.floor(from / side)],
      [from + side, from % side],
    ]) {
      const isMain = line % 5 === 0;
      if (!crossings[to] || (!isMain && random() < 0.1)) continue;
      const extras = [{ oneway: "yes" }, { oneway: "-1" }, { maxspeed: "50" }, { surface: "sand" }, { lanes: "1" }];
      const tags = isMain
        ? { highway: pick("primary", "secondary") }
        : { ...STREET, ...extras[Math.floor(15 * random())] };
      const middle = point.map((metres, axis) => (metres + crossings[to][axis]) / 2);
      if (!isMain && random() < 0.03) town.node(middle, { barrier: pick("bollard", "gate") });
      if (isMain && random() < 0.05) tags.toll = "yes";
      streets.push({ id: town.way([point, middle, crossings[to]], tags), ends: [from, to] });
    }
  }
  const onward = (crossing, walk) => pick(...streets.filter((it) => it.ends.includes(crossing) && !walk.includes(it)));
  for (const first of streets.filter(() => random() < 0.1)) {
    const second = onward(first.ends[1], [first]);
    const third =
      second &&
      random() < 0.4 &&
      onward(
        second.ends.find((end) => end !== first.ends[1]),
        [first, second],
      );
    const restriction = third ? "no_u_turn" : pick("no_left_turn", "no_right_turn", "only_straight_on");
    if (third) town.restrict(first.id, { ways: [second.id] }, third.id, { restriction });
    else if (second) town.restrict(first.id, { point: crossings[first.ends[1]] }, second.id, { restriction });
  }
  const place = () => at(...[0, 0].map(() => 150 * (side - 1) * random()));
  return { pbf: town.pbf(fileOptions), places: (count) => Array.from({ length: count }, place) };
}

/** One van at the first place, and an order at each other. */
export const requestAt = ([[startX, startY], ...places], options, van) => ({
  resources: [{ id: "van", startX, startY, workStartTime: "08:00", workEndTime: "20:00", ...van }],
  orders: places.map(([x, y], index) => ({ id: `order-${index}`, x, y })),
  options,
});
