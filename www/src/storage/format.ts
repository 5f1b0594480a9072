// A desk as plain JSON, for the browser's store and for a file. It holds nothing that the page works out for display.
import type { Desk, RoadMap } from "../desk.ts";
import { t } from "../language/texts.ts";
import { type Plan, toursOf } from "../plan.ts";

/** A change to `SavedDesk`, or to a type in it, needs a new number and a step in `deskFrom`. */
export const FORMAT = 1;

export interface SavedDesk extends Omit<Desk, "plan" | "roadMap" | "step"> {
  format: number;
  plan?: Omit<Plan, "tours" | "unplanned"> & { unplanned: [id: string, reason: string][] };
  /** A map is large, and serves many days, so it is kept apart. */
  mapId?: string;
}

function savedPlan({ tours: _drawn, unplanned, ...rest }: Plan): SavedDesk["plan"] {
  return { ...rest, unplanned: [...unplanned] };
}

export function savedForm({ plan, roadMap, step: _step, ...rest }: Desk): SavedDesk {
  return { format: FORMAT, ...rest, plan: plan && savedPlan(plan), mapId: roadMap?.id };
}

export function deskFrom({ format, plan, mapId: _mapId, ...rest }: SavedDesk, roadMap: RoadMap | undefined): Desk {
  if (format !== FORMAT) throw new Error(t.work.newer);
  return {
    ...rest,
    plan: plan && {
      ...plan,
      tours: toursOf(plan.itinerary, rest.problem, plan.given),
      unplanned: new Map(plan.unplanned),
    },
    roadMap,
    step: "",
  };
}
