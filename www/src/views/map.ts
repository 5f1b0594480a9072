// Leaflet reads strings as HTML, so every label here is given to it as an element.
import * as L from "leaflet";
import type { UnplannedOrder } from "tscloud-wasm";
import { byId, h } from "../dom.ts";
import { clock } from "../format.ts";
import { pathOf, type PlanStop, type PlanTour, type Select, type Selection } from "../plan.ts";
import { basesOf, nameOf, ordersOf, type Place, placeAt, textIn } from "../request.ts";
import { followRoads, type Roads } from "../roads.ts";
import type { Request } from "../types.ts";
import { Backdrop } from "./backdrop.ts";

const FIT: L.FitBoundsOptions = { padding: [44, 36], maxZoom: 16, animate: false };
const CROWD = 400;
const MOST_NAMES = 3;

const latLng = ({ x, y }: Place): L.LatLngTuple => [y, x];

function mark(layer: L.Path, name: string, value: string | number | undefined): void {
  if (value === undefined) layer.getElement()?.removeAttribute(name);
  else layer.getElement()?.setAttribute(name, String(value));
}

/** Leaflet's tooltips listen for focus, which makes Chromium give each shape a tab stop. */
function addShape<Shape extends L.Path>(shape: Shape, parent: L.Map | L.LayerGroup): Shape {
  mark(shape.addTo(parent), "tabindex", -1);
  return shape;
}

function pin(place: Place, content: HTMLElement, options: L.MarkerOptions = {}): L.Marker {
  const icon = L.divIcon({ html: content, className: "pin", iconSize: [22, 22] });
  // The tables are the keyboard's way to a stop: a thousand markers would be a trap.
  return L.marker(latLng(place), { icon, keyboard: false, ...options });
}

export class MapView {
  readonly #map = L.map(byId("map"), {
    zoomSnap: 0.25,
    maxZoom: 19,
    zoomAnimation: false,
    scrollWheelZoom: false,
  }).setView([46.6, 2.4], 5);
  readonly #backdrop = new Backdrop(this.#map, (lacksStreets) =>
    this.#note("streets", lacksStreets && "No street map could be loaded."),
  );
  readonly #routeRenderer = L.svg({ padding: 1 }).addTo(this.#map);
  readonly #dotRenderer = L.svg({ padding: 1 }).addTo(this.#map);
  readonly #places = L.featureGroup().addTo(this.#map);
  readonly #overlay = L.layerGroup().addTo(this.#map);
  readonly #select: Select;
  readonly #notes = new Map<string, string | false>();
  #dots = new Map<string, L.CircleMarker>();
  #routes = new Map<PlanTour, L.Polyline>();
  /** What a click on each order's dot selects. It is empty until the plan is final. */
  #targets = new Map<string, Selection>();
  #selection: Selection = {};

  constructor(select: Select) {
    this.#select = select;
    const map = this.#map;
    L.control.scale({ imperial: false }).addTo(map);
    map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
    map.on("click", () => select({}));
    // The wheel scrolls the page past the map, until the map is clicked.
    map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
  }

  showRequest(request: Request): void {
    this.#places.clearLayers();
    this.#dots.clear();
    const orders = ordersOf(request);
    const style = {
      radius: orders.length > CROWD ? 3 : 4.5,
      className: "dot",
      renderer: this.#dotRenderer,
      bubblingMouseEvents: false,
    };
    for (const order of orders) {
      const [id, place] = [textIn(order.id), placeAt(order.x, order.y)];
      if (!place) continue;
      const dot = L.circleMarker(latLng(place), style).bindTooltip(() => h("span", {}, nameOf(order)), {
        direction: "top",
      });
      dot.on("click", () => this.#select(this.#targets.get(id) ?? {}));
      this.#dots.set(id, addShape(dot, this.#places));
    }
    this.#drawBases(request);
    this.#fit(this.#places.getBounds());
    this.#backdrop.nameTownsOf(orders);
  }

  showTours(tours: PlanTour[]): void {
    for (const route of this.#routes.values()) route.remove();
    this.#routes = new Map();
    this.#targets.clear();
    this.#note("roads", false);
    const colours = new Map<string, number>();
    for (const tour of tours) {
      const route = L.polyline(pathOf(tour).map(latLng), {
        className: "route",
        renderer: this.#routeRenderer,
        bubblingMouseEvents: false,
      });
      this.#routes.set(tour, addShape(route, this.#map));
      mark(route, "data-colour", tour.colour);
      for (const { visit } of tour.stops) if (visit) colours.set(visit.id, tour.colour);
    }
    for (const [id, dot] of this.#dots) {
      mark(dot, "data-colour", colours.get(id));
      mark(dot, "data-unplanned", tours.length > 0 && !colours.has(id) ? "" : undefined);
    }
  }

  /** The final tours, which can be selected. */
  showPlan(tours: PlanTour[], unplanned: UnplannedOrder[]): void {
    this.showTours(tours);
    for (const id of unplanned.map(({ stopID }) => textIn(stopID))) {
      this.#targets.set(id, { unplanned: id });
      this.#dots.get(id)?.getElement()?.setAttribute("data-unplanned", "");
    }
    for (const [tour, route] of this.#routes) {
      route.on("click", () => this.#select({ tour })).bindTooltip(() => h("span", {}, tour.name), { sticky: true });
      for (const stop of tour.stops) if (stop.visit) this.#targets.set(stop.visit.id, { tour, stop });
    }
  }

  /** Replaces straight lines tour by tour, and gives up once another plan is on show. */
  async drawRoads(roads: Roads): Promise<void> {
    const routes = this.#routes;
    for (const [tour, route] of routes) {
      const shape = await followRoads(pathOf(tour), roads).catch(() => undefined);
      if (routes !== this.#routes) return;
      if (shape) route.setLatLngs(shape.map(latLng));
      else this.#note("roads", "OSRM gave no road for some tours, so they are drawn straight.");
      mark(route, "data-roads", shape && "");
    }
  }

  highlight(selection: Selection): void {
    const { tour, stop, unplanned } = selection;
    const route = tour && this.#routes.get(tour);
    const hasNewTour = tour !== this.#selection.tour;
    this.#selection = selection;
    this.#map.getContainer().classList.toggle("has-selection", route !== undefined);
    for (const each of this.#routes.values()) each.getElement()?.classList.toggle("selected", each === route);
    route?.bringToFront();
    if (hasNewTour) this.#fit((route ?? this.#places).getBounds());

    this.#overlay.clearLayers();
    if (tour) for (const each of tour.stops) this.#drawStop(tour, each, each === stop);
    if (stop?.place) this.#callOut(latLng(stop.place), `${clock(stop.start)} ${stop.title}`);
    const dot = unplanned === undefined ? undefined : this.#dots.get(unplanned);
    if (dot) this.#callOut(dot.getLatLng(), `Unplanned: ${unplanned}`);
  }

  #drawBases(request: Request): void {
    const bases = new Map<string, { place: Place; names: Set<string> }>();
    for (const { name, place } of basesOf(request)) {
      if (!place) continue;
      const base = bases.get(String(latLng(place))) ?? { place, names: new Set() };
      base.names.add(name);
      bases.set(String(latLng(place)), base);
    }
    for (const { place, names } of bases.values()) {
      const others = names.size > MOST_NAMES ? ` and ${names.size - MOST_NAMES} more` : "";
      const label = h("span", {}, `Base: ${[...names].slice(0, MOST_NAMES).join(", ")}${others}`);
      pin(place, h("span", { class: "base" }))
        .bindTooltip(label, { direction: "top", offset: [0, -10] })
        .addTo(this.#places);
    }
  }

  #drawStop(tour: PlanTour, stop: PlanStop, isSelected: boolean): void {
    const { place, visit, isAway, isLate } = stop;
    if (!place || !(visit || isAway)) return;
    const style = ["rank", isSelected && "selected", isLate && "is-late"].filter(Boolean).join(" ");
    const content = h("span", { class: style, "data-colour": tour.colour }, visit ? String(visit.rank) : "☾");
    pin(place, content, { title: stop.title, zIndexOffset: isSelected ? 1000 : visit ? 200 : 100 })
      .on("click", () => this.#select({ tour, stop }))
      .addTo(this.#overlay);
  }

  #callOut(at: L.LatLngExpression, text: string): void {
    const options = {
      permanent: true,
      direction: "top",
      offset: [0, -12],
      opacity: 1,
      className: "call-out",
    } satisfies L.TooltipOptions;
    L.tooltip(options)
      .setLatLng(at)
      .setContent(h("span", {}, text))
      .addTo(this.#overlay);
    this.#map.panInside(at, {
      padding: [30, 30],
      paddingTopLeft: [90, 60],
      paddingBottomRight: [90, 30],
      animate: false,
    });
  }

  #fit(bounds: L.LatLngBounds): void {
    this.#map.invalidateSize();
    if (bounds.isValid()) this.#map.fitBounds(bounds, FIT);
  }

  #note(topic: string, text: string | false): void {
    this.#notes.set(topic, text);
    byId("map-note").textContent = [...this.#notes.values()].filter(Boolean).join(" ");
  }
}
