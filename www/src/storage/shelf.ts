// The desks, maps and address answers that the browser keeps, for all its tabs.
import { dateOf, type Desk, newId, type RoadMap } from "../desk.ts";
import { resultOf, type Stores, transact } from "./database.ts";
import { deskFrom, type SavedDesk, savedForm } from "./format.ts";

/** A desk's line in the list of plans. */
export interface Entry {
  id: string;
  name: string;
  sample?: string;
  date: string;
  mapId?: string;
  savedAt: number;
  /** New with each save. A tab may replace only the revision that it has seen. */
  revision: string;
}

export type Message = "changed" | "forgotten";

function entryOf(desk: Desk): Entry {
  const { id, problem, roadMap } = desk;
  const { name, sample } = problem;
  return { id, name, sample, date: dateOf(desk), mapId: roadMap?.id, savedAt: Date.now(), revision: newId() };
}

async function dropUnusedMaps({ entries, maps }: Stores): Promise<void> {
  const used = new Set((await resultOf<Entry[]>(entries.getAll())).map(({ mapId }) => mapId));
  for (const id of await resultOf(maps.getAllKeys())) if (!used.has(String(id))) maps.delete(id);
}

export class Shelf {
  readonly #channel = new BroadcastChannel("tscloud-planner");
  /** The revision of each desk that this tab last read or wrote. */
  readonly #seen = new Map<string, string>();
  /** What the browser would not take. It lasts as long as the page. */
  readonly #refused = new Map<string, Desk>();

  get hasUnsavedWork(): boolean {
    return this.#refused.size > 0;
  }

  /** Tells of what other tabs do. */
  listen(listener: (message: Message) => void): void {
    this.#channel.addEventListener("message", ({ data }) => listener(data));
  }

  /** The latest first. */
  async list(): Promise<Entry[]> {
    const stored = await transact("readonly", ({ entries }) => resultOf<Entry[]>(entries.getAll())).catch(() => []);
    const all = [...stored.filter(({ id }) => !this.#refused.has(id)), ...[...this.#refused.values()].map(entryOf)];
    return all.toSorted((a, b) => b.savedAt - a.savedAt);
  }

  isChangedElsewhere({ id, revision }: Entry): boolean {
    return !this.#refused.has(id) && revision !== this.#seen.get(id);
  }

  /** @param purpose Only a desk that is read to be worked on may be saved over the one that is kept. */
  async load(id: string, purpose: "work" | "look" = "work"): Promise<Desk | undefined> {
    if (this.#refused.has(id)) return this.#refused.get(id);
    return transact("readonly", async ({ entries, desks, maps }) => {
      const entry = await resultOf<Entry | undefined>(entries.get(id));
      if (!entry) return undefined;
      const roadMap = entry.mapId ? await resultOf<RoadMap>(maps.get(entry.mapId)) : undefined;
      const desk = deskFrom(await resultOf<SavedDesk>(desks.get(id)), roadMap);
      if (purpose === "work") this.#seen.set(id, entry.revision);
      return desk;
    });
  }

  /** Gives `false`, and writes nothing, if another tab has changed the desk since this one saw it. */
  async save(desk: Desk): Promise<boolean> {
    const [{ id, roadMap }, entry] = [desk, entryOf(desk)];
    const isSaved = await transact("readwrite", async (stores) => {
      const old = await resultOf<Entry | undefined>(stores.entries.get(id));
      if (old && old.revision !== this.#seen.get(id)) return false;
      stores.entries.put(entry, id);
      stores.desks.put(savedForm(desk), id);
      if (roadMap && !(await resultOf(stores.maps.count(roadMap.id)))) stores.maps.put(roadMap, roadMap.id);
      if (old?.mapId !== entry.mapId) await dropUnusedMaps(stores);
      return true;
    }).catch((error: unknown) => {
      this.#refused.set(id, desk);
      throw error;
    });
    this.#refused.delete(id);
    if (isSaved) this.#seen.set(id, entry.revision);
    this.#tell("changed");
    return isSaved;
  }

  async remove(id: string): Promise<void> {
    this.#refused.delete(id);
    await transact("readwrite", (stores) => {
      stores.entries.delete(id);
      stores.desks.delete(id);
      return dropUnusedMaps(stores);
    });
    this.#tell("changed");
  }

  /** Where the user has placed addresses that the map did not settle. */
  answers(): Promise<Record<string, unknown>> {
    return transact("readonly", async ({ answers }) => {
      const [keys, values] = await Promise.all([resultOf(answers.getAllKeys()), resultOf(answers.getAll())]);
      return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    }).catch(() => ({}));
  }

  addAnswers(added: Record<string, unknown>): Promise<void> {
    return transact("readwrite", async ({ answers }) => {
      for (const [address, answer] of Object.entries(added)) answers.put(answer, address);
    });
  }

  async clear(): Promise<void> {
    this.#refused.clear();
    await transact("readwrite", async (stores) => Object.values(stores).forEach((store) => store.clear()));
    this.#tell("forgotten");
  }

  #tell(message: Message): void {
    // oxlint-disable-next-line require-post-message-target-origin -- A channel has no target origin.
    this.#channel.postMessage(message);
  }
}
