import type { UnplannedOrder, Warning } from "tscloud-wasm";
import { byId, fill, h } from "../dom.ts";
import { faultLine } from "../failure.ts";
import { decimal, sentence } from "../format.ts";
import type { Select, Selection } from "../plan.ts";
import { nameOf, ordersOf, textIn } from "../request.ts";
import type { Request } from "../types.ts";

const SUBJECTS: Record<string, string> = { O: "Order", R: "Resource", D: "Depot" };
/** The package's own wording speaks to programmers. */
const ESTIMATED =
  "Travel times and distances are estimates from straight lines. For real roads, give an OSRM URL in Settings.";

function showList(id: string, title: string, items: HTMLElement[], ifNone: string): void {
  fill(byId(`${id}-title`), title, items.length > 0 && h("span", { class: "badge warning" }, decimal(items.length)));
  fill(byId(id), ...(items.length > 0 ? items : [h("li", { class: "good" }, ifNone)]));
}

export function showUnplanned(unplanned: UnplannedOrder[], request: Request, select: Select): void {
  const names = new Map(ordersOf(request).map((order) => [textIn(order.id), nameOf(order)]));
  const items = unplanned.map(({ stopID, reason }) => {
    const id = textIn(stopID);
    const name = names.get(id) ?? id;
    const onclick = (): void => {
      select({ unplanned: id });
      byId("map").scrollIntoView({ block: "nearest" });
    };
    const button = h("button", { type: "button", class: "link", onclick }, name === id ? id : `${name} (${id})`);
    return h("li", { "data-order": id }, button, h("p", {}, reason ?? "No reason was given."));
  });
  showList("unplanned", "Unplanned orders", items, "None: every order is in a tour.");
}

export function highlightUnplanned({ unplanned }: Selection): void {
  for (const item of byId("unplanned").querySelectorAll<HTMLElement>("[data-order]")) {
    item.ariaCurrent = item.dataset.order === unplanned ? "true" : null;
  }
}

export function showWarnings(warnings: Warning[]): void {
  const items = warnings.map((warning) => {
    const { objectType, id, i18nMessageCode } = warning;
    const text =
      i18nMessageCode === "estimatedTravel"
        ? ESTIMATED
        : warning.path
          ? faultLine(warning)
          : sentence(warning.message ?? "");
    const subject = id && `${SUBJECTS[objectType ?? ""] ?? ""} ${id}`;
    return h("li", {}, subject && h("strong", {}, subject), h("p", {}, text));
  });
  showList("warnings", "Warnings", items, "None.");
}
