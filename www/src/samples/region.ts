import type { Order, Request, Resource } from "../types.ts";
import { type Area, Random } from "./random.ts";

// prettier-ignore
const TOWNS: Area[] = [
  ["Paris 11e", 48.86, 2.38, 1.1], ["Paris 14e", 48.83, 2.325, 1.6], ["Paris 15e", 48.84, 2.298, 1.2],
  ["Paris 17e", 48.885, 2.31, 1.5], ["Paris 19e", 48.884, 2.385, 1.5], ["Paris 9e", 48.876, 2.34, 1.3],
  ["Montreuil", 48.863, 2.448, 2.5], ["Bobigny", 48.91, 2.44, 2.5], ["Aulnay", 48.938, 2.495, 2.2],
  ["Saint-Denis", 48.932, 2.372, 1.8], ["Sarcelles", 48.99, 2.378, 2.2], ["Ermont", 48.99, 2.258, 2.5],
  ["Colombes", 48.915, 2.255, 1.5], ["Nanterre", 48.885, 2.205, 1.6], ["Sartrouville", 48.935, 2.185, 1.5],
  ["Versailles", 48.803, 2.14, 1.3], ["Clamart", 48.8, 2.275, 2], ["Antony", 48.755, 2.3, 2.5],
  ["Massy", 48.725, 2.265, 2], ["Villejuif", 48.79, 2.365, 2.2], ["Créteil", 48.79, 2.462, 1],
  ["Savigny", 48.685, 2.345, 2], ["Noisy-le-Grand", 48.838, 2.56, 1.5], ["Chelles", 48.885, 2.59, 1.8],
  ["Fontenay", 48.85, 2.478, 1.4], ["Sucy", 48.768, 2.53, 1.5],
];

const SLOTS = [
  ["08:00", "12:00"],
  ["10:00", "14:00"],
  ["13:00", "17:00"],
] as const;

const HUBS = [
  { name: "North", x: 2.455, y: 48.968 },
  { name: "South", x: 2.35, y: 48.752 },
  { name: "West", x: 2.285, y: 48.935 },
];

function vans({ name, x, y }: (typeof HUBS)[number]): Resource[] {
  return Array.from({ length: 10 }, (_, index) => ({
    id: `${name} ${index + 1}`,
    startX: x,
    startY: y,
    workStartTime: "07:45",
    workEndTime: "17:30",
    capacities: [110],
    travelPenalty: 0.5,
    workPenalty: 22,
    usePenalty: 40,
    noReload: true,
  }));
}

function parcel(random: Random, number: number): Order {
  const town = random.pick(TOWNS);
  const [beginTime, endTime] = random.fraction() < 0.25 ? random.pick(SLOTS) : ["08:00", "17:00"];
  return {
    id: `P-${10000 + number}`,
    label: `Parcel ${number}`,
    ...random.placeIn(town),
    quantities: [random.integer(1, 4)],
    fixedVisitDuration: "00:05",
    timeWindows: [{ beginTime, endTime }],
    customDataMap: { town: town[0] },
  };
}

/** A parcel carrier's day around Paris, from three hubs. */
export function region(): Request {
  const random = new Random(75);
  return {
    countryCode: "FR",
    resources: HUBS.flatMap(vans),
    orders: Array.from({ length: 1000 }, (_, index) => parcel(random, index + 1)),
    options: { vehicleCode: "deliveryLightCommercialVehicle", maxOptimDuration: "00:00:20" },
  };
}
