// The fleet form's fields. A vehicle's kind and size are a setting and not in the request, so they go under `vehicle`.
import { t } from "../language/texts.ts";
import { resourcesOf, textIn } from "../request.ts";
import type { Problem, Resource, Vehicle } from "../types.ts";
import { asAmount, asAmounts, asDuration, asLatitude, asLongitude, asTime, asTimeAfter, type Field } from "./form.ts";

export type Member = Resource & { vehicle?: Vehicle };

const CAR = "car";
const texts = t.fleet.fields;

export const NAME: Field = { name: "id", label: texts.name };
export const LATITUDE: Field = { name: "startY", alias: "y", label: texts.latitude, ...asLatitude };
export const LONGITUDE: Field = { name: "startX", alias: "x", label: texts.longitude, ...asLongitude };
const FROM: Field = { name: "workStartTime", label: texts.from, ...asTime };

/** What a fleet's vehicles often share. */
export const COMMON_FIELDS: Field[] = [
  FROM,
  { name: "workEndTime", label: texts.until, ...asTimeAfter(FROM) },
  { name: "dailyWorkTime", label: texts.dailyLimit, placeholder: texts.none, ...asDuration(3600) },
  { name: "lunch.duration", label: texts.lunch, placeholder: texts.none, ...asDuration(60) },
  { name: "lunch.start", label: texts.lunchAfter, ...asTimeAfter(FROM) },
  { name: "lunch.end", label: texts.lunchBy, ...asTimeAfter(FROM) },
  LATITUDE,
  LONGITUDE,
];

export const kindName = (code: string): string =>
  Object.entries(t.fleet.kinds).find(([each]) => each === code)?.[1] ?? code;

export function membersOf({ request, vehicles = {} }: Problem): Member[] {
  const [own, vehicleCode] = [new Map(Object.entries(vehicles)), textIn(request.options?.vehicleCode) || CAR];
  return resourcesOf(request).map((resource) => ({
    ...resource,
    vehicle: { vehicleCode, ...own.get(textIn(resource.id)) },
  }));
}

/** A kind that all share goes in the request, where the cloud can take it too. */
export function withMembers(problem: Problem, members: Member[]): Problem {
  const { request } = problem;
  const [old, codes] = [
    textIn(request.options?.vehicleCode) || CAR,
    new Set(members.map(({ vehicle }) => vehicle?.vehicleCode)),
  ];
  const common = (codes.size === 1 && [...codes][0]) || old;
  const odd = members.filter(({ vehicle = {} }) => vehicle.vehicleCode !== common || Object.keys(vehicle).length > 1);
  return {
    ...problem,
    request: {
      ...request,
      resources: members.map(({ vehicle: _vehicle, ...resource }) => resource),
      ...(common !== old && { options: { ...request.options, vehicleCode: common } }),
    },
    vehicles: Object.fromEntries(odd.map(({ id, vehicle = {} }) => [textIn(id), vehicle])),
  };
}

export function fieldsFor(problem: Problem): Field[] {
  const { request, dimensions = [] } = problem;
  const usual = [
    "deliveryLightCommercialVehicle",
    CAR,
    "deliveryIntermediateVehicle",
    "truck",
    "bicycle",
    "pedestrian",
  ];
  const codes = new Set([...usual, ...membersOf(problem).map(({ vehicle }) => vehicle?.vehicleCode ?? CAR)]);
  const isInMiles = textIn(request.options?.distanceType).toUpperCase() === "MILES";
  const size = (name: "height" | "width" | "length" | "weight"): Field => ({
    name: `vehicle.${name}`,
    label: texts[name],
    placeholder: texts.usual,
    ...asAmount,
  });
  return [
    NAME,
    { name: "vehicle.vehicleCode", label: texts.kind, choices: [...codes].map((code) => [code, kindName(code)]) },
    {
      name: "capacities",
      label: dimensions.length > 0 ? `${texts.capacity} (${dimensions.join(" / ")})` : texts.capacity,
      ...asAmounts,
    },
    { name: "providedSkills", label: texts.skills },
    { name: "workingDays", label: texts.days, placeholder: "1" },
    {
      name: "available",
      label: texts.available,
      read: (text) => text === "true",
      write: (isAvailable) => String(isAvailable !== false),
      choices: [
        ["true", texts.yes],
        ["false", texts.no],
      ],
    },
    ...COMMON_FIELDS,
    ...(["height", "width", "length", "weight"] as const).map(size),
    { name: "travelPenalty", label: isInMiles ? texts.perMile : texts.perKm, placeholder: "1.5", ...asAmount },
    { name: "workPenalty", label: texts.perHour, placeholder: "9", ...asAmount },
    { name: "usePenalty", label: texts.perDay, placeholder: "0", ...asAmount },
  ];
}
