import type { Order, Request, Resource } from "../types.ts";
import { type Area, Random } from "./random.ts";

// prettier-ignore
const TOWNS: Area[] = [
  ["Clermont-Ferrand", 45.78, 3.1, 3], ["Riom", 45.893, 3.113, 2], ["Vichy", 46.13, 3.435, 0.8],
  ["Thiers", 45.856, 3.547, 1.5], ["Issoire", 45.544, 3.245, 1], ["Moulins", 46.565, 3.342, 0.8],
  ["Montluçon", 46.34, 2.607, 1.5], ["Guéret", 46.171, 1.872, 1.5], ["Limoges", 45.843, 1.255, 1.8],
  ["Tulle", 45.267, 1.77, 1.2], ["Brive", 45.155, 1.53, 1.5], ["Ussel", 45.548, 2.31, 1.2],
  ["Aurillac", 44.925, 2.44, 1.5], ["Saint-Flour", 45.034, 3.088, 1], ["Le Puy", 45.043, 3.885, 1.2],
  ["Mende", 44.518, 3.5, 1], ["Rodez", 44.355, 2.57, 1.2], ["Roanne", 46.042, 4.062, 1],
  ["Saint-Étienne", 45.44, 4.39, 2.5], ["Ambert", 45.549, 3.744, 0.8], ["Cahors", 44.448, 1.438, 0.3],
];

const JOBS = [
  { task: "Boiler service", skill: "Heating", duration: "01:30" },
  { task: "Heat pump check", skill: "Heating", duration: "01:00" },
  { task: "Cold room service", skill: "Cooling", duration: "02:00" },
  { task: "Air conditioning check", skill: "Cooling", duration: "01:00" },
  { task: "Switchboard inspection", skill: "Electrical", duration: "01:15" },
];

const SITES = ["school", "clinic", "town hall", "hotel", "care home", "supermarket", "dairy"];

function technician(id: string, startY: number, startX: number, providedSkills: string): Resource {
  return {
    id,
    startX,
    startY,
    providedSkills,
    workingDays: "1-5",
    workStartTime: "08:00",
    workEndTime: "18:00",
    lunch: { start: "12:00", end: "14:00", duration: "01:00" },
    maxNightsOutPerJourney: 3,
    nightPenalty: 85,
    travelPenalty: 0.45,
    workPenalty: 32,
  };
}

function job(random: Random, number: number): Order {
  const town = random.pick(TOWNS);
  const { task, skill, duration } = random.pick(JOBS);
  const order: Order = {
    id: `JOB-${200 + number}`,
    label: `${task}, ${random.pick(SITES)}`,
    ...random.placeIn(town),
    requiredSkills: [skill],
    fixedVisitDuration: duration,
    customDataMap: { town: town[0] },
  };
  if (random.fraction() < 0.25) order.possibleVisitDays = [random.pick(["1=>3", "2=>4", "3=>5"])];
  return order;
}

/** A week of maintenance across the Massif Central, far enough for nights in a hotel to pay. */
export function technicians(): Request {
  const random = new Random(63);
  return {
    countryCode: "FR",
    resources: [
      technician("Clermont 1", 45.787, 3.125, "Heating, Electrical"),
      technician("Clermont 2", 45.787, 3.125, "Cooling, Heating"),
      technician("Limoges", 45.865, 1.27, "Cooling, Electrical"),
      technician("Saint-Étienne", 45.455, 4.4, "Heating, Cooling, Electrical"),
    ],
    orders: Array.from({ length: 70 }, (_, index) => job(random, index + 1)),
    options: { maxOptimDuration: "00:00:10" },
  };
}
