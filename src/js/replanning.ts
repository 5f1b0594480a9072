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

/** A stop that really happened. Times are `"HH:MM"`. */
export interface ProgressStop {
  /** An order's id, or a depot's. Only a visit needs one. */
  id?: string | number;
  /** Default `"visit"`. */
  kind?: "visit" | "depot" | "lunch" | "rest";
  start: string;
  /** With none, the stop is in progress. */
  end?: string;
  /** The call was in vain, and its goods stay where they were. */
  failed?: boolean;
  /** Lets the same resource try a failed call again from then. */
  retryFrom?: string;
}

/** All that one resource has done on the day of `now`. */
export interface Progress {
  resourceId: string | number;
  stops?: ReadonlyArray<ProgressStop>;
  /** `[x, y]`: where it is now. */
  position?: ReadonlyArray<number>;
  /** It cannot go on before then. */
  freeAt?: string;
  /** Its tour ends where it is, and it takes nothing more that day. */
  outOfService?: boolean;
}

/** The plan to start from, and what has become of it. */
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
  /** What really happened. It needs `now`. A resource that it does not name is taken to be on plan. */
  progress?: ReadonlyArray<Progress>;
  /** Keeps visits near their given times. */
  promised?: {
    /** Default `"00:15"`. */
    within?: string;
    /** By default, every given visit. */
    orders?: ReadonlyArray<string | number>;
  };
  /** The cost of each visit that changes resource or day, and of each reordered tour. It is in no reported cost. */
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

/** A visit whose start has moved by more than `promised.within`, or else 15 minutes. Times are `"HH:MM"`. */
export interface Retimed {
  orderId: string;
  from: string;
  to: string;
}

export interface WithChanges {
  /** Only with `from`: how the plan differs from its tours. */
  changes?: Change[];
  /** Only with `from`: the customers to tell of a new time. */
  retimed?: Retimed[];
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
  /** The index, in the order's `timeWindows`, of the one that it would start in. */
  window: number;
  addedCost: number;
  addedLateSeconds: number;
  /** The ids of that day's visits, as they would be. */
  orders: string[];
  /** The whole plan with the move made, ready for `from`. */
  tours: wire.Tour[];
}

/** Best first. An empty list has a `reason`, which is not enumerable. */
export type Suggestions = Suggestion[] & { readonly reason?: string };
