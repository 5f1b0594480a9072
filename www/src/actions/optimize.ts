// Optimize, Update the plan, and Stop.
import { type Status, TsCloudError } from "tscloud-wasm";
import { missedIn, withMissedAsWindows } from "../bookings.ts";
import { type Desk, requestOf } from "../desk.ts";
import { clientFor, fromOf, heritageOf, planOf, price, travelKindOf, vehiclesOf } from "../engine.ts";
import { apiTime, clock, decimal } from "../format.ts";
import { t } from "../language/texts.ts";
import { brokenRulesOf, type Plan, type Source, toursOf, type TracePoint, visitsOf } from "../plan.ts";
import { isInTown } from "../samples/town.ts";
import { hasPlan, startSearch, stateOf } from "../search.ts";
import { type Settings, timeLimitFor, usesCloud } from "../settings.ts";
import type { Run, Store } from "../store.ts";
import { act } from "./act.ts";

const TICK_MS = 200;
/** An update starts from a good plan, so it needs little time. */
const UPDATE_SECONDS = 3;

type Kind = "afresh" | "update";

function updateRun(store: Store, change: Partial<Run>): void {
  const { run } = store.state;
  if (run) store.update({ run: { ...run, ...change } });
}

function traced({ trace, seconds }: Run, status: Status): TracePoint[] {
  if (!hasPlan(status)) return trace;
  const point = { seconds, cost: status.currentCost ?? 0, metres: status.currentDriveDistance ?? 0 };
  const first = {
    seconds: 0,
    cost: status.initialCost || point.cost,
    metres: status.initialDriveDistance || point.metres,
  };
  const last = trace.at(-1);
  if (!last) return [first, point];
  return last.cost === point.cost && last.metres === point.metres ? trace : [...trace, point];
}

/** Runs the search, and shows it as it goes. */
async function search(store: Store, kind: Kind): Promise<Plan> {
  const { desk, settings } = store.state;
  const { problem, locks, now, bookings, balance } = desk;
  const keepsSome = now !== undefined || locks.orders.length + locks.resources.length + bookings.length > 0;
  const from = kind === "update" ? fromOf(desk) : keepsSome ? { ...fromOf(desk), changePenalty: 0 } : undefined;
  const mayUseCloud = usesCloud(settings) && !from && !balance && !vehiclesOf(desk) && !isInTown(problem.request);
  const limit = Math.min(timeLimitFor(settings, problem.request), kind === "update" ? UPDATE_SECONDS : Infinity);
  const options = { maxOptimDuration: apiTime(limit), ...(from && { evaluation: false }) };
  const request = withMissedAsWindows(desk, requestOf(desk, options));
  const sourceOf = (engine: Source["engine"]): Source => ({
    engine,
    travel: travelKindOf(desk, settings),
    isFallback: mayUseCloud && engine === "local",
  });

  const runLine = mayUseCloud ? t.run.contacting : t.run.starting;
  store.update({ run: { limit, seconds: 0, trace: [], draft: [] }, runLine, outcome: "", selection: {}, query: "" });
  let began: number | undefined;
  const seconds = (): number => (began === undefined ? 0 : (performance.now() - began) / 1000);
  const ticker = setInterval(() => updateRun(store, { seconds: seconds() }), TICK_MS);
  try {
    const client = await clientFor(desk, settings, mayUseCloud ? "as set" : "local");
    const started = startSearch(
      client,
      request,
      { from, balance },
      {
        onStatus(status, { engine }) {
          if (stateOf(status) === "RUNNING" || hasPlan(status)) began ??= performance.now();
          const { run } = store.state;
          if (run) updateRun(store, { task: { source: sourceOf(engine), status }, trace: traced(run, status) });
        },
        onDraft: ({ tours }) => updateRun(store, { draft: toursOf(tours, problem) }),
      },
    );
    updateRun(store, { search: started });
    // Stop may have been pressed while the town's roads were being built.
    if (store.state.run?.isStopping) void started.stop();
    const result = await started.result;
    updateRun(store, { seconds: seconds() });
    const { trace = [] } = store.state.run ?? {};
    const plan = await planOf(client, result, desk, sourceOf(result.engine));
    return {
      ...plan,
      changes: result.changes,
      trace: [...trace, ...trace.slice(-1).map((last) => ({ ...last, seconds: seconds() }))],
    };
  } finally {
    clearInterval(ticker);
  }
}

/** A search leaves out what breaks a rule, even from a locked tour. A dispatcher who locked it wants it whole. */
async function withLockedTours(desk: Desk, settings: Settings, found: Plan): Promise<Plan> {
  const { plan, locks } = desk;
  const locked = plan?.tours.filter(({ resource }) => locks.resources.includes(resource)) ?? [];
  const orders = locked.flatMap((tour) => visitsOf(tour)).flatMap(({ id, isFailed }) => (isFailed ? [] : [id]));
  if (!plan || !orders.some((id) => found.unplanned.has(id) && !plan.unplanned.has(id))) return found;
  const isLocked = ({ resourceId }: { resourceId: string }): boolean => locks.resources.includes(resourceId.trim());
  const tours = [...found.given.filter((tour) => !isLocked(tour)), ...plan.given.filter(isLocked)];
  const whole = await price({ ...desk, plan: found }, settings, { tours });
  return { ...whole, changes: found.changes?.filter(({ orderId }) => !orders.includes(orderId)), isEdited: false };
}

/** Whether the plan on the desk keeps every rule, and beats the new one in some way and loses in none. */
function staysAhead(desk: Desk, found: Plan): boolean {
  const { plan, balance } = desk;
  if (!plan) return false;
  if (found.tours.length === 0) return plan.tours.length > 0;
  const isComparable = plan.source.engine === found.source.engine && plan.source.travel === found.source.travel;
  if (!isComparable || balance || brokenRulesOf(plan).length + missedIn(desk).length > 0) return false;
  const marksOf = ({ unplanned, status }: Plan): number[] => [
    unplanned.size,
    status.currentLateTime ?? 0,
    status.currentCost ?? 0,
  ];
  const gaps = marksOf(found).map((mark, index) => mark - (marksOf(plan)[index] ?? 0));
  return gaps.every((gap) => gap >= 0) && gaps.some((gap) => gap > 0);
}

/** A plan that is made ahead of its day goes with the clock once that day comes. */
const isAhead = ({ tours }: Plan): boolean =>
  tours.every(({ date, start }) => Date.now() < new Date(`${date}T00:00`).getTime() + 1000 * start);

async function run(store: Store, kind: Kind): Promise<void> {
  const { desk, settings } = store.state;
  try {
    const found = await withLockedTours(desk, settings, await search(store, kind));
    const { seconds = 0, isStopping } = store.state.run ?? {};
    const ending = (isStopping ? t.run.stopped : t.run.finished)(decimal(seconds, 1));
    if ((kind === "afresh" || found.tours.length === 0) && staysAhead(desk, found)) {
      return store.update({ runLine: `${ending} ${t.run.noBetter}` });
    }
    const step = kind === "update" ? t.run.updated(desk.now && clock(desk.now.seconds)) : t.run.made;
    // Before its day, and with nothing to keep, a new plan owes the old one's times to nobody.
    const { before, told } = heritageOf(desk);
    const plan = { ...found, before, told: found.changes && told };
    store.commit(step, { plan, followsClock: desk.followsClock ?? isAhead(found) });
    store.update({ runLine: ending, ...(!desk.plan && { outcome: "" }) });
  } catch (error) {
    const wasStopped = error instanceof TsCloudError && error.kind === "aborted";
    store.update({ runLine: wasStopped ? t.run.stoppedEarly : "" });
    if (!wasStopped) throw error;
  } finally {
    store.update({ run: undefined });
  }
  if (!store.state.outcome) store.update({ attention: { on: "figures" } });
}

function start(store: Store, kind: Kind, title: string): void {
  if (store.state.settings.hasFault) store.update({ attention: { on: "settings" } });
  else void act(store, "run", title, () => run(store, kind));
}

/** Plans from scratch, apart from what is locked, promised or begun. */
export const optimize = (store: Store): void => start(store, "afresh", t.run.notMade);

/** Mends the plan and places new orders, moving few visits. */
export const updatePlan = (store: Store): void => start(store, "update", t.run.notUpdated);

export function stop(store: Store): void {
  updateRun(store, { isStopping: true });
  store.state.run?.search?.stop().catch((error: unknown) => {
    if (!store.state.run) return;
    updateRun(store, { isStopping: false });
    store.update({ failure: { place: "run", title: t.run.notStopped, error } });
  });
}
