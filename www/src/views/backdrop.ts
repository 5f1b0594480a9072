// What lies under the routes: street tiles, or where they do not load, a grid and the names of the orders' towns.
import * as L from "leaflet";
import { h } from "../dom.ts";
import { detailOf, placeAt } from "../request.ts";
import type { Order } from "../types.ts";

const TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
/** The room that a town's name needs, in pixels. */
const [NAME_WIDTH, NAME_HEIGHT] = [84, 22];
const MOST_NAMES = 200;

const Grid = L.GridLayer.extend({ createTile: () => h("div", { class: "grid-tile" }) }) as typeof L.GridLayer;

export class Backdrop {
  readonly #map: L.Map;
  readonly #names = L.layerGroup();
  #towns: { name: string; top: L.LatLng }[] = [];

  /** @param onChange Told whether streets are missing, each time the tiles of a view have settled. */
  constructor(map: L.Map, onChange: (lacksStreets: boolean) => void) {
    this.#map = map;
    new Grid().addTo(map);
    this.#names.addTo(map);
    map.on("zoomend", () => this.#drawNames());

    let loaded = 0;
    L.tileLayer(TILES, { attribution: CREDIT, maxZoom: 19, className: "streets" })
      .on("loading", () => (loaded = 0))
      .on("tileload", () => loaded++)
      .on("load", () => {
        map.getContainer().classList.toggle("has-streets", loaded > 0);
        onChange(loaded === 0);
      })
      .addTo(map);
  }

  nameTownsOf(orders: Order[]): void {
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
