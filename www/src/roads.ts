// The shape of a tour on the road, from an OSRM server's route service.
import type { Place } from "./request.ts";

/** Keeps URLs short, and under the limit of public servers. */
const PLACES_PER_CALL = 50;
const TIMEOUT_MS = 15_000;

export interface Roads {
  url: string;
  avoidsTolls: boolean;
}

interface RouteAnswer {
  routes?: { geometry: { coordinates: [x: number, y: number][] } }[];
}

async function routeThrough(places: Place[], { url, avoidsTolls }: Roads): Promise<Place[]> {
  const address = new URL(url);
  const coordinates = places.map(({ x, y }) => `${x.toFixed(6)},${y.toFixed(6)}`).join(";");
  address.pathname = `${address.pathname.replace(/\/+$/, "")}/route/v1/driving/${coordinates}`;
  // The table service lets a vehicle turn round at a stop, so the drawing must too.
  const query = {
    overview: "full",
    geometries: "geojson",
    continue_straight: "false",
    ...(avoidsTolls && { exclude: "toll" }),
  };
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const [route] = ((await response.json()) as RouteAnswer).routes ?? [];
  if (!route) throw new Error(`OSRM found no route (HTTP ${response.status}).`);
  return route.geometry.coordinates.map(([x, y]) => ({ x, y }));
}

export async function followRoads(path: Place[], roads: Roads): Promise<Place[]> {
  let shape = path.slice(0, 1);
  for (let from = 0; from < path.length - 1; from += PLACES_PER_CALL - 1) {
    shape = shape.concat(await routeThrough(path.slice(from, from + PLACES_PER_CALL), roads));
  }
  return shape.concat(path.slice(-1));
}
