// The plan as files. A driver's file holds nothing of the other tours.
import { dateOf, type Desk, requestOf } from "../desk.ts";
import { clientFor } from "../engine.ts";
import { t } from "../language/texts.ts";
import type { Settings } from "../settings.ts";
import { safeNames } from "./names.ts";
import { phoneSheet } from "./phone-sheet.ts";

export const MEDIA_TYPES = {
  html: "text/html",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ics: "text/calendar",
  gpx: "application/gpx+xml",
  csv: "text/csv",
  geojson: "application/geo+json",
  xml: "application/xml",
};

export type Format = keyof typeof MEDIA_TYPES;

export const driversOf = ({ plan }: Desk): string[] => [...new Set(plan?.tours.map(({ resource }) => resource))];
export const fileName = (owner: string, date: string, extension: string): string => `${owner} ${date}.${extension}`;

async function contentsOf(desk: Desk, settings: Settings, format: Format, driver?: string): Promise<BlobPart> {
  const { given = [], unplanned = [], warnings, tours: all = [] } = desk.plan ?? {};
  const tours = all.filter(({ resource }) => driver === undefined || resource === driver);
  if (format === "html") return phoneSheet(desk, tours);
  if (format === "xlsx") return (await import("./workbook.ts")).workbook(desk, tours, driver === undefined);
  const unplannedOrders = [...unplanned].map(([stopID, reason]) => ({ stopID, reason }));
  const client = await clientFor(desk, settings);
  return client.exportPlan({ request: requestOf(desk), tours: given, unplannedOrders, warnings }, format, {
    resourceId: driver,
  });
}

/** With no driver, the whole plan. */
export async function fileOf(desk: Desk, settings: Settings, format: Format, driver?: string): Promise<File> {
  const drivers = driversOf(desk);
  const owner = safeNames(drivers)[drivers.findIndex((each) => each === driver)] ?? t.handover.planName;
  const date = desk.plan?.tours.find(({ resource }) => resource === driver)?.date ?? dateOf(desk);
  const contents = await contentsOf(desk, settings, format, driver);
  return new File([contents], fileName(owner, date, format), { type: MEDIA_TYPES[format] });
}
