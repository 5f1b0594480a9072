import type { Status } from "tscloud-wasm";
import { byId, fill } from "../dom.ts";
import { explain } from "../failure.ts";
import { decimal, distance } from "../format.ts";
import { timeLimitOf } from "../request.ts";
import { hasPlan, stateOf } from "../search.ts";
import type { Request } from "../types.ts";
import { chart } from "./chart.ts";

const TICK_MS = 200;

const STATES: Record<string, string> = {
  WAITING: "Waiting for its turn…",
  GEOCODING: "Placing addresses…",
  MILEAGECHARTBUILDING: "Working out travel times…",
};

/** The Optimize and Stop buttons, the progress bar and the charts. */
export class RunPanel {
  readonly #optimize = byId("optimize", "button");
  readonly #stop = byId("stop", "button");
  readonly #bar = byId("progress", "progress");
  #history: { seconds: number; cost: number; metres: number }[] = [];
  #limit = 0;
  /** When the search itself began, after any queue and the travel times. */
  #searchStart: number | undefined;
  #isStopping = false;
  #ticker: ReturnType<typeof setInterval> | undefined;

  reset(message = "Ready to plan."): void {
    this.#history = [];
    this.#end(message);
    fill(byId("charts"));
  }

  begin(request: Request, usesCloud: boolean): void {
    this.#limit = timeLimitOf(request);
    this.#searchStart = undefined;
    this.#isStopping = false;
    this.#say(usesCloud ? "Contacting TourSolver Cloud…" : "Starting…");
    this.#bar.removeAttribute("value");
    this.#setRunning(true);
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
  }

  progress(status: Status): void {
    const isSearching = stateOf(status) === "RUNNING" || hasPlan(status);
    if (isSearching) this.#searchStart ??= performance.now();
    else if (status.mileageChartProgress) this.#bar.value = status.mileageChartProgress;
    if (!this.#isStopping)
      this.#say(isSearching ? "Searching for a better plan…" : (STATES[stateOf(status)] ?? "Preparing…"));
    if (!hasPlan(status)) return;
    if (this.#history.length === 0 && status.initialCost)
      this.#record(0, status.initialCost, status.initialDriveDistance ?? status.currentDriveDistance);
    this.#record(this.#seconds, status.currentCost, status.currentDriveDistance);
  }

  stopping(): void {
    this.#isStopping = true;
    this.#say("Stopping…");
  }

  failToStop(error: unknown): void {
    if (this.#stop.hidden) return;
    this.#isStopping = false;
    fill(byId("run-error"), ...explain("The search could not be stopped", error));
  }

  finish(status: Status): void {
    const wasStopped = this.#isStopping;
    this.progress(status);
    this.#tick();
    const time = `${decimal(this.#seconds, 1)} s`;
    this.#end(wasStopped ? `Stopped after ${time}, with the best plan so far.` : `Finished after ${time} of search.`);
  }

  fail(title: string, error: unknown): void {
    this.reset("");
    fill(byId("run-error"), ...explain(title, error));
  }

  get #seconds(): number {
    return this.#searchStart === undefined ? 0 : (performance.now() - this.#searchStart) / 1000;
  }

  #record(seconds: number, cost?: number | null, metres?: number | null): void {
    const last = this.#history.at(-1);
    if (last?.cost !== cost || last?.metres !== metres)
      this.#history.push({ seconds, cost: cost ?? 0, metres: metres ?? 0 });
  }

  #tick(): void {
    if (this.#searchStart === undefined) return;
    const now = this.#seconds;
    this.#bar.value = this.#limit > 0 ? Math.min(1, now / this.#limit) : 1;
    byId("run-clock").textContent = `${Math.floor(now)} / ${decimal(this.#limit)} s`;
    fill(
      byId("charts"),
      chart(
        "Cost",
        this.#history.map(({ seconds, cost }) => ({ seconds, value: cost })),
        now,
        decimal,
      ),
      chart(
        "Distance",
        this.#history.map(({ seconds, metres }) => ({ seconds, value: metres })),
        now,
        distance,
      ),
    );
  }

  #end(message: string): void {
    clearInterval(this.#ticker);
    this.#say(message);
    fill(byId("run-clock"));
    fill(byId("run-error"));
    this.#setRunning(false);
  }

  /** A screen reader repeats the status whenever it is written, so write it only when it changes. */
  #say(message: string): void {
    const state = byId("run-state");
    if (state.textContent !== message) state.textContent = message;
  }

  /** The focus passes between the two buttons, so that a keyboard never loses its place. */
  #setRunning(isRunning: boolean): void {
    const [from, to] = isRunning ? [this.#optimize, this.#stop] : [this.#stop, this.#optimize];
    const hadFocus = document.activeElement === from;
    this.#optimize.disabled = isRunning;
    this.#stop.hidden = this.#bar.hidden = !isRunning;
    if (hadFocus) to.focus({ preventScroll: true });
  }
}
