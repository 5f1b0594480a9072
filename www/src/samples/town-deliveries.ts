import { clock } from "../format.ts";
import { t } from "../language/texts.ts";
import type { Order, Request, Resource } from "../types.ts";
import { Random } from "./random.ts";
import { addressIn, businessName, TOWN_DEPOT } from "./town.ts";

const TRADES = ["Bakery", "Café", "Grocer", "Inn", "Pharmacy"];
const HOURS = [
  ["08:00", "11:00"],
  ["10:00", "14:00"],
  ["08:00", "15:00"],
  ["08:00", "15:00"],
] as const;

function van(number: number): Resource {
  return {
    id: t.samples.van(number),
    startX: TOWN_DEPOT.x,
    startY: TOWN_DEPOT.y,
    workStartTime: "08:00",
    workEndTime: "15:30",
    lunch: { start: "11:30", end: "13:30", duration: "00:30" },
    capacities: [100],
    travelPenalty: 0.8,
    workPenalty: 24,
    usePenalty: 30,
    noReload: true,
  };
}

function delivery(random: Random, number: number): Order {
  const [[beginTime, endTime], crates] = [random.pick(HOURS), random.integer(1, 7)];
  return {
    id: `RT-${100 + number}`,
    label: businessName(number, TRADES),
    // This range is set aside for fiction.
    phone: `01632 960${100 + number}`,
    ...addressIn(random),
    quantities: [crates],
    fixedVisitDuration: clock((7 + crates) * 60),
    timeWindows: [{ beginTime, endTime }],
  };
}

/** A day in a town where the shop across the river is a long way off. */
export function townDeliveries(): Request {
  const random = new Random(7);
  return {
    resources: Array.from({ length: 5 }, (_, index) => van(index + 1)),
    orders: Array.from({ length: 90 }, (_, index) => delivery(random, index + 1)),
    options: { vehicleCode: "deliveryLightCommercialVehicle", maxOptimDuration: "00:00:05" },
  };
}
