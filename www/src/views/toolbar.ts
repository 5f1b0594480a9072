// Find, Add an order, Undo and Redo.
import { act } from "../actions/act.ts";
import { addOrder } from "../actions/orders.ts";
import { button, fill, h } from "../dom.ts";
import { t } from "../language/texts.ts";
import { locate } from "../plan.ts";
import { findOrders } from "../request.ts";
import { isAtWork, type Store } from "../store.ts";

/** Not `disabled`, which would drop the focus at the last step. */
function offerStep(control: HTMLElement, step: string | undefined): void {
  control.ariaDisabled = step === undefined ? "true" : null;
  control.title = step ?? "";
}

export function showOrder(store: Store, order: string): void {
  store.update({ selection: locate(order, store.state.desk.plan), query: "" });
  store.update({ attention: { on: "inspector" } });
}

export function mountToolbar(store: Store, root: HTMLElement): void {
  const find = h("input", {
    type: "search",
    "aria-label": t.toolbar.find,
    placeholder: t.toolbar.find,
    autocomplete: "off",
  });
  find.addEventListener("input", () => store.update({ query: find.value }));
  find.addEventListener("keydown", (event) => {
    if (!find.value.trim() || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    const [first] = findOrders(store.state.desk.problem.request, find.value);
    if (event.key === "ArrowDown") store.update({ attention: { on: "matches" } });
    else if (first !== undefined) showOrder(store, first);
  });
  const step = (name: "undo" | "redo", keys: string): HTMLElement =>
    button(t.toolbar[name], () => act(store, "edit", t.toolbar.notUndone, () => store[name]()), {
      class: name,
      "aria-keyshortcuts": `Control+${keys} Meta+${keys}`,
      "data-repeats": true,
    });
  const [undo, redo] = [step("undo", "Z"), step("redo", "Shift+Z")];
  root.ariaLabel = t.toolbar.title;
  fill(
    root,
    find,
    button(t.toolbar.add, () => addOrder(store)),
    undo,
    redo,
  );

  store.watch(
    (state) => [isAtWork(state), state.past, state.future, state.query, state.run !== undefined],
    (isShown, past, future, query, isRunning) => {
      root.hidden = !isShown;
      root.toggleAttribute("disabled", isRunning);
      if (find.value !== query) find.value = query;
      offerStep(undo, past.length > 0 ? store.state.desk.step : undefined);
      offerStep(redo, future[0]?.step);
    },
  );
}
