// Changing the fleet and its depots.
import { type Desk, hasDatedFleet } from "../desk.ts";
import { askForFleet } from "../editors/fleet-dialog.ts";
import { listed } from "../format.ts";
import { t } from "../language/texts.ts";
import { sequenceOf } from "../moves.ts";
import { withBaseMoved } from "../places.ts";
import { hasPassed, lastDayOf, paletteOf } from "../plan.ts";
import { onPlan } from "../progress.ts";
import { fleetOf, type Place, resourcesOf, textIn } from "../request.ts";
import type { Store } from "../store.ts";
import type { Problem } from "../types.ts";
import { act, edited, revise } from "./act.ts";
import { geocodingFor } from "./roads.ts";

const hasSetOut = ({ plan, now }: Desk, id: string): boolean =>
  plan?.tours.some((tour) => tour.resource === id && hasPassed(tour, tour.start, now)) ?? false;

/**
 * Takes a problem with another fleet. A vehicle keeps its tours under a new name, and a removed one that has set out
 * stays, out of service: its morning happened, and its parcels are in it.
 * @param names The new id of each vehicle that is left, by its old one.
 */
export async function takeFleet(store: Store, next: Problem, names: Map<string, string>, step: string): Promise<void> {
  const { desk } = store.state;
  const { plan, locks, now, problem: old } = desk;
  const stranded = resourcesOf(old.request).filter(({ id }) => !names.has(textIn(id)) && hasSetOut(desk, textIn(id)));
  const ids = stranded.map(({ id }) => textIn(id));
  const taken = ids.find((id) => fleetOf(next.request).includes(id));
  if (taken) throw new Error(t.fleet.nameInUse(taken));
  const renamed = (id: string): string[] => (ids.includes(id) ? [id] : [names.get(id) ?? []].flat());
  const withNewName = <Item extends { resourceId: string }>(item: Item): Item => ({
    ...item,
    resourceId: renamed(item.resourceId.trim())[0] ?? item.resourceId,
  });
  const tours = plan?.given
    .filter(({ resourceId }) => renamed(resourceId.trim()).length > 0)
    .map((tour) => ({
      ...withNewName(tour),
      plannedOrders: tour.plannedOrders.map(withNewName),
      unavailable: tour.unavailable?.map(withNewName),
    }));
  const freed = plan?.tours.filter(({ resource }) => !names.has(resource)).flatMap((tour) => sequenceOf(tour)) ?? [];
  const progress = now && ids.map((id) => ({ ...onPlan(desk, id, now), outOfService: true }));
  // Out of service holds for one day only.
  const hasLaterDays = now && lastDayOf(plan?.tours ?? []) > now.day && !hasDatedFleet(old.request);
  const retired = stranded.map((resource) => (hasLaterDays ? { ...resource, workingDays: `1-${now.day}` } : resource));
  const problem: Problem = {
    ...next,
    request: { ...next.request, resources: [...resourcesOf(next.request), ...retired] },
    vehicles: {
      ...Object.fromEntries(Object.entries(old.vehicles ?? {}).filter(([id]) => ids.includes(id))),
      ...next.vehicles,
    },
    colours: paletteOf(old).map((id) => renamed(id)[0] ?? ""),
    retired: [...(old.retired ?? []), ...ids],
    hasOwnFleet: true,
    isEdited: true,
  };
  const change = {
    problem,
    ...(ids.length > 0 && { reportedAt: now }),
    locks: {
      orders: locks.orders.filter((id) => !freed.includes(id)),
      resources: locks.resources.flatMap((id) => names.get(id) ?? []),
    },
  };
  await revise(store, ids.length > 0 ? `${step} ${t.fleet.stranded(listed(ids))}` : step, change, { tours, progress });
}

export function editFleet(store: Store): void {
  void act(store, "edit", t.fleet.notSaved, async (desk) => {
    const fleet = await askForFleet(desk.problem, await geocodingFor(store, desk));
    if (fleet) await takeFleet(store, fleet.problem, fleet.names, t.fleet.saved);
  });
}

/** For a fleet that was not edited vehicle by vehicle: the same id is the same vehicle. */
export const sameNames = ({ request }: Problem): Map<string, string> => new Map(fleetOf(request).map((id) => [id, id]));

export function moveBase(store: Store, from: Place, to: Place): void {
  void act(store, "edit", t.fleet.depotNotMoved, (desk) => {
    const problem = edited(desk, withBaseMoved(desk.problem.request, from, to));
    return revise(store, t.fleet.depotMoved, { problem: { ...problem, hasOwnFleet: true } });
  });
}
