// An import that the user is still checking: which sheets are read, how, and with which fleet.
import type { Problem } from "../types.ts";
import { dateAt } from "./dates.ts";
import type { ListKind } from "./fields.ts";
import type { Gazetteer } from "./gazetteer.ts";
import { findHeader } from "./header.ts";
import { type Layout, layoutOf } from "./layout.ts";
import type { PlacedRows } from "./placing.ts";
import { type FleetChoice, join, type Joined, type Lists, notesOn } from "./problem.ts";
import type { Report } from "./report.ts";
import { isBlank, type Sheet } from "./sheet.ts";
import { readOrders } from "./table.ts";
import { quoted, t } from "./texts/index.ts";
import { readVehicles } from "./vehicles/read.ts";

/** A sheet that is read. `tag` marks a line as being about it, where two are. */
export interface Part {
  layout: Layout;
  report: Report;
  tag(text: string): string;
}

export interface Outcome extends Lists {
  parts: Part[];
  addresses: PlacedRows[];
  choices: FleetChoice[];
  choice: FleetChoice;
  /** Absent while there is nothing to import. */
  joined?: Joined | undefined;
  notes: string[];
}

export class Draft {
  readonly layouts: Layout[];
  /** The sheet whose columns are on show. */
  shown: Layout;
  choice: FleetChoice | undefined;
  readonly #current: Problem;
  readonly #gazetteer: Gazetteer;
  readonly #now: Date;
  /** The sheet of each kind that was last shown, or else the likeliest. */
  readonly #read: Partial<Record<ListKind, Layout>> = {};

  constructor(sheets: Sheet[], current: Problem, gazetteer: Gazetteer, now = new Date()) {
    [this.#current, this.#gazetteer, this.#now] = [current, gazetteer, now];
    this.layouts = sheets
      .filter(({ rows }) => rows.some((cells) => !cells.every(isBlank)))
      .map((sheet) => layoutOf(sheet));
    const known = new Map(this.layouts.map((layout) => [layout, findHeader(layout.sheet.rows).known]));
    const ranked = this.layouts.toSorted(
      (a, b) => Number(!b.sheet.isHidden) - Number(!a.sheet.isHidden) || (known.get(b) ?? 0) - (known.get(a) ?? 0),
    );
    const [best] = ranked;
    if (!best) throw new Error(t.file.empty);
    // A cover sheet beside a fleet is no list of orders.
    const isList = (layout: Layout): boolean =>
      layout === best || (!layout.sheet.isHidden && (known.get(layout) ?? 0) >= 2);
    for (const layout of ranked.filter(isList)) this.#read[layout.kind] ??= layout;
    this.shown = this.#read.orders ?? best;
  }

  /** The name of the sheet of vehicles, if there is one. */
  get fleetName(): string {
    return this.#read.vehicles?.sheet.name ?? "";
  }

  show(layout: Layout): void {
    this.shown = this.#read[layout.kind] = layout;
    if (layout.kind === "vehicles") this.choice = "listed";
  }

  /** Guesses the shown sheet's columns afresh. */
  reread({
    sheet = this.shown.sheet,
    headerRow = this.shown.headerRow,
    kind = this.shown.kind,
  }: Partial<Layout>): void {
    const layout = layoutOf(sheet, headerRow, kind);
    delete this.#read[this.shown.kind];
    this.layouts[this.layouts.indexOf(this.shown)] = layout;
    this.show(layout);
  }

  read(): Outcome {
    const { orders: ordersLayout, vehicles: fleetLayout } = this.#read;
    const orders = ordersLayout && readOrders(ordersLayout, this.#gazetteer, this.#now);
    const choices: FleetChoice[] = fleetLayout ? ["listed"] : [];
    if (orders) choices.push("new", "keep", ...(orders.depots.length > 0 ? ["move" as const] : []));
    const usual: FleetChoice[] = this.#current.hasOwnFleet ? ["listed", "move", "keep"] : ["listed", "new"];
    const choice =
      [this.choice, ...(this.choice === "move" ? ["keep" as const] : []), ...usual].find(
        (each) => each && choices.includes(each),
      ) ?? "listed";

    const isFleetRead = choice === "listed" || this.shown === fleetLayout;
    const fleet = fleetLayout && isFleetRead ? readVehicles(fleetLayout, this.#gazetteer) : undefined;
    const parts: Part[] = [];
    if (ordersLayout && orders) parts.push({ layout: ordersLayout, report: orders, tag: String });
    if (fleetLayout && fleet)
      parts.push({
        layout: fleetLayout,
        report: fleet,
        tag: (text) => (orders ? t.dialog.inSheet(fleetLayout.sheet.name, text) : text),
      });

    const lists = { orders, fleet: choice === "listed" ? fleet : undefined };
    const isReady =
      orders?.orders.length !== 0 && lists.fleet?.vehicles.length !== 0 && !orders?.blocker && !lists.fleet?.blocker;
    const unread = this.layouts.filter((layout) => !parts.some((part) => part.layout === layout));
    return {
      ...lists,
      parts,
      addresses: parts.flatMap(({ report }) => report.addresses),
      choices,
      choice,
      joined: isReady ? join(lists, choice, this.#current, dateAt(this.#now)) : undefined,
      notes: unread.length > 0 ? [t.note.unreadSheets(quoted(unread.map(({ sheet }) => sheet.name)))] : [],
    };
  }

  /** A list of vehicles alone changes the fleet of the current problem, and keeps its very array of orders. */
  problemOf(name: string, { orders, fleet, parts, choice, joined }: Outcome): Problem | undefined {
    if (!joined) return undefined;
    const used = parts.filter(({ report }) => report === orders || report === fleet);
    const isInMiddle = choice === "new" && orders?.depots.length === 0;
    const notes = [
      ...used.flatMap(({ report, tag }) => notesOn(report).map(tag)),
      ...(isInMiddle ? [t.note.startsInMiddle] : []),
      ...joined.notes,
    ];
    const about = orders
      ? { name, notes }
      : { ...this.#current, notes: [...new Set([...(this.#current.notes ?? []), ...notes])] };
    return { ...about, ...joined, notes: about.notes, hasOwnFleet: choice !== "new" };
  }
}
