// The types of `from`, `balance` and `suggest`.
import type * as wire from "./generated/wire.js";

/** One day of one resource, by its orders alone. */
export interface ListedTour {
  resourceId: string | number;
  /** From 1, the default. */
  dayId?: string | number;
  /** Ids, in the order of their visits. */
  orders: ReadonlyArray<string | number>;
}

/** A tour of a result, as it came or with stops moved. A new stop needs only `stopId` and `stopType`. */
export interface ReportedTour extends Partial<Omit<wire.Tour, "plannedOrders">> {
  resourceId: string;
  plannedOrders: ReadonlyArray<Partial<wire.Stop> & Pick<wire.Stop, "stopId" | "stopType">>;
}

/** The plan to start from. Orders and resources that the request no longer has are passed over. */
export interface From {
  /** With `options.evaluation`, they are priced as they are. */
  tours: ReadonlyArray<ReportedTour | ListedTour>;
  lock?: {
    /** Each keeps its resource and day, and so does the rest of its chain. */
    orders?: ReadonlyArray<string | number>;
    /** Their tours stay as they are, and take nothing new. */
    resources?: ReadonlyArray<string | number>;
  };
  /** Visits begun by then stay as they were, and nothing else starts earlier. `day` counts from 1, the default. */
  now?: { day?: number; time: string };
  /** The cost of each visit that changes resource or day. It is in no reported cost. */
  changePenalty?: number;
}

/** No resource should have more than (1 + `within`) times the mean. */
export interface Balance {
  /** Default `"workTime"`, as a share of the resource's regular hours. */
  by?: "workTime" | "visits";
  /** Default 0.1. */
  within?: number;
  /** Whether the mean is over all resources, or only those in use (the default). */
  useAll?: boolean;
}

/** A visit that is new, is left out, or has another resource or day. */
export interface Change {
  orderId: string;
  from: { resourceId: string; dayId: string } | null;
  to: { resourceId: string; dayId: string } | null;
}

export interface WithChanges {
  /** Only with `from`: how the plan differs from its tours. */
  changes?: Change[];
}

/** A place for an order. */
export interface Suggestion {
  resourceId: string;
  dayId: string;
  /** The `stopPosition` that the visit would have. */
  position: number;
  /** Whether the visit, and any of its chain that goes in with it, goes before a depot stop at its position. */
  beforeReload?: boolean;
  /** `"HH:MM"`. */
  startTime: string;
  /** Since the day's midnight. */
  startSeconds: number;
  addedCost: number;
  addedLateSeconds: number;
  /** The ids of that day's visits, as they would be. */
  orders: string[];
}

/** Best first. An empty list has a `reason`, which is not enumerable. */
export type Suggestions = Suggestion[] & { readonly reason?: string };
