// What the page asks of the package about a plan, apart from the search itself.
import { type Client, createClient, type From, type SolveResult, type Suggestion, type Travel } from "tscloud-wasm";
import { missedIn, PROMISE_SECONDS, withPromises } from "./bookings.ts";
import { chainOf } from "./chains.ts";
import { type Desk, requestOf } from "./desk.ts";
import { apiTime, sentence } from "./format.ts";
import { t } from "./language/texts.ts";
import { toursWithout, type Visit, whyTied } from "./moves.ts";
import { type Plan, type Source, timesOf, toursOf } from "./plan.ts";
import { whyStranded } from "./progress.ts";
import { fleetOf } from "./request.ts";
import { townMap } from "./road-map.ts";
import { isInTown } from "./samples/town.ts";
import { configOf, type Settings } from "./settings.ts";
import type { Problem } from "./types.ts";
import { plainWords } from "./wording.ts";

export interface Slots {
  slots: Suggestion[];
  reason?: string;
}

export function travelKindOf({ problem, roadMap }: Desk, settings: Settings): Source["travel"] {
  return isInTown(problem.request) ? "town" : roadMap?.roads ? "map" : settings["osrm-url"] ? "osrm" : "estimate";
}

export async function travelOf({ problem, roadMap }: Desk, settings: Settings): Promise<Travel | undefined> {
  if (isInTown(problem.request)) return { roads: { bytes: await townMap() } };
  if (roadMap?.roads) return { roads: { bytes: roadMap.roads } };
  return settings["osrm-url"] ? { osrm: { url: settings["osrm-url"] } } : undefined;
}

/** The vehicles that differ from the request's own kind, if any do. */
export function vehiclesOf({ problem: { vehicles = {}, request } }: Desk): Problem["vehicles"] {
  const own = Object.entries(vehicles).filter(([id]) => fleetOf(request).includes(id));
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}

/** Only the local engine starts from a plan, balances, mixes vehicles, or knows the generated town. */
export async function clientFor(desk: Desk, settings: Settings, engine: "local" | "as set" = "local"): Promise<Client> {
  return createClient({
    ...configOf(settings),
    ...(engine === "local" && { engine }),
    travel: await travelOf(desk, settings),
    vehicles: vehiclesOf(desk),
    // The page keeps its plans itself, so that one button can forget them.
    persist: false,
  });
}

export function fromOf(desk: Desk, tours?: From["tours"]): From {
  const { plan, locks, now, bookings } = desk;
  const missed = missedIn(desk).map(({ order }) => order);
  const orders = bookings.map(({ order }) => order).filter((order) => !missed.includes(order));
  return {
    tours: withPromises(tours ?? plan?.given ?? [], bookings),
    lock: locks,
    ...(now && { now: { day: now.day, time: apiTime(now.seconds) } }),
    ...(orders.length > 0 && { promised: { within: apiTime(PROMISE_SECONDS), orders } }),
  };
}

/** A task's result, ready to draw. */
export async function planOf(client: Client, result: SolveResult, desk: Desk, source: Source): Promise<Plan> {
  const { taskId, status, tours: given, warnings } = result;
  const shapes = source.travel === "map" || source.travel === "town";
  const { tours: itinerary, unplanned } = await client.getItinerary(taskId, { shapes });
  const plain = (text: string | null): string => plainWords(text ?? t.plan.noReason, desk.problem);
  return {
    source,
    status,
    given,
    itinerary,
    tours: toursOf(itinerary, desk.problem, given),
    unplanned: new Map(unplanned.map(({ id, reason }) => [id.trim(), plain(reason)])),
    warnings,
  };
}

/** What a plan takes over from the one on the desk, to be compared with it. */
export function heritageOf({ plan }: Desk): Pick<Plan, "before" | "told"> {
  if (!plan) return {};
  return {
    // The cloud's figures are from other roads than the local engine's.
    before: plan.source.engine === "local" ? plan.status : undefined,
    told: [...new Map([...timesOf(plan), ...(plan.isEdited ? (plan.told ?? []) : [])])],
  };
}

function evaluate(client: Client, desk: Desk, { tours, progress }: Partial<From>): Promise<SolveResult> {
  return client.solve(requestOf(desk, { evaluation: true }), {
    from: { ...fromOf(desk, tours), progress },
    balance: desk.balance,
  });
}

/** Times and prices the tours as they are, and names each rule that they break. `change` has other tours, or news. */
export async function price(desk: Desk, settings: Settings, change: Partial<From> = {}): Promise<Plan> {
  const client = await clientFor(desk, settings);
  const source = { engine: "local", travel: travelKindOf(desk, settings), isFallback: false } as const;
  const plan = await planOf(client, await evaluate(client, desk, change), desk, source);
  // An evaluation only says that an order is in no tour. The search said why.
  const reasonFor = (id: string): string =>
    whyStranded({ ...desk, plan }, id) || (!whyStranded(desk, id) && desk.plan?.unplanned.get(id)) || t.plan.notPlaced;
  return {
    ...plan,
    ...heritageOf(desk),
    unplanned: new Map([...plan.unplanned.keys()].map((id) => [id, reasonFor(id)])),
    trace: desk.plan?.trace,
    isEdited: true,
  };
}

/** The best places for a visit, best first, or the reason why there is none. */
export async function slotsFor(desk: Desk, settings: Settings, visit: Visit, limit: number): Promise<Slots> {
  const [client, { plan, problem }] = [await clientFor(desk, settings), desk];
  if (!plan) return { slots: [] };
  // `suggest` keeps an order beside the planned ones of its chain. To find a chain another tour, take it out first.
  const movesChain = visit.tour && chainOf(problem.request, visit.order).length > 1 && !whyTied(desk, visit);
  const tours = movesChain ? toursWithout(plan, problem.request, visit) : undefined;
  const slots = await client.suggest(requestOf(desk), visit.order, { from: fromOf(desk, tours), limit });
  const { currentCost, currentLateTime } = movesChain ? (await evaluate(client, desk, { tours })).status : plan.status;
  const cost = (currentCost ?? 0) - (plan.status.currentCost ?? 0);
  const late = (currentLateTime ?? 0) - (plan.status.currentLateTime ?? 0);
  return {
    slots: slots.map((slot) => ({
      ...slot,
      addedCost: slot.addedCost + cost,
      addedLateSeconds: slot.addedLateSeconds + late,
    })),
    reason: slots.reason && sentence(plainWords(slots.reason, problem)),
  };
}
