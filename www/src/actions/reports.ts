// The day as it goes. Each report times the tours again at once, and moves no visit: an update does that.
import { createClient } from "tscloud-wasm";
import { addDays } from "../dates.ts";
import { dateOf } from "../desk.ts";
import { confirmThat } from "../editors/dialog.ts";
import { askForCall, askForSituation } from "../editors/report-dialogs.ts";
import { price } from "../engine.ts";
import { clock } from "../format.ts";
import { t } from "../language/texts.ts";
import { isBefore, isSameShift, type PlanStop, shiftOf, tourAt, visitsOf } from "../plan.ts";
import { clockMoment, holdOf, type News, newsOfCall, newsOfVehicle, toursBackAt } from "../progress.ts";
import { fleetOf, resourcesOf, textIn } from "../request.ts";
import { configOf } from "../settings.ts";
import type { Store } from "../store.ts";
import type { Moment, Shift } from "../types.ts";
import { act, followClock, revise } from "./act.ts";

/** A report that the package refuses changes nothing. */
async function take(store: Store, step: string, { now, progress }: News): Promise<void> {
  const { desk, settings } = store.state;
  store.commit(step, { now, reportedAt: now, plan: await price({ ...desk, now }, settings, { progress }) });
}

export function setNow(store: Store, now: Moment | undefined): void {
  const step = now ? t.day.nowSet(clock(now.seconds)) : t.day.nowCleared;
  void act(store, "edit", t.day.notSet, async ({ reportedAt, plan }) => {
    const change = { now, followsClock: false };
    if (!reportedAt || (now && !isBefore(now, reportedAt))) return store.commit(step, change);
    const isSure = await confirmThat(t.report.goBackQuestion(clock(reportedAt.seconds)), t.report.goBack);
    if (isSure) await revise(store, step, { ...change, reportedAt: now }, plan && { tours: toursBackAt(plan, now) });
  });
}

export function setFollowsClock(store: Store, followsClock: boolean): void {
  void act(store, "edit", t.day.notSet, () => {
    store.commit(followsClock ? t.day.following : t.day.notFollowing, { followsClock });
    followClock(store);
  });
}

export function reportCall(store: Store, shift: Shift, { id, visit }: PlanStop, isFailed: boolean): void {
  void act(store, "edit", t.report.notTaken, async (desk) => {
    // By rank too, since an order may have a failed call and a second try.
    const tour = tourAt(desk.plan, shift);
    const stop = visitsOf(tour).find((each) => each.id === id && each.visit?.rank === visit?.rank);
    const call = tour && stop && (await askForCall(desk, tour, stop, isFailed));
    if (!tour || !stop || !call) return;
    const step = (isFailed ? t.report.failedAt : t.report.doneAt)(stop.title, clock(call.end));
    await take(store, step, newsOfCall(desk, tour, stop, call));
  });
}

export function reportVehicle(store: Store, shift: Shift): void {
  void act(store, "edit", t.report.notTaken, async (desk) => {
    const tour = tourAt(desk.plan, shift);
    const situation = tour && (await askForSituation(desk, tour));
    if (!tour || !situation) return;
    const { seconds, freeAt = seconds } = situation;
    const news = newsOfVehicle(desk, tour, situation);
    const step = situation.isBroken
      ? t.report.brokeDown(tour.resource, clock(seconds))
      : t.report.goesOn(tour.resource, clock(Math.max(news.now.seconds, freeAt)));
    await take(store, step, news);
  });
}

export function backInService(store: Store, shift: Shift): void {
  void act(store, "edit", t.report.notTaken, async (desk) => {
    const tours = desk.plan?.given.map((tour) => ({
      ...tour,
      unavailable: tour.unavailable?.filter((hold) => !isSameShift(shiftOf(hold), shift)),
    }));
    store.commit(t.report.mended(shift.resource), { plan: await price(desk, store.state.settings, { tours }) });
  });
}

/** Asks the cloud what the drivers have entered in their app. */
export function fetchProgress(store: Store): void {
  void act(store, "edit", t.report.notFetched, async (desk) => {
    const now = clockMoment(desk);
    if (!now) throw new Error(t.report.notToday);
    const [client, date] = [createClient(configOf(store.state.settings)), addDays(dateOf(desk), now.day - 1)];
    const fulfillment = await client.getFulfillment({ startDate: `${date}T00:00:00`, endDate: `${date}T23:59:59` });
    const logins = resourcesOf(desk.problem.request).filter(({ mobileLogin }) => mobileLogin);
    const read = await client.readProgress(fulfillment, {
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
      resourceMapping: logins.map(({ id, mobileLogin }) => ({ id: textIn(id), operationalId: textIn(mobileLogin) })),
    });
    const moment = { ...now, seconds: now.seconds + new Date().getSeconds() };
    // The app does not know of a breakdown or a hold-up that the dispatcher has entered.
    const progress = read
      .filter(({ resourceId }) => fleetOf(desk.problem.request).includes(textIn(resourceId)))
      .map((report) => ({ ...report, ...holdOf(desk.plan, textIn(report.resourceId), moment) }));
    if (progress.length === 0) return store.update({ outcome: t.report.nothingFetched });
    await take(store, t.report.fetched(progress.length, clock(now.seconds)), { now: moment, progress });
  });
}
