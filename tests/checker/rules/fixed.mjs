// A fixed order starts just as one of its windows opens, and keeps the resource and day that it is given.
import { windowsOn } from "../request.mjs";
import { days } from "../values.mjs";
import { startsOnTheDot } from "./windows.mjs";

export function checkFixed(problem, plan, { rule }) {
  for (const visit of plan.visits.filter(({ order, isPast, retries }) => order.isFixed && !isPast && !retries)) {
    const { name, order, resource, day, parts } = visit;
    const windows = windowsOn(parts[0].tour, order);
    const opensThen = windows.some(({ open }) => open === parts[0].start);
    rule(opensThen || !windows.length || !startsOnTheDot(order), "fixed-start", name);
    const { orderOriginalResourceId: id, orderOriginalVisitDay: given = 1 } = order.given.evaluationInfos ?? {};
    if (order.frequency || !problem.resources.some((known) => known.id === String(id))) continue;
    rule(resource.id === String(id), "fixed-resource", name);
    rule(days(given, problem.firstDate).includes(day), "fixed-day", name);
  }
}
