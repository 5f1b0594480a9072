// Tells the rows where vans start from the rows that they visit.
import type { Inquiry } from "./questions.ts";
import { isSound, rowsOf, type Stop, titleFor } from "./stop.ts";
import { mentionsDepot, startsAsDepot } from "./words.ts";
import { quoted, t } from "./texts/index.ts";

const MOST_DEPOTS = 10;

/** Marks the rows that look like a depot, if the user agrees. A column that says so needs no question. */
export function findDepots(stops: Stop[], inquiry: Inquiry): void {
  if (stops.length < 2 || stops.some(({ type }) => type === "depot")) return;
  const linked = new Set(stops.flatMap(({ links }) => [links.after, links.before]).filter((id) => id && id !== "0"));
  const isEmpty = (stop: Stop): boolean =>
    isSound(stop) && !stop.quantities.some(Boolean) && !stop.links.pair && !linked.has(stop.id);
  const isCalled = (test: (name: string) => boolean) => (stop: Stop) => test(stop.name) || test(stop.id ?? "");
  const named = stops.filter((stop) => isEmpty(stop) && !stop.follows && isCalled(mentionsDepot)(stop));
  const [first, ...others] = stops;
  // Routing data sets list the depot first, with nothing to deliver or as number 0.
  const isOnlyEmpty = others.length > 1 && !others.some(isEmpty);
  const leading = first && isEmpty(first) && (isOnlyEmpty || first.id === "0") ? [first] : [];
  const sure = named.filter(isCalled(startsAsDepot));
  const candidates = [sure, leading, named].find(
    ({ length }) => length > 0 && length <= MOST_DEPOTS && length < stops.length,
  );
  if (!candidates) return;

  // A blank is more often an amount that nobody knew than a depot's nothing.
  const isStatedEmpty = isOnlyEmpty && first?.quantities.length !== 0;
  const isLikely =
    candidates === sure || (candidates === leading && (isStatedEmpty || first?.seconds === 0 || named[0] === first));
  const answer = inquiry.choose({
    id: "depot",
    text: t.ask.depot(quoted(candidates.map(titleFor)), candidates.length),
    rows: rowsOf(candidates),
    options: [
      ["depot", t.ask.isDepot],
      ["order", t.ask.isOrder],
    ],
    likeliest: isLikely ? "depot" : "order",
  });
  if (answer === "depot") for (const stop of candidates) stop.type = "depot";
}
