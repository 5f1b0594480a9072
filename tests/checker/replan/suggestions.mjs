// Each suggestion breaks no rule, and its figures are those of an evaluation of its `tours`.
import { suggest } from "tscloud-wasm";
import { costs } from "../rules/totals.mjs";
import { settingsFor } from "../solve.mjs";
import { sum } from "../values.mjs";
import { evaluate } from "./evaluate.mjs";

const LIMIT = 3;
const costOf = ({ problem, plan }) => sum(Object.values(costs(problem, plan)));

function checkPlace(place, orderId, given, moved, fact) {
  const name = JSON.stringify({ ...place, tours: undefined });
  const isThere = ({ order, resource, day, isPast }) =>
    order.id === orderId && resource.id === place.resourceId && String(day) === place.dayId && !isPast;
  const stop = moved.plan.visits.find(isThere)?.parts[0].wire;
  const [cost, late] = [
    costOf(moved) - costOf(given),
    moved.result.status.currentLateTime - given.result.status.currentLateTime,
  ];
  const codesOf = ({ result }) =>
    result.warnings.filter(({ dayId }) => dayId).map((warning) => warning.i18nMessageCode);
  const added = codesOf(moved).filter((code) => !codesOf(given).includes(code));
  const offered = place.tours
    .flatMap((tour) => tour.plannedOrders)
    .filter((it) => it.resourceId === place.resourceId && it.dayId === place.dayId)
    .find((it) => it.stopId === orderId && it.stopStartSeconds === place.startSeconds);
  fact(stop && offered?.stopPosition === place.position, "place", `${name}: ${offered?.stopPosition}`);
  // The evaluation has no promises, so it may time the tour otherwise.
  if (given.problem.from.promised) return;
  fact(stop?.stopPosition === place.position, "place", `${name}: ${stop?.stopPosition}`);
  const startsThen = place.startSeconds === stop?.stopStartSeconds && place.startTime === stop.stopStartTime;
  fact(startsThen, "start", `${name}: ${stop?.stopStartSeconds}`);
  fact(Math.abs(place.addedCost - cost) < 0.011, "cost", `${name}: ${cost}`);
  fact(place.addedLateSeconds === late, "lateness", `${name}: ${late}`);
  fact(!added.length, "breach", `${name}: ${added}`);
}

/** `given` is the evaluation of the job's own tours. Gives the first faults found, with the result that has them. */
export async function checkSuggestions(job, orderId, given) {
  if (!given.problem.orders.some(({ id }) => id === orderId)) return {};
  const { travel, traffic, vehicles, from } = settingsFor(job);
  const places = await suggest(job.request, orderId, { travel, traffic, vehicles, from, limit: LIMIT });
  const isList = places.length <= LIMIT && (places.length || /\S+ \S+/.test(places.reason ?? ""));
  if (!isList) return { faults: [{ rule: "list", detail: `${places.length} places: ${places.reason}` }] };
  for (const place of places) {
    // The tours have the new times, which a promise would count from.
    const settings = { ...job.settings, from: { ...from, promised: undefined } };
    const moved = await evaluate(
      { ...job, settings, earlier: given.plan, timed: given.plan, original: given.problem },
      place.tours,
    );
    const { result, faults } = moved;
    if (!faults.length)
      checkPlace(place, orderId, given, moved, (holds, rule, detail) => holds || faults.push({ rule, detail }));
    if (faults.length) return { result, faults };
  }
  return {};
}
