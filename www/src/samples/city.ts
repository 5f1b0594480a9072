import { clock } from "../format.ts";
import { t } from "../language/texts.ts";
import type { Order, Request, Resource } from "../types.ts";
import { type Area, Random } from "./random.ts";

// The radii keep every address clear of the Rhône and the Saône.
// prettier-ignore
const DISTRICTS: Area[] = [
  ["Croix-Rousse", 45.7785, 4.8275, 0.55], ["Terreaux", 45.7675, 4.8338, 0.2], ["Ainay", 45.7535, 4.8295, 0.2],
  ["Brotteaux", 45.7685, 4.8535, 0.45], ["Part-Dieu", 45.7585, 4.8545, 0.65], ["Jean Macé", 45.7455, 4.8445, 0.55],
  ["Gerland", 45.7315, 4.8355, 0.7], ["Monplaisir", 45.7445, 4.8715, 0.9], ["Montchat", 45.7535, 4.8895, 0.8],
  ["Gratte-Ciel", 45.7695, 4.8795, 1], ["Cusset", 45.7645, 4.9035, 0.6], ["États-Unis", 45.7295, 4.8675, 0.9],
  ["Bron", 45.7365, 4.9105, 0.9], ["Point du Jour", 45.7565, 4.7965, 1], ["Vaise", 45.7735, 4.8005, 0.5],
  ["Tassin", 45.7625, 4.7745, 0.9], ["Écully", 45.7765, 4.7775, 0.8], ["Sainte-Foy", 45.7365, 4.7975, 0.8],
  ["Caluire", 45.7965, 4.8465, 0.6], ["Oullins", 45.7135, 4.8055, 0.7],
];

const SHOPS = [
  { kind: "Boulangerie", hours: [["07:00", "10:00"]], mostCrates: 6 },
  { kind: "Brasserie", hours: [["08:30", "11:30"]], mostCrates: 12 },
  { kind: "Café", hours: [["07:00", "12:00"]], mostCrates: 6 },
  {
    kind: "Épicerie",
    hours: [
      ["09:00", "12:30"],
      ["14:00", "17:00"],
    ],
    mostCrates: 10,
  },
  { kind: "Hôtel", hours: [["10:00", "16:00"]], mostCrates: 12 },
  { kind: "Supérette", hours: [["07:00", "16:00"]], mostCrates: 14 },
  { kind: "Cave", hours: [["13:30", "17:00"]], mostCrates: 8 },
] as const;

// prettier-ignore
const NAMES = [
  "du Marché", "des Tilleuls", "de la Place", "du Parc", "des Canuts", "Bellevue", "de la Poste", "des Arts",
  "du Théâtre", "Saint-Martin", "de la Fontaine", "des Écoles", "du Centre", "Lumière", "des Halles", "du Pont",
  "de la Gare", "des Lilas", "du Square", "de la Mairie", "des Soyeux", "du Clocher", "Beau Soleil",
];

// prettier-ignore
const STREETS = [
  "rue des Tisseurs", "rue du Four", "avenue des Platanes", "place du Lavoir", "rue des Jardins", "cours des Mariniers",
  "rue de la Source", "rue des Vignes", "allée des Cèdres", "rue du Moulin", "montée des Roses",
];

const DEPOT = { x: 4.8745, y: 45.7135 };

function van(number: number): Resource {
  return {
    id: t.samples.van(number),
    startX: DEPOT.x,
    startY: DEPOT.y,
    workStartTime: "06:30",
    workEndTime: "17:30",
    dailyWorkTime: "08:00",
    optimumStartTime: true,
    lunch: { start: "11:30", end: "14:00", duration: "00:45" },
    capacities: [130],
    travelPenalty: 0.6,
    workPenalty: 24,
    usePenalty: 45,
    noReload: true,
  };
}

function delivery(random: Random, number: number): Order {
  const district = random.pick(DISTRICTS);
  // The two lists' lengths share no factor, so no name comes twice.
  const [shop = SHOPS[0], name] = [SHOPS[number % SHOPS.length], NAMES[number % NAMES.length]];
  const crates = random.integer(1, shop.mostCrates);
  return {
    id: `LY-${1000 + number}`,
    label: `${shop.kind} ${name}`,
    ...random.placeIn(district),
    quantities: [crates],
    fixedVisitDuration: clock((6 + crates) * 60),
    timeWindows: shop.hours.map(([beginTime, endTime]) => ({ beginTime, endTime })),
    customDataMap: { address: `${1 + ((number * 37) % 90)} ${STREETS[number % STREETS.length]}`, town: district[0] },
  };
}

/** A food wholesaler's day in Lyon. */
export function city(): Request {
  const random = new Random(69);
  return {
    countryCode: "FR",
    resources: Array.from({ length: 8 }, (_, index) => van(index + 1)),
    orders: Array.from({ length: 150 }, (_, index) => delivery(random, index + 1)),
    options: { vehicleCode: "deliveryLightCommercialVehicle", maxOptimDuration: "00:00:10" },
  };
}
