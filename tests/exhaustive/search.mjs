// The best possible score of a small problem, over every assignment, sequence, reload, start time, window and lunch.
// Partial tours are grown one stop at a time. One is dropped only if another with the same visits and the same last
// stop is at least as good in every way that can matter later.
import { compareScores } from "../checker/check.mjs";
import { range } from "../checker/values.mjs";
import { STEP } from "./generate.mjs";

const [PICKUP, DELIVERY_FIRST] = [1, 2];
const EMPTY = { peak: 0, picked: 0, hasPickup: false };

// A partial tour's `cost` lacks only the hourly rate × the time at which it will end.
// `workEnds` is when its daily work time runs out.
function dominates(a, b) {
  return (
    a.time <= b.time &&
    a.workEnds >= b.workEnds &&
    a.lunchDue === b.lunchDue &&
    a.load.peak <= b.load.peak &&
    a.load.picked <= b.load.picked &&
    a.load.hasPickup <= b.load.hasPickup &&
    (a.late < b.late || (a.late === b.late && a.cost <= b.cost + 1e-9))
  );
}

function keep(tours, tour) {
  if (tours.some((other) => dominates(other, tour))) return tours;
  return [...tours.filter((other) => !dominates(tour, other)), tour];
}

function departures({ start, end, optimumStart, lunch, from, fixed, perHour, maxWork = Infinity }) {
  return range(0, optimumStart ? (end - start) / STEP : 0).map((step) => {
    const time = start + step * STEP;
    const lunchDue = !!lunch && time < lunch.open + lunch.duration;
    return {
      place: from,
      time,
      workEnds: time + maxWork,
      lunchDue,
      load: EMPTY,
      late: 0,
      cost: fixed - (time * perHour) / 60,
    };
  });
}

/** The ways to reach a place: directly, or with lunch on the way or on arrival. */
function drives(tour, place, { lunch, perKm, perHour }, { minutes, metres }) {
  const time = tour.time + minutes[tour.place][place];
  const direct = { ...tour, place, time, cost: tour.cost + (metres[tour.place][place] * perKm) / 1000 };
  if (!tour.lunchDue) return [direct];
  if (tour.time > lunch.open + lunch.slack) return [];
  const fed = {
    ...direct,
    time: Math.max(time, lunch.open) + lunch.duration,
    workEnds: tour.workEnds + lunch.duration,
    lunchDue: false,
    cost: direct.cost - (lunch.duration * perHour) / 60,
  };
  return [direct, fed];
}

function loadAfter({ peak, picked, hasPickup }, { type, quantity }) {
  if (type === PICKUP) return { peak: Math.max(peak, picked + quantity), picked: picked + quantity, hasPickup: true };
  // A delivery has been aboard since the rotation began.
  return { peak: peak + quantity, picked, hasPickup };
}

/** The ways to serve an order on arrival: at once, or in any window still to open. */
function visits(tour, order, resource) {
  const load = loadAfter(tour.load, order);
  if (load.peak > resource.capacity || (order.type === DELIVERY_FIRST && load.hasPickup)) return [];
  const windows = order.windows.length ? order.windows : [{ open: 0, close: Infinity }];
  return windows.flatMap(({ open, close }) => {
    const start = Math.max(tour.time, open);
    const time = start + order.duration;
    const delay = Math.max(0, (order.whole ? time : start) - close);
    if (delay > (order.maxDelay ?? Infinity) || time > Math.min(resource.end, tour.workEnds)) return [];
    const late = tour.late + (order.delayPerHour ? 0 : delay * 60 * order.punctuality);
    return { ...tour, time, load, late, cost: tour.cost + resource.fee + (delay * (order.delayPerHour ?? 0)) / 60 };
  });
}

function reloads(tour, resource, problem) {
  if (resource.noReload) return [];
  const arrivals = drives(tour, problem.depot ?? resource.from, resource, problem);
  return arrivals.map((arrival) => ({ ...arrival, time: arrival.time + problem.reloadTime, load: EMPTY }));
}

function endings(tour, resource, problem) {
  const { to, end, lunch, perHour } = resource;
  return drives(tour, resource.openStop ? tour.place : to, resource, problem)
    .filter(({ time, lunchDue, workEnds }) => time <= Math.min(workEnds, lunchDue ? lunch.open + lunch.slack : end))
    .map(({ time, late, cost }) => [0, late, 0, cost + (time * perHour) / 60]);
}

const better = (a, b) => (!a || (b && compareScores(b, a) < 0) ? b : a);

/** The best score of one resource's tour for each set of orders, a set being a bit mask. */
function bestTours(resource, problem) {
  const { orders } = problem;
  const partial = range(1, 2 ** orders.length).map(() => orders.map(() => []));
  return partial.map((byLastOrder, served) => {
    if (orders.filter((_, index) => served & (1 << index)).length > resource.maxVisits) return undefined;
    const tours = served ? byLastOrder.flat() : departures(resource);
    const reloaded = served ? tours.flatMap((tour) => reloads(tour, resource, problem)).reduce(keep, []) : [];
    orders.forEach((order, next) => {
      if (served & (1 << next) || (order.skill && !resource.skills.includes(order.skill))) return;
      partial[served | (1 << next)][next] = [...tours, ...reloaded]
        .flatMap((tour) => drives(tour, order.place, resource, problem))
        .flatMap((tour) => visits(tour, order, resource))
        .reduce(keep, []);
    });
    return served
      ? tours.flatMap((tour) => endings(tour, resource, problem)).reduce(better, undefined)
      : [0, 0, 0, resource.idle];
  });
}

const plus = (a, b) => b && a.map((figure, rank) => figure + b[rank]);

export function bestScore(problem) {
  const sets = range(0, 2 ** problem.orders.length - 1);
  const leftOut = (order) => (order.courier ? [0, 0, 0, order.courier] : [1, 0, 0, 0]);
  let best = sets.map((set) =>
    problem.orders
      .filter((_, index) => set & (1 << index))
      .map(leftOut)
      .reduce(plus, [0, 0, 0, 0]),
  );
  for (const resource of problem.resources) {
    const [others, own] = [best, bestTours(resource, problem)];
    best = sets.map((set) =>
      sets
        .filter((part) => (part & set) === part)
        .map((part) => plus(others[set ^ part], own[part]))
        .reduce(better),
    );
  }
  return best.at(-1);
}
