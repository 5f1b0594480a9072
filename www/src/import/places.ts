// Which columns place the orders, where a row gives one place or two.
import { type Field, isPickupField, ownField } from "./fields.ts";
import { originRank, phraseOf } from "./headings.ts";
import { areSwapped, gridFault } from "./positions.ts";
import type { Inquiry } from "./questions.ts";
import { type Column, textOf } from "./sheet.ts";
import { quoted, t } from "./texts/index.ts";

export type Columns = Map<Field, Column>;

/** What a row's other place is for. */
export type Role = "unused" | "pickup" | "depot";

const AXES = [
  ["latitude", "longitude", "position", "address"],
  ["pickup latitude", "pickup longitude", "pickup position", "pickup address"],
  ["end latitude", "end longitude", "end position", "end address"],
] as const;

function placeColumns(columns: Columns, fields: (typeof AXES)[number]): Column[] {
  const [latitude, longitude, position, address] = fields.map((field) => columns.get(field));
  return latitude && longitude ? [latitude, longitude] : [position ?? address ?? []].flat();
}

function chooseRole(own: Column[], other: Column[], inquiry: Inquiry): Role | "orders" {
  const [here = "", there = ""] = [own, other].map((place) => quoted([place[0]?.heading ?? ""]));
  const isOnePlace = other.every(({ cells }) => cells.length > 1 && new Set(cells.map(textOf)).size === 1);
  const phrase = phraseOf(other[0]?.heading ?? "");
  const isDepot = isOnePlace || /depot|warehouse|hub|entrepot|lager|almacen/.test(phrase);
  const isPickup =
    originRank(phraseOf(own[0]?.heading ?? "")) === 0 &&
    /pick|collect|enlev|ramass|abhol|recogida|orig|sender|from|depart/.test(phrase);
  const options: [Role | "orders", string][] = [
    ["unused", t.ask.visitOnly(here)],
    ["depot", t.ask.visitFrom(here, there)],
    ["pickup", t.ask.pickUpThenDeliver(there, here)],
    ["orders", t.ask.visitOnly(there)],
  ];
  return inquiry.choose({
    id: "places",
    text: t.ask.places,
    options,
    likeliest: isDepot ? "depot" : isPickup ? "pickup" : "unused",
  });
}

/** Swaps latitudes and longitudes that are the wrong way round. Throws if they are not degrees. */
export function settleAxes(columns: Columns, inquiry: Inquiry): void {
  for (const [y, x] of AXES) {
    const [latitude, longitude] = [columns.get(y), columns.get(x)];
    if (!latitude || !longitude) continue;
    const fault = gridFault(latitude, longitude);
    if (fault) throw new Error(fault);
    if (areSwapped(latitude, longitude, inquiry)) columns.set(y, longitude).set(x, latitude);
  }
}

/** Leaves in `columns` those that will be read, under the fields that they will fill. Throws if none places an order. */
export function settlePlaces(columns: Columns, inquiry: Inquiry): Role {
  const [own = [], other = []] = AXES.map((fields) => placeColumns(columns, fields));
  if (own.length === 0) throw new Error(t.blocker.noPlaces);
  const role = other.length > 0 ? chooseRole(own, other, inquiry) : "unused";
  if (role === "orders")
    for (const field of [...AXES[0], "houseNumber", "address2", "postcode", "city"] as const) columns.delete(field);
  for (const [field, column] of new Map(columns)) {
    if (!isPickupField(field) || role === "pickup" || role === "depot") continue;
    columns.delete(field);
    if (role === "orders") columns.set(ownField(field), column);
  }
  settleAxes(columns, inquiry);
  return role === "orders" ? "unused" : role;
}
