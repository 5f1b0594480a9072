// All that the page knows, in one value that is never changed in place. Actions replace it, and views watch it.
import type { Status } from "tscloud-wasm";
import type { Desk } from "./desk.ts";
import { t } from "./language/texts.ts";
import type { Visit } from "./moves.ts";
import { type Plan, type PlanTour, reselect, type Selection, type Source, type TracePoint } from "./plan.ts";
import type { Search } from "./search.ts";
import type { Settings } from "./settings.ts";
import type { Entry, Shelf } from "./storage/shelf.ts";

const MOST_UNDOS = 100;

/** A search that is under way. */
export interface Run {
  limit: number;
  /** Since the search itself began, after any queue and the travel times. */
  seconds: number;
  trace: TracePoint[];
  draft: PlanTour[];
  search?: Search;
  /** Once the task has started. */
  task?: { source: Source; status: Status };
  isStopping?: boolean;
}

export interface Failure {
  /** Shown beside the Optimize button, the file picker, the plan or the downloads. */
  place: "run" | "file" | "edit" | "download";
  title: string;
  error: unknown;
}

export interface State {
  desk: Desk;
  past: Desk[];
  future: Desk[];
  settings: Settings;
  /** The desks that the browser keeps, the latest first. */
  kept: Entry[];
  isSaving: boolean;
  selection: Selection;
  /** What is typed in Find. */
  query: string;
  dragged?: Visit;
  /** Whose files and sheets are wanted, if not everyone's. */
  driver?: string;
  /** Asks a view to show itself or to take the focus. Each new object asks once. */
  attention?: { on: "figures" | "map" | "inspector" | "tours" | "matches" | "settings" };
  run?: Run;
  /** A road map that is being fetched or built. The rest of the page goes on working. */
  loading?: { text: string; cancel(): void };
  /** Whether an action is under way. */
  isBusy: boolean;
  /** How the last search ended, or what is being prepared for one. */
  runLine: string;
  /** What came of the last action. */
  outcome: string;
  /** What happened to the work without the user's doing, as in another tab. */
  news: string;
  failure?: Failure;
}

/** While a search runs, the views show its drafts instead. */
export const shownPlan = ({ desk, run }: State): Plan | undefined => (run ? undefined : desk.plan);

/** A newcomer sees one sample and one button. The rest appears with a plan, or with work of their own. */
export const isAtWork = ({ desk, past, future }: State): boolean =>
  Boolean(desk.plan || desk.roadMap || !desk.problem.sample || desk.problem.isEdited || past[0] || future[0]);

const opened = (desk: Desk) => ({
  desk,
  past: [],
  future: [],
  selection: {},
  query: "",
  runLine: desk.plan ? t.run.kept : t.run.ready,
  outcome: "",
  news: "",
  failure: undefined,
});

export class Store {
  readonly shelf: Shelf;
  #state: State;
  readonly #watchers: (() => void)[] = [];
  readonly #onUpdate: (() => void)[] = [];
  #queue = Promise.resolve();
  #waiting = 0;

  constructor(shelf: Shelf, desk: Desk, settings: Settings) {
    this.shelf = shelf;
    this.#state = { ...opened(desk), settings, kept: [], isSaving: false, isBusy: false };
  }

  get state(): State {
    return this.#state;
  }

  /** Calls `draw` now, and whenever one of the values that `pick` gives has been replaced. */
  watch<const Values extends unknown[]>(
    pick: (state: State) => Values,
    draw: NoInfer<(...values: Values) => void>,
  ): void {
    let drawn: Values | undefined;
    const check = (): void => {
      const values = pick(this.#state);
      if (drawn?.every((value, index) => value === values[index])) return;
      drawn = values;
      draw(...values);
    };
    this.#watchers.push(check);
    check();
  }

  update(change: Partial<State>): void {
    this.#state = { ...this.#state, ...change };
    for (const check of this.#watchers) check();
    for (const wake of this.#onUpdate.splice(0)) wake();
  }

  /** Runs actions one at a time, so that each starts from what the last one left. */
  act(place: Failure["place"], title: string, action: () => unknown): Promise<void> {
    this.#waiting++;
    this.update({ isBusy: true, failure: undefined });
    this.#queue = this.#queue.then(async () => {
      try {
        await action();
      } catch (error) {
        this.update({ failure: { place, title, error } });
      }
      this.update({ isBusy: --this.#waiting > 0 });
    });
    return this.#queue;
  }

  /** Waits until every step so far has been put on the shelf. */
  async saved(): Promise<void> {
    while (this.#state.isSaving) await new Promise<void>((resolve) => this.#onUpdate.push(resolve));
  }

  /** Turns to other work, with no steps to undo. */
  open(desk: Desk, news = ""): void {
    this.update({ ...opened(desk), news });
  }

  /** Takes a step that can be undone. */
  commit(step: string, change: Partial<Desk>): void {
    this.step({ ...this.#state.desk, ...change, step }, step);
  }

  /** The same, with a whole desk. */
  step(next: Desk, outcome: string): void {
    const { desk, past } = this.#state;
    this.#turnTo(next, [...past, desk].slice(-MOST_UNDOS), [], outcome);
  }

  undo(): void {
    const { desk, past, future } = this.#state;
    const previous = past.at(-1);
    if (previous) this.#turnTo(previous, past.slice(0, -1), [desk, ...future], t.toolbar.undone(desk.step));
  }

  redo(): void {
    const { desk, past } = this.#state;
    const [next, ...future] = this.#state.future;
    if (next) this.#turnTo(next, [...past, desk], future, t.toolbar.redone(next.step));
  }

  /** Choosing what is already chosen steps back: from a stop to its tour, and from a tour to all. */
  select(wanted: Selection): void {
    const { tour, stop, order } = this.#state.selection;
    const isSame = wanted.tour === tour && wanted.stop === stop && wanted.order === order;
    this.update({ selection: isSame ? { tour: stop && tour } : wanted });
  }

  #turnTo(desk: Desk, past: Desk[], future: Desk[], outcome: string): void {
    const { selection: old, desk: before, runLine: line } = this.#state;
    const selection = reselect(old, desk.problem.request, desk.plan);
    const runLine = !desk.plan ? t.run.ready : before.plan && desk.plan.trace === before.plan.trace ? line : "";
    this.update({ desk, past, future, selection, runLine, outcome, news: "", failure: undefined });
  }
}
