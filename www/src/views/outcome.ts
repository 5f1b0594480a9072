// Under the map: what came of the last action, the rules that the plan breaks, and whose tour or time has moved.
import type { Change } from "tscloud-wasm";
import { type Retiming, retimingsOf } from "../bookings.ts";
import { type Child, fill, h, link, list, refill, setText } from "../dom.ts";
import { clock, duration, joined } from "../format.ts";
import { t } from "../language/texts.ts";
import { brokenRulesOf, locate, type Plan, shiftName, shiftOf, visitsOf } from "../plan.ts";
import { nameIn, textIn } from "../request.ts";
import { shownPlan, type Store } from "../store.ts";
import { failureBox } from "./alerts.ts";
import { differenceOf } from "./figures.ts";
import { warningText } from "./findings.ts";

function changeLine(store: Store, { orderId, from, to }: Change, plan: Plan): Child {
  const [before, after] = [from, to].map((side) => (side ? shiftName(shiftOf(side), plan.tours) : t.outcome.unplanned));
  const onclick = (): void => store.select(locate(orderId, plan, to ? shiftOf(to) : undefined));
  return h("span", {}, link(nameIn(store.state.desk.problem.request, orderId), onclick), ` ${before} → ${after}`);
}

function retimingLine(store: Store, { order, tour, stop, was, isPromised }: Retiming): Child {
  const at = (day: number, seconds: number): string =>
    was.day === tour.day ? clock(seconds) : t.plan.onDay(clock(seconds), day);
  const times = `${at(was.day, was.seconds)} → ${at(tour.day, stop.start)}`;
  return h(
    "span",
    {},
    link(stop.title, () => store.select({ tour, stop, order }), { "data-key": order }),
    ` ${joined(times, textIn(stop.order?.phone))} `,
    isPromised && h("span", { class: "badge bad" }, t.promise.promised),
  );
}

function summaryOf(changes: Change[]): string {
  const [moved = 0, placed, dropped] = [
    changes.filter(({ from, to }) => from && to),
    changes.filter(({ from }) => !from),
    changes.filter(({ to }) => !to),
  ].map(({ length }) => length);
  const parts = [t.outcome.moved(moved), placed && t.outcome.placed(placed), dropped && t.outcome.dropped(dropped)];
  return `${parts.filter(Boolean).join(", ")}.`;
}

/** The visits that the last step made later than their customers allow, and the worst of them. */
function latenessOf(plan: Plan, old: Plan): string | undefined {
  const visitsIn = ({ tours }: Plan) => tours.flatMap((tour) => visitsOf(tour));
  const before = new Map(visitsIn(old).map(({ id, lateBy }) => [id, lateBy]));
  const later = visitsIn(plan).filter(({ id, lateBy }) => lateBy >= (before.get(id) ?? 0) + 60);
  const [worst] = later.toSorted((a, b) => b.lateBy - a.lateBy);
  return worst && t.outcome.late(worst.title, duration(worst.lateBy), later.length - 1);
}

export function mountOutcome(store: Store, root: HTMLElement): void {
  const line = h("p", { id: "outcome", role: "status" });
  const broken = h("div", { id: "broken", class: "notice error", role: "alert" });
  const [changes, retimed] = [
    h("div", { id: "changes", class: "changes" }),
    h("div", { id: "retimed", class: "changes" }),
  ];
  fill(root, line, failureBox(store, "edit"), broken, changes, retimed);

  store.watch(
    (state) => [shownPlan(state)],
    (plan) => {
      const { problem } = store.state.desk;
      fill(broken, plan && list(brokenRulesOf(plan).map((warning) => warningText(warning, problem))));
      fill(changes, plan?.changes && list(plan.changes.map((change) => changeLine(store, change, plan))));
    },
  );
  store.watch(
    (state) => [shownPlan(state), state.desk],
    (plan, desk) => {
      // While a plan is being shaped by hand, ahead of its day, only a promise is worth a word.
      const isTold = desk.now !== undefined || !plan?.isEdited;
      const moved = plan ? retimingsOf(desk).filter(({ isPromised }) => isPromised || isTold) : [];
      const lines = moved
        .toSorted((a, b) => Number(b.isPromised) - Number(a.isPromised))
        .map((each) => retimingLine(store, each));
      refill(retimed, moved.length > 0 && h("strong", {}, t.outcome.retimed(moved.length)), list(lines));
    },
  );
  store.watch(
    (state) => [state.outcome, shownPlan(state)],
    (outcome, plan) => {
      const { desk, past } = store.state;
      const old = past.at(-1)?.plan;
      const made = outcome === desk.step && plan !== old ? plan : undefined;
      const difference = made && differenceOf(made);
      const text = [
        outcome,
        made?.changes && summaryOf(made.changes),
        made && old && latenessOf(made, old),
        difference && t.outcome.cost(difference.cost, difference.metres),
      ];
      setText(line, text.filter(Boolean).join(" "));
      // On a small screen it is seldom in sight. The other views must have taken their room first.
      queueMicrotask(() => store.state.outcome && root.scrollIntoView({ block: "nearest" }));
    },
  );
}
