// One tour's stops, in the list beside the map.
import { nudge } from "../actions/tours.ts";
import { bookingOf, isOff } from "../bookings.ts";
import { h } from "../dom.ts";
import { clock, duration, joined, legLength } from "../format.ts";
import { t } from "../language/texts.ts";
import { isLocked } from "../moves.ts";
import { type PlanStop, type PlanTour, stageOf, visitsOf } from "../plan.ts";
import { isPickup, windowsText } from "../request.ts";
import type { Store } from "../store.ts";
import { draggable, dropZone } from "./drag.ts";
import { icon } from "./icons.ts";

const TONES = { done: "good", underWay: "plain", failed: "bad" };
const STEPS: Record<string, -1 | 1> = { ArrowUp: -1, ArrowDown: 1 };

/** The arrows go from stop to stop. With Alt, they take the stop along. */
function onArrow(store: Store, event: KeyboardEvent, tour: PlanTour, { visit }: PlanStop): void {
  const [step, row] = [STEPS[event.key], event.currentTarget as HTMLElement];
  if (!step) return;
  event.preventDefault();
  if (event.altKey && visit) nudge(store, { order: visit.id, tour }, step);
  else (step < 0 ? row.previousElementSibling : row.nextElementSibling)?.querySelector("button")?.focus();
}

function rowOf(store: Store, tour: PlanTour, stop: PlanStop, index: number): HTMLElement {
  const { desk, selection } = store.state;
  const { visit, order, title, address, remark, length, metres } = stop;
  const detail = address || visit?.id;
  const change = visit && desk.plan?.changes?.find(({ orderId }) => orderId === visit.id);
  const [stage, booking] = [stageOf(tour, stop, desk.now), visit && bookingOf(desk, visit.id)];
  const row = h(
    "tr",
    {
      class: stop.look,
      "data-stage": stage,
      "aria-current": stop === selection.stop && "true",
      onclick: () => store.select({ tour, stop, order: visit?.id }),
      onkeydown: (event: KeyboardEvent) => onArrow(store, event, tour, stop),
    },
    h("td", {}, visit && h("span", { class: "rank" }, stage === "done" ? icon("done") : String(visit.rank))),
    h("td", {}, clock(stop.start), length > 0 && h("span", { class: "hint" }, duration(length))),
    h(
      "td",
      {},
      h("button", { type: "button", class: "bare", "data-key": visit ? `order ${visit.id}` : `stop ${index}` }, title),
      visit && isLocked(desk, visit.id) && icon("locked", t.lock.locked),
      visit && stage && h("span", { class: `badge ${TONES[stage]}` }, t.report.stages[stage]),
      booking &&
        !stage &&
        h(
          "span",
          { class: `badge ${isOff(booking, tour, stop) ? "bad" : "plain"}` },
          t.promise.badge(clock(booking.seconds)),
        ),
      change?.to && !stage && h("span", { class: "badge plain" }, change.from ? t.tours.moved : t.tours.new),
      remark && h("span", { class: "badge bad" }, remark),
      h("span", { class: "hint" }, joined(isPickup(order) && t.order.pickup, detail !== title && detail)),
    ),
    h(
      "td",
      {},
      metres > 0 && legLength(metres),
      h("span", { class: "hint" }, windowsText(order).replaceAll(", ", "\n")),
    ),
  );
  const earlier = visitsOf(tour).filter(({ start }) => start <= stop.start).length;
  dropZone(store, row, ({ clientY }) => {
    const { top, height } = row.getBoundingClientRect();
    const side = clientY < top + height / 2 ? "before" : "after";
    return { to: { ...tour, after: visit ? visit.rank - Number(side === "before") : earlier }, side };
  });
  return visit ? draggable(store, row, { order: visit.id, tour }) : row;
}

export function stopTable(store: Store, tour: PlanTour): HTMLElement {
  const titles = t.tours.columns.map((title) => h("th", { scope: "col" }, title));
  return h(
    "table",
    { class: "stops", "aria-label": t.tours.stopsOf(tour.name) },
    h("thead", {}, h("tr", {}, ...titles)),
    h("tbody", {}, ...tour.stops.map((stop, index) => rowOf(store, tour, stop, index))),
  );
}
