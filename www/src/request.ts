// Reads what the page shows of a request. The API takes most values in several forms.
import { clock, secondsOf } from "./format.ts";
import type { Order, Request, Resource } from "./types.ts";

export interface Place {
  x: number;
  y: number;
}

const DEFAULT_TIME_LIMIT = 60;

function objectsIn<Item>(items: readonly Item[] | null | undefined): NonNullable<Item>[] {
  return Array.isArray(items) ? items.filter((item) => item && typeof item === "object") : [];
}

export const isOff = (flag: unknown): boolean => String(flag).trim().toLowerCase() === "false";
export const isOn = (flag: unknown): boolean => String(flag).trim().toLowerCase() === "true";
export const textIn = (value: unknown): string => (value === false ? "" : String(value ?? "").trim());

export const ordersOf = (request: Request): Order[] => objectsIn(request.orders).filter(({ active }) => !isOff(active));
export const resourcesOf = (request: Request): Resource[] => objectsIn(request.resources);
export const timeLimitOf = (request: Request): number =>
  secondsOf(request.options?.maxOptimDuration) ?? DEFAULT_TIME_LIMIT;

export function itemsIn(value: unknown): string[] {
  return (Array.isArray(value) ? value : textIn(value).split(",")).map(textIn).filter(Boolean);
}

export function placeAt(longitude: unknown, latitude: unknown): Place | undefined {
  const [x = NaN, y = NaN] = [longitude, latitude].map((value) => parseFloat(textIn(value).replace(",", ".")));
  return Math.abs(x) <= 180 && Math.abs(y) <= 90 ? { x, y } : undefined;
}

/** Where tours start, end and reload, each with the name of the depot or resource there. */
export function basesOf(request: Request): { name: string; place: Place | undefined }[] {
  return [
    ...objectsIn(request.depots).map(({ id, x, y }) => ({ name: textIn(id), place: placeAt(x, y) })),
    ...resourcesOf(request).flatMap(({ id, startX, startY, endX, endY, x, y }) =>
      [placeAt(startX ?? x, startY ?? y), placeAt(endX, endY)].map((place) => ({ name: textIn(id), place })),
    ),
  ];
}

export const nameOf = (order: Order): string => textIn(order.label) || textIn(order.id);
export const detailOf = (order: Order | undefined, key: "address" | "town" | "notes"): string =>
  textIn(order?.customDataMap?.[key]);
export const addressOf = (order?: Order): string =>
  [detailOf(order, "address"), detailOf(order, "town")].filter(Boolean).join(", ");

export function windowsOf(order?: Order): { opens: number; closes: number }[] {
  return objectsIn(order?.timeWindows).map(({ beginTime, endTime }) => ({
    opens: secondsOf(beginTime) ?? 0,
    closes: secondsOf(endTime) ?? 24 * 3600,
  }));
}

export function windowsText(order?: Order): string {
  return windowsOf(order)
    .map(({ opens, closes }) => `${clock(opens)}–${clock(closes)}`)
    .join(", ");
}
