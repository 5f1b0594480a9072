// Random places, and the travel matrix between them.
export function randomPlaces(roll, count, radiusKm) {
  const offset = () => roll.real(-radiusKm, radiusKm) / 100;
  return roll.many(count, (index) => [
    Number((5 + offset()).toFixed(3)) + index / 1e6,
    Number((46 + offset()).toFixed(3)),
  ]);
}

/** `skew` makes the two directions differ; `wild` roads break the triangle inequality; `closed` ones do not exist. */
export function randomRoads(roll, locations, { skew = 0, wild = 0, closed = 0 }) {
  const roads = locations.map((from) =>
    locations.map((to) => {
      if (from === to) return [0, 0];
      if (roll.chance(closed)) return [null, null];
      const stretch = roll.chance(wild) ? roll.pick(0.2, 3, 5) : 1;
      const metres = 1e5 * Math.hypot(from[0] - to[0], from[1] - to[1]) * stretch * roll.real(1, 1 + skew);
      return [Math.round(metres * 0.06 * roll.real(1, 1 + skew)), Math.round(metres)];
    }),
  );
  const table = (index) => roads.map((row) => row.map((road) => road[index]));
  return { locations, durations: table(0), distances: table(1) };
}
