// What lies under the routes: street tiles, or where they do not load, a grid and the names of the orders' towns.
// The generated town has no tiles, and is drawn here.
import * as L from "leaflet";
import { h } from "../dom.ts";
import { t } from "../language/texts.ts";
import { detailOf, ordersOf, placeAt } from "../request.ts";
import { isInTown, river, type Street, streets } from "../samples/town.ts";
import type { Order, Request } from "../types.ts";
import { latLng } from "./leaflet.ts";

const TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const CREDIT = `<a href="https://www.openstreetmap.org/copyright">${t.roads.credit}</a>`;
/** The room that a town's name needs, in pixels. */
const [NAME_WIDTH, NAME_HEIGHT] = [84, 22];
const MOST_NAMES = 200;
/** Further out, the arrows of one-way streets would touch. */
const ARROWS_ZOOM = 13;
/** Leaflet stacks a marker by its row of pixels, which near the top would put it under the lines. */
const ABOVE_STREETS = 100_000;

const Grid = L.GridLayer.extend({ createTile: () => h("div", { class: "grid-tile" }) }) as typeof L.GridLayer;

function drawTown(map: L.Map): L.LayerGroup {
  map.createPane("town").style.zIndex = "250";
  const shared = { pane: "town", interactive: false, renderer: L.svg({ pane: "town", padding: 1 }) };
  const all = streets();
  const lines = (className: string, wanted: (street: Street) => boolean): L.Polyline =>
    L.polyline(
      all.filter(wanted).map(({ points }) => points.map(latLng)),
      { ...shared, className },
    );
  const arrows = all.flatMap(({ isOneWay, points: [from, to] }) => {
    if (!isOneWay || !from || !to) return [];
    const [a, b] = [map.project(latLng(from), 18), map.project(latLng(to), 18)];
    const style = `rotate: ${Math.atan2(b.y - a.y, b.x - a.x).toFixed(2)}rad`;
    const icon = L.divIcon({ html: h("i", { style }), className: "one-way", iconSize: [0, 0] });
    return [
      L.marker([(from.y + to.y) / 2, (from.x + to.x) / 2], {
        icon,
        pane: "town",
        zIndexOffset: ABOVE_STREETS,
        interactive: false,
        keyboard: false,
      }),
    ];
  });
  return L.layerGroup([
    L.polygon(river().map(latLng), { ...shared, className: "river" }),
    lines("street", ({ isMain }) => !isMain),
    lines("street main", ({ isMain }) => isMain),
    ...arrows,
  ]);
}

export class Backdrop {
  readonly #map: L.Map;
  readonly #names = L.layerGroup();
  readonly #tiles: L.LayerGroup;
  readonly #onChange: (lacksStreets: boolean) => void;
  #town: L.LayerGroup | undefined;
  #towns: { name: string; top: L.LatLng }[] = [];

  /** @param onChange Told whether streets are missing, each time the tiles of a view have settled. */
  constructor(map: L.Map, onChange: (lacksStreets: boolean) => void = () => undefined) {
    this.#map = map;
    this.#onChange = onChange;
    this.#names.addTo(map);
    map.on("zoomend", () => this.#drawNames());

    let loaded = 0;
    // OpenStreetMap's servers refuse a request with no Referer, which a host's own policy might strip.
    const tiles = L.tileLayer(TILES, {
      attribution: CREDIT,
      maxZoom: 19,
      className: "streets",
      referrerPolicy: "strict-origin-when-cross-origin",
    })
      .on("loading", () => (loaded = 0))
      .on("tileload", () => loaded++)
      .on("load", () => {
        map.getContainer().classList.toggle("has-streets", loaded > 0);
        onChange(loaded === 0);
      });
    this.#tiles = L.layerGroup([new Grid(), tiles]);
  }

  show(request: Request): void {
    if (isInTown(request)) {
      this.#tiles.remove();
      (this.#town ??= drawTown(this.#map)).addTo(this.#map);
      this.#map.getContainer().classList.remove("has-streets");
      this.#onChange(false);
    } else {
      this.#town?.remove();
      this.#tiles.addTo(this.#map);
    }
    this.#nameTownsOf(ordersOf(request));
  }

  #nameTownsOf(orders: Order[]): void {
    const towns = new Map<string, L.LatLng[]>();
    for (const order of orders) {
      const [name, place] = [detailOf(order, "town"), placeAt(order.x, order.y)];
      if (!name || !place) continue;
      if (!towns.has(name)) towns.set(name, []);
      towns.get(name)?.push(L.latLng(place.y, place.x));
    }
    const largest = [...towns].toSorted(([, a], [, b]) => b.length - a.length).slice(0, MOST_NAMES);
    this.#towns = largest.map(([name, places]) => {
      const bounds = L.latLngBounds(places);
      return { name, top: L.latLng(bounds.getNorth(), bounds.getCenter().lng) };
    });
    this.#drawNames();
  }

  #drawNames(): void {
    this.#map.getContainer().classList.toggle("is-close", this.#map.getZoom() >= ARROWS_ZOOM);
    this.#names.clearLayers();
    const taken: L.Point[] = [];
    for (const { name, top } of this.#towns) {
      const point = this.#map.project(top);
      if (taken.some(({ x, y }) => Math.abs(x - point.x) < NAME_WIDTH && Math.abs(y - point.y) < NAME_HEIGHT)) continue;
      taken.push(point);
      const icon = L.divIcon({ html: h("span", { "aria-hidden": "true" }, name), className: "town", iconSize: [0, 0] });
      L.marker(top, { icon, interactive: false, keyboard: false, zIndexOffset: -1000 }).addTo(this.#names);
    }
  }
}
