// Joins the orders that were read to a fleet.
import { placeAt, resourcesOf, startOf } from "../request.ts";
import type { Problem, Request } from "../types.ts";
import { nearestTo, starterFleet } from "./fleet.ts";
import type { Question } from "./questions.ts";
import type { Report } from "./report.ts";
import type { Reading } from "./table.ts";
import { quoted, rowsText, t } from "./texts/index.ts";
import { withCapacitiesMatched } from "./vehicles/capacities.ts";
import { VAN } from "./vehicles/kinds.ts";
import { misfitsOf } from "./vehicles/misfits.ts";
import type { FleetReading } from "./vehicles/read.ts";
import { listedFleet, withRota } from "./vehicles/resources.ts";

/** A starter fleet, the page's own, the page's own moved to the file's depot, or the file's list of vehicles. */
export type FleetChoice = "new" | "keep" | "move" | "listed";

/** What a file holds: orders, vehicles or both. */
export interface Lists {
  orders?: Reading | undefined;
  fleet?: FleetReading | undefined;
}

/** A problem without its name. Its notes say where the fleet and the orders do not fit each other. */
export type Joined = Pick<Problem, "request" | "dimensions" | "vehicles" | "rota"> & { notes: string[] };

const MOST_LINES = 200;
const OPTIONS = { maxOptimDuration: "00:00:10", reloadDuration: "00:20", vehicleCode: VAN };

/** A list that a page can hold, however bad the file. */
export const abridged = (lines: string[]): string[] =>
  lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), t.note.moreRows(lines.length - MOST_LINES)] : lines;

function movedTo(depots: Reading["depots"], { depots: _old, ...request }: Request): Request {
  const resources = resourcesOf(request).map(({ x, y, endX: _x, endY: _y, ...resource }) => {
    const depot = nearestTo(placeAt(resource.startX ?? x, resource.startY ?? y) ?? { x: 0, y: 0 }, depots);
    return { ...resource, startX: depot?.x, startY: depot?.y };
  });
  return { ...request, resources };
}

/** `dimensions` names the fleet's capacities here. */
function withFleet({ orders, fleet }: Lists, choice: FleetChoice, current: Problem): Joined {
  const { beginDate: _, ...undated } = current.request;
  const dated = orders && { orders: orders.orders, ...(orders.beginDate && { beginDate: orders.beginDate }) };
  const depots = orders?.depots ?? [];
  const names = quoted(
    depots.map((depot) => depot.name || depot.id || depot.details.address || `${depot.y}, ${depot.x}`),
  );
  const isDepotUsed = choice === "listed" ? fleet?.vehicles.some(({ start }) => !start) : choice !== "keep";
  const notes = depots.length > 0 ? [(isDepotUsed ? t.note.startsAt : t.note.depotUnused)(names)] : [];

  if (choice === "listed" && fleet) {
    const base = dated ? { ...dated, options: OPTIONS } : current.request;
    const [home] = current.hasOwnFleet || !orders ? resourcesOf(current.request).map(startOf) : [];
    const { resources, vehicleCode, ...listed } = listedFleet(fleet, base, depots, home);
    const request = { ...base, resources, options: { ...base.options, vehicleCode } };
    return { ...listed, request, dimensions: fleet.dimensions, notes: [...notes, ...listed.notes] };
  }
  if (choice === "new" && orders) {
    const request = { resources: starterFleet(orders.orders, depots), ...dated, options: OPTIONS };
    return { request, dimensions: orders.dimensions, notes };
  }
  const { dimensions, vehicles, rota } = current;
  return {
    request: { ...(choice === "move" ? movedTo(depots, undated) : undated), ...dated },
    dimensions,
    vehicles,
    rota,
    notes,
  };
}

/** `today` is a date. */
export function join(lists: Lists, choice: FleetChoice, current: Problem, today: number): Joined {
  const joined = withFleet(lists, choice, current);
  if (choice === "new") return joined;
  const quantities = lists.orders?.dimensions ?? current.dimensions ?? [];
  const capacities = joined.dimensions ?? [];
  const matched = withCapacitiesMatched(joined.request, quantities, capacities);
  const isUnlimited = choice === "listed" && capacities.length === 0 && quantities.length > 0;
  const { request, notes } = withRota(matched.request, joined.rota ?? {}, today);
  const capacityNotes = isUnlimited ? [t.note.noCapacityFor(quoted(quantities))] : matched.notes;
  return {
    ...joined,
    request,
    dimensions: matched.dimensions,
    notes: [...joined.notes, ...notes, ...misfitsOf(request), ...capacityNotes],
  };
}

const answerNote = ({ text, options, answer }: Question): string =>
  `${text} ${options.find(([value]) => value === answer)?.[1] ?? answer}.`;

/** What was assumed or left out, for the page to keep in sight. */
export function notesOn({ rejected, ignored, addresses, notes, questions }: Report): string[] {
  const rules = ignored.filter(({ rule }) => rule).map(({ heading }) => heading);
  const rough = addresses.filter(({ how }) => how === "street").flatMap(({ rows }) => rows);
  return [
    ...abridged(rejected).map(t.note.leftOut),
    ...(rules.length > 0 ? [t.note.notApplied(quoted(rules, 10))] : []),
    ...(rough.length > 0 ? [t.note.streetOnly(rowsText(rough))] : []),
    ...notes,
    ...questions.map(answerNote),
  ];
}
