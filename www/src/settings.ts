// How the page reaches its engines. Undo leaves these alone.
import type { ClientConfig } from "tscloud-wasm";
import { timeLimitOf } from "./request.ts";
import { recall, remember } from "./storage/web.ts";
import type { Request } from "./types.ts";

/** As typed, by the id of each field. */
export interface Settings {
  engine: string;
  "api-key": string;
  "cloud-url": string;
  "osrm-url": string;
  "time-limit": string;
  hasFault?: boolean;
}

export type SettingName = Exclude<keyof Settings, "hasFault">;

const DEFAULTS: Settings = { engine: "auto", "api-key": "", "cloud-url": "", "osrm-url": "", "time-limit": "" };

export const keptSettings = (): Settings => ({ ...DEFAULTS, ...recall<Partial<Settings>>("settings") });

/** One at a time, so that a tab does not undo what another has set. The key is never kept. */
export function keepSetting(name: SettingName, value: string): void {
  if (name !== "api-key") remember("settings", { ...recall<object>("settings"), [name]: value });
}

export const configOf = (settings: Settings): ClientConfig => ({
  engine: settings.engine as ClientConfig["engine"],
  apiKey: settings["api-key"].trim() || undefined,
  baseUrl: settings["cloud-url"] || undefined,
});

export const hasKey = (settings: Settings): boolean => configOf(settings).apiKey !== undefined;

export const usesCloud = (settings: Settings): boolean =>
  settings.engine === "cloud" || (settings.engine === "auto" && hasKey(settings));

/** Seconds. */
export function timeLimitFor(settings: Settings, request: Request): number {
  const seconds = Math.round(parseFloat(settings["time-limit"]));
  return seconds >= 0 ? seconds : timeLimitOf(request);
}
