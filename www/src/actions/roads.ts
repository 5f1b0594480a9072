// Loading and removing the road map, with its addresses.
import type { Desk, RoadMap } from "../desk.ts";
import type { Geocoding, KnownPlaces } from "../import/geocoding.ts";
import { townAddresses } from "../import/geocoding.ts";
import { t } from "../language/texts.ts";
import { placesOf } from "../places.ts";
import { openRoadMap } from "../road-map.ts";
import { isInTown } from "../samples/town.ts";
import type { Store } from "../store.ts";
import { act, revise } from "./act.ts";

/** Gives nothing if it is cancelled. Loading another map cancels this one. */
export async function loadMap(store: Store, source: File | URL, desk?: Desk): Promise<RoadMap | undefined> {
  store.state.loading?.cancel();
  const [controller, problem] = [new AbortController(), desk?.problem];
  const { signal } = controller;
  const cancel = (): void => {
    controller.abort();
    store.update({ loading: undefined });
  };
  const onProgress = (text: string): void => void (signal.aborted || store.update({ loading: { text, cancel } }));
  onProgress(t.roads.opening);
  try {
    const places = problem && !problem.sample ? placesOf(problem.request) : [];
    const roadMap = await openRoadMap(source, { places, current: desk?.roadMap, signal, onProgress });
    return signal.aborted ? undefined : roadMap;
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    if (!signal.aborted) cancel();
  }
}

/** The page stays free while the map loads. The desk that is on show at the end gets it. */
export async function openRoads(store: Store, source: File | URL): Promise<void> {
  const title = source instanceof File ? t.data.notImported(source.name) : t.roads.notLoaded;
  store.update({ failure: undefined });
  try {
    const roadMap = await loadMap(store, source, store.state.desk);
    if (!roadMap) return;
    await store.act("file", title, () => {
      const aside = isInTown(store.state.desk.problem.request) ? ` ${t.roads.townKeepsItsOwn}` : "";
      return revise(store, t.roads.taken(roadMap.name) + aside, { roadMap });
    });
  } catch (error) {
    store.update({ failure: { place: "file", title, error } });
  }
}

export function removeRoads(store: Store): void {
  void act(store, "file", t.roads.notRemoved, () => revise(store, t.roads.removed, { roadMap: undefined }));
}

/** How a dialog looks addresses up: on the desk's map, or in the generated town. */
export async function geocodingFor(store: Store, { problem, roadMap }: Desk): Promise<Geocoding> {
  const known = (await store.shelf.answers()) as KnownPlaces;
  return {
    index: isInTown(problem.request) ? await townAddresses().catch(() => undefined) : roadMap?.addresses,
    known,
    remember(all) {
      // Only the new ones, so that another tab's answers stay.
      const added = Object.entries(all).filter(([address, place]) => known[address] !== place);
      store.shelf.addAnswers(Object.fromEntries(added)).catch(() => store.update({ news: t.work.notKept }));
    },
  };
}
