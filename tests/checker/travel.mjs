// Each resource's roads, and the pace of each hour: the `travel`, `vehicles` and `traffic` settings.
import { samePlace } from "./request.mjs";
import { DAY, seconds } from "./values.mjs";

/** Both neighbours of an exact half are right: which one a computer finds depends on the order of its sums. */
export const roundings = (value) => [Math.round(value - 1e-6), Math.round(value + 1e-6)];

/** The curve that `speedPattern` turns on. */
const WORKING_DAY = {
  "06:00": 0.8,
  "07:30": 1.05,
  "10:00": 1,
  "13:00": 0.97,
  "17:00": 1.08,
  "18:00": 1.2,
  "19:00": 0.97,
  "20:00": 0.83,
  "23:00": 0.75,
};

/** A resource's `matrix`, and the `traffic` that it meets. Only motor vehicles meet any. */
export function travelOf({ id }, { matrix, vehicles, traffic, options }) {
  const { travel, vehicleCode = options.vehicleCode } = vehicles?.[id] ?? {};
  const met = ["bicycle", "pedestrian"].includes(vehicleCode)
    ? {}
    : { ...(options.speedPattern && { hours: WORKING_DAY }), ...traffic };
  const { factor = 1, secondsPerLeg = 0, hours } = met;
  return { matrix: travel?.matrix ?? matrix, factor, secondsPerLeg, curve: readCurve(hours) };
}

/** The source's `time` and `metres`. They are `null` with no road, and undefined for a place that it does not have. */
export function road({ locations, durations, distances }, from, to) {
  if (samePlace(from, to)) return { time: 0, metres: 0 };
  const [row, column] = [from, to].map((place) => locations.findIndex(([x, y]) => samePlace(place, { x, y })));
  return { time: durations[row]?.[column], metres: distances[row]?.[column] };
}

/** Metres in a straight line. */
export function straightLine(a, b) {
  const east = (a.x - b.x) * Math.cos(((a.y + b.y) * Math.PI) / 360);
  return Math.hypot(east, a.y - b.y) * 111_195;
}

/** The entries of `hours`, by time of day. */
export function readCurve(hours = {}) {
  const entries = Object.entries(hours).map(([time, pace]) => ({ from: seconds(time), pace }));
  return entries.length ? entries.sort((a, b) => a.from - b.from) : [{ from: 0, pace: 1 }];
}

/** How many times as long driving takes at a time, and `until` when. */
function paceAt(curve, time) {
  const midnight = Math.floor(time / DAY) * DAY;
  const index = curve.findLastIndex(({ from }) => midnight + from <= time);
  return { pace: curve.at(index).pace, until: midnight + (curve[index + 1]?.from ?? curve[0].from + DAY) };
}

/** The time on free roads that is spent by driving from one time to another. */
export function freeTimeBetween(curve, from, to) {
  const { pace, until } = paceAt(curve, from);
  return to <= until ? (to - from) / pace : (until - from) / pace + freeTimeBetween(curve, until, to);
}

/** When a drive that takes `free` seconds on free roads is over, unrounded. */
export function arrivalAfter(curve, departure, free) {
  const { pace, until } = paceAt(curve, departure);
  const room = (until - departure) / pace;
  return free <= room ? departure + free * pace : arrivalAfter(curve, until, free - room);
}
