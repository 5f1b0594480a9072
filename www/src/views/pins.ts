// The selected tour's numbered pins. One that would hide another stands aside, on a line to its place.
import * as L from "leaflet";
import { h } from "../dom.ts";
import { clock } from "../format.ts";
import { type PlanStop, type PlanTour, type Selection, stageOf } from "../plan.ts";
import { basesOf, nameIn, ordersById, type Place, placeAt } from "../request.ts";
import type { Store } from "../store.ts";
import type { Request } from "../types.ts";
import { draggable, dropZone } from "./drag.ts";
import { latLng, pin, PIN_SIZE } from "./leaflet.ts";
import { spread } from "./spread.ts";

const GAP = PIN_SIZE + 3;

function pinOf(store: Store, tour: PlanTour, stop: PlanStop, isSelected: boolean): HTMLElement {
  const { visit, isLate, title } = stop;
  const style = ["rank", isSelected && "selected", isLate && "is-late"].filter(Boolean).join(" ");
  const onclick = (): void => store.select({ tour, stop, order: visit?.id });
  const content = h(
    "span",
    {
      class: style,
      title,
      "data-stage": stageOf(tour, stop, store.state.desk.now),
      "data-colour": tour.colour,
      onclick,
    },
    visit ? String(visit.rank) : "☾",
  );
  // Or else a drag would pan the map.
  L.DomEvent.disableClickPropagation(content);
  if (!visit) return content;
  return dropZone(store, draggable(store, content, { order: visit.id, tour }), () => ({
    to: { ...tour, after: visit.rank },
  }));
}

function callOut(at: L.LatLngExpression, text: string): L.Tooltip {
  return L.tooltip({ permanent: true, direction: "top", offset: [0, -12], opacity: 1, className: "call-out" })
    .setLatLng(at)
    .setContent(h("span", {}, text));
}

/** The place of the selected stop or order. */
export function placeIn({ stop, order = "" }: Selection, request: Request): Place | undefined {
  const { x, y } = ordersById(request).get(order) ?? {};
  return stop?.place ?? placeAt(x, y);
}

/** They hold for the map's present zoom. */
export function pinsOf(store: Store, map: L.Map): L.Layer[] {
  const [{ selection }, { request }] = [store.state, store.state.desk.problem];
  const { tour, stop: chosen, order = "" } = selection;
  const pointOf = (place: Place): L.Point => map.project(latLng(place)).round();
  const pinned = (tour?.stops ?? []).flatMap((stop) =>
    stop.place && (stop.visit || stop.isAway) ? [{ stop, place: stop.place, point: pointOf(stop.place) }] : [],
  );
  const bases = basesOf(request).flatMap(({ place }) => (place ? [pointOf(place)] : []));
  const spots = spread(
    pinned.map(({ point }) => point),
    bases,
    GAP,
  );

  const layers = pinned.flatMap(({ stop, place, point }, index): L.Layer[] => {
    if (!tour) return [];
    const spot = L.point(spots[index] ?? point);
    const { lng: x, lat: y } = map.unproject(spot);
    const marker = pin({ x, y }, pinOf(store, tour, stop, stop === chosen), {
      zIndexOffset: stop === chosen ? 1000 : 200,
    });
    if (spot.equals(point)) return [marker];
    return [marker, L.polyline([latLng(place), [y, x]], { className: "leader", interactive: false })];
  });
  // Over a pin, a label would hide its neighbours.
  const calledOut = !pinned.some(({ stop }) => stop === chosen) && placeIn(selection, request);
  const text = chosen ? `${clock(chosen.start)} ${chosen.title}` : nameIn(request, order);
  return calledOut ? [...layers, callOut(latLng(calledOut), text)] : layers;
}
