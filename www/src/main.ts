// Joins the page's parts: a problem comes from the data panel, and its plan goes to the board.
import { createClient, type EngineName, init, TsCloudError } from "tscloud-wasm";
import { byId } from "./dom.ts";
import { DataPanel } from "./editors/data-panel.ts";
import { SettingsForm } from "./editors/settings.ts";
import { sampleProblem } from "./samples/index.ts";
import { hasPlan, reopen, type Search, startSearch } from "./search.ts";
import { recall, remember } from "./storage.ts";
import type { Problem } from "./types.ts";
import { Board } from "./views/board.ts";
import { RunPanel } from "./views/run-panel.ts";

/** Enough to show a plan again after a reload. */
interface SavedTask {
  taskId: string;
  osrmUrl: string;
}

let problem = recall<Problem>("problem") ?? sampleProblem("city");
let search: Search | undefined;

const board = new Board();
const run = new RunPanel();
const settings = new SettingsForm();
const data = new DataPanel(changeProblem, () => settings.usesCloud);

function showProblem(): void {
  data.show(problem);
  settings.show(problem.request);
  board.showProblem(problem);
  run.reset();
}

function changeProblem(next: Problem): void {
  problem = next;
  remember("task", undefined);
  remember("problem", problem);
  showProblem();
}

function lock(isLocked: boolean): void {
  data.lock(isLocked);
  settings.lock(isLocked);
}

async function optimize(): Promise<void> {
  if (search || !settings.check()) return;
  const client = createClient(settings.config);
  const request = settings.withTimeLimit(problem.request);
  const { osrmUrl, usesCloud } = settings;
  const source = (engine: EngineName) => ({ engine, osrmUrl, isFallback: usesCloud && engine === "local" });

  changeProblem(problem);
  lock(true);
  run.begin(request, usesCloud);
  search = startSearch(client, request, {
    onStatus(status, { taskId, engine }) {
      if (engine === "local") remember("task", { taskId, osrmUrl } satisfies SavedTask);
      run.progress(status);
      board.showProgress(source(engine), hasPlan(status) ? status : undefined);
    },
    onTours: (tours) => board.showDraft(tours),
  });
  try {
    const result = await search.result;
    board.showResult(result, source(result.engine), client);
    run.finish(result.status);
  } catch (error) {
    changeProblem(problem);
    if (error instanceof TsCloudError && error.kind === "aborted") run.reset("Stopped before there was a plan.");
    else run.fail("No plan was made", error);
  } finally {
    search = undefined;
    lock(false);
  }
}

async function restorePlan({ taskId, osrmUrl }: SavedTask): Promise<void> {
  const client = createClient();
  const result = await reopen(client, taskId).catch(() => undefined);
  const isStillWanted = recall<SavedTask>("task")?.taskId === taskId;
  if (!result || !isStillWanted) return;
  const isFallback = result.warnings.some(({ i18nMessageCode }) => i18nMessageCode === "cloudFallback");
  board.showResult(result, { engine: "local", osrmUrl, isFallback }, client);
  run.reset("This is the plan from before the reload.");
}

byId("optimize").addEventListener("click", optimize);
byId("stop").addEventListener("click", ({ detail: clicks }) => {
  // The button appears under the second half of a double click on Optimize.
  if (clicks > 1) return;
  run.stopping();
  search?.stop().catch((error: unknown) => run.failToStop(error));
});

showProblem();
// Optional: it loads the module now, so that the first click does not wait.
init().catch((error: unknown) => run.fail("The planner cannot start", error));
const savedTask = recall<Problem>("problem") && recall<SavedTask>("task");
if (savedTask) void restorePlan(savedTask);
