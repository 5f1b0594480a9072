// Random `traffic` and `vehicles` settings.
import { clock } from "../values.mjs";
import { randomRoads } from "./roads.mjs";

/** Two to six changes of pace, on multiples of five minutes, most of them in the hours after `morning`. */
export function randomHours(roll, morning) {
  const entries = roll.many(roll.int(2, 6), () => {
    const minute = roll.chance(0.75) ? morning + roll.int(-12, 96) * 5 : roll.int(0, 287) * 5;
    return [clock((minute % 1440) * 60), roll.pick(0.6, 0.75, 1, 1, 1.2, 1.4, 2, 2.5)];
  });
  return Object.fromEntries(entries);
}

export function addTraffic(roll, { request, settings }, { morning }) {
  settings.traffic = {
    ...(roll.chance(0.4) && { factor: roll.pick(0.8, 1.15, 1.5) }),
    ...(roll.chance(0.4) && { secondsPerLeg: roll.int(1, 240) }),
    ...(roll.chance(0.85) && { hours: randomHours(roll, morning) }),
  };
  if (roll.chance(0.4)) request.options.speedPattern = "default_profile";
}

/** Some resources get roads of their own, at their own speed, and some are bicycles or on foot. */
export function addVehicles(roll, { request, settings }, { places, resourceIds }) {
  const fleets = roll.many(2, () => {
    const matrix = randomRoads(roll, places, { skew: 0.3, wild: roll.pick(0, 0, 0.2), closed: roll.pick(0, 0, 0.12) });
    const pace = roll.pick(0.8, 1, 1.5, 2);
    return { ...matrix, durations: matrix.durations.map((row) => row.map((time) => time && Math.round(time * pace))) };
  });
  const vehicle = () => ({
    ...(roll.chance(0.8) && { travel: { matrix: roll.pick(...fleets) } }),
    ...(roll.chance(0.5) && { vehicleCode: roll.pick("bicycle", "bicycle", "pedestrian", "truck", "car") }),
  });
  settings.vehicles = Object.fromEntries(roll.some(resourceIds).map((id) => [id, vehicle()]));
  if (roll.chance(0.1)) request.options.vehicleCode = "bicycle";
}
