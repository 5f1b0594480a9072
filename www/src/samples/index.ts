import { mondayAfter, today } from "../dates.ts";
import { type Desk, newDesk } from "../desk.ts";
import type { Problem } from "../types.ts";
import { city } from "./city.ts";
import { courierBikes, couriers } from "./couriers.ts";
import { region } from "./region.ts";
import { technicians } from "./technicians.ts";
import { townDeliveries } from "./town-deliveries.ts";
import { tutorial } from "./tutorial.ts";

export const SAMPLES = {
  town: () => ({ request: townDeliveries() }),
  couriers: () => ({ request: couriers(), vehicles: courierBikes() }),
  city: () => ({ request: city() }),
  technicians: () => ({ request: technicians() }),
  region: () => ({ request: region() }),
  tutorial: () => ({ request: tutorial() }),
} satisfies Record<string, () => Omit<Problem, "name">>;

export type SampleId = keyof typeof SAMPLES;

/** It shows streets with no download. */
export const FIRST_SAMPLE: SampleId = "town";

export const isSample = (id: string): id is SampleId => Object.hasOwn(SAMPLES, id);

/** Each sample has a desk of its own, which is kept under the sample's id. */
export function sampleDesk(id: SampleId): Desk {
  const week = id === "technicians" && { date: mondayAfter(today()) };
  return newDesk({ name: id, sample: id, ...SAMPLES[id]() }, { id, ...week });
}
