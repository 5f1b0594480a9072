// A plan in the form that the views draw: the service's tours, joined to the request's orders.
import type { Stop, Tour } from "tscloud-wasm";
import { count, distance, duration, secondsOf } from "./format.ts";
import { isOn, nameOf, ordersOf, type Place, placeAt, resourcesOf, textIn, windowsOf } from "./request.ts";
import type { Order, Request } from "./types.ts";

export type StopKind = "visit" | "terminal" | "depot" | "break" | "wait";

/** By `stopType`. */
const STOP_TYPES: [kind: StopKind, title: string][] = [
  ["visit", "Visit"],
  ["terminal", "Start"],
  ["terminal", "End"],
  ["terminal", "Night out"],
  ["depot", "Load"],
  ["break", "Lunch"],
  ["break", "Rest"],
  ["wait", "Wait"],
  ["terminal", "Start after a night out"],
  ["depot", "Briefing"],
  ["depot", "Debriefing"],
];
const [NIGHT_OUT, LOAD, MORNING_AWAY] = [3, 4, 8];
const LATE = 1;
const REMARKS: Record<number, string> = { 3: "Breaks a rule", 4: "Off its spacing" };

/** How many `data-colour` values the style sheet has. */
const COLOURS = 12;

/** Times are seconds. */
export interface PlanStop {
  kind: StopKind;
  title: string;
  /** On a visit: the order's id, and its rank among the tour's visits. */
  visit?: { id: string; rank: number };
  order?: Order;
  place?: Place;
  start: number;
  length: number;
  drive: number;
  metres: number;
  isLate: boolean;
  lateBy: number;
  /** A day's first or last stop, with a night out before or after it. */
  isAway: boolean;
  /** What a dispatcher should know about this stop, if anything. */
  remark: string;
}

export interface PlanTour {
  resource: string;
  day: number;
  /** The resource, with the day if the plan has several. */
  name: string;
  colour: number;
  stops: PlanStop[];
  start: number;
  end: number;
  summary: string;
}

/** What is highlighted in every view. */
export interface Selection {
  tour?: PlanTour;
  stop?: PlanStop;
  /** The id of an unplanned order. */
  unplanned?: string;
}

export type Select = (selection: Selection) => void;

export const colourAt = (index: number): number => index % COLOURS;

/** The time since the last window that a late visit missed; 0 where its windows differ by day. */
function lateness(order: Order | undefined, start: number, length: number): number {
  if (Array.isArray(order?.possibleVisitDays) && order.possibleVisitDays.length > 1) return 0;
  const moment = isOn(order?.wholeVisitInTimeWindow) ? start + length : start;
  const missed = windowsOf(order).filter(({ opens, closes }) => opens <= closes && closes < moment);
  return missed.length > 0 ? moment - Math.max(...missed.map(({ closes }) => closes)) : 0;
}

function stopOf(stop: Stop, orders: Map<string, Order>): PlanStop {
  const id = textIn(stop.stopId);
  const [kind, typeTitle] = STOP_TYPES[Number(stop.stopType)] ?? ["depot", id];
  const order = kind === "visit" ? orders.get(id) : undefined;
  const start = stop.stopStartSeconds ?? secondsOf(stop.stopStartTime) ?? 0;
  const length = stop.stopDurationSeconds ?? secondsOf(stop.stopDuration) ?? 0;
  const isLate = stop.stopStatus === LATE;
  const lateBy = isLate ? lateness(order, start, length) : 0;
  const title = stop.stopType === LOAD && id !== "Reload" ? `Load at ${id}` : typeTitle;
  return {
    kind,
    title: kind === "visit" ? nameOf(order ?? { id }) : title,
    visit: kind === "visit" ? { id, rank: stop.stopPosition ?? 0 } : undefined,
    order,
    place: placeAt(stop.stopX, stop.stopY),
    start,
    length,
    drive: stop.stopDriveSeconds ?? secondsOf(stop.stopDriveTime) ?? 0,
    metres: stop.stopDriveDistance ?? 0,
    isLate,
    lateBy,
    isAway: stop.stopType === NIGHT_OUT || stop.stopType === MORNING_AWAY,
    remark: isLate
      ? `Late${lateBy > 0 ? ` by ${duration(lateBy - (lateBy % 60) || lateBy)}` : ""}`
      : (REMARKS[Number(stop.stopStatus)] ?? ""),
  };
}

/** The tours that have stops, in the order of the fleet and then of the days. */
export function toursOf(tours: Tour[], request: Request): PlanTour[] {
  const orders = new Map(ordersOf(request).map((order) => [textIn(order.id), order]));
  const ids = [...resourcesOf(request).map(({ id }) => id), ...tours.map(({ resourceId }) => resourceId)];
  const fleet = [...new Set(ids.map(textIn))];
  const namesDays = tours.some(({ dayId }) => Number(dayId) !== 1);
  return tours
    .flatMap((tour): PlanTour[] => {
      const stops = (tour.plannedOrders ?? []).map((stop) => stopOf(stop, orders));
      const [first, last] = [stops[0], stops.at(-1)];
      if (!first || !last) return [];
      const [resource, day] = [textIn(tour.resourceId), Number(tour.dayId)];
      const visits = stops.filter(({ visit }) => visit).length;
      return [
        {
          resource,
          day,
          name: namesDays ? `${resource}, day ${day}` : resource,
          colour: colourAt(fleet.indexOf(resource)),
          stops,
          start: first.start,
          end: last.start + last.length,
          summary: `${count(visits, "visit")} · ${distance(tour.travelDistance ?? 0)}`,
        },
      ];
    })
    .toSorted((a, b) => fleet.indexOf(a.resource) - fleet.indexOf(b.resource) || a.day - b.day);
}

/** The places that a tour drives through. Breaks are left out: one taken on the way has no place on a road. */
export function pathOf({ stops }: PlanTour): Place[] {
  const places = stops.flatMap(({ kind, place }) => (place && kind !== "break" && kind !== "wait" ? [place] : []));
  return places.filter(({ x, y }, index) => x !== places[index - 1]?.x || y !== places[index - 1]?.y);
}
