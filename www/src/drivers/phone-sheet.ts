// A driver's day as one web page, to send to their phone. It has no script, and needs no connection to open.
import { bookingOf } from "../bookings.ts";
import type { Desk } from "../desk.ts";
import { type Child, h } from "../dom.ts";
import { clock, duration, joined, shortDate } from "../format.ts";
import { language } from "../language/current.ts";
import { t } from "../language/texts.ts";
import { goodsOf, isPause, type PlanStop, type PlanTour, stageOf } from "../plan.ts";
import { textIn, windowsText } from "../request.ts";

/** It opens the maps app on Android and on an iPhone that has it, and else the browser. */
const NAVIGATION = "https://www.google.com/maps/dir/?api=1&destination=";

const STYLE = `
:root { color-scheme: light dark; font: 17px/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
body { max-width: 34em; margin: auto; padding: 12px; background: Canvas }
h1, h2, p, ol { margin: 0; padding: 0 }
h1 { font-size: 1.4em } h2 { font-size: 1.05em }
section + section { margin-top: 2em }
ol { margin-top: 12px; list-style: none }
li { display: grid; grid-template-columns: 3.4em minmax(0, 1fr); gap: 8px; padding: 12px 0; border-top: 1px solid #8886 }
time { font-weight: 700; font-variant-numeric: tabular-nums }
.past h2 { text-decoration: line-through }
.notes { margin-top: 4px; padding: 4px 8px; border-radius: 6px; background: #f3c96940 }
.links { display: flex; gap: 8px; margin-top: 8px }
a { flex: 1; padding: 11px 4px; border-radius: 8px; background: #2457d6; color: #fff; font-weight: 600; text-align: center; text-decoration: none }
a[href^="tel"] { background: #116b3a }`;

/** The first number of a field that may hold several, as a phone dials it. */
function dialled(phone: string): string {
  const [first = ""] = /\+?\d[\d\s().-]{4,}/.exec(phone.replace(/(?<=\+\d+\s?)\(0\)/, "")) ?? [];
  return first.replace(/[^\d+]/g, "");
}

function itemOf(desk: Desk, tour: PlanTour, stop: PlanStop): Child {
  const { visit, order, place, kind, title, address, notes, remark, start, length } = stop;
  if (kind === "wait" && length === 0) return undefined;
  const [phone, stage] = [textIn(order?.phone), visit && stageOf(tour, stop, desk.now)];
  const booking = visit && bookingOf(desk, visit.id);
  const line = (text: string, style?: string): Child => text && h("p", { class: style }, text);
  const action = (href: string, text: string): Child =>
    h("a", { href, rel: "noreferrer", "aria-label": `${text}: ${title}` }, text);
  const links = [
    place && !isPause(stop) && stop !== tour.stops[0] && action(`${NAVIGATION}${place.y},${place.x}`, t.sheet.navigate),
    dialled(phone) && action(`tel:${dialled(phone)}`, t.sheet.call),
  ].filter(Boolean);
  return h(
    "li",
    { class: (stage === "done" || stage === "failed") && "past" },
    h("time", {}, clock(start)),
    h(
      "div",
      {},
      h("h2", {}, visit ? `${visit.rank}. ${title}` : title),
      line(address === title ? "" : address),
      line(joined(stage && t.report.stages[stage], remark, booking && t.promise.badge(clock(booking.seconds)))),
      line(joined(goodsOf(order, desk.problem), length > 0 && duration(length), windowsText(order))),
      line(joined(visit && visit.id !== title && visit.id, phone)),
      line(notes, "notes"),
      links.length > 0 && stage !== "done" && h("p", { class: "links" }, ...links),
    ),
  );
}

export function phoneSheet(desk: Desk, tours: PlanTour[]): string {
  const titleOf = ({ resource, date }: PlanTour): string => joined(resource, shortDate(date, "numeric"));
  const sections = tours.map((tour) =>
    h(
      "section",
      {},
      h("h1", {}, tour.resource),
      h("p", {}, joined(shortDate(tour.date, "numeric"), `${clock(tour.start)}–${clock(tour.end)}`)),
      h("p", {}, tour.summary),
      h("ol", {}, ...tour.stops.map((stop) => itemOf(desk, tour, stop))),
    ),
  );
  const head = h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", {}, ...tours.slice(0, 1).map(titleOf)),
    h("style", {}, STYLE),
  );
  return `<!doctype html>\n${h("html", { lang: language }, head, h("body", {}, h("main", {}, ...sections))).outerHTML}`;
}
