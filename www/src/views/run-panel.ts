// The choice of what to plan, Optimize and Stop, with the progress bar and the charts.
import { optimize, stop } from "../actions/optimize.ts";
import { turnTo } from "../actions/work.ts";
import { button, fill, h, headingOf, labelled, setText } from "../dom.ts";
import { decimal, distance, joined, shortDate } from "../format.ts";
import { t } from "../language/texts.ts";
import type { TracePoint } from "../plan.ts";
import { isSample, SAMPLES, type SampleId } from "../samples/index.ts";
import { hasPlan, stateOf } from "../search.ts";
import type { Run, State, Store } from "../store.ts";
import { failureBox } from "./alerts.ts";
import { chart } from "./chart.ts";

const isSearching = ({ task }: Run): boolean =>
  task !== undefined && (stateOf(task.status) === "RUNNING" || hasPlan(task.status));

function phaseOf(run: Run): string | undefined {
  const phases: Record<string, string> = t.run.phases;
  if (run.isStopping) return t.run.stopping;
  if (isSearching(run)) return t.run.searching;
  return run.task && (phases[stateOf(run.task.status)] ?? t.run.preparing);
}

function planChoice(store: Store): HTMLElement {
  const choice: HTMLSelectElement = h("select", { id: "sample", onchange: () => turnTo(store, choice.value) });
  const samples = (Object.keys(SAMPLES) as SampleId[]).map((id) => h("option", { value: id }, t.samples.names[id]));
  store.watch(
    ({ kept, desk, failure }) => [kept, desk.id, failure],
    (kept, id) => {
      const own = kept.filter((entry) => !isSample(entry.id)).toSorted((a, b) => b.date.localeCompare(a.date));
      const options = own.map(({ id: value, name, date }) => h("option", { value }, joined(shortDate(date), name)));
      fill(
        choice,
        own.length > 0 && h("optgroup", { label: t.run.yours }, ...options),
        h("optgroup", { label: t.run.samples }, ...samples),
      );
      choice.value = id;
    },
  );
  store.watch(
    ({ run }) => [run !== undefined],
    (isRunning) => (choice.disabled = isRunning),
  );
  return labelled(t.run.choice, choice);
}

function buttons(store: Store): HTMLElement {
  const start = button(t.run.optimize, () => optimize(store), { id: "optimize" });
  const end = button(t.run.stop, () => stop(store), { id: "stop" });
  let starter = start;
  store.watch(
    ({ run, desk }) => [run !== undefined, desk.plan !== undefined],
    (isRunning, isPlanned) => {
      // The focus passes to Stop and back, so that a keyboard never loses its place.
      const focused = document.activeElement;
      start.disabled = isRunning;
      start.className = isPlanned ? "" : "primary large";
      end.className = isPlanned ? "" : "large";
      end.hidden = !isRunning;
      if (isRunning && focused !== end && focused instanceof HTMLButtonElement) {
        starter = focused;
        end.focus({ preventScroll: true });
      } else if (!isRunning && focused === end) {
        starter.focus({ preventScroll: true });
      }
    },
  );
  return h("div", { class: "run-buttons" }, start, end);
}

function progress(store: Store): HTMLElement[] {
  const bar = h("progress", { "aria-label": t.run.progress, max: 1 });
  const [line, clock] = [h("span", { id: "run-state", role: "status" }), h("span", { class: "run-clock" })];
  store.watch(
    ({ run, runLine }) => [run, runLine],
    (run, runLine) => {
      const share = run && isSearching(run) ? run.seconds / run.limit : run?.task?.status.mileageChartProgress;
      if (share) bar.value = Math.min(1, share);
      else bar.removeAttribute("value");
      bar.hidden = !run;
      setText(line, (run && phaseOf(run)) ?? runLine);
      setText(clock, run && isSearching(run) ? `${Math.floor(run.seconds)} / ${decimal(run.limit)} s` : "");
    },
  );
  return [bar, h("p", { class: "run-line" }, line, " ", clock)];
}

function charts(store: Store): HTMLElement {
  const pane = h("div", { class: "charts" });
  function draw(trace: TracePoint[] = [], seconds = trace.at(-1)?.seconds ?? 0): void {
    const series = (key: "cost" | "metres") => trace.map((point) => ({ seconds: point.seconds, value: point[key] }));
    fill(
      pane,
      chart(t.figures.cost, series("cost"), seconds, decimal),
      chart(t.figures.distance, series("metres"), seconds, distance),
    );
  }
  store.watch(
    ({ run, desk }: State) => (run?.trace.length ? [run.trace, run.seconds] : [desk.plan?.trace, undefined]),
    draw,
  );
  return pane;
}

export function mountRunPanel(store: Store, root: HTMLElement): void {
  fill(
    root,
    headingOf(root, "run-title", t.run.title),
    h(
      "div",
      { class: "stack" },
      planChoice(store),
      buttons(store),
      ...progress(store),
      failureBox(store, "run"),
      charts(store),
    ),
  );
}
