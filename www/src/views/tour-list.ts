import { byId, type Child, fill, h, reveal } from "../dom.ts";
import { clock, count, distance, duration, secondsOf } from "../format.ts";
import { colourAt, type PlanStop, type PlanTour, type Select, type Selection } from "../plan.ts";
import { detailOf, itemsIn, resourcesOf, textIn, windowsText } from "../request.ts";
import type { Request, Resource } from "../types.ts";

function heading(colour: number, name: string, summary: string, hours: string, ...badges: Child[]): Child[] {
  return [
    h("i", { class: "swatch", "data-colour": colour }),
    h("span", { class: "tour-name" }, name, ...badges),
    h("span", { class: "hint tour-hours" }, hours),
    h("span", { class: "hint tour-summary" }, summary),
  ];
}

function tourHeading({ colour, name, summary, start, end, stops }: PlanTour): Child[] {
  const late = stops.filter(({ isLate }) => isLate).length;
  return heading(
    colour,
    name,
    summary,
    `${clock(start)}–${clock(end)}`,
    late > 0 && h("span", { class: "badge bad" }, `${late} late`),
    stops.at(-1)?.isAway && h("span", { class: "badge plain" }, "Night out"),
  );
}

function vehicleHeading(resource: Resource, index: number): Child[] {
  const hours = [resource.workStartTime, resource.workEndTime]
    .map(secondsOf)
    .map((time) => (time === undefined ? "" : clock(time)));
  const [capacity, skills] = [itemsIn(resource.capacities).join(" / "), itemsIn(resource.providedSkills).join(", ")];
  const summary = [capacity && `Capacity ${capacity}`, skills].filter(Boolean).join(" · ");
  return heading(colourAt(index), textIn(resource.id), summary, hours.some(Boolean) ? hours.join("–") : "");
}

/** The panel beside the map: the fleet, then the tours as they form, then each tour's table of stops. */
export class TourList {
  readonly #pane = byId("tours");
  readonly #select: Select;
  #entries = new Map<PlanTour, { button: HTMLElement; body: HTMLElement }>();
  #rows = new Map<PlanStop, HTMLElement>();

  constructor(select: Select) {
    this.#select = select;
  }

  showFleet(request: Request): void {
    this.#showHeadings("Fleet", resourcesOf(request).map(vehicleHeading));
    this.#pane.scrollTop = 0;
  }

  showDraft(tours: PlanTour[]): void {
    this.#showHeadings("Best tours so far", tours.map(tourHeading));
  }

  showPlan(tours: PlanTour[]): void {
    this.#showHeadings(count(tours.length, "tour"), []);
    for (const tour of tours) {
      const button = h(
        "button",
        { type: "button", class: "tour-head", onclick: () => this.#select({ tour }) },
        ...tourHeading(tour),
      );
      const body = h("div");
      this.#entries.set(tour, { button, body });
      this.#pane.append(h("div", { class: "tour", "data-colour": tour.colour }, button, body));
    }
    this.#pane.append(
      h(
        "p",
        { class: "hint tour-tip" },
        tours.length > 0 ? "Select a tour to see its stops." : "No order could be planned. The reasons are below.",
      ),
    );
    this.highlight({});
  }

  highlight({ tour: chosen, stop: chosenStop }: Selection): void {
    for (const [tour, { button, body }] of this.#entries) {
      const isOpen = tour === chosen || this.#entries.size === 1;
      button.ariaExpanded = String(isOpen);
      button.ariaCurrent = tour === chosen ? "true" : null;
      if (isOpen && !body.firstChild) body.append(this.#table(tour));
      body.hidden = !isOpen;
    }
    for (const [stop, row] of this.#rows) row.ariaCurrent = stop === chosenStop ? "true" : null;

    const entry = chosen && this.#entries.get(chosen);
    const row = chosenStop && this.#rows.get(chosenStop);
    if (entry && row) reveal(this.#pane, row, entry.button.offsetHeight);
    else if (entry?.body.parentElement) reveal(this.#pane, entry.body.parentElement);
  }

  #showHeadings(title: string, headings: Child[][]): void {
    this.#entries.clear();
    this.#rows.clear();
    byId("tours-title").textContent = title;
    fill(
      this.#pane,
      ...headings.map((parts) => h("div", { class: "tour" }, h("div", { class: "tour-head" }, ...parts))),
    );
  }

  #table(tour: PlanTour): HTMLElement {
    const titles = ["No.", "Time", "Stop", "Drive"].map((title) => h("th", { scope: "col" }, title));
    return h(
      "table",
      { class: "stops", "aria-label": `Stops of ${tour.name}` },
      h("thead", {}, h("tr", {}, ...titles)),
      h("tbody", {}, ...tour.stops.map((stop) => this.#row(tour, stop))),
    );
  }

  #row(tour: PlanTour, stop: PlanStop): HTMLElement {
    const { visit, title, remark } = stop;
    const details = [
      visit?.id !== title && visit?.id,
      stop.length > 0 && duration(stop.length),
      windowsText(stop.order),
      detailOf(stop.order, "town"),
    ];
    const row = h(
      "tr",
      { class: stop.kind, onclick: () => this.#select({ tour, stop }) },
      h("td", {}, visit && h("span", { class: "rank" }, String(visit.rank))),
      h("td", {}, clock(stop.start)),
      h(
        "td",
        {},
        h("button", { type: "button", class: "bare" }, title),
        remark && h("span", { class: "badge bad" }, remark),
        h("span", { class: "hint" }, details.filter(Boolean).join(" · ")),
      ),
      h(
        "td",
        {},
        stop.metres > 0 && distance(stop.metres),
        stop.drive > 0 && h("span", { class: "hint" }, duration(stop.drive)),
      ),
    );
    this.#rows.set(stop, row);
    return row;
  }
}
