// Whether the work is kept, and the ways to take it along or to be rid of it.
import { deletePlan, forgetAll, saveWork } from "../actions/work.ts";
import { button, fill, h, setText } from "../dom.ts";
import { t } from "../language/texts.ts";
import { isSample } from "../samples/index.ts";
import type { Store } from "../store.ts";

export function mountWorkPanel(store: Store, root: HTMLElement): void {
  const summary = h("span", { class: "hint" });
  const remove = button("", () => deletePlan(store));
  const buttons = h(
    "fieldset",
    { class: "stack" },
    h("p", { class: "hint" }, t.work.hint),
    button(t.work.save, () => saveWork(store)),
    remove,
    button(t.work.forget, () => forgetAll(store), { class: "bad" }),
  );
  fill(root, h("summary", {}, h("h2", {}, t.work.title), summary), buttons);
  store.watch(
    ({ kept, desk, run }) => [kept, desk, run !== undefined],
    (kept, desk, isRunning) => {
      root.hidden = kept.length === 0;
      setText(summary, store.shelf.hasUnsavedWork ? t.work.unsaved : t.work.kept(kept.length));
      setText(remove, isSample(desk.id) ? t.work.resetSample : t.work.delete);
      remove.hidden = !kept.some(({ id }) => id === desk.id);
      buttons.disabled = isRunning;
    },
  );
}
