// Stops as the API's orders.
import { apiTime } from "../format.ts";
import type { Order } from "../types.ts";
import { type Calendar, dayNumbers, daySetsOf } from "./calendar.ts";
import { dayRanges } from "./dates.ts";
import type { Stop } from "./stop.ts";
import { t } from "./texts/index.ts";

/** Leaves out what the row left blank, so that the request stays short enough to read. */
function withoutBlanks<Fields extends object>(fields: Fields): Fields {
  const isFilled = (value: unknown): boolean =>
    value !== undefined && value !== "" && (typeof value !== "object" || Object.keys(value ?? {}).length > 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => isFilled(value))) as Fields;
}

/** What a driver knows a stop by: its name, or else the street's part of its address. */
function labelOf({ name, details: { address } }: Stop): string {
  return name || (/^(?:[\d ]+, ?)?[^,]+(?:, ?\d{1,3}[a-z]?(?=,|$))?/i.exec(address)?.[0] ?? "");
}

/** A unique id for each stop: the file's, or else its label. */
function idsOf(stops: Stop[]): Map<Stop, string> {
  const written = new Set(stops.map(({ id }) => id));
  const [taken, copies] = [new Set<string>(), new Map<string, number>()];
  return new Map(
    stops.map((stop, index) => {
      const name = stop.id ?? (labelOf(stop) || `${stop.details.town || t.names.order} ${index + 1}`);
      const stem = stop.idSuffix ? `${name} (${stop.idSuffix})` : name;
      let id = stem;
      while (taken.has(id) || (id !== stop.id && written.has(id))) {
        copies.set(stem, (copies.get(stem) ?? 1) + 1);
        id = `${stem} (${copies.get(stem)})`;
      }
      taken.add(id);
      return [stop, id];
    }),
  );
}

function scheduleOf(stop: Stop, calendar: Calendar): Pick<Order, "timeWindows" | "possibleVisitDays"> {
  const given = daySetsOf(stop);
  const sets = given.map((days) => dayRanges(dayNumbers(days, calendar)));
  const kept = sets.filter(Boolean);
  return {
    timeWindows: stop.windows
      .filter((_, index) => sets[index] !== "")
      .map(({ opens, closes }) => ({ beginTime: apiTime(opens), endTime: apiTime(closes) })),
    possibleVisitDays: given.some(Boolean) ? (new Set(kept).size > 1 ? kept : kept.slice(0, 1)) : [],
  };
}

export function ordersFor(stops: Stop[], calendar: Calendar): Order[] {
  const ids = idsOf(stops);
  return stops.map((stop) =>
    withoutBlanks({
      id: ids.get(stop),
      label: labelOf(stop),
      x: stop.x,
      y: stop.y,
      quantities: stop.quantities,
      fixedVisitDuration: stop.seconds === undefined ? undefined : apiTime(stop.seconds),
      ...scheduleOf(stop, calendar),
      frequency: stop.frequency,
      requiredSkills: stop.skills,
      allSkillsRequired: stop.needsAllSkills,
      type: stop.type && Number(stop.type === "pickup"),
      assignResources: stop.resources,
      excludeResources: stop.excluded,
      tsOrderBefore: stop.follows && ids.get(stop.follows),
      ...stop.contact,
      customDataMap: withoutBlanks(stop.details),
    }),
  );
}
