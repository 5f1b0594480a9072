// Opening the user's files, and editing the request as text. New orders get a desk of their own.
import { type Desk, newDesk, type RoadMap, UNPLANNED } from "../desk.ts";
import { importOrders, type TableFile } from "../editors/import-dialog.ts";
import { editRequest } from "../editors/request-dialog.ts";
import { LARGEST_FILE_MB, readFile } from "../import/file.ts";
import { TOWN_LIST } from "../import/template.ts";
import { t } from "../language/texts.ts";
import { asRead, checkText } from "../reading.ts";
import { resourcesOf, startOf, textIn } from "../request.ts";
import { isRoadFile } from "../road-map.ts";
import { sampleDesk } from "../samples/index.ts";
import { isInTown } from "../samples/town.ts";
import { usesCloud } from "../settings.ts";
import { keep } from "../storage/keeper.ts";
import type { Store } from "../store.ts";
import type { Problem } from "../types.ts";
import { act, edited } from "./act.ts";
import { sameNames, takeFleet } from "./fleet.ts";
import { withSpeedPattern } from "./options.ts";
import { geocodingFor, loadMap, openRoads } from "./roads.ts";
import { firstDesk, isWorkFile, openWork } from "./work.ts";

/** The desk whose fleet, map and traffic new orders get: the user's own latest, even while a sample is on show. */
async function modelDesk({ state: { desk, kept }, shelf }: Store): Promise<Desk> {
  const latest = desk.problem.sample ? kept.find(({ sample }) => !sample) : undefined;
  const own = latest && (await shelf.load(latest.id));
  if (!own) return desk;
  // A map is the user's, also if it was dropped on a sample.
  return (desk.roadMap?.loadedAt ?? 0) > (own.roadMap?.loadedAt ?? 0) ? { ...own, roadMap: desk.roadMap } : own;
}

async function startOn(store: Store, problem: Problem, roadMap: RoadMap | undefined): Promise<void> {
  const desk = newDesk({ ...problem, sample: undefined, retired: undefined }, { roadMap });
  store.open(desk);
  await keep(store, desk);
  // Or else the browser may clear the work when its disk is short of room.
  navigator.storage?.persist?.().catch(() => undefined);
}

async function openList(store: Store, file: TableFile): Promise<void> {
  const model = await modelDesk(store);
  const { request, colours, sample, retired = [] } = model.problem;
  let { roadMap } = model;
  // A fleet in the generated town is of no use for real orders.
  const isFleetInTown = isInTown({ orders: resourcesOf(request).map((resource) => startOf(resource) ?? {}) });
  const resources = resourcesOf(request).filter(({ id }) => !retired.includes(textIn(id)));
  const current = {
    ...model.problem,
    request: { ...request, resources },
    ...(isFleetInTown && sample && { hasOwnFleet: false }),
  };
  const problem = await importOrders(file, current, {
    ...(await geocodingFor(store, model)),
    // The generated town's streets have common names, so a real list must not be looked up in them.
    ...((roadMap || sample) && { index: roadMap?.addresses }),
    async openExtract(extract) {
      roadMap = (await loadMap(store, extract)) ?? roadMap;
      return roadMap?.addresses;
    },
  });
  if (!problem) return;
  if (problem.request.orders === request.orders) {
    if (model.id !== store.state.desk.id) store.open(model);
    return takeFleet(store, problem, sameNames(problem), t.fleet.imported(file.name));
  }
  const pattern = !sample && textIn(request.options?.speedPattern);
  const kept = problem.hasOwnFleet && { colours };
  await startOn(
    store,
    { ...problem, ...kept, ...(pattern && { request: withSpeedPattern(problem.request, pattern) }) },
    roadMap,
  );
}

async function openRequest(store: Store, name: string, text: string, assumedCodePage?: string): Promise<void> {
  const { request, errors } = await checkText(text);
  const usable = errors.length === 0 ? request : await editRequest(text, usesCloud(store.state.settings));
  if (!usable) return;
  const notes = assumedCodePage ? [t.data.assumedEncoding(assumedCodePage)] : [];
  const { roadMap } = await modelDesk(store);
  await startOn(store, { name, request: await asRead(usable), hasOwnFleet: true, notes }, roadMap);
}

export function openFiles(store: Store, [file, ...others]: File[]): void {
  if (!file) return;
  const { name } = file;
  if (others.length === 0 && isRoadFile(name)) return void openRoads(store, file);
  void act(store, "file", t.data.notImported(name), async () => {
    if (others.length > 0) throw new Error(t.data.oneAtATime);
    if (isWorkFile(name)) return openWork(store, file);
    if (file.size > LARGEST_FILE_MB * 2 ** 20) throw new Error(t.data.tooLarge(LARGEST_FILE_MB));
    const bytes = new Uint8Array(await file.arrayBuffer());
    const contents = await readFile(name, bytes);
    if (contents.kind === "table") await openList(store, { name, bytes, contents });
    else await openRequest(store, name, contents.text, contents.assumedCodePage);
  });
}

/** Shows the import on a list of the generated town. It changes that sample, and none of the user's own work. */
export function tryAddresses(store: Store): void {
  const [name, bytes] = ["Rivertown.csv", new TextEncoder().encode(TOWN_LIST)];
  void act(store, "file", t.data.notImported(name), async () => {
    const [contents, town] = [await readFile(name, bytes), sampleDesk("town")];
    if (contents.kind !== "table") return;
    const problem = await importOrders(
      { name, bytes, contents },
      { ...town.problem, hasOwnFleet: true },
      await geocodingFor(store, town),
    );
    if (!problem) return;
    await store.saved();
    store.open(await firstDesk(store.shelf, town.id));
    store.commit(t.data.imported(name), { ...UNPLANNED, problem: { ...problem, sample: town.id, isEdited: true } });
  });
}

export function editJson(store: Store): void {
  void act(store, "edit", t.json.notChanged, async (desk) => {
    const request = await editRequest(JSON.stringify(desk.problem.request, null, 2), usesCloud(store.state.settings));
    const problem = request && edited(desk, await asRead(request));
    if (problem) await takeFleet(store, problem, sameNames(problem), t.json.changed);
  });
}
