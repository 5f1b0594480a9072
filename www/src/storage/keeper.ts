// Saves each step as it is taken, and keeps this tab in step with the others.
import { type Desk, newId, titleOf } from "../desk.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";
import { forgetValues, remember } from "./web.ts";

/** Desks that have just come from another tab. Saving one would send it straight back. */
const alreadyKept = new WeakSet<Desk>();

/** The same work under a new id, to stand beside a version that must not be overwritten. */
export function copyOf(desk: Desk): Desk {
  const problem = { ...desk.problem, name: t.work.copy(titleOf(desk)) };
  return { ...desk, id: newId(), problem };
}

/** Saves a desk. If another tab has changed it meanwhile, both versions are kept, and this tab turns to its own. */
export async function keep(store: Store, desk: Desk): Promise<void> {
  const { shelf } = store;
  try {
    if (await shelf.save(desk)) return;
    const { desk: shown } = store.state;
    const copy = copyOf(shown.id === desk.id ? shown : desk);
    if (shown.id === desk.id) store.open(copy);
    store.update({ news: t.work.clash(copy.problem.name) });
    await shelf.save(copy);
  } catch {
    // The shelf holds it for as long as the page lives, and the page says so.
  } finally {
    store.update({ kept: await shelf.list() });
  }
}

/** Shows what another tab has made of the desk, unless this one is in the middle of something. */
async function catchUp(store: Store): Promise<void> {
  const { desk, past } = store.state;
  const kept = await store.shelf.list();
  store.update({ kept });
  const isUntouched = ({ state } = store): boolean => !state.isBusy && !state.isSaving && state.past === past;
  const entry = kept.find(({ id }) => id === desk.id);
  if (!entry || !store.shelf.isChangedElsewhere(entry) || !isUntouched()) return;
  await store.act("run", t.work.notOpened, async () => {
    const newer = await store.shelf.load(desk.id);
    if (!newer) return;
    // As a step, so that Undo brings this tab's version back.
    const adopted = { ...newer, step: t.work.changedElsewhere };
    alreadyKept.add(adopted);
    store.step(adopted, "");
    store.update({ news: adopted.step });
  });
}

export function saveEachStep(store: Store): void {
  // One at a time, so that this tab never takes its own save for another's.
  let [queue, saves] = [Promise.resolve(), 0];
  const latest = new Map<string, Desk>();

  store.watch(
    ({ past, future }) => [past, future],
    (past, future) => {
      const { desk } = store.state;
      remember("shown", desk.id);
      if (past.length + future.length === 0 || alreadyKept.delete(desk)) return;
      saves++;
      latest.set(desk.id, desk);
      store.update({ isSaving: true });
      queue = queue.then(async () => {
        // Only the last of several quick steps need be written.
        if (latest.get(desk.id) === desk) await keep(store, desk);
        store.update({ isSaving: --saves > 0 });
      });
    },
  );
  addEventListener("beforeunload", (event) => {
    if (store.state.isSaving || store.shelf.hasUnsavedWork) event.preventDefault();
  });
}

export function followOtherTabs(store: Store): void {
  let isBehind = false;
  function catchUpIfIdle(): void {
    if (!isBehind || store.state.isBusy || store.state.isSaving) return;
    isBehind = false;
    void catchUp(store);
  }
  function fallBehind(): void {
    isBehind = true;
    catchUpIfIdle();
  }
  store.watch(({ isBusy, isSaving }) => [isBusy || isSaving], catchUpIfIdle);
  store.shelf.listen((message) => {
    if (message === "changed") return fallBehind();
    forgetValues();
    location.reload();
  });
  // A tab that slept, or that was in the back/forward cache, may have missed messages.
  document.addEventListener("visibilitychange", () => document.hidden || fallBehind());
}
