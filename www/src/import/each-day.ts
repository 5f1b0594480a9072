// A list of days can mean "on any one of these" or "on each of these".
import { daysText } from "./dates.ts";
import { phraseOf } from "./headings.ts";
import type { Inquiry } from "./questions.ts";
import { type Column, textOf } from "./sheet.ts";
import type { Stop } from "./stop.ts";
import { t } from "./texts/index.ts";

const POSSIBLE = /possib|posible|moglich|allowed|availab|disponib|open|ouverture|offnung|apertura/;
const REGULAR =
  /\b(days|jours|dias)\b.*\b(ramass|collect|passage|livraison|tournee|entrega|recogida|reparto)|(deliver|collect|pick|service)\w* .*days|(liefer|abhol|tour)tage/;

const hasSeveralDays = ({ days, frequency, windows }: Stop): boolean =>
  (days?.values.length ?? 0) > 1 && !frequency && !windows.some((window) => window.days);

/** The stops, with a copy for each day if the user says so. A copy follows its pickup's copy of the same day. */
export function onEachDay(stops: Stop[], column: Column | undefined, inquiry: Inquiry): Stop[] {
  const [first] = stops.filter(hasSeveralDays);
  const phrase = phraseOf(column?.heading ?? "");
  if (!column || !first || POSSIBLE.test(phrase)) return stops;
  const answer = inquiry.choose({
    id: "each day",
    text: t.ask.eachDay(column.heading, textOf(column.cells[column.rows.indexOf(first.row)])),
    rows: [first.row],
    options: [
      ["each", t.ask.each],
      ["any", t.ask.any],
    ],
    likeliest: REGULAR.test(phrase) ? "each" : "any",
  });
  if (answer === "any") return stops;

  const copyFor = (stop: Stop, day: number): Stop => {
    const days = { kind: stop.days?.kind ?? "number", values: [day] };
    return { ...stop, days, idSuffix: daysText(days) };
  };
  const copies = new Map(
    stops.map((stop) => [
      stop,
      hasSeveralDays(stop) ? [...new Set(stop.days?.values)].map((day) => copyFor(stop, day)) : [stop],
    ]),
  );
  const all = [...copies.values()].flat();
  for (const stop of all) {
    const earlier = stop.follows && copies.get(stop.follows);
    if (earlier) stop.follows = earlier.find(({ days }) => days?.values[0] === stop.days?.values[0]) ?? earlier[0];
  }
  return all;
}
