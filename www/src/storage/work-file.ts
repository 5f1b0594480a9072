// All the user's work as one file: a ZIP of `work.json`, and of each map's roads and addresses.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { Desk, RoadMap } from "../desk.ts";
import { t } from "../language/texts.ts";
import { deskFrom, FORMAT, type SavedDesk, savedForm } from "./format.ts";

export interface Work {
  desks: Desk[];
  answers: Record<string, unknown>;
}

interface Index extends Pick<Work, "answers"> {
  format: number;
  desks: SavedDesk[];
  maps: Omit<RoadMap, "roads" | "addresses">[];
}

type Files = Record<string, Uint8Array<ArrayBuffer>>;

export function writeWork({ desks, answers }: Work): Uint8Array<ArrayBuffer> {
  const files: Files = {};
  const maps = new Map(desks.flatMap(({ roadMap }) => (roadMap ? [[roadMap.id, roadMap]] : [])));
  const index: Index = { format: FORMAT, desks: desks.map(savedForm), maps: [], answers };
  for (const { roads, addresses, ...map } of maps.values()) {
    index.maps.push(map);
    if (roads) files[`${map.id}.roads`] = roads;
    if (addresses) files[`${map.id}.addresses`] = addresses;
  }
  return zipSync({ "work.json": strToU8(JSON.stringify(index)), ...files }) as Uint8Array<ArrayBuffer>;
}

function mapIn(files: Files, { maps }: Index, id: string): RoadMap {
  const [map, roads] = [maps.find((each) => each.id === id), files[`${id}.roads`]];
  if (!map) throw new Error(`The map ${id} is missing.`);
  return { ...map, roads, addresses: files[`${id}.addresses`] };
}

export function readWork(bytes: Uint8Array): Work {
  let index: Index | undefined;
  try {
    const files = unzipSync(bytes) as Files;
    const read = (index = JSON.parse(strFromU8(files["work.json"] ?? new Uint8Array())) as Index);
    const desks = read.desks.map((desk) => deskFrom(desk, desk.mapId ? mapIn(files, read, desk.mapId) : undefined));
    const isWhole = ({ id, problem, date, locks, bookings }: Desk): boolean =>
      Boolean(id && problem.request && Date.parse(date)) &&
      [locks.orders, locks.resources, bookings].every(Array.isArray);
    if (!desks.every(isWhole)) throw new Error("A desk is not whole.");
    return { desks, answers: read.answers };
  } catch (cause) {
    throw new Error((index?.format ?? 0) > FORMAT ? t.work.newer : t.work.damaged, { cause });
  }
}
