// How long a visit lasts, and when it may be cut into parts.
import { timeIn, toursOf, visitDuration } from "../plan.mjs";
import { seconds } from "../values.mjs";

function checkCut(before, after, plan, { fact }) {
  const [left, right] = [before.tour.stops, after.tour.stops];
  const [from, to] = [left.indexOf(before) + 1, right.indexOf(after)];
  const between = left === right ? left.slice(from, to) : [...left.slice(from), ...right.slice(0, to)];
  const kinds = between.map((stop) => stop.kind);
  fact(left !== right || kinds.includes("lunch"), "cut-place", `${after.name} follows neither lunch nor a night`);
  fact(!kinds.includes("depot"), "cut-place", `${after.name} follows a depot stop`);
  const { resource } = after.tour;
  const isIdle = (day) => !toursOf(resource, plan).some((tour) => tour.day === day);
  const skipped = [...resource.shifts.keys()].filter(
    (day) => day > before.tour.day && day < after.tour.day && isIdle(day),
  );
  fact(!skipped.length, "cut-place", `${after.name} leaves out working day ${skipped}`);
}

/** Each part says how much is left after it. */
function checkSecondsLeft({ parts }, expect) {
  parts.forEach((part, index) => {
    const left = timeIn(parts.slice(index + 1), "visit");
    expect.at(part).equal(part.wire.stopSecondsLeft ?? 0, left, "seconds-left", part.name);
  });
}

export function checkCutting(problem, plan, expect) {
  for (const visit of plan.visits) {
    const { name, order, resource, parts } = visit;
    const [{ fact }, { equal }] = [expect.at(parts[0]), expect.at(parts.at(-1))];
    const duration = visitDuration(order, resource);
    equal(timeIn(parts, "visit"), duration, "visit-duration", name);
    checkSecondsLeft(visit, expect);
    if (parts.length === 1) continue;
    const mayBeCut = duration >= seconds(order.given.minDuration, Infinity) && !resource.unloading;
    fact(mayBeCut && parts.length <= 16, "cut-allowed", `${name} is in ${parts.length} parts`);
    parts.forEach((part, index) => {
      const isTheRest = parts[index - 1]?.isPast && index === parts.length - 1;
      const shortest = isTheRest ? 1 : seconds(order.given.minPartDuration, 60);
      expect.at(part).fact(part.duration >= shortest, "part-duration", part.name);
      if (index && !parts[index - 1].isPast) checkCut(parts[index - 1], part, plan, expect);
    });
  }
}
