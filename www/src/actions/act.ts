import type { From } from "tscloud-wasm";
import { type Desk, UNPLANNED } from "../desk.ts";
import { price } from "../engine.ts";
import { t } from "../language/texts.ts";
import { isBefore } from "../plan.ts";
import { clockMoment } from "../progress.ts";
import { fleetOf, ordersById } from "../request.ts";
import { copyOf, keep } from "../storage/keeper.ts";
import type { Failure, Store } from "../store.ts";
import type { Problem, Request } from "../types.ts";

/** Brings the plan's time up to the clock's. That is no step to undo. */
export function followClock(store: Store): void {
  const { desk } = store.state;
  const now = desk.followsClock ? clockMoment(desk) : undefined;
  if (!now || (desk.now && !isBefore(desk.now, now))) return;
  store.update({ desk: { ...desk, now } });
}

/** Runs an action in its turn, on the desk as it then is. None is taken during a search. */
export async function act(
  store: Store,
  place: Failure["place"],
  title: string,
  action: (desk: Desk) => unknown,
): Promise<void> {
  if (store.state.run) return;
  await store.act(place, title, () => {
    followClock(store);
    return action(store.state.desk);
  });
}

export const edited = ({ problem }: Desk, request: Request): Problem => ({ ...problem, request, isEdited: true });

/** Takes a step that changes the request or the roads. The plan keeps its tours, and is priced again. */
export async function revise(store: Store, step: string, change: Partial<Desk>, from?: Partial<From>): Promise<void> {
  const desk = { ...store.state.desk, ...change };
  const { problem, locks, bookings, plan } = desk;
  if (!plan) return store.commit(step, { ...change, ...UNPLANNED });
  const [orders, fleet] = [ordersById(problem.request), fleetOf(problem.request)];
  const left = {
    locks: {
      orders: locks.orders.filter((id) => orders.has(id)),
      resources: locks.resources.filter((id) => fleet.includes(id)),
    },
    bookings: bookings.filter(({ order }) => orders.has(order)),
  };
  try {
    const priced = await price({ ...desk, ...left }, store.state.settings, from);
    const isLost = priced.tours.length === 0 && plan.tours.length > 0 && !desk.now;
    store.commit(step, isLost ? { ...change, ...UNPLANNED } : { ...change, ...left, plan: priced });
  } catch (error) {
    // Neither the change nor the plan may be lost, and the steps to undo do not outlast the page.
    const copy = copyOf(store.state.desk);
    await keep(store, copy);
    store.commit(step, { ...change, ...UNPLANNED });
    store.update({ failure: { place: "edit", title: t.plan.notKept(copy.problem.name), error } });
  }
}
