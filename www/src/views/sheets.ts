// What the page prints once there is a plan: each driver's tours, from a new page.
import { titleOf } from "../desk.ts";
import { fill, h } from "../dom.ts";
import { driversOf } from "../drivers/files.ts";
import { clock, duration, joined, legLength, shortDate } from "../format.ts";
import { t } from "../language/texts.ts";
import { amounts, isPause, type PlanStop, type PlanTour, stageOf } from "../plan.ts";
import { isPickup, itemsIn, textIn, windowsText } from "../request.ts";
import { shownPlan, type Store } from "../store.ts";
import type { Moment } from "../types.ts";
import { remarksOn } from "./figures.ts";

const COLUMNS = (["rank", "time", "stop", "window", "stay", "quantity", "aboard", "drive", "done"] as const).map(
  (key) => t.sheet.columns[key],
);

function rowOf(stop: PlanStop, stage: ReturnType<typeof stageOf>): HTMLElement {
  const { visit, order, place, look, title, address, notes, remark, start, length, load, metres } = stop;
  const position = !isPause(stop) && place && `${place.y.toFixed(5)}, ${place.x.toFixed(5)}`;
  const quantity = itemsIn(order?.quantities).join(" / ");
  const cells = [
    [visit && String(visit.rank)],
    [clock(start)],
    [
      h("strong", {}, title),
      visit && visit.id !== title && ` ${visit.id}`,
      remark && ` (${remark})`,
      h("small", {}, joined(address !== title && address, textIn(order?.phone), position)),
      notes && h("em", {}, notes),
    ],
    [windowsText(order).replaceAll(", ", "\n")],
    [length > 0 && duration(length)],
    [isPickup(order) ? t.order.pickUp(quantity) : quantity],
    [!isPause(stop) && amounts(load)],
    [metres > 0 && legLength(metres)],
    [visit && (stage ? t.report.stages[stage] : h("span", { class: "tick-box" }))],
  ];
  return h("tr", { class: look }, ...cells.map((parts) => h("td", {}, ...parts)));
}

function dayOf(tour: PlanTour, now?: Moment): HTMLElement {
  const { resource, date, start, end, summary, stops } = tour;
  // In the table's head, which every page repeats.
  const title = joined(resource, shortDate(date, "numeric"), `${clock(start)}–${clock(end)}`, summary);
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h("tr", {}, h("th", { class: "day", colspan: COLUMNS.length }, title)),
      h("tr", {}, ...COLUMNS.map((column) => h("th", { scope: "col" }, column))),
    ),
    h("tbody", {}, ...stops.map((stop) => rowOf(stop, stageOf(tour, stop, now)))),
  );
}

export function mountSheets(store: Store, root: HTMLElement): void {
  store.watch(
    (state) => [shownPlan(state), state.desk, state.driver],
    (plan, desk, chosen = "") => {
      const origin = joined(titleOf(desk), ...remarksOn(plan).map(([text]) => text));
      const drivers = plan ? driversOf(desk) : [];
      const sheets = (drivers.includes(chosen) ? [chosen] : drivers).map((driver) =>
        h(
          "section",
          { class: "sheet" },
          h("header", {}, h("h2", {}, driver), h("p", {}, origin)),
          ...(plan?.tours ?? []).filter(({ resource }) => resource === driver).map((tour) => dayOf(tour, desk.now)),
        ),
      );
      fill(root, ...sheets);
    },
  );
}
