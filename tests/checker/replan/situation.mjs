// What a re-plan is told: the time, the drivers' reports and the promises, and what earlier re-plans were told.
// `earlier` is the last plan, as the checker read it. `timed` has its times: lists of orders get an evaluation's.
import { isDeepStrictEqual } from "node:util";
import { instant, instantOf, ofKind, tourIn } from "../plan.mjs";
import { windowsOn } from "../request.mjs";
import { DAY, seconds } from "../values.mjs";

export const stopsOf = ({ id }, plan) => plan.tours.flatMap((tour) => (tour.resource.id === id ? tour.stops : []));

/** The stops of a given tour that have begun. The cloud's clock has a `tick` of a minute. */
export function begunIn({ stops }, { now, tick, isSameMoment }) {
  const onClock = (stop) => instant(stop) - (stop.start % tick);
  const hasBegun = (stop) =>
    onClock(stop) < now ||
    (onClock(stop) === now &&
      (stop.kind === "visit" ? stop.isPast || !isSameMoment : stop.isPosition && stop.kind === "wait"));
  return stops.slice(0, stops.findLastIndex(hasBegun) + 1);
}

/** Each report, with its stops in the order of their starts and its times in seconds. */
function readReports({ progress = [], now } = {}) {
  const readStop = ({ kind = "visit", start, end, ...rest }) => ({
    ...rest,
    kind,
    start: seconds(start),
    end: seconds(end),
  });
  return progress.map((report) => ({
    ...report,
    day: now.day ?? 1,
    stops: (report.stops ?? []).map(readStop).sort((a, b) => a.start - b.start),
    until: report.outOfService ? Infinity : seconds(report.freeAt, -Infinity),
  }));
}

/** A given visit's start, and the one that its customer was told, on the clock that the solver has. */
export function startsOf({ parts: [first] }, tick) {
  const start = first.start - (first.start % tick);
  return { start, told: first.wire.stopPromisedSeconds ?? start };
}

/** The times between which a visit should start. A window that opens only after them releases it. */
function readPromise({ order, day, isPast, retries }, { promised }, { timed, tick }) {
  const isFixed = order.isFixed && (order.frequency || !retries);
  const isPromised = promised && promised.orders?.includes(order.id) !== false && !isFixed;
  const isGiven = (given) => given.order.id === order.id && (!order.frequency || given.day === day);
  const given = isPromised && !isPast && timed?.visits.find(isGiven);
  // A call that has just failed has used up its promise.
  if (!given || given.retries?.parts[0].start !== retries?.parts[0].start) return undefined;
  const [{ start, told }, within] = [startsOf(given, tick), seconds(promised.within, 900)];
  if (!windowsOn(given.parts[0].tour, order).some(({ open }) => open <= start + within)) return undefined;
  const times = [start, Math.abs(told - start) <= within ? told : start].map((time) => given.day * DAY + time);
  return { day: given.day, earliest: Math.max(...times) - within, latest: Math.min(...times) + within };
}

/** Only a locked resource may make part of a chain that has not begun, so such a visit is lost with the lock. */
export function needsLock({ order, resource }, { visits, failures }, lock) {
  const calls = [...visits, ...failures].filter((call) => order.chain.includes(call.order));
  const isPart = order.chain.some((link) => !calls.some((call) => call.order === link));
  return isPart && !calls.some(({ isPast }) => isPast) && !lock?.resources?.includes(resource.id);
}

/** Whether nothing has happened to a resource or to the orders of its given tours, which are then still possible. */
function isUntouched({ id }, { resources, orders }, { earlier, reports, isByAnother, lock }) {
  const linksOf = ({ chain }) => chain.map((order) => [order.id, order.before?.id]);
  const isSame = (order) => (other) => isDeepStrictEqual([other.given, linksOf(other)], [order.given, linksOf(order)]);
  const isAsGiven = (visit) =>
    orders.some(isSame(visit.order)) && !isByAnother(visit.parts[0]) && !needsLock(visit, earlier, lock);
  const [was, is] = [earlier.problem.resources, resources].map((all) => all.find((one) => one.id === id)?.given);
  const isReported = (resource) => reports.some(({ resourceId }) => resourceId === resource.id);
  // Another driver's report may take back a call at one of its chains, or a hand-in of its goods.
  const othersStops = earlier.tours.filter(({ resource }) => isReported(resource)).flatMap(({ stops }) => stops);
  const bearsOn =
    ({ order }) =>
    (stop) =>
      (order.chain.includes(stop.order) && !order.frequency) ||
      stop.wire.stopReturns?.some(({ orderId }) => orderId === order.id);
  const own = earlier.visits.filter((it) => it.resource.id === id);
  const hasNews = isReported({ id }) || own.some((visit) => othersStops.some(bearsOn(visit)));
  return !hasNews && isDeepStrictEqual(was, is) && own.every(isAsGiven);
}

export function readSituation({ settings, earlier, timed = earlier, original }, today) {
  const from = settings?.from;
  const isCut = (stop) => stop.stopStartTime && stop.stopStartSeconds === undefined;
  const clock = {
    now: instantOf(from?.now),
    // `timed` stands in for other tours of the same moment, which share only its past.
    isSameMoment: !!original,
    tick: from?.tours.some((tour) => tour.plannedOrders?.some(isCut)) ? 60 : 1,
  };
  const reports = readReports(from);
  const isFor = (tour) => (item) => item.resourceId === tour.resource.id && item.day === tour.day;
  const reportFor = (tour) => reports.find(isFor(tour));
  const remembered = earlier?.problem ?? { holds: [], lostVisits: [] };
  // Only tours remember who is held up, so a result with none does not.
  const holds = [...reports, ...(from?.tours.length ? remembered.holds : [])];

  /** Whether a given visit was reported in another tour. */
  const isByAnother = ({ order, visit, tour, hasFailed }) =>
    !!order &&
    !order.frequency &&
    !hasFailed &&
    visit.parts.length === 1 &&
    reports.some((report) => !isFor(tour)(report) && ofKind(report.stops, "visit").some(({ id }) => id === order.id));

  function visitsBegunIn(tour) {
    const given = tourIn(timed, tour);
    const onPlan = given ? begunIn(given, clock).filter((stop) => !isByAnother(stop)) : [];
    return ofKind(reportFor(tour)?.stops ?? onPlan, "visit").length;
  }

  const lost = (timed?.tours ?? []).filter((tour) => !today.resources.some(({ id }) => id === tour.resource.id));
  const made = lost
    .flatMap((tour) => begunIn(tour, clock))
    .filter((stop) => stop.isFirstPart && !stop.hasFailed && !isByAnother(stop));
  return {
    ...clock,
    original,
    earlier,
    timed,
    reports,
    holds,
    reportFor,
    isByAnother,
    visitsBegunIn,
    /** The visits that were made by resources that have left the request. */
    lostVisits: [...remembered.lostVisits, ...made.map((stop) => stop.visit)],
    /** The time before which a tour cannot go on: for ever if its resource is out of service. */
    heldUntil: (tour) => holds.find(isFor(tour))?.until ?? -Infinity,
    promiseFor: (visit) => from && readPromise(visit, from, { timed, ...clock }),
    // Times that have lost their seconds may tip a limit, and so may lists that have lost their depot stops.
    isUntouched: (resource) =>
      clock.tick === 1 &&
      !timed?.breaksRules &&
      !!earlier &&
      isUntouched(resource, today, { earlier, reports, isByAnother, lock: from.lock }),
  };
}
