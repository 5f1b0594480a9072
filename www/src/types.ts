import type { OptimizeRequest } from "tscloud-wasm";

export type Request = OptimizeRequest;
export type Order = NonNullable<NonNullable<Request["orders"]>[number]>;
export type Resource = NonNullable<NonNullable<Request["resources"]>[number]>;

/** What a resource drives, as the `vehicles` setting takes it. Metres and tonnes. */
export interface Vehicle {
  vehicleCode?: string;
  height?: number;
  width?: number;
  length?: number;
  weight?: number;
}

/** A request, with what the page knows about where it came from. */
export interface Problem {
  name: string;
  request: Request;
  /** The sample that it is, or that it was made from. */
  sample?: string;
  isEdited?: boolean;
  /** Whether the user supplied or edited the resources, which an import of orders should then keep. */
  hasOwnFleet?: boolean;
  /** What its import assumed or left out. */
  notes?: string[];
  /** The name of each entry of `quantities` and `capacities`, such as "Weight". */
  dimensions?: string[];
  /** By resource id, for those that differ from the request's `options.vehicleCode`. */
  vehicles?: Record<string, Vehicle>;
  /** By resource id, the weekdays or dates of an imported fleet. Each import turns them into its own day numbers. */
  rota?: Record<string, { kind: "number" | "weekday" | "date"; values: number[] }>;
  /** The resource of each colour. A removed one keeps its place, so that the others keep theirs. */
  colours?: string[];
  /** Resources that were removed while on the road. They stay for this plan's sake, and the next one is without them. */
  retired?: string[];
}

/** One day of one resource. */
export interface Shift {
  resource: string;
  day: number;
}

/** A time in the plan, in seconds from that day's midnight. */
export interface Moment {
  day: number;
  seconds: number;
}
