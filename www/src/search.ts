// One optimisation, from start to plan: the part of the demo to copy into your own page.
import type { Client, EngineName, Itinerary, Settings, SolveResult, Status } from "tscloud-wasm";
import type { Request } from "./types.ts";

const REDRAW_MS = 300;

type PlanSettings = Pick<Settings, "from" | "balance">;

export interface Watcher {
  onStatus(status: Status, task: { taskId: string; engine: EngineName }): void;
  /** The best tours so far. Only the local engine shows them before the end. */
  onDraft(itinerary: Itinerary): void;
}

export interface Search {
  result: Promise<SolveResult>;
  /** Ends the search with its best plan. Before there is one, `result` rejects as `aborted`. */
  stop(): Promise<void>;
}

export function startSearch(client: Client, request: Request, settings: PlanSettings, watcher: Watcher): Search {
  const cancel = new AbortController();
  let taskWithPlan: string | undefined;
  let [drawnFigures, isDrawing, hasEnded] = ["", false, false];

  async function drawBestPlan(taskId: string, figures: string): Promise<void> {
    if (isDrawing || figures === drawnFigures) return;
    isDrawing = true;
    // A missed frame is no loss: a fault of the task itself rejects `result`.
    const plan = await client.getItinerary(taskId).catch(() => undefined);
    if (plan && !hasEnded) {
      watcher.onDraft(plan);
      drawnFigures = figures;
    }
    setTimeout(() => (isDrawing = false), REDRAW_MS);
  }

  const result = client.solve(request, {
    ...settings,
    signal: cancel.signal,
    onProgress(status, { taskId, engine }) {
      watcher.onStatus(status, { taskId, engine });
      if (!hasPlan(status)) return;
      taskWithPlan = taskId;
      if (engine === "local") void drawBestPlan(taskId, `${status.currentCost} ${status.currentDriveDistance}`);
    },
  });

  return {
    result: result.finally(() => (hasEnded = true)),
    async stop() {
      if (taskWithPlan) await client.stop(taskWithPlan);
      else cancel.abort();
    },
  };
}

export const stateOf = (status: Status): string => String(status.optimizeStatus).toUpperCase();

/** The cloud may report zeros, rather than nulls, while it has no plan. */
export function hasPlan(status: Status): boolean {
  return (
    typeof status.currentCost === "number" &&
    (status.currentCost > 0 || ["RUNNING", "TERMINATED"].includes(stateOf(status)))
  );
}
