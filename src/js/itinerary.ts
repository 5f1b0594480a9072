// What `getItinerary` gives, which src/export/json.rs writes, and the numbers that a result uses for its stops.
import type * as wire from "./generated/wire.js";

/** The values of a stop's `stopType`. */
export const StopType = {
  Visit: 0,
  Start: 1,
  End: 2,
  EndBeforeNight: 3,
  Depot: 4,
  Lunch: 5,
  Rest: 6,
  Wait: 7,
  StartAfterNight: 8,
  Briefing: 9,
  Debriefing: 10,
} as const;
export type StopType = (typeof StopType)[keyof typeof StopType];

/** The values of a stop's `stopStatus`. */
export const StopStatus = { OnTime: 0, Late: 1, Waited: 2, Impossible: 3, OffSpacing: 4 } as const;
export type StopStatus = (typeof StopStatus)[keyof typeof StopStatus];

/** `"other"` is a type of the cloud's that this package does not know. */
export type StopKind = Uncapitalize<keyof typeof StopType> | "other";

/** A plan in a shape for showing to people. What is not known is `null`. */
export interface Itinerary {
  taskId: string;
  /** The request's `simulationName`. */
  name: string | null;
  timeZone: string | null;
  tours: ItineraryTour[];
  unplanned: Array<ItineraryPlace & { reason: string | null }>;
  warnings: wire.Warning[];
}

/** One day of one resource. */
export interface ItineraryTour {
  resourceId: string;
  dayId: string;
  /** Such as `"2026-03-02"`. */
  date: string;
  start: string | null;
  end: string | null;
  /** Metres. */
  distance: number;
  driveSeconds: number;
  /** The most that is aboard at once, per dimension. */
  load: number[] | null;
  capacities: Array<number | null>;
  /** What the day costs. Only the local engine gives it. */
  cost: number | null;
  stops: ItineraryStop[];
}

export interface ItineraryPlace {
  /** The order's id, or the `stopId` of a stop that is no visit. */
  id: string;
  label: string | null;
  address: string | null;
  phone: string | null;
  /** For the driver. */
  notes: string | null;
  location: [x: number, y: number] | null;
  /** The order as the request has it. */
  order: wire.Order | null;
}

/** Times are ISO 8601: `"2026-03-02T08:10:25"`, and with a `timeZone`, `"2026-03-02T08:10:25+01:00"`. */
export interface ItineraryStop extends ItineraryPlace {
  kind: StopKind;
  /** A visit's rank in its tour, from 1. */
  position: number | null;
  /** `"failed"` is a call that `from.progress` reported as made in vain. */
  status: Uncapitalize<keyof typeof StopStatus> | "failed" | null;
  /** When the resource gets there, before any wait or break. */
  arrival: string | null;
  start: string | null;
  end: string | null;
  lateSeconds: number | null;
  /** Metres from the previous stop. */
  distance: number;
  /** From the previous stop. */
  driveSeconds: number;
  /** What is aboard after this stop, per dimension. */
  load: number[] | null;
  /** With `shapes`: the way from the previous stop, empty where there is no drive. */
  shape?: Array<[x: number, y: number]>;
}
