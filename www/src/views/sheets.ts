import { byId, fill, h } from "../dom.ts";
import { clock, distance, duration } from "../format.ts";
import type { PlanStop, PlanTour } from "../plan.ts";
import { addressOf, detailOf, itemsIn, textIn, windowsText } from "../request.ts";

const COLUMNS = ["No.", "Time", "Stop", "Window", "Stay", "Quantity", "Drive", "Done"];
const PICKUP = "1";

function rowOf({ visit, order, place, kind, title, remark, start, length, metres }: PlanStop): HTMLElement {
  const position = kind !== "break" && kind !== "wait" && place && `${place.y.toFixed(5)}, ${place.x.toFixed(5)}`;
  const details = [addressOf(order), textIn(order?.phone), position].filter(Boolean).join(" · ");
  const [quantity, notes] = [itemsIn(order?.quantities).join(" / "), detailOf(order, "notes")];
  const cells = [
    [visit && String(visit.rank)],
    [clock(start)],
    [
      h("strong", {}, title),
      visit && visit.id !== title && ` ${visit.id}`,
      remark && ` (${remark})`,
      h("small", {}, details),
      notes && h("em", {}, notes),
    ],
    [windowsText(order)],
    [length > 0 && duration(length)],
    [textIn(order?.type) === PICKUP ? `Pick up ${quantity}` : quantity],
    [metres > 0 && distance(metres)],
    [visit && h("span", { class: "tick-box" })],
  ];
  return h("tr", { class: kind }, ...cells.map((parts) => h("td", {}, ...parts)));
}

function dayOf({ resource, day, start, end, summary, stops }: PlanTour): HTMLElement {
  // In the table's head, which every page repeats.
  const title = `${resource} · day ${day} · ${clock(start)}–${clock(end)} · ${summary}`;
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h("tr", {}, h("th", { class: "day", colspan: COLUMNS.length }, title)),
      h("tr", {}, ...COLUMNS.map((column) => h("th", { scope: "col" }, column))),
    ),
    h("tbody", {}, ...stops.map(rowOf)),
  );
}

/** What the page prints once there is a plan: each driver's tours, from a new page. */
export class DriverSheets {
  readonly #choice = byId("driver", "select");
  #tours: PlanTour[] = [];
  #source = "";

  constructor() {
    byId("print").addEventListener("click", () => print());
    this.#choice.addEventListener("change", () => this.#draw());
  }

  show(tours: PlanTour[], source: string): void {
    this.#tours = tours;
    this.#source = source;
    fill(
      this.#choice,
      h("option", { value: "" }, "All drivers"),
      ...this.#drivers.map((value) => h("option", { value }, value)),
    );
    this.#draw();
  }

  get #drivers(): string[] {
    return [...new Set(this.#tours.map(({ resource }) => resource))];
  }

  #draw(): void {
    const sheets = (this.#choice.value ? [this.#choice.value] : this.#drivers).map((driver) =>
      h(
        "section",
        { class: "sheet" },
        h("header", {}, h("h2", {}, driver), h("p", {}, this.#source)),
        ...this.#tours.filter(({ resource }) => resource === driver).map(dayOf),
      ),
    );
    fill(byId("sheets"), ...sheets);
  }
}
