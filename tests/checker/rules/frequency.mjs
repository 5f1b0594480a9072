// Orders visited several times: how many visits each period is due, and how far apart.
import { number } from "../values.mjs";

export function periodsOf({ frequency }, { lastDay }) {
  if (!frequency) return [{ from: 1, to: Infinity, visits: 1 }];
  const periods = [];
  for (let from = 1; from <= lastDay; from += frequency.period) {
    const to = Math.min(from + frequency.period - 1, lastDay);
    const share = Math.round((frequency.visits * (to - from + 1)) / frequency.period);
    periods.push({ from, to, visits: from === 1 ? Math.max(share, 1) : share });
  }
  return periods;
}

/** Its visits by day. A call that failed for good counts as one, and so does a visit by a resource that has since left. */
function seriesOf(order, { visits, failures, problem }) {
  const isFinal = (call) => !call.parts[0].wire.stopRetryFrom && !visits.some(({ retries }) => retries === call);
  const calls = [...visits, ...failures.filter(isFinal), ...problem.lostVisits];
  return calls.filter((call) => call.order.id === order.id).sort((a, b) => a.day - b.day);
}

/** The day of `tsOrderLastVisit`, where -1 is the eve of day 1. */
function dayLastVisited({ given, frequency }) {
  const ago = frequency.visits === 1 ? number(given.tsOrderLastVisit, 0) : 0;
  return ago ? 1 + ago : undefined;
}

/** How many days a visit lies from where its spacing would put it. */
export function daysOffSpacing(visit, problem, plan) {
  const { order, day } = visit;
  if (!order.frequency) return 0;
  const { visits, period } = order.frequency;
  const series = seriesOf(order, plan);
  const before = series[series.indexOf(visit) - 1]?.day;
  if (visits === 1) {
    const last = before ?? (day <= period ? dayLastVisited(order) : undefined);
    return last === undefined ? 0 : Math.abs(day - Math.max(last + period, 1));
  }
  const own = periodsOf(order, problem).find(({ to }) => day <= to);
  if (!own || !(before >= own.from)) return 0;
  const room = Math.floor((own.to - own.from) / (own.visits - 1));
  const [least, most] = [Math.min(Math.floor(period / visits), room), Math.ceil(period / visits)];
  return Math.max(0, least - (day - before), day - before - most);
}

/** How often the resource changes from one visit to the next, where a `frequency` ends in `*`. */
export function changesOfResource(order, plan) {
  const ids = order.given.frequency?.endsWith("*") ? seriesOf(order, plan).map(({ resource }) => resource.id) : [];
  return ids.slice(1).filter((id, index) => id !== ids[index]).length;
}

export function checkFrequency(problem, plan, expect) {
  for (const order of problem.orders.filter(({ frequency }) => frequency)) {
    const series = seriesOf(order, plan);
    const at = (visit) => expect.at(plan.visits.includes(visit) ? visit.parts[0] : { isPast: true });
    for (const { from, to, visits } of periodsOf(order, problem)) {
      const made = series.filter(({ day }) => day >= from && day <= to);
      at(made.at(-1)).atMost(made.length, visits, "visits-per-period", `${order.id} on days ${from}-${to}`);
    }
    const least = Math.max(1, order.frequency.visits === 1 ? number(order.given.tsOrderMinimumSpacing, 0) : 0);
    series.forEach(({ name, day }, index) => {
      const before = series[index - 1]?.day ?? dayLastVisited(order) ?? -Infinity;
      at(series[index]).rule(day - before >= least, "minimum-spacing", `${name} follows day ${before}`);
    });
  }
}
