// The plan as an Excel workbook. Times, dates and numbers are typed cells, so it opens alike in every country.
import writeWorkbook, { type Cell } from "write-excel-file/browser";
import { DAY_SECONDS } from "../dates.ts";
import type { Desk } from "../desk.ts";
import { joined } from "../format.ts";
import { t } from "../language/texts.ts";
import { type PlanStop, type PlanTour, stageOf } from "../plan.ts";
import { addressOf, isPickup, itemsIn, nameIn, ordersById, textIn, windowsText } from "../request.ts";
import { safeNames } from "./names.ts";

type Column<Row> = [title: string, width: number, cellOf: (row: Row) => Cell];

/** Text stays text, whatever it begins with. XML cannot hold most control characters. */
const text = (value: string): Cell =>
  value ? { type: String, value: value.replace(/[^\P{Cc}\n]/gu, " "), format: "@" } : null;
const time = (seconds: number): Cell => ({
  type: Number,
  value: (seconds - (seconds % 60)) / DAY_SECONDS,
  format: "[hh]:mm",
});

function sheetOf<Row>(columns: Column<Row>[], rows: Row[]) {
  const head = columns.map(([value]): Cell => ({ value, fontWeight: "bold" }));
  return {
    data: [head, ...rows.map((row) => columns.map(([, , cellOf]) => cellOf(row)))],
    columns: columns.map(([, width]) => ({ width })),
    stickyRowsCount: 1,
  };
}

function stopColumns({ now, problem, plan }: Desk): Column<PlanStop & { tour: PlanTour }>[] {
  const { columns } = t.sheet;
  const stops = plan?.tours.flatMap((tour) => tour.stops) ?? [];
  const size = stops.reduce((most, { load }) => Math.max(most, load.length), 0);
  const names = Array.from(
    { length: size },
    (_, index) => problem.dimensions?.[index] ?? (size > 1 ? t.plan.dimension(index + 1) : ""),
  );
  const amounts = (title: string, valueOf: (stop: PlanStop, index: number) => number | undefined) =>
    names.map((name, index): Column<PlanStop> => [
      name ? `${title} (${name})` : title,
      14,
      (stop) => valueOf(stop, index),
    ]);
  return [
    [columns.vehicle, 14, ({ tour }) => text(tour.resource)],
    [columns.date, 12, ({ tour }) => ({ type: Date, value: new Date(tour.date), format: "dd/mm/yyyy" })],
    [columns.rank, 5, ({ visit }) => visit?.rank],
    [columns.time, 8, ({ start }) => time(start)],
    [columns.end, 8, ({ start, length }) => time(start + length)],
    [columns.stop, 30, ({ title }) => text(title)],
    [columns.order, 12, ({ visit }) => text(visit?.id ?? "")],
    [columns.address, 36, ({ address }) => text(address)],
    [columns.phone, 16, ({ order }) => text(textIn(order?.phone))],
    [columns.window, 14, ({ order }) => text(windowsText(order))],
    [columns.kind, 12, ({ order }) => text(isPickup(order) ? t.order.pickup : "")],
    ...amounts(columns.quantity, ({ order }, index) => Number(itemsIn(order?.quantities)[index]) || undefined),
    ...amounts(columns.aboard, ({ load }, index) => load[index]),
    [columns.kilometres, 8, ({ metres }) => ({ type: Number, value: metres / 1000, format: "0.0" })],
    [
      columns.status,
      20,
      (stop) => {
        const stage = stop.visit && stageOf(stop.tour, stop, now);
        return text(joined(stage && t.report.stages[stage], stop.remark));
      },
    ],
    [columns.notes, 36, ({ notes }) => text(notes)],
    [t.order.latitude, 11, ({ place }) => place?.y],
    [t.order.longitude, 11, ({ place }) => place?.x],
  ];
}

function unplannedColumns({ problem: { request } }: Desk): Column<[id: string, reason: string]>[] {
  const [{ columns }, orders] = [t.sheet, ordersById(request)];
  return [
    [columns.order, 12, ([id]) => text(id)],
    [t.order.name, 30, ([id]) => text(nameIn(request, id))],
    [columns.address, 36, ([id]) => text(addressOf(orders.get(id)))],
    [columns.phone, 16, ([id]) => text(textIn(orders.get(id)?.phone))],
    [columns.reason, 90, ([, reason]) => text(reason)],
  ];
}

/** A sheet for each driver. The whole plan has two more in front: all the stops, and the unplanned orders. */
export function workbook(desk: Desk, tours: PlanTour[], isWhole: boolean): Promise<Blob> {
  const [columns, rows] = [stopColumns(desk), tours.flatMap((tour) => tour.stops.map((stop) => ({ ...stop, tour })))];
  const drivers = [...new Set(tours.map(({ resource }) => resource))];
  const unplanned = sheetOf(unplannedColumns(desk), [...(desk.plan?.unplanned ?? [])]);
  const sheets = [
    ...(isWhole ? [sheetOf(columns, rows), unplanned] : []),
    ...drivers.map((driver) =>
      sheetOf(
        columns,
        rows.filter(({ tour }) => tour.resource === driver),
      ),
    ),
  ];
  const names = safeNames([...(isWhole ? [t.sheet.allStops, t.findings.unplanned] : []), ...drivers]);
  return writeWorkbook(sheets.map((sheet, index) => ({ ...sheet, sheet: names[index] }))).toBlob();
}
