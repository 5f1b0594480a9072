// Reads a sheet's orders under a layout.
import type { Order } from "../types.ts";
import { calendarFor } from "./calendar.ts";
import { checkDurations, checkFarPlaces, checkPins, checkQuantities, checkRepeatedIds, checkTotal } from "./checks.ts";
import { dateAt, isoDate } from "./dates.ts";
import { findDepots } from "./depots.ts";
import { onEachDay } from "./each-day.ts";
import { Gazetteer } from "./gazetteer.ts";
import { type Body, bodyOf, type Layout, rejectionsOf } from "./layout.ts";
import { keepJobsWhole, linkStops } from "./links.ts";
import { ordersFor } from "./order.ts";
import { type Role, settlePlaces } from "./places.ts";
import { byAddress } from "./placing.ts";
import { Inquiry } from "./questions.ts";
import { dimensionsOf, pickupSources, Row, type Sources, sourcesOf } from "./readers.ts";
import { type Report, reportOn } from "./report.ts";
import { asJob, isSound, type Stop, stopIn, withCollection } from "./stop.ts";
import { t } from "./texts/index.ts";
import { askAboutColumns } from "./unknown-columns.ts";

export interface Reading extends Report {
  orders: Order[];
  /** Where the file says that vans start. */
  depots: Stop[];
  /** The date of day 1. */
  beginDate?: string | undefined;
}

function stopsIn({ rows, faultsOf }: Body, sources: Sources, role: Role, gazetteer: Gazetteer): Stop[] {
  const otherSources = pickupSources(sources);
  return [...rows].flatMap(([number, cells]) => {
    const row = new Row(cells, sources, faultsOf(cells));
    const stop = stopIn(row, number, gazetteer);
    if (role === "unused") return withCollection(stop, row.read("collected"));
    const other = stopIn(new Row(cells, otherSources, row.faults), number, gazetteer);
    return role === "pickup" ? asJob(other, stop) : [{ ...other, id: undefined, type: "depot" as const }, stop];
  });
}

/** Every row that shows ends up in `orders`, `depots` or `rejected`. */
export function readOrders(layout: Layout, gazetteer = new Gazetteer(), now = new Date()): Reading {
  const inquiry = new Inquiry(layout.answers);
  const body = bodyOf(layout, inquiry);
  const columns = body.mapped;
  let role: Role;
  try {
    role = settlePlaces(columns, inquiry);
  } catch (error) {
    return { ...reportOn(body, {}, inquiry), ignored: [], orders: [], depots: [], blocker: (error as Error).message };
  }
  if (role !== "unused") columns.delete("collected");
  askAboutColumns(body, layout, inquiry);

  const sources = sourcesOf(columns, inquiry);
  const stops = stopsIn(body, sources, role, gazetteer);
  checkTotal(stops, inquiry);
  if (role === "unused") findDepots(stops, inquiry);
  const visits = stops.filter(({ type }) => type !== "depot");
  linkStops(visits, sources);
  const calendar = calendarFor(visits, dateAt(now), inquiry);
  checkRepeatedIds(
    visits.filter(({ row }, index) => row !== visits[index + 1]?.row),
    sources,
    inquiry,
  );
  checkFarPlaces(visits, inquiry);
  keepJobsWhole(visits, inquiry);
  const sound = visits.filter(isSound);
  if (!checkPins(sound, sources, inquiry)) delete sources.resource;
  checkQuantities(sound, inquiry);
  const hasDurations = checkDurations(sound, inquiry);
  const orders = ordersFor(onEachDay(sound, sources.date ? undefined : sources.days?.column, inquiry), calendar);

  const depots = stops.filter((stop) => stop.type === "depot" && isSound(stop));
  return {
    ...reportOn(body, sources, inquiry),
    orders,
    depots: [...new Map(depots.map((depot) => [`${depot.x} ${depot.y}`, depot])).values()],
    beginDate: calendar.first === undefined ? undefined : isoDate(calendar.first),
    dimensions: dimensionsOf(sources),
    rejected: rejectionsOf(stops),
    addresses: byAddress(stops),
    blocker: visits.length === 0 ? t.blocker.noOrders : hasDurations ? undefined : t.blocker.minutes,
  };
}
