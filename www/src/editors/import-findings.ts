// What the import dialog says of the whole file.
import { fill, notice } from "../dom.ts";
import { listed } from "../format.ts";
import type { Outcome } from "../import/draft.ts";
import { abridged } from "../import/problem.ts";
import { quoted, t } from "../import/texts/index.ts";
import type { Frame } from "./import-frame.ts";

export function drawFindings({ title, findings, apply }: Frame, outcome: Outcome, fileNotes: string[]): void {
  const { orders, fleet, parts, joined, addresses } = outcome;
  const rejected = parts.flatMap(({ report, tag }) => report.rejected.map(tag));
  const questions = parts.flatMap(({ report }) => report.questions).length;
  const amounts = [
    orders?.orders.length && t.dialog.orders(orders.orders.length),
    fleet?.vehicles.length && t.dialog.vehicles(fleet.vehicles.length),
  ];
  const what = listed(amounts.filter((amount) => typeof amount === "string"));
  const notes = [
    ...fileNotes,
    ...outcome.notes,
    ...parts.flatMap(({ report, tag }) => report.notes.map(tag)),
    ...(joined?.notes ?? []),
  ];
  // Before any address has been looked up, naming each row would only bury the way forward.
  const isWaiting = !what && addresses.some(({ how }) => how === "pending");
  fill(
    findings,
    ...parts.map(({ report: { blocker }, tag }) => blocker && notice("error", tag(blocker))),
    rejected.length > 0 && !isWaiting && notice("error", t.dialog.leftOut(rejected.length), abridged(rejected)),
    what &&
      notice(
        questions > 0 ? "plain" : "good",
        t.dialog.read(what) + (questions > 0 ? t.dialog.toCheck(questions) : ""),
        notes,
      ),
  );
  title.textContent = orders ? t.dialog.importOrders : t.dialog.importVehicles;
  const leftOut = rejected.length > 0 ? t.dialog.leaveOut(rejected.length) : "";
  apply.textContent = what ? `${t.dialog.import} ${what}${leftOut}` : t.dialog.import;
  apply.disabled = !joined;
}

export function drawIgnored({ ignored: pane }: Frame, { parts }: Outcome): void {
  const lines = parts.flatMap(({ report: { ignored }, tag }) => {
    const rules = ignored.flatMap(({ heading, rule }) => (rule ? t.dialog.looksLike(heading, rule) : []));
    const others = quoted(
      ignored.filter(({ rule }) => !rule).map(({ heading }) => heading),
      Infinity,
    );
    return [...rules, ...(others ? [rules.length > 0 ? t.dialog.also(others) : `${others}.`] : [])].map(tag);
  });
  const ignored = parts.flatMap(({ report }) => report.ignored);
  const tone = ignored.some(({ rule }) => rule) ? "warning" : "plain";
  fill(pane, ignored.length > 0 && notice(tone, t.dialog.ignored(ignored.length), lines));
}
