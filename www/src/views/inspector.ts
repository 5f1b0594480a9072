// The selected order, and what can be done with it.
import { cancelOrder, editOrder, isServed } from "../actions/orders.ts";
import { reportCall } from "../actions/reports.ts";
import { moveByDialog, setPromise, toggleOrderLock } from "../actions/tours.ts";
import { bookingOf, isOff } from "../bookings.ts";
import { linksOf } from "../chains.ts";
import { button, type Child, h, link, refill } from "../dom.ts";
import { clock, joined } from "../format.ts";
import { t } from "../language/texts.ts";
import { isLocked } from "../moves.ts";
import { goodsOf, hasBegun, locate, type PlanStop, type PlanTour, stageOf } from "../plan.ts";
import { addressOf, nameIn, ordersById, textIn, windowsText } from "../request.ts";
import type { Store } from "../store.ts";
import { onAttention } from "./alerts.ts";
import { icon } from "./icons.ts";

const texts = t.inspector;
const action = (key: string, text: string, onclick: () => void): HTMLElement =>
  button(text, onclick, { "data-key": key });

function linksTo(store: Store, id: string): Child[] {
  const { problem, plan } = store.state.desk;
  return [...linksOf(problem.request)].map(([later, earlier]) => {
    if (later !== id && earlier !== id) return undefined;
    const other = later === id ? earlier : later;
    const name = link(nameIn(problem.request, other), () => store.select(locate(other, plan)), { "data-key": "link" });
    return h("p", { class: "hint" }, later === id ? texts.after : texts.before, " ", name);
  });
}

function visitActions(store: Store, order: string, tour: PlanTour, stop: PlanStop): Child[] {
  const { desk } = store.state;
  const [visit, booking, stage] = [{ order, tour }, bookingOf(desk, order), stageOf(tour, stop, desk.now)];
  const isFree = !hasBegun(tour, stop, desk.now) && !stage;
  const isReportable = tour.day >= (desk.now?.day ?? 1);
  const promise = (): void => setPromise(store, order, { day: tour.day, seconds: stop.start });
  return [
    isReportable && action("done", texts.done, () => reportCall(store, tour, stop, false)),
    isReportable &&
      action("failed", stop.isFailed ? texts.retry : texts.failed, () => reportCall(store, tour, stop, true)),
    isFree && action("move", texts.move, () => moveByDialog(store, visit)),
    isFree && action("lock", isLocked(desk, order) ? texts.unlock : texts.lock, () => toggleOrderLock(store, order)),
    !stage &&
      !stop.order?.frequency &&
      (booking && !isOff(booking, tour, stop)
        ? action("promise", t.promise.release, () => setPromise(store, order, undefined))
        : action("promise", t.promise.make(clock(stop.start)), promise)),
  ];
}

function contentsOf(store: Store, id: string): Child[] {
  const { desk, selection } = store.state;
  const [{ plan, problem, now }, { tour, stop }] = [desk, selection];
  const [order, name] = [ordersById(problem.request).get(id), nameIn(problem.request, id)];
  const [stage, booking] = [tour && stop && stageOf(tour, stop, now), bookingOf(desk, id)];
  const when = tour && stop && texts.at(tour.name, clock(stop.start));
  return [
    h("h3", { id: "inspector-title" }, name),
    button(icon("close"), () => store.select({ tour }), { class: "tool", "aria-label": texts.close }),
    h("p", { class: "hint" }, joined(id !== name && id, addressOf(order), textIn(order?.phone))),
    h(
      "p",
      { class: "hint" },
      joined(
        when,
        stage && t.report.stages[stage],
        booking && t.promise.badge(clock(booking.seconds)),
        windowsText(order),
        goodsOf(order, problem),
      ),
    ),
    plan?.unplanned.has(id) && h("p", { class: "hint bad" }, plan.unplanned.get(id)),
    ...linksTo(store, id),
    order &&
      h(
        "div",
        { class: "actions" },
        ...(tour && stop ? visitActions(store, id, tour, stop) : []),
        plan && !tour && action("move", texts.findSlot, () => moveByDialog(store, { order: id })),
        action("edit", texts.edit, () => editOrder(store, id)),
        !isServed(desk, id) && action("cancel", texts.cancel, () => cancelOrder(store, id)),
      ),
  ];
}

export function mountInspector(store: Store, root: HTMLElement): void {
  root.setAttribute("aria-labelledby", "inspector-title");
  store.watch(
    ({ desk, selection }) => [desk, selection],
    (_, { order }) => {
      const losesFocus = order === undefined && root.contains(document.activeElement);
      root.hidden = order === undefined;
      refill(root, ...(order === undefined ? [] : contentsOf(store, order)));
      if (losesFocus) store.update({ attention: { on: "tours" } });
    },
  );
  onAttention(store, "inspector", () => root.focus());
}
