// One row per resource and day, on a common scale of hours.
import type { Desk } from "../desk.ts";
import { type Child, fill, h, headingOf, refill, reveal } from "../dom.ts";
import { clock, duration, joined } from "../format.ts";
import { t } from "../language/texts.ts";
import { isLocked } from "../moves.ts";
import { hasBegun, type PlanStop, type PlanTour, type Selection, stageOf, visitsOf } from "../plan.ts";
import { shownPlan, type Store } from "../store.ts";
import { draggable, dropZone } from "./drag.ts";
import { icon } from "./icons.ts";

const HOUR = 3600;
const MOST_TICKS = 12;
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };

function onArrow(store: Store, event: KeyboardEvent, tour: PlanTour): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const stop = tour.stops[tour.stops.findIndex((each) => each === store.state.selection.stop) + step];
  if (stop) store.select({ tour, stop, order: stop.visit?.id });
}

class Timeline {
  readonly #store: Store;
  readonly #pane: HTMLElement;
  readonly #rows = new Map<PlanTour, HTMLElement>();
  readonly #blocks = new Map<PlanStop, HTMLElement>();
  #from = 0;
  #span = HOUR;

  constructor(store: Store, pane: HTMLElement) {
    this.#store = store;
    this.#pane = pane;
  }

  show(tours: PlanTour[], desk: Desk): void {
    this.#rows.clear();
    this.#blocks.clear();
    if (tours.length === 0) return refill(this.#pane);
    this.#from = Math.floor(Math.min(...tours.map(({ start }) => start)) / HOUR) * HOUR;
    const hours = Math.max(1, Math.ceil((Math.max(...tours.map(({ end }) => end)) - this.#from) / HOUR));
    this.#span = hours * HOUR;
    const step = Math.ceil(hours / MOST_TICKS) * HOUR;
    const ticks = Array.from({ length: Math.ceil(this.#span / step) }, (_, index) => this.#from + index * step);
    const axis = h(
      "div",
      { class: "track" },
      ...ticks.map((time) => this.#placed(h("span", {}, clock(time)), time, step)),
    );
    this.#pane.style.setProperty("--tick", `${(100 * step) / this.#span}%`);
    refill(
      this.#pane,
      h("div", { class: "lane axis", "aria-hidden": "true" }, h("span"), axis),
      ...tours.map((tour) => this.#row(tour, desk)),
    );
  }

  highlight(selection: Selection): void {
    for (const [tour, row] of this.#rows) row.ariaCurrent = tour === selection.tour ? "true" : null;
    for (const [stop, block] of this.#blocks) block.classList.toggle("selected", stop === selection.stop);
    const row = selection.tour && this.#rows.get(selection.tour);
    if (row) reveal(this.#pane, row, row.offsetHeight);
  }

  #placed(element: HTMLElement, start: number, length: number): HTMLElement {
    element.style.left = `${(100 * (start - this.#from)) / this.#span}%`;
    element.style.width = `${(100 * length) / this.#span}%`;
    return element;
  }

  #row(tour: PlanTour, desk: Desk): HTMLElement {
    const { now, locks } = desk;
    const label = h(
      "button",
      {
        type: "button",
        class: "bare",
        "data-key": tour.name,
        title: t.timeline.hint(tour.name),
        onclick: () => this.#store.select({ tour }),
        onkeydown: (event: KeyboardEvent) => onArrow(this.#store, event, tour),
      },
      h("i", { class: "swatch", "data-colour": tour.colour }),
      h("span", {}, tour.name),
      locks.resources.includes(tour.resource) && icon("locked", t.lock.locked),
    );
    const track = h(
      "div",
      { class: "track", role: "img", "aria-label": `${clock(tour.start)}–${clock(tour.end)}, ${tour.summary}` },
      ...tour.stops.flatMap((stop) => this.#blocksOf(tour, stop, desk)),
      now?.day === tour.day && this.#placed(h("i", { class: "now" }), now.seconds, 0),
    );
    dropZone(this.#store, label, () => ({ to: tour }));
    dropZone(this.#store, track, ({ clientX }) => {
      const { left, width } = track.getBoundingClientRect();
      const [time, visits] = [this.#from + ((clientX - left) / width) * this.#span, visitsOf(tour)];
      const after = visits.filter(({ start, length }) => start + length / 2 < time).length;
      const neighbour = visits[Math.max(0, after - 1)];
      return {
        to: { ...tour, after },
        mark: neighbour && this.#blocks.get(neighbour),
        side: after ? "after" : "before",
      };
    });
    const row = h("div", { class: "lane" }, label, track);
    this.#rows.set(tour, row);
    return row;
  }

  #blocksOf(tour: PlanTour, stop: PlanStop, desk: Desk): Child[] {
    const { look, visit, title, start, length, drive, isLate, lateBy, remark } = stop;
    const onclick = (): void => this.#store.select({ tour, stop, order: visit?.id });
    const block = (style: string, text: string, from: number, span: number): HTMLElement =>
      this.#placed(h("i", { class: `block ${style}`, title: text, onclick }), from, span);
    const stage = visit && stageOf(tour, stop, desk.now);
    const text = joined(
      `${clock(start)} ${title}`,
      length > 0 && duration(length),
      remark,
      stage && t.report.stages[stage],
    );
    const own = block(stop.isFailed ? "failed" : isLate ? "late" : look, text, start, length);
    own.classList.toggle("begun", hasBegun(tour, stop, desk.now));
    own.classList.toggle("locked", visit !== undefined && isLocked(desk, visit.id));
    this.#blocks.set(stop, visit ? draggable(this.#store, own, { order: visit.id, tour }) : own);
    const overdueFrom = Math.max(this.#from, start - lateBy);
    return [
      drive > 0 && block("drive", joined(t.timeline.legend.drive, duration(drive)), start - drive, drive),
      lateBy > 0 && block("overdue", text, overdueFrom, start - overdueFrom),
      own,
    ];
  }
}

export function mountTimeline(store: Store, root: HTMLElement): void {
  const pane = h("div", { id: "timeline", class: "timeline" });
  const legend = Object.entries(t.timeline.legend).map(([style, text]) =>
    h("li", {}, h("i", { class: `block ${style}` }), text),
  );
  const title = headingOf(root, "timeline-title", t.timeline.title);
  fill(root, h("div", { class: "panel-head" }, title, h("ul", { class: "legend" }, ...legend)), pane);
  const timeline = new Timeline(store, pane);
  store.watch(
    (each) => [shownPlan(each), each.desk],
    (plan, desk) => {
      root.hidden = !plan?.tours.length;
      timeline.show(plan?.tours ?? [], desk);
      timeline.highlight(store.state.selection);
    },
  );
  store.watch(
    ({ selection }) => [selection],
    (selection) => timeline.highlight(selection),
  );
}
