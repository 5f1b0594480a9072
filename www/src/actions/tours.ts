// Moving, locking and promising the stops of a plan.
import type { Suggestion } from "tscloud-wasm";
import { bookingOf, withBooking } from "../bookings.ts";
import { chainOf } from "../chains.ts";
import { chooseSlot } from "../editors/slot-dialog.ts";
import { price, slotsFor } from "../engine.ts";
import { clock } from "../format.ts";
import { t } from "../language/texts.ts";
import {
  type Destination,
  isLocked,
  isSequenceOf,
  type Placing,
  placingAt,
  refusalOf,
  sequenceOf,
  toursAfter,
  type Visit,
} from "../moves.ts";
import { isSameShift, locate, type Plan, shiftOf, tourAt } from "../plan.ts";
import { nameIn } from "../request.ts";
import type { Store } from "../store.ts";
import type { Moment } from "../types.ts";
import { act, revise } from "./act.ts";

const [MOST_SLOTS, EVERY_SLOT] = [6, 1000];

/** The visit as it is in this plan, since an earlier action may have replaced the one that it came from. */
const visitIn = (plan: Plan | undefined, { order, tour }: Visit): Visit => ({
  order,
  tour: tour && locate(order, plan, tour).tour,
});

function isRefused(store: Store, visit: Visit, to?: Destination): boolean {
  const refusal = refusalOf(store.state.desk, visit, to);
  if (refusal) store.update({ outcome: refusal });
  return refusal !== undefined;
}

async function bestPlacing(store: Store, plan: Plan, visit: Visit, to: Destination): Promise<Placing> {
  const { desk, settings } = store.state;
  const { slots } = to.after === undefined ? await slotsFor(desk, settings, visit, EVERY_SLOT) : { slots: [] };
  // With no place that keeps the rules, it goes last, and the page shows what that breaks.
  return slots.find((slot) => isSameShift(shiftOf(slot), to)) ?? placingAt(plan, desk.problem.request, visit, to);
}

/** @param isPromised Whether the customer is given the new time. If that is not said, any promise stays as it is. */
async function place(store: Store, visit: Visit, to: Destination | Suggestion, isPromised?: boolean): Promise<void> {
  const { desk, selection, settings } = store.state;
  const [{ plan, problem }, { order }] = [desk, visit];
  if (!plan || (!("orders" in to) && isRefused(store, visit, to))) return;
  const placing = "orders" in to ? to : await bestPlacing(store, plan, visit, to);
  const [shift, name] = [shiftOf(placing), nameIn(problem.request, order)];
  if (isSequenceOf(tourAt(plan, shift), placing.orders)) return store.update({ outcome: t.move.stays(name) });
  // Or else the order would wait for the time that it is leaving.
  const free = { ...desk, bookings: withBooking(desk, order, undefined) };
  const tours = placing.tours ?? toursAfter(plan, problem.request, visit, placing);
  const moved = await price(free, settings, { tours });
  const found = locate(order, moved, shift);
  const { tour, stop } = found;
  if (!tour || !stop) return store.update({ outcome: t.move.impossible(name, shift.resource) });
  const step = (visit.tour ? t.move.moved : t.move.placed)(name, tour.name, stop.visit?.rank ?? 0, clock(stop.start));
  const time = isPromised ? { day: tour.day, seconds: stop.start } : undefined;
  store.commit(step, {
    plan: moved,
    bookings: isPromised === undefined ? desk.bookings : withBooking(desk, order, time),
  });
  // After a drag, the tour that was open stays open, ready for the next one.
  if (selection.order === order) store.update({ selection: found });
}

export function move(store: Store, visit: Visit, to: Destination): void {
  void act(store, "edit", t.move.notMoved, ({ plan }) => place(store, visitIn(plan, visit), to));
}

/** One place earlier or later in its tour. */
export function nudge(store: Store, visit: Visit, step: -1 | 1): void {
  void act(store, "edit", t.move.notMoved, async ({ plan }) => {
    const { order, tour } = visitIn(plan, visit);
    const index = sequenceOf(tour).indexOf(order);
    if (tour) await place(store, { order, tour }, { ...tour, after: Math.max(0, step < 0 ? index - 1 : index + 2) });
  });
}

/** Asks where an order should go, and puts it there. */
export async function offerSlots(store: Store, visit: Visit): Promise<void> {
  const { desk, settings } = store.state;
  if (!desk.plan || isRefused(store, visit)) return;
  const free = { ...desk, bookings: withBooking(desk, visit.order, undefined) };
  const choice = await chooseSlot(desk, desk.plan, visit, await slotsFor(free, settings, visit, MOST_SLOTS));
  if (choice) await place(store, visit, choice.to, choice.isPromised);
}

export function moveByDialog(store: Store, visit: Visit): void {
  void act(store, "edit", t.move.notMoved, ({ plan }) => offerSlots(store, visitIn(plan, visit)));
}

export function setPromise(store: Store, order: string, time: Moment | undefined): void {
  void act(store, "edit", t.promise.notChanged, (desk) => {
    const name = nameIn(desk.problem.request, order);
    const step = time ? t.promise.made(name, clock(time.seconds)) : t.promise.released(name);
    const change = { bookings: withBooking(desk, order, time) };
    // A visit that was off its old promise counted as late.
    return bookingOf(desk, order) ? revise(store, step, change) : store.commit(step, change);
  });
}

export function toggleOrderLock(store: Store, order: string): void {
  void act(store, "edit", t.lock.notChanged, (desk) => {
    const { locks, problem } = desk;
    const [wasLocked, chain] = [isLocked(desk, order), chainOf(problem.request, order)];
    const orders = wasLocked ? locks.orders.filter((id) => !chain.includes(id)) : [...locks.orders, order];
    const name = nameIn(problem.request, order);
    store.commit(wasLocked ? t.lock.unlocked(name) : t.lock.lockedOrder(name), { locks: { ...locks, orders } });
  });
}

export function toggleTourLock(store: Store, resource: string): void {
  void act(store, "edit", t.lock.notChanged, ({ locks }) => {
    const wasLocked = locks.resources.includes(resource);
    const resources = wasLocked ? locks.resources.filter((id) => id !== resource) : [...locks.resources, resource];
    store.commit(wasLocked ? t.lock.unlocked(resource) : t.lock.lockedTour(resource), {
      locks: { ...locks, resources },
    });
  });
}
