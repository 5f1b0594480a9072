// What the page's maps share. Leaflet reads strings as HTML, so every label is given to it as an element.
import * as L from "leaflet";
import { t } from "../language/texts.ts";
import type { Place } from "../request.ts";

export const PIN_SIZE = 22;

export const latLng = ({ x, y }: Place): L.LatLngTuple => [y, x];

export function placeOf(point: L.LatLng): Place {
  const { lat, lng } = point.wrap();
  return { x: Number(lng.toFixed(5)), y: Number(lat.toFixed(5)) };
}

export function createMap(frame: HTMLElement): L.Map {
  const options = { zoomSnap: 0.25, maxZoom: 19, zoomAnimation: false, scrollWheelZoom: false, zoomControl: false };
  const map = L.map(frame, options).setView([46.6, 2.4], 5);
  L.control.zoom({ zoomInTitle: t.map.zoomIn, zoomOutTitle: t.map.zoomOut }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  // The wheel scrolls the page past the map, until the map is clicked.
  map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
  return map;
}

export function fit(map: L.Map, places: Place[], margin: number): void {
  map.invalidateSize();
  if (places.length > 0) map.fitBounds(places.map(latLng), { padding: [margin, margin], maxZoom: 16, animate: false });
}

export function pin(place: Place, content: HTMLElement, options: L.MarkerOptions = {}): L.Marker {
  const icon = L.divIcon({ html: content, className: "pin", iconSize: [PIN_SIZE, PIN_SIZE] });
  // The tables are the keyboard's way to a stop: a thousand markers would be a trap.
  return L.marker(latLng(place), { icon, keyboard: false, ...options });
}
