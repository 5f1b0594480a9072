// Takes over what releases 0.1 and 0.2 kept: the work in the tab's storage, its plan as a task of the package, and
// the map in the browser's cache.
import { createClient, type SolveResult } from "tscloud-wasm";
import { dateOf, type Desk, newDesk, newId, type RoadMap } from "../desk.ts";
import { planOf, travelOf } from "../engine.ts";
import type { Source } from "../plan.ts";
import { asRead } from "../reading.ts";
import { download } from "../road-map.ts";
import { FIRST_SAMPLE, sampleDesk } from "../samples/index.ts";
import type { Settings } from "../settings.ts";
import type { Problem } from "../types.ts";
import { plainWords } from "../wording.ts";
import type { Shelf } from "./shelf.ts";
import { recall, remember } from "./web.ts";

const MAP_CACHE = "tscloud-demo.v1.roads";
const MAP_PATIENCE_MS = 20_000;

interface ReleasedDesk extends Partial<Pick<Desk, "locks" | "now" | "balance">> {
  problem: Problem;
  task?: { taskId: string; source?: Source; osrmUrl?: string };
  reasons?: [id: string, reason: string][];
  roadMap?: { name: string; url?: string; isBuilt?: boolean };
}

function releasedDesk(): ReleasedDesk | undefined {
  const problem = recall<Problem>("problem");
  return recall<ReleasedDesk>("desk") ?? (problem && { problem, task: recall("task") });
}

async function releasedMap({
  name,
  url,
  isBuilt,
}: Partial<ReleasedDesk["roadMap"] & {}>): Promise<RoadMap | undefined> {
  const cache = !url && (await caches.has(MAP_CACHE)) ? await caches.open(MAP_CACHE) : undefined;
  const [key] = (await cache?.keys()) ?? [];
  const file = url ? await download(url, AbortSignal.timeout(MAP_PATIENCE_MS)) : key && (await cache?.match(key));
  if (!file) return undefined;
  name ??= decodeURIComponent(new URL(key?.url ?? "").search.slice(1));
  return { id: newId(), name, roads: new Uint8Array(await file.arrayBuffer()), isBuilt, loadedAt: Date.now() };
}

async function withPlan(desk: Desk, { task, reasons = [] }: ReleasedDesk, settings: Settings): Promise<Desk> {
  if (!task) return desk;
  const { taskId, osrmUrl } = task;
  const client = createClient({ engine: "local", travel: await travelOf(desk, settings) });
  const [status, found] = await Promise.all([client.getStatus(taskId), client.getToursResult(taskId)]);
  const result = { taskId, status, tours: found.tours ?? [], warnings: found.warnings ?? [] } as SolveResult;
  const source = task.source ?? { engine: "local", travel: osrmUrl ? "osrm" : "estimate", isFallback: false };
  const plan = await planOf(client, result, desk, source);
  const plain = reasons.map(([id, reason]) => [id, plainWords(reason, desk.problem)] as const);
  const planned = { ...desk, plan: { ...plan, unplanned: new Map([...plan.unplanned, ...plain]) } };
  return { ...planned, date: dateOf(planned) };
}

/** Moves it to the shelf, and gives it. The old copy goes only once the new one is safe. */
export async function takeOver(shelf: Shelf, settings: Settings): Promise<Desk | undefined> {
  const old = releasedDesk();
  const roadMap = await releasedMap(old?.roadMap ?? {}).catch(() => undefined);
  if (!old && !roadMap) return undefined;
  let desk: Desk = { ...sampleDesk(FIRST_SAMPLE), roadMap };
  if (old) {
    const { problem, locks = desk.locks, now, balance } = old;
    const own = { ...problem, request: await asRead(problem.request) };
    const bare = newDesk(own, { locks, now, balance, roadMap });
    desk = await withPlan(bare, old, settings).catch(() => bare);
  }
  // Every tab kept its sample, even one that nobody had touched.
  const isWork = !old?.problem.sample || desk.plan || roadMap;
  if (isWork && !(await shelf.save(desk).catch(() => false))) return desk;
  for (const slot of ["desk", "problem", "task"] as const) remember(slot, undefined);
  await globalThis.caches?.delete(MAP_CACHE);
  return isWork ? desk : undefined;
}

/** Earlier releases let the package keep their requests, with customers' data. */
export async function forgetReleased(): Promise<void> {
  indexedDB.deleteDatabase("tscloud-wasm");
  await Promise.all([MAP_CACHE, "tscloud-wasm/roads"].map((name) => globalThis.caches?.delete(name)));
}
