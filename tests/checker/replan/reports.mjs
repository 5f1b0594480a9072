// The drivers' reports are taken as fact: their stops, where they are, when they can go on, and the calls that failed.
import { instant, ofKind, pointOf, tourIn, visitDuration } from "../plan.mjs";
import { latenessForWindows } from "../rules/windows.mjs";
import { straightLine } from "../travel.mjs";
import { DAY, seconds } from "../values.mjs";
import { checkCopied, whereabouts } from "./past.mjs";

/** A report to the minute stands for a stop whose seconds the given tours have. */
const isAbout = (time, reported) => Math.abs(time - reported) < 60;

function checkStop(stop, reported, isLast, now, { fact, equal }) {
  const { name, order, visit, tour, start, end, wire } = stop;
  fact(isAbout(start, reported.start), "report-start", name);
  if (reported.end !== undefined) fact(isAbout(end, reported.end), "report-end", name);
  else if (isLast) fact(end >= now, "report-end", `${name} is in progress`);
  if (!order) return;
  equal(stop.hasFailed, !!reported.failed, "report-failed", name);
  equal(seconds(wire.stopRetryFrom), seconds(reported.retryFrom), "report-failed", name);
  if (order.hasLeft || order.given.minDuration || stop.hasFailed) return;
  const usual = Math.max(now, start + visitDuration(order, tour.resource));
  if (reported.end === undefined && isLast)
    fact(isAbout(end, usual), "report-end", `${name} ends at ${end}, not ${usual}`);
  const isNew = !tourIn(tour.timed, tour)?.stops.some((old) => old.order?.id === order.id && old.start === start);
  if (isNew && !visit.retries && !order.isFixed)
    equal(wire.stopLateSeconds, latenessForWindows(visit).late, "stop-late", name);
}

function checkStops({ resourceId, day, stops: reported }, past, problem, expect) {
  const visits = ofKind(past, "visit");
  const [made, due] = [visits.map(({ order }) => order.id), ofKind(reported, "visit").map(({ id }) => id)];
  expect.equal(made.join(), due.join(), "report-visits", resourceId);
  if (made.join() !== due.join()) return;
  for (const stop of reported) {
    const isIt = ({ kind, start }) => kind === stop.kind && isAbout(start, stop.start);
    const found = stop.kind === "visit" ? visits.shift() : past.find(isIt);
    expect.fact(found, "report-stops", `${resourceId} has no ${stop.kind} at ${stop.start}`);
    if (found)
      checkStop(
        { ...found, tour: { ...found.tour, timed: problem.timed } },
        stop,
        stop === reported.at(-1),
        problem.now - day * DAY,
        expect,
      );
  }
}

/** The given stops that were over at the last re-plan, up to the last one that is reported as they have it. */
function confirmedIn(given, { stops: reported }, { earlier }) {
  const over = given.stops.filter((stop) => stop.isPast && instant(stop) + stop.duration <= earlier.problem.now);
  let [count, next] = [0, 0];
  for (const [index, stop] of over.entries()) {
    const { kind, id = stop.wire.stopId, start, end, failed = false } = reported[next] ?? {};
    const isSame = kind === stop.kind && id === stop.wire.stopId && failed === stop.hasFailed;
    const isAsGiven = (time, exact) => time === exact || time === exact - (exact % 60);
    if (isSame && isAsGiven(start, stop.start) && isAsGiven(end, stop.end)) [count, next] = [index + 1, next + 1];
    else if (stop.order || start < stop.end) break;
  }
  return over.slice(0, count);
}

function checkPosition(report, resource, past, problem, plan, { fact }) {
  const { stops, position } = report;
  const point = position && { x: position[0], y: position[1] };
  const given = tourIn(problem.timed, { resource, day: report.day })?.stops ?? [];
  const wokeAway = given[0]?.kind === "morning";
  if (!stops.length && !wokeAway && (!point || straightLine(point, resource.start) < 190)) {
    fact(!past.length, "report-not-left", past[0]?.name);
    return;
  }
  const here = whereabouts(resource, problem, plan);
  const isBusy = stops.length && stops.at(-1).end === undefined;
  if (
    !here ||
    isBusy ||
    !past.length ||
    (past.at(-1).end > problem.now - report.day * DAY && past.at(-1).kind !== "wait")
  )
    return;
  const last = past.findLast(({ kind }) => ["visit", "depot", "lunch", "rest", "morning"].includes(kind));
  const known = point ? [point] : [last ?? past[0], ...given.filter((stop) => stop.isPosition)].map(pointOf);
  const off = Math.min(...known.map((place) => straightLine(place, here.point)));
  fact(off <= 200, "two-places", `${resource.id} is ${Math.round(off)} m from where it was reported`);
}

/** A resource that is held up, or out of service, drives nowhere and begins nothing, in this re-plan or a later one. */
function checkHeld(tour, { now, heldUntil }, { fact }) {
  const [from, until] = [now - tour.day * DAY, heldUntil(tour)];
  for (const { name, start, drive, order, depot } of tour.stops) {
    const drives = drive && start > from && Math.max(from, start - drive) < until;
    fact(!drives && !((order || depot) && start > from && start < until), "held-up", name);
  }
}

/** After a failed call, only the same resource may try again, and only from the time that it was given. */
function checkRetry({ name, resource, retries, parts }, { fact }) {
  const [{ wire, tour }] = retries.parts;
  const from = tour.day * DAY + seconds(wire.stopRetryFrom, Infinity);
  fact(resource === retries.resource && instant(parts[0]) >= from, "second-try", name);
}

export function checkReports(problem, plan, expect) {
  for (const report of problem.reports) {
    const resource = problem.resources.find(({ id }) => id === report.resourceId);
    const [given, tour] = [problem.timed, plan].map((of) => tourIn(of, { resource, day: report.day }));
    const past = tour?.stops.filter((stop) => stop.isPast) ?? [];
    checkStops(report, past, problem, expect);
    if (given) checkCopied(confirmedIn(given, report, problem), tour, problem, expect);
    checkPosition(report, resource, past, problem, plan, expect);
  }
  for (const tour of plan.tours) checkHeld(tour, problem, expect);
  for (const visit of plan.visits.filter(({ retries }) => retries)) checkRetry(visit, expect.at(visit.parts[0]));
}
