// Legal rests, and the daily limits on driving, distance and visits.
import { instant, ofKind } from "../plan.mjs";
import { flag, seconds } from "../values.mjs";

function checkRests({ resource: { given }, stops }, { now }, expect) {
  const full = seconds(given.legalDriveRestDuration, 0);
  const most = (full && seconds(given.legalMaxDriveDuration, 0)) || Infinity;
  const shortest = seconds(given.legalMinRestDuration, full);
  const counts = { lunch: true, visit: flag(given.driveRestAtCustomer), depot: flag(given.driveRestAtDepot) };
  let [driven, rested] = [0, 0];
  for (const stop of stops) {
    const { name, kind, drive, duration } = stop;
    const { fact, equal, atMost } = expect.at(stop);
    driven += drive;
    if (drive && instant(stop) > now) atMost(driven, most, "drive-without-rest", name);
    if (kind === "rest") {
      fact(driven >= most, "rest-not-due", `${name} follows ${driven} s of driving`);
      equal(duration, full - rested, "rest-duration", name);
    }
    if (kind === "rest" || (counts[kind] && duration >= shortest)) rested += duration;
    if (full && rested >= full) [driven, rested] = [0, 0];
  }
}

export function checkDriving(problem, plan, expect) {
  for (const tour of plan.tours) {
    const { name, resource, stops } = tour;
    checkRests(tour, problem, expect);
    const calls = ofKind(stops, "visit").filter((stop) => !stop.hasFailed);
    const lastDriven = stops.findLast((stop) => stop.drive + stop.metres);
    for (const [rule, used, most, last] of [
      ["daily-drive", tour.drive, seconds(resource.given.legalDailyDriveDuration, Infinity), lastDriven],
      ["max-distance", tour.metres, Math.round(resource.maxMetres), lastDriven],
      ["max-visits", new Set(calls.map((stop) => stop.visit)).size, resource.maxVisits, calls.at(-1)],
    ]) {
      expect.at(last).atMost(used, most, rule, name);
      // A day that is not over may be warned of a limit that it has already passed.
      if (used > most && !stops.at(-1).isPast) expect.doubt(rule);
    }
  }
}
