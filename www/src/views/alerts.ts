// Two small things that several views need: a place for their failures, and a way to be called into sight.
import { fill, h } from "../dom.ts";
import { explain } from "../failure.ts";
import type { Failure, State, Store } from "../store.ts";

export function failureBox(store: Store, place: Failure["place"]): HTMLElement {
  const box = h("div", { id: `${place}-error`, class: "notice error", role: "alert" });
  store.watch(
    ({ failure }) => [failure?.place === place ? failure : undefined],
    (failure) => {
      fill(box, ...(failure ? explain(failure.title, failure.error, store.state.desk.problem) : []));
      if (failure) box.scrollIntoView({ block: "nearest" });
    },
  );
  return box;
}

export function onAttention(store: Store, view: NonNullable<State["attention"]>["on"], show: () => void): void {
  store.watch(
    ({ attention }) => [attention],
    (attention) => attention?.on === view && show(),
  );
}
