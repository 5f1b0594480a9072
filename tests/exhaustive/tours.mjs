// One resource's best tour for each set of orders, over every sequence, reload, start time, window, wait and lunch.
// Partial tours are grown one stop at a time. One is dropped only if another with the same visits and the same last
// stop is at least as good in every way that can matter later.
import { compareScores, NOTHING } from "../checker/score.mjs";
import { arrivalAfter, freeTimeBetween } from "../checker/travel.mjs";
import { range, sum } from "../checker/values.mjs";
import { STEP } from "./generate.mjs";

const [PICKUP, DELIVERY_FIRST] = [1, 2];

/** A set of orders is a bit mask. */
export const inSet = (orders, set) => orders.filter((_, index) => set & (1 << index));

/** A rotation's load as it begins, less the deliveries still to be added to it. */
const loadOf = (carried) => ({ peak: carried, picked: carried, hasPickup: false });

const allowsAsMuch = (a, b) => a.every(({ from, to }, index) => from <= b[index].from && to >= b[index].to);

// A partial tour's `cost` lacks only the hourly rate × the time at which it will end.
// `workEnds` is when its daily work time runs out. `due` has the times between which linked orders must start.
function dominates(a, b) {
  return (
    a.time <= b.time &&
    a.workEnds >= b.workEnds &&
    a.lunchDue === b.lunchDue &&
    a.load.peak <= b.load.peak &&
    a.load.picked <= b.load.picked &&
    a.load.hasPickup <= b.load.hasPickup &&
    (a.late < b.late || (a.late === b.late && a.cost <= b.cost + 1e-9)) &&
    allowsAsMuch(a.due, b.due)
  );
}

function keep(tours, tour) {
  if (tours.some((other) => dominates(other, tour))) return tours;
  return [...tours.filter((other) => !dominates(tour, other)), tour];
}

/** The times that are tried from one time to another: that first one, each multiple of STEP, and the `extra` ones. */
function timesBetween(first, last, extra = []) {
  const steps = range(Math.floor(first / STEP) + 1, Math.floor(last / STEP)).map((step) => step * STEP);
  return [...new Set([first, ...steps, ...extra.filter((time) => time > first && time <= last)])];
}

function departures({ start, end, optimumStart, lunch, from, fixed, perHour, maxWork = Infinity, extraTimes }) {
  return timesBetween(start, optimumStart ? end : start, extraTimes).map((time) => {
    const lunchDue = !!lunch && time < lunch.open + lunch.duration;
    return {
      place: from,
      time,
      workEnds: time + maxWork,
      lunchDue,
      load: loadOf(0),
      due: [],
      late: 0,
      cost: fixed - (time * perHour) / 3600,
    };
  });
}

/** The soonest that a drive and a lunch are both over. In a rush hour, it matters where on the way lunch falls. */
function arrivalWithLunch(departure, free, arrival, { lunch, travel: { curve } }) {
  const [first, last] = [
    Math.max(departure, lunch.open),
    Math.min(Math.max(arrival, lunch.open), lunch.open + lunch.slack),
  ];
  const ends = timesBetween(first, last, [last]).map((start) => {
    const left = start < arrival ? free - freeTimeBetween(curve, departure, start) : 0;
    return Math.round(arrivalAfter(curve, start + lunch.duration, left));
  });
  return Math.min(...ends);
}

/** The ways to reach a place: directly, or with lunch on the way or on arrival. */
function drives(tour, place, resource) {
  const { lunch, perKm, perHour, travel } = resource;
  const { matrix, factor, secondsPerLeg, curve } = travel;
  const free = place === tour.place ? 0 : Math.round(matrix.durations[tour.place][place] * factor + secondsPerLeg);
  const time = Math.round(arrivalAfter(curve, tour.time, free));
  const direct = { ...tour, place, time, cost: tour.cost + (matrix.distances[tour.place][place] * perKm) / 1000 };
  if (!tour.lunchDue) return [direct];
  if (tour.time > lunch.open + lunch.slack) return [];
  const fed = {
    ...direct,
    time: arrivalWithLunch(tour.time, free, time, resource),
    workEnds: tour.workEnds + lunch.duration,
    lunchDue: false,
    cost: direct.cost - (lunch.duration * perHour) / 3600,
  };
  return [direct, fed];
}

function loadAfter({ peak, picked, hasPickup }, { type, quantity, handed }) {
  if (type === PICKUP) return { peak: Math.max(peak, picked + quantity), picked: picked + quantity, hasPickup: true };
  // What no pickup hands to a delivery has been aboard since the rotation began.
  return { peak: peak + quantity - handed, picked: picked - handed, hasPickup };
}

/** When a visit may start in a window: at once, or at any later time if a greatest spacing counts from it. */
function starts(earliest, open, order, followers, resource) {
  if (order.fixed && order.windows.length) return earliest <= open ? [open] : [];
  const first = Math.max(earliest, open);
  const mayWait = followers.some(({ most }) => most !== undefined);
  return mayWait ? timesBetween(first, resource.end, resource.extraTimes) : [first];
}

/** The bounds still to be met once `order` ends at `time`, in the order of the problem's orders. */
function dueAfter({ due }, order, followers, time) {
  const added = followers.map((next) => ({ next, from: time + (next.least ?? 0), to: time + (next.most ?? Infinity) }));
  return [...due.filter(({ next }) => next !== order), ...added]
    .map((bounds) => ({ ...bounds, from: Math.max(bounds.from, time) }))
    .sort((a, b) => a.next.place - b.next.place);
}

/** The ways to serve an order on arrival, in any of its windows. */
function visits(tour, order, followers, resource) {
  const load = loadAfter(tour.load, order);
  if (load.peak > resource.capacity || (order.type === DELIVERY_FIRST && load.hasPickup)) return [];
  const { from = 0, to = Infinity } = tour.due.find(({ next }) => next === order) ?? {};
  const windows = order.windows.length ? order.windows : [{ open: 0, close: Infinity }];
  const perHour = order.delayPerHour ?? (order.courier ?? 0) * order.punctuality;
  return windows.flatMap(({ open, close }) =>
    starts(Math.max(tour.time, from), open, order, followers, resource).flatMap((start) => {
      const time = start + order.duration;
      const delay = Math.max(0, (order.whole && !order.fixed ? time : start) - close);
      if (start > to || time > Math.min(resource.end, tour.workEnds)) return [];
      if (delay > (order.fixed ? 0 : (order.maxDelay ?? Infinity))) return [];
      const late = tour.late + (perHour ? 0 : delay * order.punctuality);
      const cost = tour.cost + resource.fee + (delay * perHour) / 3600;
      const due = dueAfter(tour, order, followers, time);
      return due.some((bounds) => bounds.to < time) ? [] : { ...tour, time, load, due, late, cost };
    }),
  );
}

function reloads(tour, carried, resource, problem) {
  if (resource.noReload) return [];
  const arrivals = drives(tour, problem.depot ?? resource.from, resource);
  return arrivals.map((arrival) => ({ ...arrival, time: arrival.time + problem.reloadTime, load: loadOf(carried) }));
}

function endings(tour, resource) {
  const { to, end, lunch, perHour } = resource;
  return drives(tour, resource.openStop ? tour.place : to, resource)
    .filter(({ time, lunchDue, workEnds }) => time <= Math.min(workEnds, lunchDue ? lunch.open + lunch.slack : end))
    .map(({ time, late, cost }) => ({ ...NOTHING, late, cost: cost + (time * perHour) / 3600 }));
}

export const better = (a, b) => (!a || (b && compareScores(b, a) < 0) ? b : a);

function mayServe({ skills, index }, { skill, fixedTo = index, before }, served) {
  return (!skill || skills.includes(skill)) && fixedTo === index && (before === undefined || served & (1 << before));
}

/** The best score of the resource's tour for each set of orders that it can serve. */
export function bestTours(resource, problem) {
  const { orders } = problem;
  const partial = range(1, 2 ** orders.length).map(() => orders.map(() => []));
  return partial.map((byLastOrder, served) => {
    const [done, ahead] = [inSet(orders, served), inSet(orders, ~served)];
    if (done.length > resource.maxVisits) return undefined;
    const carried = sum(ahead, (order) => (done.includes(orders[order.before]) ? order.handed : 0));
    const tours = served ? byLastOrder.flat() : departures(resource);
    const reloaded = served ? tours.flatMap((tour) => reloads(tour, carried, resource, problem)).reduce(keep, []) : [];
    orders.forEach((order, next) => {
      if (served & (1 << next) || !mayServe(resource, order, served)) return;
      const followers = orders.filter(({ before }) => before === next);
      partial[served | (1 << next)][next] = [...tours, ...reloaded]
        .flatMap((tour) => drives(tour, order.place, resource))
        .flatMap((tour) => visits(tour, order, followers, resource))
        .reduce(keep, []);
    });
    if (!served) return { ...NOTHING, cost: resource.idle };
    if (done.some(({ chain }) => chain & ~served)) return undefined;
    return tours.flatMap((tour) => endings(tour, resource)).reduce(better, undefined);
  });
}
