import * as L from "leaflet";
import { moveBase } from "../actions/fleet.ts";
import type { Desk } from "../desk.ts";
import { fill, h } from "../dom.ts";
import { t } from "../language/texts.ts";
import { followRoads } from "../osrm.ts";
import { placesOf, withoutFar } from "../places.ts";
import { isSameShift, locate, pathOf, type Plan, type PlanTour, type Selection, stageOf } from "../plan.ts";
import { basesOf, nameIn, ordersById, type Place, placeAt } from "../request.ts";
import { shownPlan, type Store } from "../store.ts";
import type { Request } from "../types.ts";
import { onAttention } from "./alerts.ts";
import { Backdrop } from "./backdrop.ts";
import { dock, dropZone } from "./drag.ts";
import { createMap, fit, latLng, pin, placeOf } from "./leaflet.ts";
import { pinsOf, placeIn } from "./pins.ts";

const MARGIN = 30;
const CROWD = 400;
const MOST_NAMES = 3;

function mark(layer: L.Path, name: string, value: string | number | boolean | undefined): void {
  if (value === undefined || value === false) layer.getElement()?.removeAttribute(name);
  else layer.getElement()?.setAttribute(name, value === true ? "" : String(value));
}

/** Leaflet's tooltips listen for focus, which makes Chromium give each shape a tab stop. */
function addShape<Shape extends L.Path>(shape: Shape, parent: L.LayerGroup): Shape {
  mark(shape.addTo(parent), "tabindex", -1);
  return shape;
}

/** A tour's line, or without the far places if it has any. */
function extentOf(tour: PlanTour): Place[] {
  const path = pathOf(tour);
  const near = withoutFar(path);
  return near.length < path.length ? near : (tour.shape ?? path);
}

function basePins(store: Store, request: Request): L.Marker[] {
  const bases = new Map<string, { place: Place; names: Set<string> }>();
  for (const { name, place } of basesOf(request)) {
    if (!place) continue;
    const base = bases.get(String(latLng(place))) ?? { place, names: new Set() };
    base.names.add(name);
    bases.set(String(latLng(place)), base);
  }
  return [...bases.values()].map(({ place, names }) => {
    const label = h("span", {}, t.map.base([...names].slice(0, MOST_NAMES).join(", "), names.size - MOST_NAMES));
    const marker = pin(place, h("span", { class: "base" }), { draggable: true });
    return marker.bindTooltip(label, { direction: "top", offset: [0, -10] }).on("dragend", () => {
      if (store.state.run) marker.setLatLng(latLng(place));
      else moveBase(store, place, placeOf(marker.getLatLng()));
    });
  });
}

class MapView {
  readonly #store: Store;
  readonly #map: L.Map;
  readonly #noteLine: HTMLElement;
  readonly #backdrop: Backdrop;
  readonly #routeRenderer = L.svg({ padding: 1 });
  readonly #dotRenderer = L.svg({ padding: 1 });
  readonly #places = L.layerGroup();
  readonly #lines = L.layerGroup();
  readonly #pins = L.layerGroup();
  readonly #notes = new Map<string, string | false>();
  readonly #dots = new Map<string, L.CircleMarker>();
  readonly #routes = new Map<PlanTour, L.Polyline>();
  /** The request's places, less any that lie far off. */
  #near: Place[] = [];
  #framedTour: PlanTour | undefined;
  #roadCalls = new AbortController();

  constructor(store: Store, frame: HTMLElement, noteLine: HTMLElement) {
    const map = (this.#map = createMap(frame));
    this.#store = store;
    this.#noteLine = noteLine;
    this.#backdrop = new Backdrop(map, (lacksStreets) => this.#note("streets", lacksStreets && t.map.noStreets));
    for (const layer of [this.#routeRenderer, this.#dotRenderer, this.#places, this.#lines, this.#pins])
      layer.addTo(map);
    map.on("click", () => store.select({})).on("zoomend", () => this.#drawPins());
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
  }

  showRequest(request: Request): void {
    this.#places.clearLayers();
    this.#dots.clear();
    const [places, before] = [placesOf(request), new Set(this.#near.map(latLng).map(String))];
    this.#near = withoutFar(places);
    const far = places.length - this.#near.length;
    this.#note("far", far > 0 && t.map.far(far));
    // An edit leaves the view where the user has put it.
    const kept = this.#near.filter((place) => before.has(String(latLng(place)))).length;
    if (2 * kept <= Math.max(before.size, this.#near.length)) fit(this.#map, this.#near, MARGIN);

    const orders = ordersById(request);
    const style = {
      radius: orders.size > CROWD ? 3 : 4.5,
      className: "dot",
      renderer: this.#dotRenderer,
      bubblingMouseEvents: false,
    };
    for (const [id, { x, y }] of orders) {
      const place = placeAt(x, y);
      if (!place) continue;
      const dot = L.circleMarker(latLng(place), style)
        .bindTooltip(() => h("span", {}, nameIn(request, id)), { direction: "top" })
        .on("click", () => this.#store.state.run ?? this.#store.select(locate(id, this.#store.state.desk.plan)));
      this.#dots.set(id, addShape(dot, this.#places));
    }
    for (const base of basePins(this.#store, request)) base.addTo(this.#places);
    this.#backdrop.show(request);
  }

  /** @param plan Absent while the tours are a search's draft, which cannot be selected. */
  showTours(tours: PlanTour[], plan: Plan | undefined): void {
    this.#roadCalls.abort();
    this.#lines.clearLayers();
    this.#routes.clear();
    this.#note("roads", false);
    const colours = new Map<string, number>();
    for (const tour of tours) {
      const style = { className: "route", renderer: this.#routeRenderer, bubblingMouseEvents: false };
      const route = addShape(L.polyline((tour.shape ?? pathOf(tour)).map(latLng), style), this.#lines);
      this.#routes.set(tour, route);
      mark(route, "data-colour", tour.colour);
      mark(route, "data-roads", tour.shape !== undefined);
      for (const { visit } of tour.stops) if (visit) colours.set(visit.id, tour.colour);
      if (!plan) continue;
      route
        .on("click", () => this.#store.select({ tour }))
        .bindTooltip(() => h("span", {}, tour.name), { sticky: true });
      dropZone(this.#store, route.getElement() as Element, () => ({ to: tour }));
    }
    const moved = new Set(plan?.changes?.flatMap(({ orderId, to }) => (to ? [orderId] : [])));
    for (const [id, dot] of this.#dots) {
      mark(dot, "data-colour", colours.get(id));
      mark(dot, "data-unplanned", plan ? plan.unplanned.has(id) : tours.length > 0 && !colours.has(id));
      mark(dot, "data-moved", moved.has(id));
    }
    if (plan?.source.travel === "osrm" && this.#store.state.settings["osrm-url"]) void this.#drawRoads();
  }

  showStages({ plan, now }: Pick<Desk, "plan" | "now">): void {
    const stages = new Map(
      plan?.tours.flatMap((tour) => tour.stops.map((stop) => [stop.visit?.id, stageOf(tour, stop, now)])),
    );
    for (const [id, dot] of this.#dots) mark(dot, "data-stage", stages.get(id));
    this.#drawPins();
  }

  highlight(selection: Selection): void {
    const { tour } = selection;
    const route = tour && this.#routes.get(tour);
    this.#map.getContainer().classList.toggle("has-selection", route !== undefined);
    for (const each of this.#routes.values()) each.getElement()?.classList.toggle("selected", each === route);
    route?.bringToFront();
    if (!isSameShift(tour, this.#framedTour)) fit(this.#map, tour ? extentOf(tour) : this.#near, MARGIN);
    this.#framedTour = tour;
    const place = placeIn(selection, this.#store.state.desk.problem.request);
    if (place) {
      this.#map.panInside(latLng(place), { paddingTopLeft: [90, 70], paddingBottomRight: [90, 30], animate: false });
    }
    this.#drawPins();
  }

  #drawPins(): void {
    this.#pins.clearLayers();
    for (const layer of pinsOf(this.#store, this.#map)) layer.addTo(this.#pins);
  }

  /** Replaces straight lines tour by tour, and gives up once other tours are on show. */
  async #drawRoads(): Promise<void> {
    const { signal } = (this.#roadCalls = new AbortController());
    const { settings, desk } = this.#store.state;
    const server = { url: settings["osrm-url"], avoidsTolls: desk.problem.request.options?.allowToll === false };
    for (const [tour, route] of this.#routes) {
      const shape = await followRoads(pathOf(tour), server, signal).catch(() => undefined);
      if (signal.aborted) return;
      if (shape) route.setLatLngs(shape.map(latLng));
      else this.#note("roads", t.map.straight);
      mark(route, "data-roads", shape !== undefined);
    }
  }

  #note(topic: string, text: string | false): void {
    this.#notes.set(topic, text);
    this.#noteLine.textContent = [...this.#notes.values()].filter(Boolean).join(" ");
  }
}

export function mountMap(store: Store, root: HTMLElement): void {
  const frame = h("div", { id: "map", class: "map", role: "region", "aria-label": t.map.label });
  const note = h("p", { id: "map-note", class: "map-note" });
  fill(root, frame, note, dock(store));
  const view = new MapView(store, frame, note);
  onAttention(store, "map", () => root.scrollIntoView({ block: "nearest" }));
  store.watch(
    ({ desk }) => [desk.problem.request],
    (request) => view.showRequest(request),
  );
  store.watch(
    (each) => [shownPlan(each), each.run?.draft, each.desk.problem],
    (plan, draft) => view.showTours(plan?.tours ?? draft ?? [], plan),
  );
  store.watch(
    (state) => [shownPlan(state), state.desk.now],
    (plan, now) => view.showStages({ plan, now }),
  );
  store.watch(
    ({ selection }) => [selection],
    (selection) => view.highlight(selection),
  );
}
