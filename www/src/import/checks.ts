// Doubts that only the whole list can raise.
import { decimal } from "../format.ts";
import { farPlaces } from "./far.ts";
import { CUSTOMER } from "./fields.ts";
import { phraseOf } from "./headings.ts";
import type { Inquiry } from "./questions.ts";
import type { Sources } from "./readers.ts";
import { isSound, rowsOf, type Stop, titleFor } from "./stop.ts";
import { isTotal, isVehicleKind } from "./words.ts";
import { quoted, rowsText, t } from "./texts/index.ts";

const USUAL_MINUTES = 10;

export function checkRepeatedIds(stops: Stop[], sources: Sources, inquiry: Inquiry): void {
  const firsts = new Map<string | undefined, Stop>();
  const repeats = stops.filter((stop) => {
    if (stop.id === undefined || !isSound(stop)) return false;
    if (firsts.has(stop.id)) return true;
    firsts.set(stop.id, stop);
    return false;
  });
  if (repeats.length === 0) return;
  const heading = sources.id?.column.heading ?? "";
  const isCustomer = new RegExp(`\\b(${CUSTOMER})`).test(phraseOf(heading));
  const isOtherDay = (stop: Stop): boolean => String(stop.days?.values) !== String(firsts.get(stop.id)?.days?.values);
  const answer = inquiry.choose({
    id: "repeats",
    text: t.ask.repeats(heading, quoted([...new Set(repeats.map(({ id }) => id ?? ""))])),
    rows: rowsOf(repeats),
    options: [
      ["keep", t.ask.keepRepeats],
      ["drop", t.ask.dropRepeats],
    ],
    likeliest: isCustomer || repeats.every(isOtherDay) ? "keep" : "drop",
  });
  if (answer === "drop")
    for (const { id = "", faults } of repeats) faults.push(t.row.repeatedId(id, firsts.get(id)?.row ?? 0));
}

/** A last row that is called "Total" is a filling station if it has a place, and does not add up the rest. */
export function checkTotal(stops: Stop[], inquiry: Inquiry): void {
  const last = stops.at(-1);
  const name = [last?.id, last?.name].find((text) => text && isTotal(text));
  if (!last || !name) return;
  const sum = stops.reduce((total, { row, quantities: [amount = 0] }) => total + (row === last.row ? 0 : amount), 0);
  const isSum = stops.length > 2 && sum > 0 && Math.abs(sum - (last.quantities[0] ?? 0)) < 0.01;
  const hasPlace = last.placement !== undefined || !Number.isNaN(last.x);
  const doubt = { id: "total", text: t.ask.total(name), rows: [last.row], likeliest: isSum ? "total" : "customer" };
  if (
    !hasPlace ||
    inquiry.choose({
      ...doubt,
      options: [
        ["customer", t.ask.isCustomer],
        ["total", t.ask.isTotal],
      ] as [string, string][],
    }) === "total"
  )
    last.faults.splice(0, Infinity, t.row.total);
}

export function checkFarPlaces(stops: Stop[], inquiry: Inquiry): void {
  const far = farPlaces(stops.filter(isSound));
  const [nearest] = far.values();
  if (nearest === undefined) return;
  const answer = inquiry.choose({
    id: "far",
    text: t.ask.far(quoted([...far.keys()].map(titleFor)), far.size, decimal(nearest)),
    rows: rowsOf([...far.keys()]),
    options: [
      ["keep", t.ask.keepFar],
      ["drop", t.ask.dropFar],
    ],
    likeliest: "keep",
  });
  if (answer === "drop") for (const [{ faults }, km] of far) faults.push(t.row.far(decimal(km)));
}

/** Whether the column of vehicles is applied. */
export function checkPins(stops: Stop[], sources: Sources, inquiry: Inquiry): boolean {
  const names = [...new Set(stops.flatMap(({ resources }) => resources ?? []))];
  if (names.length === 0) return true;
  const answer = inquiry.choose({
    id: "pins",
    text: t.ask.pins(sources.resource?.column.heading ?? "", quoted(names)),
    rows: rowsOf(stops.filter(({ resources }) => resources)),
    options: [
      ["pin", t.ask.pin],
      ["free", t.ask.free],
    ],
    likeliest: names.some(isVehicleKind) ? "free" : "pin",
  });
  if (answer === "free") for (const stop of stops) stop.resources = undefined;
  return answer === "pin";
}

export function checkQuantities(stops: Stop[], inquiry: Inquiry): void {
  const missing = stops.filter(({ quantities }) => quantities.length === 0);
  if (missing.length > 0 && missing.length < stops.length)
    inquiry.notes.push(t.note.noQuantity(rowsText(rowsOf(missing))));
}

/** Gives a duration to the visits that have none, and says whether the answer was one. */
export function checkDurations(stops: Stop[], inquiry: Inquiry): boolean {
  const missing = stops.filter(({ seconds }) => seconds === undefined);
  if (missing.length === 0) return true;
  const [text, rows] =
    missing.length === stops.length ? [t.ask.noDurations, []] : [t.ask.someDurations(missing.length), rowsOf(missing)];
  const minutes = inquiry.minutes("minutes", text, rows, USUAL_MINUTES);
  if (Number.isNaN(minutes)) return false;
  for (const stop of missing) stop.seconds = Math.round(minutes * 60);
  return true;
}
