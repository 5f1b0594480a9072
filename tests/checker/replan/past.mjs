// The past never changes: what has begun is copied, and each resource that is on plan goes on from where it is.
import { instant, ofKind, pointOf, tourIn } from "../plan.mjs";
import { freeTimeBetween, straightLine, travelOf } from "../travel.mjs";
import { DAY, sum } from "../values.mjs";
import { visitsTo } from "./changes.mjs";
import { isOutranked } from "./locks.mjs";
import { begunIn, stopsOf } from "./situation.mjs";

/** The figures in which a copy differs from its stop. The cloud's times are only known to the minute. */
function differences(was, is, { now, tick }) {
  const isOver = instant(was) + was.duration + tick - 1 <= now;
  const mayLengthen = is.kind === "wait" || (was.kind === "visit" && !isOver);
  const figures = {
    start: Math.abs(is.start - was.start) < tick,
    drive: Math.abs(is.drive - was.drive) <= 2 * (tick - 1),
    duration: mayLengthen || Math.abs(is.duration - was.duration) <= 2 * (tick - 1),
    distance: is.metres === was.metres,
    place: is.wire.stopX === was.wire.stopX && is.wire.stopY === was.wire.stopY,
    load: tick > 1 || is.kind === "wait" || String(is.wire.stopLoadChange) === String(was.wire.stopLoadChange),
    failure: is.hasFailed === was.hasFailed && is.wire.stopRetryFrom === was.wire.stopRetryFrom,
  };
  return Object.keys(figures).filter((name) => !figures[name]);
}

/** Holds the first stops of a tour to be copies of `kept`, and gives those that follow them. */
export function checkCopied(kept, tour, problem, { fact }) {
  let copy;
  const stops = [...(tour?.stops ?? [])];
  for (const was of kept) {
    // An end becomes a wait if the resource goes out again, and so does a visit that another driver made.
    const kinds = problem.isByAnother(was) ? ["wait"] : was.kind === "end" ? ["end", "wait"] : [was.kind];
    const endsOpen = was.kind === "end" && was.tour.resource.drops.Stop.time;
    if (endsOpen && stops[0]?.kind !== "end") break;
    // Waits in a row at one place are one.
    const isMerged =
      copy?.kind === "wait" && kinds.includes("wait") && !was.drive && !was.metres && copy.end >= was.start;
    if (isMerged && !(kinds.includes(stops[0]?.kind) && stops[0].start === was.start)) continue;
    const is = (copy = stops.shift());
    const isSame = kinds.includes(is?.kind) && (is.kind === "wait" || is.wire.stopId === was.wire.stopId);
    const changed = isSame ? differences(was, is, problem) : ["kind"];
    if (!changed.length) continue;
    fact(false, "past-changed", `${was.name} differs in ${changed} from ${is?.name}`);
    return [];
  }
  return stops;
}

/** Where a resource is at `now`, how far it has driven, and by how many metres the clock's tick leaves that in doubt. */
export function whereabouts(resource, problem, plan) {
  const { now, tick } = problem;
  const stops = stopsOf(resource, plan);
  const isReached = (stop) => stop.isPosition && (stop.kind !== "start" || problem.reportFor(stop.tour));
  const behind = stops.filter((stop) => instant(stop) < now || (isReached(stop) && instant(stop) === now));
  const [last, next] = [behind.at(-1), stops[behind.length]];
  if (!last) return undefined;
  const { curve } = travelOf(resource, problem);
  const left = next && instant(next) - next.drive;
  const isDriving = next?.drive && left < now;
  const share = isDriving ? freeTimeBetween(curve, left, now) / freeTimeBetween(curve, left, instant(next)) : 0;
  const [from, to] = [last, next ?? last].map(pointOf);
  const length = Math.max(straightLine(from, to), next?.metres ?? 0);
  return {
    last,
    isDriving,
    point: { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
    metres: sum(behind, (stop) => stop.metres) + share * (next?.metres ?? 0),
    doubt: 2 + (next?.drive ? (length * 4 * tick) / next.drive : 0),
  };
}

function checkWhereabouts(resource, problem, plan, { fact }) {
  const [was, is] = [problem.timed, plan].map((of) => whereabouts(resource, problem, of));
  if (!was || !is || (was.last.kind === "end" && resource.drops.Stop.time)) return;
  const [moved, doubt] = [straightLine(was.point, is.point), was.doubt + is.doubt];
  fact(moved <= doubt, "two-places", `${resource.id} is ${Math.round(moved)} m from where it was to be`);
  fact(Math.abs(was.metres - is.metres) <= doubt, "past-distance", `${resource.id}: ${is.metres}, not ${was.metres}`);
}

/** A resource that is driving to a visit, or waiting at its door, goes there next, unless that visit is left out. */
function checkNextCall(given, problem, plan, { fact }) {
  const { resource, stops } = given;
  const { now, tick, orders, isByAnother, isUntouched } = problem;
  const begun = begunIn(given, problem);
  const ahead = stops.slice(begun.length);
  const next = ahead.find((stop) => stop.place);
  if (!begun.length || !next?.isFirstPart || isByAnother(next) || !orders.some(({ id }) => id === next.order.id))
    return;
  const leg = stops.slice(begun.findLastIndex((stop) => stop.place) + 1, stops.indexOf(next) + 1);
  if (!leg.some((stop) => stop.drive && instant(stop) - stop.drive < now - 2 * (tick - 1))) return;
  const isLeftOut = plan.result.unplannedOrders.some(({ stopID }) => stopID === next.order.id);
  const isLinkedAnew = orders.find(({ id }) => id === next.order.id).before?.id !== next.order.before?.id;
  const call = stopsOf(resource, plan).find((stop) => !stop.isPast && (stop.order || stop.depot));
  const isBegunElsewhere = plan.visits.some(
    (visit) =>
      visit.isPast && visit.resource.id !== resource.id && next.order.chain.some(({ id }) => id === visit.order.id),
  );
  const mayTurn =
    (isLeftOut || isBegunElsewhere || isLinkedAnew || !visitsTo(next.order, plan).length) && !isUntouched(resource);
  const givesWay = isLeftOut && isOutranked(problem, plan);
  fact(call?.order?.id === next.order.id || mayTurn || givesWay, "turned-back", `${next.name} is no longer next`);
}

/** A visit in progress lasts as long as today's request says, and at least until `now`. */
function checkInProgress(given, tour, problem, { fact }) {
  const [was, is] = [begunIn(given, problem).at(-1), ofKind(tour.stops, "visit").findLast((stop) => stop.isPast)];
  if (!was?.order || instant(was) + was.duration < problem.now + problem.tick || problem.isByAnother(was) || !is)
    return;
  const isEdited = is.order.given.fixedVisitDuration !== was.order.given.fixedVisitDuration;
  const isAsLong = Math.abs(is.duration - was.duration) < problem.tick;
  fact(
    isEdited ? is.end + tour.day * DAY >= problem.now : isAsLong,
    "in-progress",
    `${is.name} takes ${is.duration} s`,
  );
}

function checkTour(tour, problem, plan, expect) {
  const given = tourIn(problem.timed, tour);
  const added = checkCopied(given ? begunIn(given, problem) : [], tourIn(plan, tour), problem, expect);
  // A resource that stood idle has waited, and may have had its lunch.
  const isIdle = ({ kind }) => kind === "wait" || kind === "lunch";
  const endsThere = problem.heldUntil(tour) === Infinity;
  for (const stop of added.filter((it) => instant(it) < problem.now && !isIdle(it))) {
    expect.fact(endsThere && stop.kind === "end", "past-invented", stop.name);
  }
  if (!given || !tourIn(plan, tour)) return;
  checkNextCall(given, problem, plan, expect);
  checkInProgress(given, tourIn(plan, tour), problem, expect);
}

/** Nobody makes again the visits of a resource that has left the request, nor those that follow them. */
function checkLostVisits({ lostVisits, orders }, plan, { fact }) {
  for (const { name, order, day, parts } of lostVisits) {
    const names = order.frequency ? [] : [order.id, parts[0].wire.stopLinkName];
    const follows = ({ given, before, inCircle, frequency }) =>
      !inCircle && !frequency && (before ? isIt(before) : names.includes(String(given.tsOrderBefore)));
    const isIt = (link) => link.id === order.id || follows(link);
    const again = orders
      .filter(isIt)
      .flatMap((link) => visitsTo(link, plan))
      .filter((visit) => !visit.isPast);
    fact(!again.some((visit) => !order.frequency || visit.day === day), "served-twice", name);
  }
}

export function checkPast(problem, plan, expect) {
  if (!problem.from.now) return;
  for (const resource of problem.resources) {
    const tours = [problem.timed, plan].flatMap((of) => of.tours).filter((tour) => tour.resource.id === resource.id);
    for (const day of new Set(tours.map((tour) => tour.day))) {
      if (!problem.reportFor({ resource, day })) checkTour({ resource, day }, problem, plan, expect);
    }
    const isOnPlan = !problem.reports.some(({ resourceId }) => resourceId === resource.id);
    if (isOnPlan) checkWhereabouts(resource, problem, plan, expect);
  }
  checkLostVisits(problem, plan, expect);
}
