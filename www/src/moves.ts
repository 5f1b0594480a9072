// A move by hand, as an edit of the tours that `from` takes. The package then prices it and checks it.
import { type From, type Stop, StopType } from "tscloud-wasm";
import { chainOf } from "./chains.ts";
import type { Desk } from "./desk.ts";
import { clock } from "./format.ts";
import { t } from "./language/texts.ts";
import { hasBegun, isSameShift, locate, type Plan, type PlanTour, shiftOf, tourAt, visitsOf } from "./plan.ts";
import { isOutOfService } from "./progress.ts";
import { nameIn, ordersById } from "./request.ts";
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
export interface Placing {
  resourceId: string;
  dayId: string;
  orders: string[];
  /** A suggestion comes with the whole plan. */
  tours?: From["tours"];
}

type GivenStop = Pick<Stop, "stopId" | "stopType" | "stopFailed">;

export interface EditedTour {
  resourceId: string;
  dayId: string;
  plannedOrders: GivenStop[];
}

/** A tour's orders. A failed call holds its place with no id, since its order may have another visit. */
export const sequenceOf = (tour?: PlanTour): string[] => visitsOf(tour).map(({ id, isFailed }) => (isFailed ? "" : id));

export const isSequenceOf = (tour: PlanTour | undefined, orders: string[]): boolean =>
  String(orders.filter(Boolean)) === String(sequenceOf(tour).filter(Boolean));

/** How many of a tour's visits have begun. */
export const begunIn = (tour: PlanTour | undefined, { now }: Desk): number =>
  visitsOf(tour).filter((stop) => tour && hasBegun(tour, stop, now)).length;

export const isLocked = ({ locks, problem }: Desk, order: string): boolean =>
  locks.orders.length > 0 && chainOf(problem.request, order).some((id) => locks.orders.includes(id));

function whyBegun({ now, plan }: Desk, order: string, tour?: PlanTour): string | undefined {
  const { stop } = locate(order, plan, tour);
  if (!now || !tour || !stop || !hasBegun(tour, stop, now)) return undefined;
  return t.move.begun(stop.title, clock(now.seconds));
}

/** Why a visit must stay in its tour, if it must. */
export function whyTied(desk: Desk, { order, tour }: Visit): string | undefined {
  const { request } = desk.problem;
  if (tour && isLocked(desk, order)) return t.move.orderLocked(nameIn(request, order), tour.name);
  return chainOf(request, order)
    .map((id) => whyBegun(desk, id, tour))
    .find(Boolean);
}

/** Why a visit may not go there, or with no destination, why it may go nowhere. */
export function refusalOf(desk: Desk, visit: Visit, to?: Destination): string | undefined {
  const { locks, now, plan } = desk;
  const locked = [visit.tour, to].find((shift) => shift && locks.resources.includes(shift.resource));
  if (locked) return t.move.tourLocked(locked.resource);
  if (to && isOutOfService(plan, to)) return t.move.outOfService(to.resource);
  const changesTour = to !== undefined && !isSameShift(visit.tour, to);
  const held = changesTour ? whyTied(desk, visit) : whyBegun(desk, visit.order, visit.tour);
  if (held || !now || !to) return held;
  const isPast = to.day < now.day || (to.after ?? Infinity) < begunIn(tourAt(plan, to), desk);
  return isPast ? t.move.past(clock(now.seconds)) : undefined;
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
const isVisitOf = (stop: GivenStop, ids: string[]): boolean =>
  isVisit(stop) && !stop.stopFailed && ids.includes(stop.stopId.trim());

/** The plan's tours without the visit and its chain. A repeated order's visits in other tours stay. */
export function toursWithout(plan: Plan, request: Request, { order, tour }: Visit): EditedTour[] {
  const chain = chainOf(request, order);
  const repeats = Boolean(ordersById(request).get(order)?.frequency);
  return plan.given.map((each) => {
    const stays = repeats && !isSameShift(tour, shiftOf(each));
    return { ...each, plannedOrders: each.plannedOrders.filter((stop) => stays || !isVisitOf(stop, chain)) };
  });
}

/** The plan's tours after the move. A stop moves unchanged: its time and resource tell the package where it was. */
export function toursAfter(plan: Plan, request: Request, visit: Visit, placing: Placing): EditedTour[] {
  const { resourceId, dayId, orders } = placing;
  const tours = toursWithout(plan, request, visit);
  let target = tours.find((tour) => isSameShift(shiftOf(tour), shiftOf(placing)));
  if (!target) tours.push((target = { resourceId, dayId, plannedOrders: [] }));
  const stops = target.plannedOrders;
  const origin = plan.given.find((tour) => isSameShift(shiftOf(tour), visit.tour))?.plannedOrders ?? [];
  for (const [rank, id] of orders.entries()) {
    if (!id || stops.some((stop) => isVisitOf(stop, [id]))) continue;
    // A day may begin with the rest of a cut visit, which a suggestion's `orders` leaves out.
    const later = orders.slice(rank + 1);
    let index = stops.findIndex((stop) => isVisitOf(stop, later) || stop.stopType === StopType.End);
    if (index < 0) index = stops.length;
    stops.splice(index, 0, origin.find((stop) => isVisitOf(stop, [id])) ?? { stopId: id, stopType: StopType.Visit });
  }
  return tours;
}
