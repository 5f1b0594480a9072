// Road maps, from a file, a URL or the generated town. The builder is a download of its own, made on first use.
import { getTravelTables, TsCloudError } from "tscloud-wasm";
import type { BuildRoadsOptions, RoadsInput } from "tscloud-wasm/roads";
import { newId, type RoadMap } from "./desk.ts";
import { middleOf } from "./import/far.ts";
import { indexFromExtract, indexFromFile, isAddressFile } from "./import/geocoding.ts";
import { t } from "./language/texts.ts";
import { withoutFar } from "./places.ts";
import type { Place } from "./request.ts";
import { townExtract } from "./samples/town-extract.ts";

/** A larger extract is cut to the orders' area. */
const LARGEST_WHOLE_MB = 30;
const MARGIN_DEGREES = 0.15;

export interface Loading {
  /** The user's own orders. With none, an extract is taken whole. */
  places: Place[];
  /** The map in use. A file of roads alone, or of addresses alone, leaves its other half in place. */
  current?: RoadMap;
  signal: AbortSignal;
  onProgress(text: string): void;
}

const isExtract = (name: string): boolean => /\.pbf$/i.test(name);
export const isRoadFile = (name: string): boolean => isExtract(name) || /\.roads$/i.test(name) || isAddressFile(name);

async function build(extract: RoadsInput, options?: BuildRoadsOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { buildRoads } = await import("tscloud-wasm/roads");
  return buildRoads(extract, options);
}

let town: Promise<Uint8Array> | undefined;

export function townMap(): Promise<Uint8Array> {
  town ??= build(townExtract()).catch((error: unknown) => {
    town = undefined;
    throw error;
  });
  return town;
}

function areaOf(places: Place[]): [number, number, number, number] {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  return [
    Math.max(-180, Math.min(...xs) - MARGIN_DEGREES),
    Math.max(-90, Math.min(...ys) - MARGIN_DEGREES),
    Math.min(180, Math.max(...xs) + MARGIN_DEGREES),
    Math.min(90, Math.max(...ys) + MARGIN_DEGREES),
  ];
}

const isRefusal = (error: unknown): error is TsCloudError =>
  error instanceof TsCloudError && ["invalid-request", "unsupported"].includes(error.kind);

type Contents = Omit<RoadMap, "id" | "loadedAt">;

async function fromExtract(name: string, extract: Blob, loading: Loading): Promise<Contents> {
  const { places, signal } = loading;
  const bbox = extract.size > LARGEST_WHOLE_MB * 2 ** 20 && places.length > 0 ? areaOf(withoutFar(places)) : undefined;
  const percent = (share = 0): number => Math.floor(share * 10) * 10;
  try {
    const roads = await build(extract, {
      bbox,
      signal,
      onProgress: ({ stage, share }) => loading.onProgress(t.roads[stage](percent(share))),
    });
    const addresses = await indexFromExtract(extract, {
      bbox,
      signal,
      onProgress: ({ share }) => loading.onProgress(t.roads.indexing(percent(share))),
    });
    return { name: bbox ? t.roads.cut(name) : name, roads, addresses, isBuilt: true };
  } catch (error) {
    // The extract may be for orders that are still to come, in another region.
    if (bbox && isRefusal(error)) return fromExtract(name, extract, { ...loading, places: [] });
    throw error;
  }
}

async function fromMap(name: string, file: Blob, { places, current }: Loading): Promise<Contents> {
  const [roads, { x, y }] = [new Uint8Array(await file.arrayBuffer()), middleOf(places)];
  // A damaged map is refused now, rather than at the next search.
  await getTravelTables([[x, y]], { travel: { roads: { bytes: roads } } });
  return { name, roads, addresses: current?.addresses };
}

async function fromIndex(name: string, file: Blob, { current }: Loading): Promise<Contents> {
  return { name: current?.roads ? current.name : name, roads: current?.roads, addresses: await indexFromFile(file) };
}

export async function download(url: string, signal: AbortSignal): Promise<Blob> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(t.roads.refused(response.status));
  return response.blob();
}

/** Opens a `.osm.pbf`, `.roads` or `.addresses` file or URL. */
export async function openRoadMap(source: File | URL, loading: Loading): Promise<RoadMap> {
  const name = source instanceof File ? source.name : source.pathname.split("/").at(-1) || source.host;
  const file = source instanceof File ? source : await download(source.href, loading.signal);
  try {
    const contents = await (isExtract(name) ? fromExtract : isAddressFile(name) ? fromIndex : fromMap)(
      name,
      file,
      loading,
    );
    return { ...contents, id: newId(), loadedAt: Date.now() };
  } catch (cause) {
    if (!isRefusal(cause)) throw cause;
    throw new Error(cause.kind === "unsupported" ? t.roads.unsupported : t.roads.damaged, { cause });
  }
}
