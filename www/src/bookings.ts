// The times that customers were given, and those that have moved since.
import { type From, StopType } from "tscloud-wasm";
import type { Booking, Desk } from "./desk.ts";
import { apiTime } from "./format.ts";
import { hasPassed, type PlanStop, type PlanTour, timeKey, visitsOf } from "./plan.ts";
import { textIn, windowsOf } from "./request.ts";
import type { Moment, Order, Request } from "./types.ts";

/** A visit may start this much sooner or later without a call to the customer. */
export const PROMISE_SECONDS = 15 * 60;

export interface Retiming {
  order: string;
  tour: PlanTour;
  stop: PlanStop;
  was: Moment;
  isPromised: boolean;
}

export const bookingOf = ({ bookings }: Desk, order: string): Booking | undefined =>
  bookings.find((booking) => booking.order === order);

export function withBooking({ bookings }: Desk, order: string, time: Moment | undefined): Booking[] {
  return [...bookings.filter((booking) => booking.order !== order), ...(time ? [{ order, ...time }] : [])];
}

/** Tells the package the time that each customer was given, so that small moves do not add up. */
export function withPromises(tours: From["tours"], bookings: Booking[]): From["tours"] {
  return tours.map((tour) => {
    if (!("plannedOrders" in tour)) return tour;
    const times = new Map(
      bookings.filter(({ day }) => day === Number(tour.dayId)).map(({ order, seconds }) => [order, seconds]),
    );
    const plannedOrders = tour.plannedOrders.map((stop) =>
      stop.stopType === StopType.Visit ? { ...stop, stopPromisedSeconds: times.get(stop.stopId.trim()) } : stop,
    );
    return { ...tour, plannedOrders };
  });
}

/** Times are told to the minute. */
export const isOff = (was: Moment, { day }: PlanTour, { start }: PlanStop): boolean =>
  was.day !== day || Math.abs(Math.floor(start / 60) - Math.floor(was.seconds / 60)) * 60 > PROMISE_SECONDS;

/**
 * The visits to come that are off their promise, or else off their time in the last plan that a search made.
 * A result's own `retimed` goes back one step only, and so would miss a delay that was reported before the update.
 */
export function retimingsOf(desk: Desk): Retiming[] {
  const told = new Map(desk.plan?.told);
  return (desk.plan?.tours ?? []).flatMap((tour) =>
    visitsOf(tour).flatMap((stop) => {
      const order = stop.visit?.id ?? "";
      const [booking, seconds] = [bookingOf(desk, order), told.get(timeKey(order, tour))];
      const was = booking ?? (seconds === undefined ? undefined : { day: tour.day, seconds });
      if (!was || stop.isFailed || hasPassed(tour, stop.start, desk.now) || !isOff(was, tour, stop)) return [];
      return [{ order, tour, stop, was, isPromised: booking !== undefined }];
    }),
  );
}

/** The promises that the plan now misses. */
export const missedIn = (desk: Desk): Retiming[] => retimingsOf(desk).filter(({ isPromised }) => isPromised);

function withWindowAround(order: Order, seconds: number): Order {
  const windows = windowsOf(order);
  const own =
    windows.length === 0
      ? { opens: 0, closes: Infinity }
      : windows.find(({ opens, closes }) => opens <= seconds && seconds <= closes);
  // A limit on lateness counts from the window, and must not grow stricter.
  if (!own || textIn(order.maxDelayTime)) return order;
  const [opens, closes] = [
    Math.max(own.opens, seconds - PROMISE_SECONDS),
    Math.min(own.closes, seconds + PROMISE_SECONDS),
  ];
  return { ...order, timeWindows: [{ beginTime: apiTime(opens), endTime: apiTime(closes) }] };
}

/**
 * `from.promised` takes a visit's new time for its promise, once it has moved that far. Here the customer has not been
 * told yet, so a missed promise becomes the order's window, and a search can win it back.
 */
export function withMissedAsWindows(desk: Desk, request: Request): Request {
  const missed = new Map(missedIn(desk).map(({ order, was }) => [order, was.seconds]));
  const orders = request.orders?.map((order) => {
    const seconds = missed.get(textIn(order?.id));
    return order && seconds !== undefined ? withWindowAround(order, seconds) : order;
  });
  return { ...request, orders };
}
