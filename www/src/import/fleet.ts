import { clock, secondsOf } from "../format.ts";
import { itemsIn, windowsOf } from "../request.ts";
import type { Order, Resource } from "../types.ts";

const HOUR = 3600;
/** What a van is taken to manage in a day, and the drive between two visits. Both are cautious: spare vans stay home. */
const [PRODUCTIVE_SECONDS, DRIVE_SECONDS] = [5 * HOUR, 15 * 60];
const LAST_DAY = 64;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const largest = (values: number[], floor: number): number =>
  values.reduce((most, value) => Math.max(most, value), floor);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;

function capacitiesFor(orders: Order[], tours: number): number[] {
  const loads = orders.map(({ quantities }) => itemsIn(quantities).map(Number));
  return Array.from(
    {
      length: largest(
        loads.map(({ length }) => length),
        0,
      ),
    },
    (_, dimension) => {
      const amounts = loads.map((load) => load[dimension] ?? 0);
      return Math.ceil(largest(amounts, (2 * sum(amounts)) / tours));
    },
  );
}

/** Vans that can serve a list of orders, based at its middle: a first plan needs no more typing, and the form corrects them. */
export function starterFleet(orders: Order[]): Resource[] {
  const dayNumbers = orders.flatMap(({ possibleVisitDays }) => String(possibleVisitDays).match(/\d+/g) ?? []);
  const days = Math.min(LAST_DAY, largest(dayNumbers.map(Number), 1));
  const work = sum(orders.map(({ fixedVisitDuration }) => (secondsOf(fixedVisitDuration) ?? 0) + DRIVE_SECONDS));
  const size = 1 + Math.ceil(work / PRODUCTIVE_SECONDS / days);
  const names = new Set(orders.flatMap(({ assignResources }) => itemsIn(assignResources)));
  for (let number = 1; names.size < size; number++) names.add(`Van ${number}`);

  const windows = orders.flatMap((order) => windowsOf(order));
  const start = windows.reduce((earliest, { closes }) => Math.min(earliest, Math.max(0, closes - 2 * HOUR)), 8 * HOUR);
  const end = largest(
    windows.map(({ opens }) => opens + 2 * HOUR),
    18 * HOUR,
  );
  const skills = [...new Set(orders.flatMap(({ requiredSkills }) => itemsIn(requiredSkills)))];
  const capacities = capacitiesFor(orders, size * days);
  const van = {
    startX: median(orders.map(({ x }) => Number(x))),
    startY: median(orders.map(({ y }) => Number(y))),
    workStartTime: clock(start),
    workEndTime: clock(Math.min(end, start + 23 * HOUR)),
    optimumStartTime: true,
    workingDays: days > 1 ? `1-${days}` : "1",
    ...(capacities.length > 0 && { capacities }),
    ...(skills.length > 0 && { providedSkills: skills.join(", ") }),
    travelPenalty: 0.6,
    workPenalty: 24,
  };
  return [...names].map((id) => ({ id, ...structuredClone(van) }));
}
