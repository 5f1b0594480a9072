// A move by hand, as an edit of the tours that `from` takes. The package then prices it and checks it.
import { type Stop, StopType, type Suggestion } from "tscloud-wasm";
import { chainOf } from "./chains.ts";
import { clock } from "./format.ts";
import { hasBegun, isSameShift, locate, type Plan, type PlanTour, shiftOf, tourAt, visitsOf } from "./plan.ts";
import { nameIn, ordersById } from "./request.ts";
import type { Desk } from "./state.ts";
import type { Request, Shift } from "./types.ts";

/** An order, and the tour that it is taken from, if it is in one. */
export interface Visit {
  order: string;
  tour?: PlanTour;
}

export interface Destination extends Shift {
  /** How many of that tour's visits, as it is now, come first. With none, the best place is taken. */
  after?: number;
}

/** A tour's orders once a visit is in it. */
export type Placing = Pick<Suggestion, "resourceId" | "dayId" | "orders" | "beforeReload">;

type GivenStop = Pick<Stop, "stopId" | "stopType">;

export interface EditedTour {
  resourceId: string;
  dayId: string;
  plannedOrders: GivenStop[];
}

export const sequenceOf = (tour?: PlanTour): string[] => visitsOf(tour).map(({ visit }) => visit?.id ?? "");

/** How many of a tour's visits have begun. */
export const begunIn = (tour: PlanTour | undefined, { now }: Desk): number =>
  visitsOf(tour).filter((stop) => tour && hasBegun(tour, stop, now)).length;

export const isLocked = ({ locks, problem }: Desk, order: string): boolean =>
  locks.orders.length > 0 && chainOf(problem.request, order).some((id) => locks.orders.includes(id));

function whyBegun({ now, plan }: Desk, order: string, tour?: PlanTour): string | undefined {
  const { stop } = locate(order, plan, tour);
  if (!now || !tour || !stop || !hasBegun(tour, stop, now)) return undefined;
  return `${stop.title} is done or under way at ${clock(now.seconds)}.`;
}

/** Why a visit must stay in its tour, if it must. */
export function whyTied(desk: Desk, { order, tour }: Visit): string | undefined {
  const { request } = desk.problem;
  if (tour && isLocked(desk, order)) return `${nameIn(request, order)} is locked to ${tour.name}. Unlock it first.`;
  return chainOf(request, order)
    .map((id) => whyBegun(desk, id, tour))
    .find(Boolean);
}

/** Why a visit may not go there, or with no destination, why it may go nowhere. */
export function refusalOf(desk: Desk, visit: Visit, to?: Destination): string | undefined {
  const { locks, now, plan } = desk;
  const locked = [visit.tour, to].find((shift) => shift && locks.resources.includes(shift.resource));
  if (locked) return `${locked.resource} is locked. Unlock it first.`;
  const changesTour = to !== undefined && !isSameShift(visit.tour, to);
  const held = changesTour ? whyTied(desk, visit) : whyBegun(desk, visit.order, visit.tour);
  if (held || !now || !to) return held;
  const isPast = to.day < now.day || (to.after ?? Infinity) < begunIn(tourAt(plan, to), desk);
  return isPast ? `That part of the tour is done or under way at ${clock(now.seconds)}.` : undefined;
}

/** An order that changes tour takes its chain along. */
export function placingAt(plan: Plan, request: Request, { order, tour }: Visit, to: Destination): Placing {
  const moving = isSameShift(tour, to) ? [order] : chainOf(request, order);
  const sequence = sequenceOf(tourAt(plan, to));
  const others = (ids: string[]): string[] => ids.filter((id) => !moving.includes(id));
  const after = to.after ?? sequence.length;
  const orders = [...others(sequence.slice(0, after)), ...moving, ...others(sequence.slice(after))];
  return { resourceId: to.resource, dayId: String(to.day), orders };
}

const isVisit = ({ stopType }: GivenStop): boolean => stopType === StopType.Visit;
const isVisitOf = (stop: GivenStop, ids: string[]): boolean => isVisit(stop) && ids.includes(stop.stopId.trim());

/** The plan's tours without the visit and its chain. A repeated order's visits in other tours stay. */
export function toursWithout({ given }: Plan, request: Request, { order, tour }: Visit): EditedTour[] {
  const chain = chainOf(request, order);
  const repeats = Boolean(ordersById(request).get(order)?.frequency);
  return given.map(({ resourceId, dayId, plannedOrders }) => {
    const stays = repeats && !isSameShift(tour, shiftOf({ resourceId, dayId }));
    return { resourceId, dayId, plannedOrders: plannedOrders.filter((stop) => stays || !isVisitOf(stop, chain)) };
  });
}

/** The plan's tours after the move. A stop moves unchanged: its time and resource tell the package where it was. */
export function toursAfter(plan: Plan, request: Request, visit: Visit, placing: Placing): EditedTour[] {
  const { resourceId, dayId, orders, beforeReload } = placing;
  const tours = toursWithout(plan, request, visit);
  let target = tours.find((tour) => isSameShift(shiftOf(tour), shiftOf(placing)));
  if (!target) tours.push((target = { resourceId, dayId, plannedOrders: [] }));
  const stops = target.plannedOrders;
  const origin = plan.given.find((tour) => isSameShift(shiftOf(tour), visit.tour))?.plannedOrders ?? [];
  for (const [rank, id] of orders.entries()) {
    if (stops.some((stop) => isVisitOf(stop, [id]))) continue;
    // A day may begin with the rest of a cut visit, which a suggestion's `orders` leaves out.
    const later = orders.slice(rank + 1);
    let index = stops.findIndex((stop) => isVisitOf(stop, later) || stop.stopType === StopType.End);
    if (index < 0) index = stops.length;
    if (beforeReload) index = stops.slice(0, index).findLastIndex(isVisit) + 1;
    stops.splice(index, 0, origin.find((stop) => isVisitOf(stop, [id])) ?? { stopId: id, stopType: StopType.Visit });
  }
  return tours;
}
