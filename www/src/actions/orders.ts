// Adding, editing and cancelling an order.
import { cancelledWith } from "../chains.ts";
import type { Desk } from "../desk.ts";
import { askForOrder } from "../editors/order-dialog.ts";
import { listed } from "../format.ts";
import { t } from "../language/texts.ts";
import { locate, stageOf } from "../plan.ts";
import { nameIn, nameOf, ordersById, textIn, withoutOrders } from "../request.ts";
import type { Store } from "../store.ts";
import type { Order, Request } from "../types.ts";
import { act, edited, revise } from "./act.ts";
import { geocodingFor } from "./roads.ts";
import { offerSlots } from "./tours.ts";

function freeId({ orders }: Request): string {
  const taken = new Set(orders?.map((order) => textIn(order?.id)));
  let number = 1;
  while (taken.has(`NEW-${number}`)) number++;
  return `NEW-${number}`;
}

export function addOrder(store: Store): void {
  void act(store, "edit", t.order.notAdded, async (desk) => {
    const { request } = desk.problem;
    const id = freeId(request);
    const withOrder = (order: Order) => edited(desk, { ...request, orders: [...(request.orders ?? []), order] });
    const fixedVisitDuration = [...ordersById(request).values()].at(-1)?.fixedVisitDuration;
    const order = await askForOrder(
      t.order.newTitle,
      { id, fixedVisitDuration },
      withOrder,
      await geocodingFor(store, desk),
    );
    if (!order) return;
    await revise(store, t.order.added(nameOf(order)), { problem: withOrder(order) });
    store.update({ selection: locate(id, store.state.desk.plan), query: "" });
    await offerSlots(store, { order: id });
  });
}

export function editOrder(store: Store, id: string): void {
  void act(store, "edit", t.order.notChanged, async (desk) => {
    const { request } = desk.problem;
    const old = ordersById(request).get(id);
    const withOrder = (order: Order) =>
      edited(desk, { ...request, orders: request.orders?.map((each) => (each === old ? order : each)) });
    const order = old && (await askForOrder(t.order.title(id), old, withOrder, await geocodingFor(store, desk)));
    if (order) await revise(store, t.order.changed(nameOf(order)), { problem: withOrder(order) });
  });
}

/** Whether the order's one visit is done or under way. A repeated order can be cancelled for its later visits. */
export function isServed({ plan, now, problem }: Desk, id: string): boolean {
  const { tour, stop } = locate(id, plan);
  const repeats = Boolean(ordersById(problem.request).get(id)?.frequency);
  return Boolean(tour && stop && !stop.isFailed && !repeats && stageOf(tour, stop, now));
}

export function cancelOrder(store: Store, id: string): void {
  void act(store, "edit", t.order.notCancelled, async (desk) => {
    const { request } = desk.problem;
    if (!ordersById(request).has(id)) return;
    if (isServed(desk, id)) return store.update({ outcome: t.order.served(nameIn(request, id)) });
    const linked = cancelledWith(request, id);
    const ids = linked.filter((each) => !isServed(desk, each));
    const step = t.order.cancelled(listed(ids.map((each) => nameIn(request, each))));
    const holder = locate(linked.find((each) => !ids.includes(each)) ?? "", desk.plan).tour;
    const problem = edited(desk, withoutOrders(request, ids));
    await revise(store, holder ? `${step} ${t.order.staysAboard(holder.resource)}` : step, { problem });
  });
}
