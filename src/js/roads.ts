// The `tscloud-wasm/roads` entry: the map builder, which has a binary of its own.
import binary from "built:roads-binary";
import createBindings from "built:roads-bindings";
import { type Build, buildFrom, type ExtractInput, loaderOf } from "./extract.js";

/** An `.osm.pbf` file: its bytes, a `Blob` or `File`, or a stream of the web's or of Node's. */
export type RoadsInput = ExtractInput;

export interface RoadsProgress {
  stage: "reading" | "ordering";
  bytesRead: number;
  /** How much of the stage is done, from 0 to 1. It is absent while a stream is read, as its length is unknown. */
  share?: number;
}

export interface BuildRoadsOptions {
  /** Keeps only the roads within west, south, east and north, in degrees. */
  bbox?: readonly [number, number, number, number];
  onProgress?: (progress: RoadsProgress) => void;
  signal?: AbortSignal;
}

const load = loaderOf("the map builder", binary, createBindings);

/** Turns OpenStreetMap data into a map for the setting `travel: { roads }`. */
export function buildRoads(pbf: RoadsInput, options?: BuildRoadsOptions): Promise<Uint8Array<ArrayBuffer>> {
  return buildFrom(pbf, options, async (build: Build<RoadsProgress["stage"]>) => {
    const reading = new (await build.unlessAborted(load())).Reading(Float64Array.from(build.bbox ?? []));
    await build.read((piece) => reading.push(piece));
    const ordering = build.step(() => reading.end());
    await build.advance("ordering", () => ordering.advance());
    return build.step(() => ordering.finish()) as Uint8Array<ArrayBuffer>;
  });
}
