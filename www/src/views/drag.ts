// Dragging a visit from any view to any other, with the browser's own drag and drop.
import { move } from "../actions/tours.ts";
import { fill, h } from "../dom.ts";
import { t } from "../language/texts.ts";
import type { Destination, Visit } from "../moves.ts";
import { colourOf, shiftName } from "../plan.ts";
import { isOutOfService } from "../progress.ts";
import { fleetOf } from "../request.ts";
import type { Store } from "../store.ts";

/** Where a drop would put the visit, and the element that shows it. */
interface Aim {
  to: Destination;
  mark?: Element;
  side?: "before" | "after";
}

export function draggable<Source extends HTMLElement>(store: Store, element: Source, visit: Visit): Source {
  element.draggable = true;
  element.addEventListener("dragstart", ({ dataTransfer }) => {
    // Safari starts no drag without data.
    dataTransfer?.setData("application/x-visit", visit.order);
    store.update({ dragged: visit });
  });
  element.addEventListener("dragend", () => store.update({ dragged: undefined }));
  return element;
}

export function dropZone<Zone extends Element>(store: Store, element: Zone, aimAt: (event: DragEvent) => Aim): Zone {
  let marked: Element | undefined;
  const unmark = (): void => marked?.removeAttribute("data-drop");
  function onDrag(event: Event): void {
    const { dragged } = store.state;
    if (!dragged) return;
    event.preventDefault();
    const { to, mark = element, side = "into" } = aimAt(event as DragEvent);
    unmark();
    if (event.type !== "drop") return (marked = mark).setAttribute("data-drop", side);
    store.update({ dragged: undefined });
    move(store, dragged, to);
  }
  for (const type of ["dragenter", "dragover", "drop"]) element.addEventListener(type, onDrag);
  element.addEventListener("dragleave", unmark);
  return element;
}

/** Every vehicle, over the map: in a long list, the tour that is wanted is seldom in sight. */
export function dock(store: Store): HTMLElement {
  const pane = h("div", { id: "dock", class: "dock" });
  function draw(): void {
    const { desk, dragged } = store.state;
    const { plan, problem, now } = desk;
    pane.hidden = !dragged || !plan;
    if (!dragged || !plan) return;
    const day = dragged.tour?.day ?? now?.day ?? 1;
    const shifts = fleetOf(problem.request).map((resource) => ({ resource, day }));
    const chips = shifts
      .filter((to) => !isOutOfService(plan, to))
      .map((to) => {
        const chip = h(
          "span",
          { "data-colour": colourOf(problem, to.resource) },
          h("i", { class: "swatch" }),
          shiftName(to, plan.tours),
        );
        return dropZone(store, chip, () => ({ to }));
      });
    fill(pane, h("strong", {}, t.move.bestPlaceIn), ...chips);
  }
  // Chromium drops a drag if the page changes under it at once.
  store.watch(
    ({ dragged }) => [dragged],
    (dragged) => (dragged ? setTimeout(draw) : draw()),
  );
  return pane;
}
