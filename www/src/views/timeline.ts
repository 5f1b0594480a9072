import { byId, type Child, fill, h, reveal } from "../dom.ts";
import { clock, duration } from "../format.ts";
import type { PlanStop, PlanTour, Select, Selection } from "../plan.ts";

const HOUR = 3600;
const MOST_TICKS = 12;
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };

/** One row per resource and day, on a common scale of hours. */
export class Timeline {
  readonly #pane = byId("timeline");
  readonly #select: Select;
  #rows = new Map<PlanTour, HTMLElement>();
  #blocks = new Map<PlanStop, HTMLElement>();
  #selection: Selection = {};
  #from = 0;
  #span = HOUR;

  constructor(select: Select) {
    this.#select = select;
  }

  show(tours: PlanTour[]): void {
    this.#rows.clear();
    this.#blocks.clear();
    if (tours.length === 0) return fill(this.#pane);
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
    fill(
      this.#pane,
      h("div", { class: "lane axis", "aria-hidden": "true" }, h("span"), axis),
      ...tours.map((tour) => this.#row(tour)),
    );
  }

  highlight(selection: Selection): void {
    this.#selection = selection;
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

  #row(tour: PlanTour): HTMLElement {
    const label = h(
      "button",
      {
        type: "button",
        class: "bare",
        title: `${tour.name}. The left and right arrows step through its stops.`,
        onclick: () => this.#select({ tour }),
      },
      h("i", { class: "swatch", "data-colour": tour.colour }),
      h("span", {}, tour.name),
    );
    label.addEventListener("keydown", (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const stop = tour.stops[tour.stops.findIndex((each) => each === this.#selection.stop) + step];
      if (stop) this.#select({ tour, stop });
    });
    const description = `${clock(tour.start)} to ${clock(tour.end)}, ${tour.summary}`;
    const track = h(
      "div",
      { class: "track", role: "img", "aria-label": description },
      ...tour.stops.flatMap((stop) => this.#blocksOf(tour, stop)),
    );
    const row = h("div", { class: "lane" }, label, track);
    this.#rows.set(tour, row);
    return row;
  }

  #blocksOf(tour: PlanTour, stop: PlanStop): Child[] {
    const { kind, title, start, length, drive, isLate, lateBy, remark } = stop;
    const block = (style: string, text: string, from: number, span: number): HTMLElement =>
      this.#placed(
        h("i", { class: `block ${style}`, title: text, onclick: () => this.#select({ tour, stop }) }),
        from,
        span,
      );
    const text = [`${clock(start)} ${title}`, length > 0 && duration(length), remark].filter(Boolean).join(" · ");
    const own = block(isLate ? "late" : kind, text, start, length);
    this.#blocks.set(stop, own);
    const overdueFrom = Math.max(this.#from, start - lateBy);
    return [
      drive > 0 && block("drive", `Driving · ${duration(drive)}`, start - drive, drive),
      lateBy > 0 && block("overdue", text, overdueFrom, start - overdueFrom),
      own,
    ];
  }
}
