// The plan's date and options, the time of day, and the update that starts from them.
import type { Balance } from "tscloud-wasm";
import { updatePlan } from "../actions/optimize.ts";
import { setBalance, setDate, setRushHours } from "../actions/options.ts";
import { fetchProgress, setFollowsClock, setNow } from "../actions/reports.ts";
import { DAY_SECONDS } from "../dates.ts";
import { dateOf, hasDatedFleet } from "../desk.ts";
import { button, type Child, fill, h, headingOf, link, offer, toggle, markIfEmpty, timeInput } from "../dom.ts";
import { clock, secondsOf } from "../format.ts";
import { t } from "../language/texts.ts";
import { daysOf } from "../plan.ts";
import { clockMoment } from "../progress.ts";
import { textIn } from "../request.ts";
import { hasKey } from "../settings.ts";
import { isAtWork, type Store } from "../store.ts";

/** A date or a time is a valid one at several points while it is typed. */
const TYPING_PAUSE_MS = 600;

const row = (...children: Child[]): HTMLElement => h("div", {}, ...children);
const switchFor = (onchange: () => void): HTMLInputElement =>
  h("input", { type: "checkbox", role: "switch", onchange });

/** Calls `take` when the user pauses or leaves, and gives a function that shows a value unless they are typing. */
function onSettled(field: HTMLInputElement, take: () => void): (value: string) => void {
  let pause: ReturnType<typeof setTimeout> | undefined;
  function settle(): void {
    if (pause === undefined) return;
    clearTimeout(pause);
    pause = undefined;
    if (field.validity.valid) take();
  }
  field.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(settle, TYPING_PAUSE_MS);
  });
  field.addEventListener("blur", settle);
  field.addEventListener("keydown", ({ key }) => key === "Enter" && settle());
  return (value) => {
    if (pause === undefined && field.value !== value) field.value = value;
  };
}

function dateRow(store: Store): HTMLElement {
  const date = h("input", { id: "date", type: "date", min: "2000-01-01", max: "2099-12-31" });
  const show = onSettled(date, () => date.value && setDate(store, date.value));
  store.watch(
    ({ desk }) => [desk],
    (desk) => {
      show(dateOf(desk));
      date.disabled = hasDatedFleet(desk.problem.request);
    },
  );
  return row(h("label", { for: date.id }, t.day.date), date);
}

function timeRows(store: Store): HTMLElement[] {
  const time = timeInput({ id: "now-time", title: t.day.nowHint });
  const day = h("select", { class: "now-day", "aria-label": t.day.dayNow, onchange: () => time.value && take() });
  const follow = switchFor(() => setFollowsClock(store, follow.checked));
  function take(): void {
    const seconds = secondsOf(time.value);
    setNow(store, seconds === undefined ? undefined : { day: Number(day.value), seconds });
  }
  function onClear(): void {
    time.focus();
    setNow(store, undefined);
  }
  const [clear, show] = [link(t.day.clear, onClear, { "aria-label": t.day.clearTime }), onSettled(time, take)];
  const timeRow = row(h("label", { for: time.id }, t.day.now), clear, day, time);
  const followRow = row(toggle(t.day.follow, follow));
  store.watch(
    // Also once an action has ended, since it may have refused what was typed.
    ({ desk, isBusy }) => [desk, isBusy],
    (desk, isBusy) => {
      const { plan, now, followsClock = false } = desk;
      const days = [...new Set([...(plan ? daysOf(plan) : []), now?.day ?? 1])];
      timeRow.hidden = !plan;
      followRow.hidden = !clockMoment(desk);
      if (isBusy) return;
      follow.checked = followsClock;
      show(now ? clock(now.seconds % DAY_SECONDS) : "");
      markIfEmpty(time);
      clear.hidden = !now;
      offer(
        day,
        days.map((number) => [number, t.day.numbered(number)]),
        now?.day ?? day.value,
      );
      day.hidden = days.length < 2;
    },
  );
  return [timeRow, followRow];
}

function optionRows(store: Store): HTMLElement[] {
  const rush = switchFor(() => setRushHours(store, rush.checked));
  const [balance, useAll] = [switchFor(take), switchFor(take)];
  const measure = h("select", { "aria-label": t.day.balanceBy, onchange: take });
  offer(measure, Object.entries(t.day.measures));
  function take(): void {
    setBalance(store, balance.checked ? { by: measure.value as Balance["by"], useAll: useAll.checked } : undefined);
  }
  const useAllRow = row(toggle(t.day.useAll, useAll));
  store.watch(
    ({ desk }) => [desk],
    (desk) => {
      rush.checked = textIn(desk.problem.request.options?.speedPattern) !== "";
      balance.checked = desk.balance !== undefined;
      measure.hidden = useAllRow.hidden = !balance.checked;
      measure.value = desk.balance?.by ?? measure.value;
      useAll.checked = desk.balance?.useAll ?? false;
    },
  );
  return [row(toggle(t.day.rushHours, rush)), row(toggle(t.day.balance, balance), measure), useAllRow];
}

export function mountDayPanel(store: Store, root: HTMLElement): void {
  const fetch = button(t.report.fetch, () => fetchProgress(store));
  const update = button(t.day.update, () => updatePlan(store), { id: "update", class: "primary large" });
  const fields = h(
    "fieldset",
    { class: "day-fields" },
    dateRow(store),
    ...timeRows(store),
    ...optionRows(store),
    fetch,
  );
  fill(root, headingOf(root, "day-title", t.day.title), h("div", { class: "stack" }, fields, update));
  store.watch(
    (state) => [isAtWork(state), state.desk.plan !== undefined, hasKey(state.settings), state.run !== undefined],
    (isShown, isPlanned, isKeyed, isRunning) => {
      root.hidden = !isShown;
      fields.disabled = isRunning;
      update.hidden = !isPlanned;
      // Not `disabled`, which would drop the focus.
      update.ariaDisabled = isRunning ? "true" : null;
      fetch.hidden = !isPlanned || !isKeyed;
    },
  );
}
