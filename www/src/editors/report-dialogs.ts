// What a driver has said: of one visit, or of the vehicle.
import { DAY_SECONDS } from "../dates.ts";
import type { Desk } from "../desk.ts";
import { h, labelled, offer, toggle, timeInput } from "../dom.ts";
import { clock, joined, secondsOf } from "../format.ts";
import { t } from "../language/texts.ts";
import { type PlanStop, type PlanTour, stageOf, visitsOf } from "../plan.ts";
import { type Call, clockMoment, heldUntil, pendingBefore, type Situation } from "../progress.ts";
import { showForm } from "./dialog.ts";

const checkbox = (checked: boolean): HTMLInputElement => h("input", { type: "checkbox", role: "switch", checked });
const timeField = (seconds?: number, required = false): HTMLInputElement =>
  timeInput({ required, value: seconds === undefined ? undefined : clock(seconds % DAY_SECONDS) });

/** In a night shift, a time long before the start is on the next day. */
function secondsIn(field: HTMLInputElement, tour: PlanTour): number | undefined {
  const seconds = secondsOf(field.value);
  return seconds !== undefined && seconds < tour.start - DAY_SECONDS / 2 ? seconds + DAY_SECONDS : seconds;
}

/** The time in this tour's day, if the page knows it. */
function secondsNow(desk: Desk, { day }: PlanTour): number | undefined {
  const now = desk.now ?? clockMoment(desk);
  return now?.day === day ? now.seconds : undefined;
}

/** Points at the field, with the message, if the condition does not hold. */
function demand(field: HTMLInputElement, condition: boolean, message: string): boolean {
  field.setCustomValidity(condition ? "" : message);
  field.addEventListener("input", () => field.setCustomValidity(""), { once: true });
  return field.reportValidity();
}

export function askForCall(desk: Desk, tour: PlanTour, stop: PlanStop, isFailed: boolean): Promise<Call | undefined> {
  const [planned, stage] = [stop.start + stop.length, stageOf(tour, stop, desk.now)];
  const suggested = stage === "done" || stage === "failed" ? planned : (secondsNow(desk, tour) ?? planned);
  const [time, retry, earlier] = [timeField(suggested, true), timeField(), checkbox(true)];
  const pending = pendingBefore(desk, tour, stop).length;
  return showForm<Call>({
    name: "call",
    title: (isFailed ? t.report.failedTitle : t.report.doneTitle)(stop.title),
    size: "narrow",
    body: [
      h("p", { class: "hint" }, joined(tour.name, t.report.planned(`${clock(stop.start)}–${clock(planned)}`))),
      h("div", { class: "pair" }, labelled(t.report.leftAt, time), isFailed && labelled(t.report.retryFrom, retry)),
      isFailed && h("p", { class: "hint" }, t.report.retryHint),
      pending > 0 && toggle(t.report.earlierDone(pending), earlier),
    ],
    apply: isFailed ? t.report.markFailed : t.report.markDone,
    accept() {
      const typed = secondsIn(time, tour) ?? 0;
      // The field has no seconds, and a time that was left alone should move nothing.
      const end = clock(typed) === clock(suggested) ? suggested : typed;
      const retryFrom = secondsIn(retry, tour);
      const isSound =
        demand(time, end > tour.start, t.report.beforeStart(clock(tour.start))) &&
        (!isFailed || demand(retry, (retryFrom ?? Infinity) >= typed, t.report.beforeCall));
      return isSound ? { end, isFailed, retryFrom, skipsEarlier: !earlier.checked } : undefined;
    },
  }).answer;
}

export function askForSituation(desk: Desk, tour: PlanTour): Promise<Situation | undefined> {
  const [visits, now, held = 0] = [visitsOf(tour), secondsNow(desk, tour), heldUntil(desk.plan, tour)];
  const [time, freeAt] = [timeField(now, true), timeField(held > (now ?? 0) ? held : undefined)];
  const [last, broken] = [h("select"), checkbox(false)];
  const choices = visits.map(({ title }, index): [number, string] => [index, `${index + 1}. ${title}`]);
  let isChosen = false;
  function proposeLast(): void {
    const seconds = secondsIn(time, tour) ?? 0;
    const index = visits.findLastIndex(({ start, length }) => start + length <= seconds);
    if (!isChosen) offer(last, [[-1, t.report.noneYet], ...choices], index);
  }
  const showBroken = (): void => void (freeAt.disabled = broken.checked);
  time.addEventListener("input", proposeLast);
  last.addEventListener("change", () => (isChosen = true));
  broken.addEventListener("change", showBroken);
  proposeLast();
  return showForm<Situation>({
    name: "situation",
    title: t.report.vehicleTitle(tour.resource),
    size: "narrow",
    body: [
      h("p", { class: "hint" }, t.report.vehicleHint),
      h("div", { class: "pair" }, labelled(t.report.reportedAt, time), labelled(t.report.heldUntil, freeAt)),
      labelled(t.report.lastDone, last),
      toggle(t.report.outOfService, broken),
    ],
    apply: t.report.save,
    accept() {
      const [seconds, until] = [secondsIn(time, tour) ?? 0, broken.checked ? undefined : secondsIn(freeAt, tour)];
      const done = visits[Number(last.value)];
      const isSound =
        demand(time, !done || seconds > tour.start, t.report.beforeStart(clock(tour.start))) &&
        demand(freeAt, (until ?? Infinity) >= seconds, t.report.beforeCall);
      return isSound ? { seconds, last: done, freeAt: until, isBroken: broken.checked } : undefined;
    },
  }).answer;
}
