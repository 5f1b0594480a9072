// One day's work: the orders and the fleet, the plan, and what the dispatcher has said about it.
import type { Balance } from "tscloud-wasm";
import { addDays, today } from "./dates.ts";
import { language, locale } from "./language/current.ts";
import { t } from "./language/texts.ts";
import type { Plan } from "./plan.ts";
import { resourcesOf, textIn } from "./request.ts";
import type { Moment, Problem, Request } from "./types.ts";

export interface RoadMap {
  id: string;
  name: string;
  roads?: Uint8Array<ArrayBuffer>;
  /** The index of its addresses. */
  addresses?: Uint8Array<ArrayBuffer>;
  /** Whether it was built in the page, and so is worth saving. */
  isBuilt?: boolean;
  /** Milliseconds since 1970. New orders get the latest map. */
  loadedAt: number;
}

/** The time that a customer was given. */
export interface Booking extends Moment {
  order: string;
}

/** It is never changed in place: Undo is a list of these. */
export interface Desk {
  /** What it is kept under. */
  id: string;
  problem: Problem;
  /** The date of day 1, unless the request has one. The package's default, tomorrow, would move every night. */
  date: string;
  plan?: Plan;
  locks: { orders: string[]; resources: string[] };
  bookings: Booking[];
  /** What has begun by then stays as it is. */
  now?: Moment;
  /** When the last report came in. Going back before it would forget what was reported. */
  reportedAt?: Moment;
  /** Whether `now` goes with the computer's clock on the plan's own days. */
  followsClock?: boolean;
  balance?: Balance;
  roadMap?: RoadMap;
  /** What was done last, as a sentence. */
  step: string;
}

export const UNPLANNED = {
  plan: undefined,
  locks: { orders: [], resources: [] },
  bookings: [],
  now: undefined,
  reportedAt: undefined,
  followsClock: undefined,
} satisfies Partial<Desk>;

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function newDesk(problem: Problem, more: Partial<Desk> = {}): Desk {
  return { id: newId(), problem, date: addDays(today(), 1), ...UNPLANNED, step: "", ...more };
}

/** A sample on its own desk is named in the page's language. */
export function titleOf({ id, problem }: Desk): string {
  const title = Object.entries(t.samples.names).find(([sample]) => sample === id)?.[1];
  return title === undefined ? problem.name : problem.isEdited ? t.samples.edited(title) : title;
}

/** Dates among the working days set day 1, whatever `beginDate` says. */
export const hasDatedFleet = (request: Request): boolean =>
  resourcesOf(request).some(({ workingDays }) => /\d{4}/.test(textIn(workingDays)));

/** The date of day 1. A plan has it from the package, which reads all the forms that a request may use. */
export function dateOf({ plan, problem, date }: Desk): string {
  const [tour] = plan?.tours ?? [];
  if (tour) return addDays(tour.date, 1 - tour.day);
  return /^\d{4}-\d\d-\d\d/.exec(textIn(problem.request.beginDate))?.[0] ?? date;
}

/** The request as the package gets it: dated, and with its messages in the page's language. */
export function requestOf({ problem: { request }, date }: Desk, options: Request["options"] = {}): Request {
  return {
    ...request,
    ...(!request.beginDate && !hasDatedFleet(request) && { beginDate: date }),
    ...(!request.language && language !== "en" && { language: locale.replace("-", "_") }),
    options: { ...request.options, ...options },
  };
}
