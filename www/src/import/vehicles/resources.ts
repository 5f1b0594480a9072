// Listed vehicles as the API's resources.
import { clock } from "../../format.ts";
import { ordersOf, type Place, placeAt, resourcesOf, textIn } from "../../request.ts";
import type { Request, Resource, Vehicle } from "../../types.ts";
import { dayNumbers } from "../calendar.ts";
import { DAY_MS, dateText, dayRanges, type Days, isoDate, LAST_DAY } from "../dates.ts";
import { middleOf } from "../far.ts";
import { COSTS, daysToWork, nearestTo } from "../fleet.ts";
import { quoted, t } from "../texts/index.ts";
import { DAY, HOUR } from "../times.ts";
import { NO_LIMIT } from "./capacities.ts";
import { VAN } from "./kinds.ts";
import type { FleetReading, ListedVehicle } from "./read.ts";

const [USUAL_START, USUAL_END] = [8 * HOUR, 18 * HOUR];

/** The weekdays or dates on which each vehicle works, by its name. They outlast a plan's day numbers. */
export type Rota = Record<string, Days>;

export interface ListedFleet {
  resources: Resource[];
  vehicleCode: string;
  vehicles: Record<string, Vehicle>;
  rota: Rota;
  notes: string[];
}

function hoursOf({ opens, closes, lunch }: ListedVehicle): Partial<Resource> {
  const start = opens ?? Math.max(0, Math.min(USUAL_START, (closes ?? DAY) - 4 * HOUR));
  const end = closes ?? Math.max(USUAL_END, start + 4 * HOUR);
  return {
    workStartTime: clock(start),
    workEndTime: clock(Math.min(end, start + DAY - 60)),
    ...(lunch && {
      lunch: { start: clock(lunch.opens), end: clock(lunch.closes), duration: clock(lunch.closes - lunch.opens) },
    }),
  };
}

/** A vehicle with no start gets a depot of the orders' file, or else `home`, or else the middle of the orders. */
export function listedFleet({ vehicles }: FleetReading, request: Request, depots: Place[], home?: Place): ListedFleet {
  const orders = ordersOf(request);
  const middle = middleOf(orders.flatMap(({ x, y }) => placeAt(x, y) ?? []));
  const base = nearestTo(middle, depots) ?? home ?? middle;
  const loads = Math.max(
    0,
    ...new Set(orders.map(({ quantities }) => (Array.isArray(quantities) ? quantities.length : 0))),
  );
  const resources = vehicles.map((vehicle): Resource => {
    const { name, start = base, end, days, capacities, skills, isAvailable } = vehicle;
    return {
      id: name,
      startX: start.x,
      startY: start.y,
      ...(end && { endX: end.x, endY: end.y }),
      ...hoursOf(vehicle),
      optimumStartTime: true,
      workingDays: dayRanges(days?.kind === "number" ? days.values : daysToWork(orders), "-"),
      ...(capacities.length + loads > 0 && {
        capacities: capacities.length > 0 ? capacities : Array(loads).fill(NO_LIMIT),
      }),
      ...(skills.length > 0 && { providedSkills: skills.join(", ") }),
      ...(!isAvailable && { available: false }),
      ...COSTS,
    };
  });

  const noteOn = (test: (vehicle: ListedVehicle) => boolean, note: (names: string) => string): string[] =>
    vehicles.some(test) ? [note(quoted(vehicles.filter(test).map(({ name }) => name)))] : [];
  const notes = [
    ...(depots.length > 0 ? [] : noteOn(({ start }) => !start, home ? t.note.keepsStart : t.note.noStart)),
    ...noteOn(({ opens, closes }) => opens === undefined || closes === undefined, t.note.noHours),
  ];
  // One kind for all is a part of the request, which the cloud can plan too.
  const kinds = new Set(vehicles.map(({ vehicle }) => vehicle.vehicleCode ?? VAN));
  const [vehicleCode = VAN] = kinds.size === 1 ? kinds : [];
  const differing = vehicles.filter(({ vehicle }) =>
    Object.keys(vehicle).some((key) => key !== "vehicleCode" || kinds.size > 1),
  );
  const dated = vehicles.flatMap(({ name, days, isAvailable }) =>
    days && days.kind !== "number" && isAvailable ? [[name, days] as const] : [],
  );
  return {
    resources,
    vehicleCode,
    vehicles: Object.fromEntries(differing.map(({ name, vehicle }) => [name, vehicle])),
    rota: Object.fromEntries(dated),
    notes,
  };
}

/** The request with each vehicle working its own days among those of the orders. An undated one starts on the next day that someone works. */
export function withRota(request: Request, rota: Rota, today: number): { request: Request; notes: string[] } {
  const fleet = resourcesOf(request);
  const daysOf = ({ id }: Resource): Days | undefined =>
    Object.hasOwn(rota, textIn(id)) ? rota[textIn(id)] : undefined;
  if (!fleet.some(daysOf)) return { request, notes: [] };
  const given = Date.parse(textIn(request.beginDate).slice(0, 10)) / DAY_MS;
  const wait = Math.min(
    ...fleet.map((resource) => dayNumbers(daysOf(resource), { first: today + 1, length: 366 })[0] ?? Infinity),
  );
  const first = Number.isNaN(given) ? today + (Number.isFinite(wait) ? wait : 1) : given;
  const [needed, resting] = [daysToWork(ordersOf(request)), [] as string[]];
  const resources = fleet.map((resource) => {
    if (!daysOf(resource)) return resource;
    const days = dayNumbers(daysOf(resource), { first, length: LAST_DAY }).filter((day) => needed.includes(day));
    const { available: _, ...rest } = resource;
    if (days.length === 0) resting.push(textIn(resource.id));
    return days.length > 0 ? { ...rest, workingDays: dayRanges(days, "-") } : { ...rest, available: false };
  });
  const notes = [
    ...(Number.isNaN(given) ? [t.note.firstDay(dateText(first))] : []),
    ...(resting.length > 0 ? [t.note.offDuty(quoted(resting))] : []),
  ];
  return { request: { ...request, resources, beginDate: isoDate(first) }, notes };
}
