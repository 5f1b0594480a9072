// Matches a fleet's capacities to the orders' quantities by name, since two files seldom list them in one order.
import { itemsIn, resourcesOf } from "../../request.ts";
import type { Request } from "../../types.ts";
import { phraseOf } from "../headings.ts";
import { unitIn } from "../quantities.ts";
import { quoted, t } from "../texts/index.ts";

/** The API has no word for it, and takes a missing capacity as none. */
export const NO_LIMIT = 1_000_000;

const MEASURES: [string, RegExp][] = [
  ["pallets", /pall?et|\bpales\b|stellpl/],
  ["parcels", /parcel|package|colis|paket|packstuck|kolli|paquete|bulto/],
  ["boxes", /\b(box\w*|crates?|cartons?|cases|caisses?|cajas?|kisten?)\b/],
  ["mass", /weight|\bwt\b|payload|poids|charge utile|gewicht|nutzlast|zuladung|peso|carga util/],
  ["volume", /\bvol|volumen/],
];
const EMPTY_WORDS =
  /\b(capac\w+|cap|kapazit\w+|quantit\w+|qty|qte|menge|cantidad|demand\w*|loads?|amount|needed|max\w*|total|vehic\w+|number|nb|nombre|anzahl|units|\d)\b/g;

/** What a name measures: "mass" for "Poids (kg)", and nothing for "Capacity". */
function measureOf(name: string): string {
  const phrase = phraseOf(name);
  const known = unitIn(name)?.measures ?? MEASURES.find(([, pattern]) => pattern.test(phrase))?.[0];
  return known ?? phrase.replace(EMPTY_WORDS, "").replace(/s\b|\s/g, "");
}

/** For each quantity, the place of its capacity, or -1. */
function pairsOf(quantities: string[], capacities: string[], notes: string[]): number[] {
  const pairs = quantities.map(() => -1);
  function pairBy(isPair: (quantity: string, capacity: string) => boolean, isSure: boolean): void {
    quantities.forEach((quantity, at) => {
      if (pairs[at] !== -1) return;
      const found = (pairs[at] = capacities.findIndex(
        (capacity, place) => !pairs.includes(place) && isPair(quantity, capacity),
      ));
      if (found >= 0 && !isSure) notes.push(t.note.capacityIs(capacities[found] ?? "", quantity));
    });
  }
  pairBy((quantity, capacity) => phraseOf(quantity) === phraseOf(capacity), true);
  pairBy((quantity, capacity) => measureOf(quantity) === measureOf(capacity), true);
  pairBy((quantity, capacity) => !measureOf(quantity) || !measureOf(capacity), false);
  return pairs;
}

export interface Matched {
  request: Request;
  /** The quantities' names, then those of capacities that no order uses today. */
  dimensions: string[];
  notes: string[];
}

/** The request with its capacities and stocks, which `capacities` names, in the order and units of `quantities`. */
export function withCapacitiesMatched(request: Request, quantities: string[], capacities: string[]): Matched {
  const [fleet, notes] = [resourcesOf(request), [] as string[]];
  const hasQuantities = request.orders?.some((order) => itemsIn(order?.quantities).length > 0);
  if (!hasQuantities) return { request, dimensions: capacities, notes };
  const hasNoCapacity = fleet.every((resource) => !resource.capacities && !resource.globalCapacity);
  if (quantities.length === 0 || capacities.length === 0 || hasNoCapacity) {
    const dimensions = quantities.length > 0 ? quantities : capacities;
    if (hasNoCapacity) notes.push(t.note.noCapacity);
    else if (dimensions.length > 1) notes.push(t.note.capacitiesInOrder(quoted(dimensions)));
    return { request, dimensions, notes };
  }

  const pairs = pairsOf(quantities, capacities, notes);
  const spare = capacities.flatMap((_, place) => (pairs.includes(place) ? [] : place));
  const lacking = quantities.filter((_, at) => pairs[at] === -1);
  if (lacking.length > 0) notes.push(t.note.noCapacityFor(quoted(lacking)));
  const rearranged = (written: unknown, missing: number): number[] =>
    [...pairs, ...spare].map((place, at) => {
      const amount = place < 0 ? NO_LIMIT : Number(itemsIn(written)[place] ?? missing);
      const [from, to] = [unitIn(capacities[place] ?? ""), unitIn(quantities[at] ?? "")];
      return from && to && amount !== NO_LIMIT
        ? Math.min(NO_LIMIT, Number(((amount * from.size) / to.size).toFixed(3)))
        : amount;
    });
  const resources = fleet.map((resource) =>
    resource.capacities ? { ...resource, capacities: rearranged(resource.capacities, 0) } : resource,
  );
  const depots = request.depots?.map((depot) => ({
    ...depot,
    ...(depot?.deliveryQuantities && { deliveryQuantities: rearranged(depot.deliveryQuantities, NO_LIMIT) }),
    ...(depot?.pickupQuantities && { pickupQuantities: rearranged(depot.pickupQuantities, NO_LIMIT) }),
  }));
  // A bare "Quantity" must not make the fleet forget that its capacity is a weight.
  const names = quantities.map((name, at) => (measureOf(name) ? name : (capacities[pairs[at] ?? -1] ?? name)));
  const dimensions = [...names, ...spare.map((place) => capacities[place] ?? "")];
  return { request: { ...request, resources, ...(depots && { depots }) }, dimensions, notes };
}
