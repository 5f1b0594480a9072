// A plan in the form that the views draw, made from the package's itinerary.
import type {
  Change,
  EngineName,
  ItineraryStop,
  ItineraryTour,
  Status,
  Stop,
  StopKind,
  Tour,
  Warning,
} from "tscloud-wasm";
import { decimal, distance, duration, joined } from "./format.ts";
import { t } from "./language/texts.ts";
import { fleetOf, isPickup, isSamePlace, itemsIn, ordersById, type Place } from "./request.ts";
import type { Moment, Order, Problem, Request, Shift } from "./types.ts";

/** How a stop is drawn. */
type Look = "visit" | "terminal" | "depot" | "break" | "wait";

const LOOKS: Record<StopKind, Look> = {
  visit: "visit",
  start: "terminal",
  end: "terminal",
  endBeforeNight: "terminal",
  startAfterNight: "terminal",
  depot: "depot",
  briefing: "depot",
  debriefing: "depot",
  other: "depot",
  lunch: "break",
  rest: "break",
  wait: "wait",
};

/** How many `data-colour` values the style sheet has. */
const COLOURS = 12;

/** Times are seconds from the tour's midnight. */
export interface PlanStop {
  id: string;
  kind: StopKind;
  look: Look;
  title: string;
  address: string;
  notes: string;
  /** On a visit: the order's id, and its rank among the tour's visits. */
  visit?: { id: string; rank: number };
  order?: Order;
  place?: Place;
  /** When the vehicle sets off for it. */
  departure: number;
  start: number;
  length: number;
  drive: number;
  metres: number;
  /** What is aboard afterwards, per dimension. */
  load: number[];
  isLate: boolean;
  lateBy: number;
  /** The driver called, and could not serve it. */
  isFailed: boolean;
  retryFrom?: string;
  breaksRule: boolean;
  /** A day's first or last stop, with a night out before or after it. */
  isAway: boolean;
  /** What a dispatcher should know about this stop, if anything. */
  remark: string;
}

export interface PlanTour extends Shift {
  /** The resource, with the day if the plan has several. */
  name: string;
  date: string;
  colour: number;
  stops: PlanStop[];
  /** Its line along the roads, where there is a road map. */
  shape?: Place[];
  start: number;
  end: number;
  summary: string;
}

/** What made a plan. */
export interface Source {
  engine: EngineName;
  travel: "estimate" | "osrm" | "map" | "town";
  isFallback: boolean;
}

export interface TracePoint {
  seconds: number;
  cost: number;
  metres: number;
}

export interface Plan {
  source: Source;
  status: Status;
  /** The tours as the package gave them, which `from` takes back. */
  given: Tour[];
  itinerary: ItineraryTour[];
  /** The itinerary, as the views draw it. */
  tours: PlanTour[];
  /** Each unplanned order's reason, by its id. */
  unplanned: Map<string, string>;
  warnings: Warning[];
  /** The figures of the plan that this one was made from. */
  before?: Status;
  /** What an update moved. */
  changes?: Change[];
  /** Whether it was changed since the last search. */
  isEdited?: boolean;
  /** When each visit was to start before these changes, by its `timeKey`. */
  told?: [key: string, seconds: number][];
  /** How the last search went. */
  trace?: TracePoint[];
}

/** What is highlighted in every view. An order that is in no tour has only its id. */
export interface Selection {
  tour?: PlanTour;
  stop?: PlanStop;
  order?: string;
}

export const paletteOf = ({ colours = [], request }: Problem): string[] => [
  ...colours,
  ...fleetOf(request).filter((id) => !colours.includes(id)),
];
export const colourOf = (problem: Problem, resource: string): number =>
  Math.max(0, paletteOf(problem).indexOf(resource)) % COLOURS;
export const isSameShift = (a?: Shift, b?: Shift): boolean => a?.resource === b?.resource && a?.day === b?.day;
export const shiftOf = ({ resourceId, dayId }: { resourceId: string; dayId: string }): Shift => ({
  resource: resourceId.trim(),
  day: Number(dayId),
});
export const lastDayOf = (tours: Shift[]): number => Math.max(1, ...tours.map(({ day }) => day));
export const daysOf = ({ tours }: Plan): number[] => Array.from({ length: lastDayOf(tours) }, (_, index) => index + 1);
export const shiftName = ({ resource, day }: Shift, tours: Shift[]): string =>
  Math.max(day, lastDayOf(tours)) > 1 ? t.plan.onDay(resource, day) : resource;
export const tourAt = (plan: Plan | undefined, shift?: Shift): PlanTour | undefined =>
  plan?.tours.find((tour) => isSameShift(tour, shift));
export const visitsOf = (tour?: PlanTour): PlanStop[] => tour?.stops.filter(({ visit }) => visit) ?? [];
export const amounts = (values: (number | null)[]): string =>
  values.map((value) => (value === null ? "–" : decimal(value, 3))).join(" / ");

/** "Deliver 12 Weight / 3 Pallets". */
export function goodsOf(order: Order | undefined, { dimensions }: Problem): string {
  const parts = itemsIn(order?.quantities).map((amount, index) =>
    `${decimal(Number(amount), 3)} ${dimensions?.[index] ?? ""}`.trim(),
  );
  return parts.length > 0 ? (isPickup(order) ? t.order.pickUp : t.order.deliver)(parts.join(" / ")) : "";
}

export const timeKey = (order: string, { day }: Shift): string => `${day} ${order}`;
export const timesOf = ({ tours }: Plan): [key: string, seconds: number][] =>
  tours.flatMap((tour) => visitsOf(tour).map(({ id, start }): [string, number] => [timeKey(id, tour), start]));

/** Only a plan that was changed by hand, or by events, has any. */
export const brokenRulesOf = ({ warnings }: Plan): Warning[] => warnings.filter(({ resourceId }) => resourceId);

export const isBefore = (a: Moment, b: Moment): boolean => (a.day - b.day || a.seconds - b.seconds) < 0;
export const hasPassed = ({ day }: Shift, seconds: number, now?: Moment): boolean =>
  now !== undefined && isBefore({ day, seconds }, now);
/** How far a stop has got by `now`, if it has started. */
export function stageOf(tour: Shift, stop: PlanStop, now?: Moment): "failed" | "done" | "underWay" | undefined {
  if (stop.isFailed) return "failed";
  if (hasPassed(tour, stop.start + stop.length - 1, now)) return "done";
  return hasPassed(tour, stop.start, now) ? "underWay" : undefined;
}

/** Whether the vehicle has set off for that stop. */
export const hasBegun = (tour: Shift, { departure }: PlanStop, now?: Moment): boolean =>
  hasPassed(tour, departure, now);

export const isPause = ({ look }: PlanStop): boolean => look === "break" || look === "wait";
const secondsOn = (date: string, time: string | null): number =>
  time ? (Date.parse(`${time}Z`) - Date.parse(date)) / 1000 : 0;

function remarkOn({ status, lateSeconds }: ItineraryStop): string {
  if (status === "late") return lateSeconds ? t.plan.lateBy(duration(lateSeconds)) : t.plan.late;
  return status === "impossible" ? t.plan.breaksRule : status === "offSpacing" ? t.plan.offSpacing : "";
}

function stopOf(stop: ItineraryStop, date: string, given?: Stop): PlanStop {
  const { id, kind, label, status, location } = stop;
  const [start, lateBy] = [secondsOn(date, stop.start), stop.lateSeconds ?? 0];
  const title = kind === "depot" && id !== "Reload" ? t.plan.loadAt(id) : t.plan.kinds[kind];
  return {
    id: id.trim(),
    kind,
    look: LOOKS[kind],
    title: kind === "visit" ? label || id : title,
    address: stop.address ?? "",
    notes: stop.notes ?? "",
    visit: kind === "visit" ? { id: id.trim(), rank: stop.position ?? 0 } : undefined,
    order: stop.order ?? undefined,
    place: location ? { x: location[0], y: location[1] } : undefined,
    departure: start - stop.driveSeconds,
    start,
    length: secondsOn(date, stop.end ?? stop.start) - start,
    drive: stop.driveSeconds,
    metres: stop.distance,
    load: stop.load ?? [],
    isLate: status === "late" || lateBy > 0,
    lateBy,
    isFailed: status === "failed",
    retryFrom: given?.stopRetryFrom ?? undefined,
    breaksRule: status === "impossible",
    isAway: kind === "endBeforeNight" || kind === "startAfterNight",
    remark: remarkOn(stop),
  };
}

function stopsOf(tour: ItineraryTour, given?: Tour): PlanStop[] {
  const stops = tour.stops.map((stop, index) => stopOf(stop, tour.date, given?.plannedOrders[index]));
  // A wait or a break on the way carries part of the drive to the stop after it.
  let setOff: number | undefined;
  for (const stop of stops) {
    stop.departure = setOff ?? stop.departure;
    if (!isPause(stop)) setOff = undefined;
    else if (stop.drive > 0) setOff = stop.departure;
  }
  return stops;
}

function loadOf({ load, capacities }: ItineraryTour): string | undefined {
  if (!load?.length) return undefined;
  return t.plan.load(amounts(load), capacities.some((limit) => limit !== null) ? amounts(capacities) : "");
}

/** The tours that have stops, in the order of the fleet and then of the days. */
export function toursOf(tours: ItineraryTour[], problem: Problem, given: Tour[] = []): PlanTour[] {
  const fleet = [...new Set([...fleetOf(problem.request), ...tours.map(({ resourceId }) => resourceId.trim())])];
  const shifts = tours.map(shiftOf);
  return tours
    .flatMap((tour): PlanTour[] => {
      const shift = shiftOf(tour);
      const stops = stopsOf(
        tour,
        given.find((each) => isSameShift(shiftOf(each), shift)),
      );
      const [first, last] = [stops[0], stops.at(-1)];
      if (!first || !last) return [];
      const shape = tour.stops.flatMap((stop) => stop.shape ?? []).map(([x, y]) => ({ x, y }));
      return [
        {
          ...shift,
          name: shiftName(shift, shifts),
          date: tour.date,
          colour: colourOf(problem, shift.resource),
          stops,
          shape: shape.length > 0 ? shape : undefined,
          start: first.start,
          end: last.start + last.length,
          summary: joined(
            t.plan.visits(stops.filter(({ visit }) => visit).length),
            distance(tour.distance),
            loadOf(tour),
          ),
        },
      ];
    })
    .toSorted((a, b) => fleet.indexOf(a.resource) - fleet.indexOf(b.resource) || a.day - b.day);
}

/** The places that a tour drives through. Breaks are left out: one taken on the way has no place on a road. */
export function pathOf({ stops }: PlanTour): Place[] {
  const places = stops.flatMap((stop) => (stop.place && !isPause(stop) ? [stop.place] : []));
  return places.filter((place, index) => !isSamePlace(place, places[index - 1]));
}

/** An order where the plan has it. Of a repeated order's visits, the one in `near` comes first. */
export function locate(order: string, plan: Plan | undefined, near?: Shift): Selection {
  for (const tour of [tourAt(plan, near), ...(plan?.tours ?? [])]) {
    const calls = visitsOf(tour).filter(({ id }) => id === order);
    const stop = calls.find(({ isFailed }) => !isFailed) ?? calls.at(-1);
    if (stop) return { tour, stop, order };
  }
  return { order };
}

/** The same order or tour in another plan, if it is still there. */
export function reselect({ tour, order }: Selection, request: Request, plan: Plan | undefined): Selection {
  return order !== undefined && ordersById(request).has(order)
    ? locate(order, plan, tour)
    : { tour: tourAt(plan, tour) };
}
