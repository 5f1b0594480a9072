// The headline: the plan's name, what made it, and its figures.
import type { Status } from "tscloud-wasm";
import { missedIn } from "../bookings.ts";
import { dateOf, type Desk, titleOf } from "../desk.ts";
import { type Child, fill, h, headingOf, setText } from "../dom.ts";
import { decimal, distance, duration, shortDate, signed } from "../format.ts";
import { t } from "../language/texts.ts";
import { brokenRulesOf, type Plan, stageOf, visitsOf } from "../plan.ts";
import { ordersOf, resourcesOf } from "../request.ts";
import { hasPlan } from "../search.ts";
import { shownPlan, type Store } from "../store.ts";
import { onAttention } from "./alerts.ts";

type Tone = "good" | "bad" | "warning" | "plain";
type Remark = [text: string, tone?: Tone];

const texts = t.figures;

/** Which engine made a plan, and where its travel times come from. */
export function remarksOn({ source, warnings = [] }: Partial<Plan> = {}): Remark[] {
  if (!source) return [];
  if (source.engine === "cloud") return [[texts.cloud], [texts.cloudRoads]];
  const isOffMap = warnings.some(({ i18nMessageCode }) => i18nMessageCode === "offMap");
  const gaps: Remark[] = isOffMap ? [[texts.offMap, "warning"]] : [];
  return [
    source.isFallback ? [texts.fallback, "warning"] : [texts.local],
    [texts.travel[source.travel], source.travel === "estimate" ? "warning" : "plain"],
    ...gaps,
  ];
}

function figure(title: string, value: string | undefined, [remark, tone = "plain"]: Remark = [""]): Child {
  return h(
    "div",
    { class: "figure" },
    h("dt", {}, title),
    h("dd", { class: value ? "value" : "value none" }, value ?? "–"),
    h("dd", { class: tone }, remark),
  );
}

function written(value: number | null | undefined, write: (value: number) => string): string | undefined {
  return typeof value === "number" ? write(value) : undefined;
}

/** A plan that serves more orders, or is more punctual, is better even if it costs more. */
function saving(status: Status): Child {
  const { initialCost, currentCost } = status;
  if (typeof currentCost !== "number" || !initialCost) return figure(texts.saving, undefined);
  const saved = initialCost - currentCost;
  const share = texts.percent(decimal((100 * saved) / initialCost, 1));
  if (saved > 0) return figure(texts.saving, share, [texts.cheaper(decimal(saved)), "good"]);
  if (saved === 0) return figure(texts.saving, share, [texts.sameCost]);
  const gained = (status.initialUnplannedVisits ?? 0) - (status.currentUnplannedVisits ?? 0);
  const isLessLate = (status.currentLateTime ?? 0) < (status.initialLateTime ?? 0);
  return figure(texts.saving, share, [
    gained > 0 ? texts.moreVisits(gained) : isLessLate ? texts.lessLate : texts.dearer,
  ]);
}

/** The cost and the distance against those of the plan that this one was made from. */
export function differenceOf({ status, before }: Plan): { cost: string; metres: string } | undefined {
  if (!before) return undefined;
  return {
    cost: signed((status.currentCost ?? 0) - (before.currentCost ?? 0), (cost) => decimal(cost, 1)),
    metres: signed((status.currentDriveDistance ?? 0) - (before.currentDriveDistance ?? 0), distance),
  };
}

function faultsOf(desk: Desk, plan: Plan): (string | false)[] {
  const stops = plan.tours.flatMap((tour) => tour.stops);
  const late = stops.filter(({ visit, isLate }) => visit && isLate).length;
  // The cloud marks the stop, and has no warning for it.
  const broken = brokenRulesOf(plan).length || stops.filter(({ breaksRule }) => breaksRule).length;
  const missed = missedIn(desk).length;
  return [
    plan.unplanned.size > 0 && texts.unplanned(plan.unplanned.size),
    late > 0 && texts.late(late),
    broken > 0 && texts.broken(broken),
    missed > 0 && texts.missed(missed),
    plan.warnings.some(({ i18nMessageCode }) => i18nMessageCode === "balanceNotMet") && texts.unbalanced,
  ];
}

function verdict(desk: Desk, { currentUnplannedVisits: unplanned, currentLateTime }: Status, plan?: Plan): Remark {
  const all = plan
    ? faultsOf(desk, plan)
    : [unplanned && texts.unplanned(unplanned), currentLateTime && texts.someLate];
  const faults = all.filter(Boolean);
  // A search's figures do not say whether a rule is broken.
  return faults.length > 0 ? [faults.join(", "), "bad"] : plan ? [texts.allWell, "good"] : [""];
}

/** @param plan The final plan, whose own counts are surer than a status from the cloud. */
function figuresOf(desk: Desk, status?: Status, plan?: Plan): Child[] {
  const orders = ordersOf(desk.problem.request).length;
  const vehicles = resourcesOf(desk.problem.request).filter(({ available }) => available !== false).length;
  if (!status) {
    return [
      figure(texts.orders, decimal(orders), [texts.toPlan]),
      figure(texts.vehicles, decimal(vehicles), [texts.available]),
      ...[texts.distance, texts.workTime, texts.cost, texts.saving].map((title) => figure(title, undefined)),
    ];
  }
  const stages = plan?.tours.flatMap((tour) => visitsOf(tour).map((stop) => stageOf(tour, stop, desk.now)));
  const done = stages?.filter((stage) => stage === "done").length;
  const difference = plan && differenceOf(plan);
  const used = plan && new Set(plan.tours.map(({ resource }) => resource)).size;
  const hasBreaks = plan?.tours.some(({ stops }) => stops.some(({ look }) => look === "break"));
  const visits = status.currentVisitsNb ?? stages?.length;
  return [
    figure(done ? texts.visitsDone(done) : texts.visits, written(visits, decimal), verdict(desk, status, plan)),
    figure(texts.tours, written(plan?.tours.length ?? status.currentOpenTourNumber, decimal), [
      used && vehicles ? texts.used(used, vehicles) : "",
    ]),
    figure(texts.distance, written(status.currentDriveDistance, distance), [
      written(status.currentDriveTime, (time) => texts.driving(duration(time))) ?? "",
    ]),
    figure(hasBreaks ? texts.workTimeAlone : texts.workTime, written(status.currentWorkTime, duration), [
      written(status.currentWaitTime, (time) => texts.waiting(duration(time))) ?? "",
    ]),
    figure(texts.cost, written(status.currentCost, decimal), [
      written(plan?.before?.currentCost, (cost) => texts.before(decimal(cost))) ??
        written(status.initialCost, (cost) => texts.firstPlan(decimal(cost))) ??
        "",
    ]),
    difference ? figure(texts.lastChange, difference.cost, [texts.inCost(difference.metres)]) : saving(status),
  ];
}

export function mountFigures(store: Store, root: HTMLElement): void {
  const [title, date] = [headingOf(root, "plan-title"), h("p", { id: "plan-date", class: "plan-date" })];
  const [provenance, figures] = [h("p", { id: "provenance" }), h("dl", { class: "figures" })];
  const news = h("p", { id: "news", class: "notice warning", role: "status" });
  fill(root, news, h("div", { class: "board-head" }, title, date, provenance), figures);
  store.watch(
    (state) => [state.desk, shownPlan(state), state.run?.task],
    (desk, plan, task) => {
      const badges = remarksOn(plan ?? { source: task?.source });
      title.textContent = titleOf(desk);
      date.textContent = plan ? shortDate(dateOf(desk), "numeric") : "";
      fill(provenance, ...badges.map(([text, tone = "plain"]) => h("span", { class: `badge ${tone}` }, text)));
      fill(figures, ...figuresOf(desk, plan?.status ?? (task && hasPlan(task.status) ? task.status : undefined), plan));
    },
  );
  store.watch(
    (state) => [store.shelf.hasUnsavedWork ? t.work.notKept : state.news],
    (text) => setText(news, text),
  );
  onAttention(store, "figures", () => root.scrollIntoView({ block: "nearest" }));
}
