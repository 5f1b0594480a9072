// The work that the browser keeps: turning to another plan, saving all to a file, opening that, and forgetting.
import { today } from "../dates.ts";
import { type Desk, titleOf } from "../desk.ts";
import { saveFile } from "../dom.ts";
import { confirmThat } from "../editors/dialog.ts";
import { t } from "../language/texts.ts";
import { FIRST_SAMPLE, isSample, sampleDesk } from "../samples/index.ts";
import { savedForm } from "../storage/format.ts";
import { copyOf, keep } from "../storage/keeper.ts";
import type { Shelf } from "../storage/shelf.ts";
import { forgetReleased } from "../storage/takeover.ts";
import { forgetValues } from "../storage/web.ts";
import type { Store } from "../store.ts";
import { act, followClock } from "./act.ts";

const EXTENSION = ".tourplan";

export const isWorkFile = (name: string): boolean => name.toLowerCase().endsWith(EXTENSION);

/** A sample that was never touched is not kept, and is made afresh. */
async function deskAt(shelf: Shelf, id: string): Promise<Desk | undefined> {
  if (!isSample(id)) return shelf.load(id);
  return (await shelf.load(id).catch(() => undefined)) ?? sampleDesk(id);
}

/** The desk that was on show, or else the user's plan for today, their latest one, or a sample. */
export async function firstDesk(shelf: Shelf, shown?: string): Promise<Desk> {
  const kept = await shelf.list();
  const own = kept.filter(({ sample }) => !sample);
  for (const id of [shown, own.find(({ date }) => date === today())?.id, own[0]?.id, kept[0]?.id]) {
    const desk = id && (await deskAt(shelf, id).catch(() => undefined));
    if (desk) return desk;
  }
  return sampleDesk(FIRST_SAMPLE);
}

export function turnTo(store: Store, id: string): void {
  void act(store, "run", t.work.notOpened, async () => {
    await store.saved();
    store.open((await deskAt(store.shelf, id)) ?? (await firstDesk(store.shelf)));
    followClock(store);
  });
}

export function saveWork(store: Store): void {
  void act(store, "file", t.work.notSaved, async () => {
    const [{ writeWork }, { shelf }] = [await import("../storage/work-file.ts"), store];
    await store.saved();
    const desks = await Promise.all((await shelf.list()).map(({ id }) => shelf.load(id, "look")));
    const bytes = writeWork({ desks: desks.filter((desk) => desk !== undefined), answers: await shelf.answers() });
    saveFile(`${t.work.fileName} ${today()}${EXTENSION}`, bytes, "application/octet-stream");
  });
}

/** Adds a file's plans to those that are here. Where one differs from its namesake, both stay. */
export async function openWork(store: Store, file: File): Promise<void> {
  const [{ readWork }, { shelf }] = [await import("../storage/work-file.ts"), store];
  const { desks, answers } = readWork(new Uint8Array(await file.arrayBuffer()));
  const textOf = (desk: Desk): string => JSON.stringify(savedForm(desk));
  let latest: Desk | undefined;
  for (const desk of desks.toReversed()) {
    const here = await shelf.load(desk.id, "look").catch(() => undefined);
    const isHere = here !== undefined && textOf(here) === textOf(desk);
    const added = here && !isHere ? copyOf(desk) : desk;
    if (!isHere) await keep(store, added);
    if (!added.problem.sample || !latest || latest.problem.sample) latest = added;
  }
  await shelf.addAnswers({ ...answers, ...(await shelf.answers()) }).catch(() => undefined);
  store.open(await firstDesk(shelf, latest?.id), t.work.opened(desks.length, file.name));
}

export function deletePlan(store: Store): void {
  void act(store, "file", t.work.notDeleted, async (desk) => {
    const { id } = desk;
    if (!(await confirmThat(t.work.deleteQuestion(titleOf(desk)), t.work.deleteAnswer))) return;
    await store.saved();
    await store.shelf.remove(id);
    store.update({ kept: await store.shelf.list() });
    store.open(await firstDesk(store.shelf, id));
  });
}

export function forgetAll(store: Store): void {
  void act(store, "file", t.work.notForgotten, async () => {
    if (!(await confirmThat(t.work.forgetQuestion, t.work.forget))) return;
    await store.saved();
    await Promise.all([store.shelf.clear(), forgetReleased()]);
    forgetValues();
    // It drops what is in memory too: the key, and the steps to undo.
    location.reload();
  });
}
