import { clock } from "../format.ts";
import { t } from "../language/texts.ts";
import type { Order, Request, Resource, Vehicle } from "../types.ts";
import { Random } from "./random.ts";
import { addressIn, businessName, TOWN_DEPOT } from "./town.ts";

const TRADES = ["Print Shop", "Laboratory", "Solicitors", "Florist", "Clinic", "Studio", "Garage"];
const HALF_HOUR = 1800;

const [VANS, BIKES] = [[1, 2, 3].map(t.samples.van), [1, 2, 3].map(t.samples.bike)];

/** A cargo bike is slower and smaller than a van, but cheaper, and it can be pushed up a one-way street. */
function courier(id: string): Resource {
  const isBike = BIKES.includes(id);
  return {
    id,
    startX: TOWN_DEPOT.x,
    startY: TOWN_DEPOT.y,
    workStartTime: "08:00",
    workEndTime: "15:00",
    optimumStartTime: true,
    capacities: [isBike ? 3 : 6],
    travelPenalty: isBike ? 0.05 : 0.4,
    workPenalty: 18,
    usePenalty: isBike ? 3 : 15,
    noReload: true,
  };
}

/** A pickup, and the delivery of the same parcels within an hour of it. */
function job(random: Random, number: number): Order[] {
  const [id, ready] = [`J${number}`, random.integer(17, 24) * HALF_HOUR];
  const both = { quantities: [random.integer(1, 3)], fixedVisitDuration: "00:05" };
  return [
    {
      id: `${id}-pickup`,
      label: businessName(2 * number, TRADES),
      type: 1,
      ...addressIn(random),
      ...both,
      timeWindows: [{ beginTime: clock(ready), endTime: clock(ready + 2 * HALF_HOUR) }],
    },
    {
      id: `${id}-delivery`,
      label: businessName(2 * number + 1, TRADES),
      ...addressIn(random),
      ...both,
      tsOrderBefore: `${id}-pickup`,
      tsOrderBeforeMaxTimeSpacing: "01:00",
    },
  ];
}

export const courierBikes = (): Record<string, Vehicle> =>
  Object.fromEntries(BIKES.map((id) => [id, { vehicleCode: "bicycle" }]));

/** A morning of courier jobs, each from one door to another. */
export function couriers(): Request {
  const random = new Random(11);
  return {
    resources: [...VANS, ...BIKES].map(courier),
    orders: Array.from({ length: 30 }, (_, index) => job(random, index + 1)).flat(),
    options: { vehicleCode: "deliveryLightCommercialVehicle", maxOptimDuration: "00:00:05" },
  };
}
