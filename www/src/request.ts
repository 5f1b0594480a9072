// What the page shows of a request, once `asRead` has settled its ids and flags.
import { clock, secondsOf } from "./format.ts";
import type { Order, Request, Resource } from "./types.ts";

export interface Place {
  x: number;
  y: number;
}

const DEFAULT_TIME_LIMIT = 60;

export function objectsIn<Item>(items: readonly Item[] | null | undefined): NonNullable<Item>[] {
  return Array.isArray(items) ? items.filter((item) => item && typeof item === "object") : [];
}

export const textIn = (value: unknown): string => (value === false ? "" : String(value ?? "").trim());

export const ordersOf = (request: Request): Order[] =>
  objectsIn(request.orders).filter(({ active }) => active !== false);
export const resourcesOf = (request: Request): Resource[] => objectsIn(request.resources);
export const fleetOf = (request: Request): string[] => resourcesOf(request).map(({ id }) => textIn(id));

const indexes = new WeakMap<Request, Map<string, Order>>();

/** The active orders. The page never changes a request in place, so each is indexed once. */
export function ordersById(request: Request): Map<string, Order> {
  const known = indexes.get(request);
  if (known) return known;
  const index = new Map(ordersOf(request).map((order) => [textIn(order.id), order]));
  indexes.set(request, index);
  return index;
}

/** They stay in the request, inactive, so that their ids are not given out again. */
export function withoutOrders(request: Request, ids: string[]): Request {
  const orders = request.orders?.map((order) =>
    ids.includes(textIn(order?.id)) ? { ...order, active: false } : order,
  );
  return { ...request, orders };
}

export const timeLimitOf = (request: Request): number =>
  secondsOf(request.options?.maxOptimDuration) ?? DEFAULT_TIME_LIMIT;

export function itemsIn(value: unknown): string[] {
  return (Array.isArray(value) ? value : textIn(value).split(",")).map(textIn).filter(Boolean);
}

export function placeAt(longitude: unknown, latitude: unknown): Place | undefined {
  const [x = NaN, y = NaN] = [longitude, latitude].map((value) => parseFloat(textIn(value).replace(",", ".")));
  return Math.abs(x) <= 180 && Math.abs(y) <= 90 ? { x, y } : undefined;
}

export const startOf = ({ startX, startY, x, y }: Resource): Place | undefined => placeAt(startX ?? x, startY ?? y);
export const isSamePlace = (a?: Place, b?: Place): boolean => a !== undefined && a.x === b?.x && a.y === b.y;

/** Where tours start, end and reload, each with the name of the depot or resource there. */
export function basesOf(request: Request): { name: string; place: Place | undefined }[] {
  return [
    ...objectsIn(request.depots).map(({ id, x, y }) => ({ name: textIn(id), place: placeAt(x, y) })),
    ...resourcesOf(request).flatMap((resource) =>
      [startOf(resource), placeAt(resource.endX, resource.endY)].map((place) => ({ name: textIn(resource.id), place })),
    ),
  ];
}

export const nameOf = (order: Order): string => textIn(order.label) || textIn(order.id);
export const nameIn = (request: Request, id: string): string => nameOf(ordersById(request).get(id) ?? {}) || id;
export const isPickup = (order?: Order): boolean => textIn(order?.type) === "1";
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

const digitsIn = (text: string): string => text.replace(/\D/g, "");
const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The ids of the orders that have every word in their id, name, address or phone, whatever the accents. */
export function findOrders(request: Request, query: string): string[] {
  const words = plain(query).split(/\s+/);
  // A number is the same with any spaces, and with its country's code in place of the first 0.
  const digits = /^[\d\s+().-]{6,}$/.test(query) ? digitsIn(query).replace(/^0+/, "").slice(-9) : "";
  return [...ordersById(request)].flatMap(([id, order]) => {
    const text = plain([id, nameOf(order), addressOf(order), textIn(order.phone)].join(" "));
    const isPhone = digits !== "" && digitsIn(textIn(order.phone)).includes(digits);
    return isPhone || words.every((word) => text.includes(word)) ? [id] : [];
  });
}
