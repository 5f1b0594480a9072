import * as L from "leaflet";
import { h } from "../dom.ts";
import { t } from "../language/texts.ts";
import { placesOf, withoutFar } from "../places.ts";
import type { Place } from "../request.ts";
import type { Request } from "../types.ts";
import { Backdrop } from "../views/backdrop.ts";
import { createMap, fit, latLng, pin, placeOf } from "../views/leaflet.ts";

/** The element for a picker, and the line that says how to use it. */
export function pickerFrame(id: string, label: string): [frame: HTMLElement, hint: HTMLElement] {
  const hint = h("p", { id: `${id}-hint`, class: "hint" }, t.map.pickHint);
  return [h("div", { id, class: "map picker", role: "group", "aria-label": label, "aria-describedby": hint.id }), hint];
}

/** A small map in a dialog. A click picks a place, and so does Enter, at the cross in its middle. */
export class PlacePicker {
  readonly #map: L.Map;
  readonly #marks = L.layerGroup();

  /** Its dialog must be open, and `signal` must fire when that closes. */
  constructor(frame: HTMLElement, request: Request, signal: AbortSignal, onPick: (place: Place) => void) {
    const map = (this.#map = createMap(frame));
    const places = placesOf(request);
    fit(map, withoutFar(places), 12);
    new Backdrop(map).show(request);
    for (const place of places) {
      L.circleMarker(latLng(place), { radius: 2.5, className: "dot", interactive: false }).addTo(map);
    }
    this.#marks.addTo(map);
    map.on("click", ({ latlng }) => onPick(placeOf(latlng)));
    map.on("keydown", ({ originalEvent: { key, target } }) => {
      if (key === "Enter" && target === frame) onPick(placeOf(map.getCenter()));
    });
    signal.addEventListener("abort", () => map.remove());
  }

  mark(places: (Place | undefined)[], style: "base" | "spot"): void {
    this.#marks.clearLayers();
    for (const place of places) {
      if (place) pin(place, h("span", { class: style }), { interactive: false }).addTo(this.#marks);
    }
    const [first] = places;
    if (first) this.#map.panInside(latLng(first), { padding: [20, 20], animate: false });
  }
}
