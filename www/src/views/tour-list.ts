// The panel beside the map: the fleet, then the tours as they form, then the plan. Find puts its matches here too.
import { backInService, reportVehicle } from "../actions/reports.ts";
import { toggleTourLock } from "../actions/tours.ts";
import type { Desk } from "../desk.ts";
import { button, type Child, fill, h, headingOf, link, refill, reveal } from "../dom.ts";
import { kindName, type Member, membersOf } from "../editors/fleet-fields.ts";
import { clock, joined, secondsOf, shortDate } from "../format.ts";
import { t } from "../language/texts.ts";
import {
  brokenRulesOf,
  colourOf,
  hasPassed,
  isSameShift,
  locate,
  type Plan,
  type PlanTour,
  type Selection,
} from "../plan.ts";
import { heldUntil, isOutOfService } from "../progress.ts";
import { addressOf, findOrders, fleetOf, itemsIn, nameIn, ordersById, textIn } from "../request.ts";
import { shownPlan, type Store } from "../store.ts";
import type { Problem, Shift } from "../types.ts";
import { onAttention } from "./alerts.ts";
import { draggable, dropZone } from "./drag.ts";
import { icon } from "./icons.ts";
import { stopTable } from "./stop-table.ts";
import { showOrder } from "./toolbar.ts";

const MOST_MATCHES = 50;

function heading(
  colour: number | undefined,
  name: string,
  summary: string,
  hours: string,
  ...badges: Child[]
): Child[] {
  return [
    h("i", { class: "swatch", "data-colour": colour }),
    h("span", { class: "tour-name" }, name, ...badges),
    h("span", { class: "hint tour-hours" }, hours),
    h("span", { class: "hint tour-summary" }, summary),
  ];
}

const badge = (tone: string, text: string): HTMLElement => h("span", { class: `badge ${tone}` }, text);
const entry = (parts: Child[]): HTMLElement => h("div", { class: "tour" }, h("div", { class: "tour-head" }, ...parts));
const tip = (text: string): HTMLElement => h("p", { class: "hint tour-tip" }, text);

function reportBadge({ plan, now }: Desk, shift: Shift): Child {
  const until = heldUntil(plan, shift);
  if (until === Infinity) return badge("bad", t.report.outOfService);
  return until !== undefined && !hasPassed(shift, until, now) && badge("warning", t.report.held(clock(until)));
}

function tourHeading({ colour, name, date, summary, start, end, stops }: PlanTour, ...badges: Child[]): Child[] {
  const [late, failed] = [stops.filter(({ isLate }) => isLate).length, stops.filter(({ isFailed }) => isFailed).length];
  return heading(
    colour,
    name,
    summary,
    `${shortDate(date)}, ${clock(start)}–${clock(end)}`,
    ...badges,
    late > 0 && badge("bad", t.figures.late(late)),
    failed > 0 && badge("bad", t.tours.failed(failed)),
    stops.at(-1)?.isAway && badge("plain", t.plan.kinds.endBeforeNight),
  );
}

function vehicleEntry(
  problem: Problem,
  { id, workStartTime, workEndTime, capacities, providedSkills, vehicle }: Member,
): HTMLElement {
  const hours = [workStartTime, workEndTime].map(secondsOf).map((time) => (time === undefined ? "" : clock(time)));
  const capacity = itemsIn(capacities).join(" / ");
  const summary = joined(
    kindName(vehicle?.vehicleCode ?? ""),
    capacity && t.tours.capacity(capacity),
    itemsIn(providedSkills).join(", "),
  );
  return entry(heading(colourOf(problem, textIn(id)), textIn(id), summary, hours.some(Boolean) ? hours.join("–") : ""));
}

function reportButton(store: Store, shift: Shift, hasTour: boolean): HTMLElement {
  const { plan, now } = store.state.desk;
  const attributes = { class: "link", "data-key": `report ${shift.day} ${shift.resource}` };
  const control = isOutOfService(plan, shift)
    ? button(t.report.backInService, () => backInService(store, shift), attributes)
    : hasTour && button(t.report.vehicle, () => reportVehicle(store, shift), attributes);
  return h("div", { class: "tour-actions" }, shift.day >= (now?.day ?? 1) && control);
}

function tourEntry(store: Store, plan: Plan, tour: PlanTour): HTMLElement {
  const [{ desk, selection }, { resource, day, name }] = [store.state, tour];
  const [isSelected, isLocked] = [tour === selection.tour, desk.locks.resources.includes(resource)];
  const isOpen = isSelected || plan.tours.length === 1;
  const breaksRule = brokenRulesOf(plan).some(
    ({ resourceId, dayId }) => resourceId === resource && Number(dayId) === day,
  );
  const head = button(undefined, () => store.select({ tour }), {
    class: "tour-head",
    "data-key": `tour ${name}`,
    "aria-expanded": String(isOpen),
    "aria-current": isSelected && "true",
  });
  fill(head, ...tourHeading(tour, reportBadge(desk, tour), breaksRule && badge("bad", t.plan.breaksRule)));
  const lock = button(icon(isLocked ? "locked" : "unlocked"), () => toggleTourLock(store, resource), {
    class: "tool",
    "data-key": `lock ${name}`,
    "aria-pressed": String(isLocked),
    "aria-label": t.lock.lock(name),
    title: isLocked ? t.lock.unlock(resource) : t.lock.hint(resource),
  });
  return h(
    "div",
    { class: "tour", "data-colour": tour.colour },
    dropZone(store, h("div", { class: "tour-bar" }, head, lock, isOpen && reportButton(store, tour, true)), () => ({
      to: tour,
    })),
    isOpen && stopTable(store, tour),
  );
}

function orderEntry(store: Store, plan: Plan | undefined, order: string): HTMLElement {
  const [{ tour, stop }, { request }] = [locate(order, plan), store.state.desk.problem];
  const where = tour && stop ? `${tour.name}, ${clock(stop.start)}` : plan ? t.tours.unplanned : "";
  const [name, address] = [nameIn(request, order), addressOf(ordersById(request).get(order))];
  const match = button(undefined, () => showOrder(store, order), { class: "match", "data-key": `match ${order}` });
  fill(match, ...heading(tour?.colour, name, joined(order !== name && order, address), where));
  return h("div", { class: "tour" }, plan ? draggable(store, match, { order, tour }) : match);
}

function idleEntry(store: Store, resource: string): HTMLElement {
  const { desk } = store.state;
  const to = { resource, day: desk.now?.day ?? 1 };
  const parts = heading(colourOf(desk.problem, resource), resource, "", t.tours.notUsed, reportBadge(desk, to));
  const row = h("div", { class: "tour idle" }, h("div", { class: "match" }, ...parts), reportButton(store, to, false));
  return dropZone(store, row, () => ({ to }));
}

function contentsOf(store: Store): [title: string, entries: Child[]] {
  const { desk, run, query } = store.state;
  const [plan, { problem }] = [shownPlan(store.state), desk];
  if (run?.draft.length) return [t.tours.drafts, run.draft.map((tour) => entry(tourHeading(tour)))];
  if (query.trim()) {
    const found = findOrders(problem.request, query);
    const entries = found.slice(0, MOST_MATCHES).map((order) => orderEntry(store, plan, order));
    return [t.tours.found(found.length), [...entries, found.length > MOST_MATCHES && tip(t.tours.typeMore)]];
  }
  if (!plan) return [t.fleet.title, membersOf(problem).map((member) => vehicleEntry(problem, member))];
  const idle = fleetOf(problem.request).filter((id) => !plan.tours.some(({ resource }) => resource === id));
  const entries = [
    ...plan.tours.map((tour) => tourEntry(store, plan, tour)),
    ...idle.map((id) => idleEntry(store, id)),
  ];
  return [t.tours.count(plan.tours.length), [...entries, tip(plan.tours.length > 0 ? t.tours.tip : t.tours.none)]];
}

export function mountTourList(store: Store, root: HTMLElement): void {
  const title = headingOf(root, "tours-title");
  const pane = h("div", { id: "tours", class: "tour-list", role: "group", "aria-labelledby": title.id, tabindex: 0 });
  const showAll = link(t.tours.showAll, () => store.update({ selection: {}, attention: { on: "tours" } }));
  fill(root, h("div", { class: "panel-head" }, title, showAll), pane);
  let revealed: Selection = {};

  function draw(): void {
    const [text, entries] = contentsOf(store);
    const { selection } = store.state;
    title.textContent = text;
    showAll.hidden = !selection.tour;
    refill(pane, ...entries);
    const [head, row] = pane.querySelectorAll<HTMLElement>("[aria-current]");
    const focused = pane.querySelector("tr:focus-within");
    const entryOfHead = head?.closest(".tour");
    if (head && (focused ?? row)) reveal(pane, (focused ?? row) as Element, head.parentElement?.offsetHeight);
    else if (entryOfHead && !isSameShift(selection.tour, revealed.tour)) reveal(pane, entryOfHead);
    // On a small screen, the selected order's buttons would cover the row that was just pressed.
    if (selection !== revealed && pane.matches(":hover")) row?.scrollIntoView({ block: "nearest" });
    revealed = selection;
  }

  store.watch(({ desk, run, query, selection }) => [desk, run?.draft, query, selection], draw);
  onAttention(store, "tours", () => pane.focus({ preventScroll: true }));
  onAttention(store, "matches", () => pane.querySelector<HTMLElement>("button.match")?.focus());
}
