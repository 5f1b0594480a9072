// Where a fleet cannot serve a list of orders, which is better heard at the import than after a search.
import { decimal } from "../../format.ts";
import { itemsIn, ordersOf, placeAt, resourcesOf, startOf, textIn } from "../../request.ts";
import type { Order, Request, Resource } from "../../types.ts";
import { kilometresBetween } from "../far.ts";
import { daysIn, nearestTo } from "../fleet.ts";
import { quoted, t } from "../texts/index.ts";

/** About an hour's drive. */
const FAR_KM = 60;

function unknownVehicles(orders: Order[], fleet: Resource[]): string[] {
  const ids = new Set(fleet.map(({ id }) => textIn(id)));
  const named = new Set(orders.flatMap(({ assignResources }) => itemsIn(assignResources)));
  const unknown = [...named].filter((id) => !ids.has(id));
  return unknown.length > 0 ? [t.note.unknownVehicles(quoted(unknown))] : [];
}

function missingDays(orders: Order[], fleet: Resource[]): string[] {
  const worked = new Set(
    fleet.flatMap(({ workingDays, otherWorkingDays }) => daysIn([workingDays ?? 1, otherWorkingDays])),
  );
  const dated = orders.map(({ possibleVisitDays }) => daysIn(possibleVisitDays)).filter((days) => days.length > 0);
  const stranded = dated.filter((days) => !days.some((day) => worked.has(day))).length;
  if (stranded === 0) return [];
  return [worked.size === 0 && fleet.length > 0 ? t.note.ownDates : t.note.stranded(stranded)];
}

function missingSkills(orders: Order[], fleet: Resource[]): string[] {
  const offers = [...new Set(fleet.map(({ providedSkills }) => itemsIn(providedSkills).join()))].map(itemsIn);
  const unserved = orders.filter(({ requiredSkills, allSkillsRequired }) => {
    const skills = itemsIn(requiredSkills);
    const suits = (offer: string[]): boolean =>
      skills[allSkillsRequired === false ? "some" : "every"]((skill) => offer.includes(skill));
    return skills.length > 0 && !offers.some(suits);
  });
  const needs = new Set(unserved.map(({ requiredSkills }) => itemsIn(requiredSkills).join(" + ")));
  return unserved.length > 0 ? [t.note.missingSkills(quoted([...needs]), unserved.length)] : [];
}

function farStarts(orders: Order[], fleet: Resource[]): string[] {
  const places = orders.flatMap(({ x, y }) => placeAt(x, y) ?? []);
  const far = fleet.flatMap((resource) => {
    const start = startOf(resource);
    const nearest = start && nearestTo(start, places);
    const km = nearest ? kilometresBetween(start, nearest) : 0;
    return km > FAR_KM ? { id: textIn(resource.id), km } : [];
  });
  return far.length > 0
    ? [t.note.farFleet(quoted(far.map(({ id }) => id)), decimal(Math.min(...far.map(({ km }) => km))))]
    : [];
}

export function misfitsOf(request: Request): string[] {
  const [orders, fleet] = [ordersOf(request), resourcesOf(request)];
  const working = fleet.filter(({ available }) => available !== false);
  return [
    unknownVehicles(orders, fleet),
    ...[missingDays, missingSkills, farStarts].map((check) => check(orders, working)),
  ].flat();
}
