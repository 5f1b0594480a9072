import type { Client, SolveResult, Status, Tour } from "tscloud-wasm";
import { byId } from "../dom.ts";
import { type PlanTour, type Select, type Selection, toursOf } from "../plan.ts";
import { isOff } from "../request.ts";
import type { Problem } from "../types.ts";
import { showDownloads } from "./downloads.ts";
import { showFigures, showSource, type Source } from "./figures.ts";
import { highlightUnplanned, showUnplanned, showWarnings } from "./findings.ts";
import { MapView } from "./map.ts";
import { DriverSheets } from "./sheets.ts";
import { Timeline } from "./timeline.ts";
import { TourList } from "./tour-list.ts";

/** Every view of the problem and its plan, and the selection that they share. */
export class Board {
  readonly #select: Select = (selection) => this.#highlight(selection);
  readonly #map = new MapView(this.#select);
  readonly #list = new TourList(this.#select);
  readonly #timeline = new Timeline(this.#select);
  readonly #sheets = new DriverSheets();
  #problem: Problem = { name: "", request: {} };
  #selection: Selection = {};

  constructor() {
    byId("show-all").addEventListener("click", () => {
      this.#select({});
      byId("tours").focus();
    });
    byId("tours")
      .closest(".board")
      ?.addEventListener("keydown", (event) => {
        if ((event as KeyboardEvent).key === "Escape") this.#select({});
      });
  }

  showProblem(problem: Problem): void {
    this.#highlight({});
    if (problem !== this.#problem) this.#map.showRequest(problem.request);
    this.#problem = problem;
    byId("plan-title").textContent = problem.name;
    byId("result").hidden = true;
    showSource(undefined);
    showFigures(problem.request);
    this.#map.showTours([]);
    this.#list.showFleet(problem.request);
    this.#sheets.show([], "");
  }

  showProgress(source: Source, status: Status | undefined): void {
    showSource(source);
    showFigures(this.#problem.request, status);
  }

  showDraft(tours: Tour[]): void {
    const draft = this.#toursOf(tours);
    this.#map.showTours(draft);
    this.#list.showDraft(draft);
  }

  showResult(result: SolveResult, source: Source, client: Client): void {
    const { request, name } = this.#problem;
    const tours = this.#toursOf(result.tours);
    byId("result").hidden = false;
    byId("timeline-card").hidden = byId("handover").hidden = tours.length === 0;
    const sourceText = showSource(source);
    showFigures(request, result.status, { tours, unplanned: result.unplannedOrders.length });
    this.#map.showPlan(tours, result.unplannedOrders);
    this.#list.showPlan(tours);
    this.#timeline.show(tours);
    this.#sheets.show(tours, `${name} · ${sourceText}`);
    showUnplanned(result.unplannedOrders, request, this.#select);
    showWarnings(result.warnings);
    showDownloads(client, result.taskId);
    if (source.osrmUrl)
      void this.#map.drawRoads({ url: source.osrmUrl, avoidsTolls: isOff(request.options?.allowToll) });
  }

  #toursOf(tours: Tour[]): PlanTour[] {
    return toursOf(tours, this.#problem.request);
  }

  /** Choosing what is already chosen steps back: from a stop to its tour, and from a tour to all. */
  #highlight(wanted: Selection): void {
    const { tour, stop, unplanned } = this.#selection;
    const isSame = wanted.tour === tour && wanted.stop === stop && wanted.unplanned === unplanned;
    const selection = isSame ? { tour: stop && tour } : wanted;
    this.#selection = selection;
    byId("show-all").hidden = !selection.tour;
    this.#map.highlight(selection);
    this.#list.highlight(selection);
    this.#timeline.highlight(selection);
    highlightUnplanned(selection);
  }
}
