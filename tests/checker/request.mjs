// Resolves a request's defaults and fallbacks. `given` keeps each item as it was written.
import { linkOrders } from "./chains.mjs";
import {
  DAY,
  datesIn,
  days,
  flag,
  isSet,
  list,
  names,
  number,
  range,
  seconds,
  sum,
  tags,
  thousandths,
} from "./values.mjs";

const EVERY_DAY = range(1, 64);
const limit = (value) => (number(value, -1) < 0 ? Infinity : Number(value));
const daySets = (value) => (Array.isArray(value) ? value : [value].filter(isSet));

function place(x, y, modifier) {
  const slowing = {
    factor: number(modifier?.value, 1),
    length: seconds(modifier?.length, 0),
    offset: seconds(modifier?.offset, 0),
  };
  return { x: Number(x), y: Number(y), ...slowing };
}

export const samePlace = (a, b) => a.x === b.x && a.y === b.y;

function windows(timeWindows, possibleDays, firstDate) {
  const sets = daySets(possibleDays).map((set) => days(set, firstDate));
  if (!timeWindows?.length) return [{ open: 0, close: Infinity, days: sets.length ? sets.flat() : EVERY_DAY }];
  return timeWindows.map(({ beginTime, endTime }, index) => {
    const [open, close] = [seconds(beginTime, 0), seconds(endTime, Infinity)];
    return { open, close: close < open ? close + DAY : close, days: sets[sets.length > 1 ? index : 0] ?? EVERY_DAY };
  });
}

function loadingOf({ fixedLoadingDuration: fixed, loadingDurationPerUnit: perUnit }) {
  return isSet(fixed) || isSet(perUnit) ? { fixed: seconds(fixed, 0), perUnit: seconds(perUnit, 0, 1) } : undefined;
}

function unloadingOf(given) {
  const [fixed, perUnit] = [seconds(given.fixedUnloadingDuration, 0), seconds(given.unloadingDurationPerUnit, 0)];
  return fixed || perUnit ? { fixed, perUnit } : undefined;
}

function readOrder(given, firstDate) {
  const [visits, period] = isSet(given.frequency) ? given.frequency.replace("*", "").split("/").map(Number) : [];
  return {
    given,
    id: String(given.id),
    place: place(given.x, given.y, given.travelTimeModifier),
    isPickup: number(given.type) === 1,
    isFirst: number(given.type) === 2,
    isFixed: flag(given.tsOrderFixed),
    quantities: list(given.quantities).map(thousandths),
    windows: windows(given.timeWindows, given.possibleVisitDays, firstDate),
    courier: number(given.courierPenalty),
    frequency: visits && { visits, period },
  };
}

function readDepot(given, firstDate) {
  return {
    given,
    id: String(given.id),
    place: place(given.x, given.y, given.travelTimeModifier),
    windows: windows(given.timeWindows, given.openingDays, firstDate),
    loading: loadingOf(given),
    stock: list(given.deliveryQuantities).map(thousandths),
    space: list(given.pickupQuantities).map(thousandths),
  };
}

function admits({ given: depot }, resource) {
  const [id, members] = [String(resource.id), names(depot.resourceNames)];
  if ((members.length && !members.includes(id)) || names(depot.excludeResources).includes(id)) return false;
  return provides(resource.providedProducts, depot.requiredProducts, flag(depot.allProductsRequired, true));
}

export function provides(provided, required, needsAll) {
  const met = tags(required).map((tag) => tags(provided).includes(tag));
  return needsAll ? met.every(Boolean) : !met.length || met.some(Boolean);
}

function readLunch(lunch, start, end) {
  const duration = seconds(lunch?.duration, 0);
  if (!duration) return undefined;
  const opens = seconds(lunch.start, 0);
  let closes = seconds(lunch.end, opens + duration);
  if (closes < opens) closes += DAY;
  const shift = end > DAY && closes <= start ? DAY : 0;
  return { duration, earliest: opens + shift, latest: closes - duration + shift, floats: !isSet(lunch.end) };
}

export const owesLunch = (lunch, start, end) =>
  !!lunch && start < lunch.earliest + lunch.duration && end > lunch.latest;

function readShifts(given, firstDate) {
  const shifts = new Map();
  const add = (set, startTime, endTime) => {
    const start = seconds(startTime, 0);
    let end = seconds(endTime, DAY);
    if (end <= start) end += DAY;
    const lunch = readLunch(given.lunch, start, end);
    const regular = seconds(given.dailyWorkTime, end - start - (owesLunch(lunch, start, end) ? lunch.duration : 0));
    for (const day of days(set, firstDate)) shifts.set(day, { start, end, lunch, regular });
  };
  const others = daySets(given.otherWorkingDays);
  add(isSet(given.workingDays) ? given.workingDays : 1, given.workStartTime, given.workEndTime);
  others.forEach((set, index) => {
    const start = list(given.otherWorkStartTimes)[index] ?? given.workStartTime;
    add(set, start, list(given.otherWorkEndTimes)[index] ?? given.workEndTime);
  });
  return shifts;
}

function readResource(given, { firstDate, depots, options, metresPerUnit }) {
  const [x, y] = [given.startX ?? given.x, given.startY ?? given.y];
  const start = place(x, y, given.startTravelTimeModifier ?? given.travelTimeModifier);
  const usable = depots.filter((depot) => admits(depot, given));
  const base = { id: "Reload", place: start, windows: windows(), stock: [], space: [] };
  const rates = [number(given.travelPenalty, 1.5), number(given.workPenalty, 9)];
  const [perUnit, perHour] = rates.some(Boolean) ? rates : [1.5, 9];
  const reload = { fixed: seconds(options.reloadDuration, 0), perUnit: 0 };
  const drops = (side) => ({
    time: flag(given[`open${side}`]) || flag(given[`openTime${side}`]),
    distance: flag(given[`open${side}`]) || flag(given[`openDistance${side}`]),
  });
  return {
    given,
    id: String(given.id),
    drops: { Start: drops("Start"), Stop: drops("Stop") },
    start,
    end: place(given.endX ?? x, given.endY ?? y, given.stopTravelTimeModifier ?? given.travelTimeModifier),
    shifts: readShifts(given, firstDate),
    overtime: list(given.overtimeDurations).map((duration, band) => ({
      duration: seconds(duration),
      surcharge: number(list(given.overtimePenalties)[band], 0),
    })),
    overrun: sum(list(given.overtimeDurations), seconds) + seconds(given.overnightMinDriving, 0),
    perUnit,
    perHour,
    depots: usable.length ? usable : [base],
    capacities: list(given.capacities).map(thousandths),
    loading: loadingOf(given) ?? reload,
    unloading: unloadingOf(given),
    maxMetres: limit(given.maximumDistance) * metresPerUnit,
    maxVisits: limit(given.maximumVisits),
    freeReloads: limit(given.maximumReloads),
  };
}

function nightEnds({ shifts, overtime }) {
  const ends = [...shifts.values()].map(({ end }) => end).filter((end) => end > DAY);
  return ends.map((end) => end + sum(overtime, (band) => band.duration));
}

/** An order that has left the request is known by its stops: what they loaded, and the name that others follow it by. */
function readFormer(known, calls, firstDate) {
  const stated = (field) => calls.map((stop) => stop[field]).find(Boolean);
  const quantities = stated("stopLoadChange")?.map(Math.abs);
  const type = stated("stopLoadChange")?.some((change) => change > 0) ? 1 : 0;
  const order = readOrder({ ...known, quantities, type, customerId: stated("stopLinkName") }, firstDate);
  return { ...order, hasLeft: true, isVoid: calls.every((stop) => stop.stopFailed) };
}

/** Today's orders, and the former ones whose `calls` stay in the plan. */
function readOrders(active, { allOrders = active, calls = [] }, firstDate) {
  const orders = allOrders.flatMap((known) => {
    const given = active.find(({ id }) => id === known.id);
    const own = calls.filter(({ stopId }) => stopId === String(known.id));
    if (given) return readOrder(given, firstDate);
    return own.length ? readFormer(known, own, firstDate) : [];
  });
  // One that was never served is as good as cancelled, so nothing follows it.
  for (const order of orders.filter(({ isVoid }) => isVoid)) linkOrders([order]);
  const linked = linkOrders(orders.filter(({ isVoid }) => !isVoid));
  // An order that leaves the request breaks the circle that it was in.
  if (linked.some(({ hasLeft, inCircle }) => hasLeft && inCircle)) {
    for (const order of linked.filter(({ hasLeft, inCircle }) => hasLeft && inCircle)) {
      order.formerlyBefore = order.before;
      order.before = order.given.tsOrderBefore = undefined;
    }
    linkOrders(linked);
  }
  return {
    linked,
    orders: orders.filter(({ hasLeft }) => !hasLeft),
    formerOrders: orders.filter(({ hasLeft }) => hasLeft),
  };
}

export function readRequest(request, history = {}) {
  const options = request.options ?? {};
  const available = request.resources.filter((resource) => flag(resource.available, true));
  const dates = available.flatMap((resource) => datesIn([resource.workingDays, resource.otherWorkingDays]));
  const firstDate = dates.length ? Math.min(...dates) : datesIn(request.beginDate)[0];
  const metresPerUnit = options.distanceType === "MILES" ? 1609.344 : 1000;
  const depots = (request.depots ?? [])
    .filter((depot) => flag(depot.availability, true))
    .map((depot) => readDepot(depot, firstDate));
  const resources = available.map((resource) => readResource(resource, { firstDate, depots, options, metresPerUnit }));
  const active = request.orders.filter((order) => flag(order.active, true));
  return {
    options,
    language: request.language,
    metresPerUnit,
    firstDate,
    // 1970-01-01 was a Thursday.
    daysSinceMonday: dates.length ? (firstDate + 3) % 7 : 0,
    lastDay: Math.max(...resources.flatMap((resource) => [...resource.shifts.keys()])),
    nightEnd: Math.max(0, ...resources.flatMap(nightEnds)),
    resources,
    dimensions: Math.max(...[...active, ...available].map((item) => list(item.quantities ?? item.capacities).length)),
    depots,
    ...readOrders(active, history, firstDate),
  };
}

/** The windows of a day, on its own clock. Where some shift runs past midnight, the next morning's count too. */
export function windowsOn({ day, nightEnd }, { windows: all }) {
  const today = all.filter((window) => window.days.includes(day));
  const overnight = today.filter((window) => window.days.includes(day + 1) && window.open + DAY <= nightEnd);
  return [...today, ...overnight.map(({ open, close }) => ({ open: open + DAY, close: close + DAY }))];
}
