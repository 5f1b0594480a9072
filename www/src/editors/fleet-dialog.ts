import { button, fill, h, labelled, link, list, offer } from "../dom.ts";
import { explain } from "../failure.ts";
import { starterFleet } from "../import/fleet.ts";
import type { Geocoding } from "../import/geocoding.ts";
import { t } from "../language/texts.ts";
import { withBaseMoved } from "../places.ts";
import { check } from "../reading.ts";
import { fleetOf, isSamePlace, ordersOf, type Place, placeAt, startOf, textIn } from "../request.ts";
import type { Problem } from "../types.ts";
import { plainWords } from "../wording.ts";
import { showForm } from "./dialog.ts";
import {
  COMMON_FIELDS,
  fieldsFor,
  LATITUDE,
  LONGITUDE,
  type Member,
  membersOf,
  NAME,
  withMembers,
} from "./fleet-fields.ts";
import { Draft, type Fault } from "./form.ts";
import { addressField } from "./import-address-field.ts";
import { PlacePicker, pickerFrame } from "./place-picker.ts";

type Row = Draft<Member>;

export interface EditedFleet {
  problem: Problem;
  /** The new id of each vehicle that is left, by its old one. */
  names: Map<string, string>;
}

/** A copy of the last vehicle, under a name that is free. */
function nextRow(rows: Row[], { request }: Problem): Row {
  const fleet = rows.map((row) => row.read().value);
  const model = fleet.at(-1) ?? {
    ...starterFleet(ordersOf(request))[0],
    vehicle: { vehicleCode: "deliveryLightCommercialVehicle" },
  };
  const stem = textIn(model.id).replace(/\s*\d+$/, "");
  const nameAt = (number: number): string => (stem ? `${stem} ${number}` : t.samples.van(number));
  const names = new Set(fleet.map(({ id }) => id));
  let number = fleet.length > 0 ? 2 : 1;
  while (names.has(nameAt(number))) number++;
  return new Draft<Member>({ ...structuredClone<Member>(model), available: undefined, id: nameAt(number) });
}

/** Ends and depots at a start that all its vehicles have left go with them. */
function problemOf(rows: Row[], old: Problem): Problem {
  const members = rows.map((row) => row.read().value);
  const [problem, starts] = [withMembers(old, members), members.map(startOf)];
  const request = rows.reduce((moved, { original }, index) => {
    const [from, to] = [startOf(original), starts[index]];
    return from && to && !starts.some((start) => isSamePlace(start, from)) ? withBaseMoved(moved, from, to) : moved;
  }, problem.request);
  // An imported fleet's weekdays stay with a vehicle, until its days are typed.
  const weekdays = new Map(Object.entries(old.rota ?? {}));
  const rota = rows.flatMap(({ original }, index) => {
    const [days, member] = [weekdays.get(textIn(original.id)), members[index]];
    return days && member?.workingDays === original.workingDays ? [[textIn(member?.id), days] as const] : [];
  });
  return { ...problem, request, rota: Object.fromEntries(rota) };
}

/** Each vehicle's faults after its number, and those of the fleet as a whole. */
async function faultLines(rows: Row[], problem: Problem): Promise<string[]> {
  const { errors } = await check(problem.request, problem.vehicles);
  const lines = rows.flatMap((row, index) => {
    const name = row.textOf(NAME).trim();
    const refused = errors.flatMap(({ path, message }): Fault[] => {
      const [own, setting = ""] = [`resources[${index}]`, /\.(\w+)$/.exec(path)?.[1]];
      if (path.startsWith(own)) return [{ field: path.slice(own.length + 1), message: plainWords(message, problem) }];
      const isOwnSize = [`vehicles.${name}.${setting}`, `vehicles[${JSON.stringify(name)}].${setting}`].includes(path);
      return isOwnSize ? [{ field: `vehicle.${setting}`, message: t.fleet.badSize }] : [];
    });
    const unnamed = name ? [] : [{ field: NAME.name, message: t.fleet.needsName }];
    return row
      .blame([...unnamed, ...row.read().faults, ...refused])
      .map((line) => `${t.fleet.numbered(index + 1)}, ${line}`);
  });
  return [
    ...lines,
    ...errors.filter(({ path }) => ["", "resources", "vehicles"].includes(path)).map(({ message }) => message),
  ];
}

export function askForFleet(problem: Problem, geocoding: Geocoding): Promise<EditedFleet | undefined> {
  const [fields, rows] = [fieldsFor(problem), membersOf(problem).map((member) => new Draft(member))];
  const oldIds = new Map(fleetOf(problem.request).map((id, index) => [rows[index], id]));
  const errors = h("div", { id: "fleet-errors", class: "notice error", role: "alert" });
  const [table, whose] = [h("div", { class: "vehicles" }), h("select")];
  const [addButton, copyButton] = [button(t.fleet.add, add), link(t.fleet.copyFirst, copyFirst)];
  const [frame, hint] = pickerFrame("fleet-map", t.fleet.depotPlace);
  const startIn = (row?: Row) => placeAt(row?.textOf(LONGITUDE), row?.textOf(LATITUDE));
  const chosen = (): Row[] => rows.filter((_, index) => ["", String(index)].includes(whose.value));
  const mark = (): void => picker.mark([...chosen(), ...rows].map(startIn), "base");

  function elementOf(row: Row, index: number): HTMLElement {
    const remove = (): void => {
      rows.splice(index, 1);
      draw();
      addButton.focus();
    };
    return h(
      "div",
      { class: "vehicle", role: "group", "aria-label": t.fleet.numbered(index + 1) },
      ...fields.map((field) => row.controlFor(field)),
      button(t.fleet.remove, remove, { "aria-label": t.fleet.removeNumber(index + 1) }),
    );
  }

  function draw(): void {
    fill(table, ...rows.map(elementOf));
    fill(errors);
    copyButton.hidden = rows.length < 2;
    const names = rows.map((row, index): [number, string] => [index, row.textOf(NAME) || t.fleet.numbered(index + 1)]);
    // One click should not gather a fleet from several bases unasked.
    const base = startIn(rows[0]);
    offer(whose, [["", t.fleet.all], ...names], base && rows.some((row) => !isSamePlace(startIn(row), base)) ? 0 : "");
    mark();
  }

  function add(): void {
    rows.push(nextRow(rows, problem));
    draw();
    table.lastElementChild?.querySelector("input")?.focus();
  }

  function copyFirst(): void {
    const [first, ...others] = rows;
    if (!first) return;
    for (const other of others) for (const field of COMMON_FIELDS) other.type(field, first.textOf(field));
    draw();
  }

  function placeDepot({ x, y }: Place): void {
    for (const row of chosen()) {
      row.type(LONGITUDE, String(x));
      row.type(LATITUDE, String(y));
    }
    mark();
  }

  async function accept(): Promise<EditedFleet | undefined> {
    const edited = problemOf(rows, problem);
    try {
      fill(errors, list(await faultLines(rows, edited)));
    } catch (error) {
      fill(errors, ...explain(t.fleet.notChecked, error));
    }
    errors.scrollIntoView({ block: "nearest" });
    const names = rows.flatMap((row) => {
      const old = oldIds.get(row);
      return old === undefined ? [] : [[old, textIn(row.read().value.id)] as const];
    });
    return errors.firstChild ? undefined : { problem: edited, names: new Map(names) };
  }

  const depot = h(
    "div",
    { class: "stack" },
    labelled(t.fleet.placeDepot, whose),
    addressField(geocoding, placeDepot),
    hint,
  );
  const { answer, signal } = showForm({
    name: "fleet",
    title: t.fleet.title,
    size: "wide",
    body: [
      h("p", { class: "hint" }, t.fleet.hint),
      errors,
      table,
      copyButton,
      h("div", { class: "depot-form" }, depot, frame),
    ],
    aside: addButton,
    apply: t.fleet.save,
    isEdited: () => rows.length !== oldIds.size || rows.some((row) => row.isEdited || !oldIds.has(row)),
    accept,
  });
  const picker = new PlacePicker(frame, problem.request, signal, placeDepot);
  draw();
  table.querySelector("input")?.focus();
  for (const element of [table, whose]) element.addEventListener("change", mark);
  return answer;
}
