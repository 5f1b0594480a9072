import type { ClientConfig } from "tscloud-wasm";
import { byId } from "../dom.ts";
import { apiTime, decimal } from "../format.ts";
import { timeLimitOf } from "../request.ts";
import { recall, remember } from "../storage.ts";
import type { Request } from "../types.ts";

export class SettingsForm {
  readonly #form = byId("settings", "fieldset");
  readonly #engine = byId("engine", "select");
  readonly #apiKey = byId("api-key", "input");
  readonly #cloudUrl = byId("cloud-url", "input");
  readonly #osrmUrl = byId("osrm-url", "input");
  readonly #timeLimit = byId("time-limit", "input");
  #request: Request = {};

  constructor() {
    // The key is not among them.
    const kept = [this.#engine, this.#cloudUrl, this.#osrmUrl, this.#timeLimit];
    const saved = recall<Record<string, string>>("settings");
    for (const field of kept) field.value = saved?.[field.id] ?? field.value;
    this.#form.addEventListener("input", () => {
      remember("settings", Object.fromEntries(kept.map(({ id, value }) => [id, value])));
      this.show(this.#request);
    });
  }

  get config(): ClientConfig {
    return {
      engine: this.#engine.value as ClientConfig["engine"],
      apiKey: this.#apiKey.value.trim() || undefined,
      baseUrl: this.#cloudUrl.value || undefined,
      travel: this.osrmUrl ? { osrm: { url: this.osrmUrl } } : undefined,
    };
  }

  get osrmUrl(): string {
    return this.#osrmUrl.value;
  }

  get usesCloud(): boolean {
    const { engine, apiKey } = this.config;
    return engine === "cloud" || (engine === "auto" && apiKey !== undefined);
  }

  withTimeLimit(request: Request): Request {
    const seconds = Math.round(this.#timeLimit.valueAsNumber);
    return seconds >= 0 ? { ...request, options: { ...request.options, maxOptimDuration: apiTime(seconds) } } : request;
  }

  show(request: Request): void {
    this.#request = request;
    this.#timeLimit.placeholder = `${timeLimitOf(request)}, as the request says`;
    const where = this.usesCloud ? "Cloud" : `Local · ${this.osrmUrl ? "OSRM roads" : "estimated travel"}`;
    byId("settings-summary").textContent = `${where} · up to ${decimal(timeLimitOf(this.withTimeLimit(request)))} s`;
  }

  /** Points at the first field that is wrong, if any is. */
  check(): boolean {
    this.#apiKey.required = this.#engine.value === "cloud";
    const wrong = this.#form.querySelector<HTMLInputElement>("input:invalid");
    wrong?.closest("details")?.setAttribute("open", "");
    return wrong?.reportValidity() ?? true;
  }

  lock(isLocked: boolean): void {
    this.#form.disabled = isLocked;
  }
}
