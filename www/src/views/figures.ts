import type { EngineName, Status } from "tscloud-wasm";
import { byId, type Child, fill, h } from "../dom.ts";
import { count, decimal, distance, duration } from "../format.ts";
import type { PlanTour } from "../plan.ts";
import { ordersOf, resourcesOf } from "../request.ts";
import type { Request } from "../types.ts";

/** What made a plan. */
export interface Source {
  engine: EngineName;
  osrmUrl: string;
  isFallback: boolean;
}

type Tone = "good" | "bad" | "warning" | "plain";
type Remark = [text: string, tone?: Tone];

/** Shows which engine made the plan and where its travel times come from, and gives the same as text. */
export function showSource(source: Source | undefined): string {
  const badges: Remark[] = [];
  if (source?.engine === "cloud") badges.push(["Engine: TourSolver Cloud"], ["Travel times: the cloud’s roads"]);
  if (source?.engine === "local") {
    badges.push(
      source.isFallback
        ? ["Engine: local, as the cloud is unavailable", "warning"]
        : ["Engine: local, in this browser"],
      source.osrmUrl ? ["Travel times: OSRM roads"] : ["Travel times are estimates", "warning"],
    );
  }
  fill(byId("provenance"), ...badges.map(([text, tone = "plain"]) => h("span", { class: `badge ${tone}` }, text)));
  return badges.map(([text]) => text).join(" · ");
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
  if (typeof currentCost !== "number" || !initialCost) return figure("Saving", undefined);
  const saved = initialCost - currentCost;
  const share = `${decimal((100 * saved) / initialCost, 1)}%`;
  if (saved > 0) return figure("Saving", share, [`${decimal(saved)} less than the first plan`, "good"]);
  if (saved === 0) return figure("Saving", share, ["Same cost as the first plan"]);
  const gained = (status.initialUnplannedVisits ?? 0) - (status.currentUnplannedVisits ?? 0);
  const gain =
    gained > 0
      ? `${count(gained, "more visit")} than`
      : (status.currentLateTime ?? 0) < (status.initialLateTime ?? 0)
        ? "Less late than"
        : "Dearer than";
  return figure("Saving", share, [`${gain} the first plan`]);
}

/** @param plan The final plan, whose own counts are surer than a status from the cloud. */
export function showFigures(request: Request, status?: Status, plan?: { tours: PlanTour[]; unplanned: number }): void {
  const [orders, vehicles] = [ordersOf(request).length, resourcesOf(request).length];
  if (!status) {
    const later = ["Distance", "Work time", "Cost", "Saving"].map((title) => figure(title, undefined));
    fill(
      byId("figures"),
      figure("Orders", decimal(orders), ["to plan"]),
      figure("Vehicles", decimal(vehicles), ["available"]),
      ...later,
    );
    return;
  }
  const visits = plan?.tours.flatMap(({ stops }) => stops.filter(({ visit }) => visit));
  const unplanned = plan?.unplanned ?? status.currentUnplannedVisits ?? 0;
  const lateVisits = visits?.filter(({ isLate }) => isLate).length;
  const isLate = (lateVisits ?? status.currentLateTime ?? 0) > 0;
  const faults = [unplanned > 0 && `${decimal(unplanned)} unplanned`, isLate && `${lateVisits ?? "some"} late`].filter(
    Boolean,
  );
  const used = plan && new Set(plan.tours.map(({ resource }) => resource)).size;
  fill(
    byId("figures"),
    figure(
      "Visits",
      written(status.currentVisitsNb ?? visits?.length, decimal),
      faults.length > 0 ? [faults.join(", "), "bad"] : ["All planned, on time", "good"],
    ),
    figure("Tours", written(plan?.tours.length ?? status.currentOpenTourNumber, decimal), [
      used && vehicles ? `${used} of ${count(vehicles, "vehicle")}` : "",
    ]),
    figure("Distance", written(status.currentDriveDistance, distance), [
      written(status.currentDriveTime, (time) => `${duration(time)} driving`) ?? "",
    ]),
    figure("Work time", written(status.currentWorkTime, duration), [
      written(status.currentWaitTime, (time) => `${duration(time)} waiting`) ?? "",
    ]),
    figure("Cost", written(status.currentCost, decimal), [
      written(status.initialCost, (cost) => `First plan: ${decimal(cost)}`) ?? "",
    ]),
    saving(status),
  );
}
