// The orders that are in no tour, and the warnings.
import type { Warning } from "tscloud-wasm";
import { moveByDialog } from "../actions/tours.ts";
import { button, fill, h, headingOf, link, refill } from "../dom.ts";
import { withPath } from "../failure.ts";
import { decimal, sentence } from "../format.ts";
import { t } from "../language/texts.ts";
import { locate } from "../plan.ts";
import { addressOf, nameIn, ordersById } from "../request.ts";
import { shownPlan, type Store } from "../store.ts";
import type { Problem } from "../types.ts";
import { plainWords } from "../wording.ts";
import { draggable } from "./drag.ts";

/** A card with a list, and the way to fill it. */
function card(id: string, title: string, ifNone: string): [HTMLElement, (items: HTMLElement[]) => void] {
  const section = h("section", { class: "card" });
  const heading = headingOf(section, `${id}-title`);
  const list = h("ul", { id, class: "findings", "aria-labelledby": heading.id, tabindex: 0 });
  section.append(heading, list);
  function show(items: HTMLElement[]): void {
    fill(heading, title, items.length > 0 && h("span", { class: "badge warning" }, decimal(items.length)));
    refill(list, ...(items.length > 0 ? items : [h("li", { class: "good" }, ifNone)]));
  }
  return [section, show];
}

function unplannedItem(store: Store, order: string, reason: string): HTMLElement {
  const { desk, selection } = store.state;
  const { request } = desk.problem;
  const [name, address] = [nameIn(request, order), addressOf(ordersById(request).get(order))];
  const found = locate(order, desk.plan);
  const isFailed = found.stop?.isFailed;
  const show = (): void => {
    store.select(isFailed ? found : { order });
    store.update({ attention: { on: "map" } });
  };
  const slot = { class: "small", "data-key": `slot ${order}`, "aria-label": t.findings.slotFor(name) };
  const item = h(
    "li",
    { "aria-current": order === selection.order && "true" },
    link(name === order ? order : `${name} (${order})`, show, { "data-key": `show ${order}` }),
    !isFailed && button(t.findings.slot, () => moveByDialog(store, { order }), slot),
    address && h("p", {}, address),
    h("p", {}, reason),
  );
  return isFailed ? item : draggable(store, item, { order });
}

/** Only a warning about a field of the request needs its path. */
export function warningText(warning: Warning, problem: Problem): string {
  const { i18nMessageCode, resourceId, path, message } = warning;
  if (i18nMessageCode === "estimatedTravel") return t.findings.estimated;
  const namesField = !resourceId && /^(orders|resources|depots|options)\b.*\./.test(path ?? "");
  return sentence(plainWords(namesField ? withPath(warning) : (message ?? ""), problem));
}

function warningItem(problem: Problem, warning: Warning): HTMLElement {
  const { objectType, id } = warning;
  const kinds: Record<string, string> = t.findings.subjects;
  const subject = id && `${kinds[objectType ?? ""] ?? ""} ${objectType === "O" ? nameIn(problem.request, id) : id}`;
  return h("li", {}, subject && h("strong", {}, subject), h("p", {}, warningText(warning, problem)));
}

export function mountFindings(store: Store, root: HTMLElement): void {
  const [unplanned, showUnplanned] = card("unplanned", t.findings.unplanned, t.findings.allPlanned);
  const [warnings, showWarnings] = card("warnings", t.findings.warnings, t.findings.noWarnings);
  fill(root, unplanned, warnings);
  store.watch(
    (state) => [shownPlan(state), state.desk.problem, state.selection.order],
    (plan, problem) => {
      root.hidden = !plan;
      showUnplanned([...(plan?.unplanned ?? [])].map(([id, reason]) => unplannedItem(store, id, reason)));
      showWarnings(plan?.warnings.map((warning) => warningItem(problem, warning)) ?? []);
    },
  );
}
