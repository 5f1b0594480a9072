import { validate } from "tscloud-wasm";
import { byId, fill, h, list } from "../dom.ts";
import { explain, messageOf } from "../failure.ts";
import { apiTime } from "../format.ts";
import { starterFleet } from "../import/fleet.ts";
import { readAmount, readDegrees } from "../import/numbers.ts";
import { readTime } from "../import/times.ts";
import { ordersOf, resourcesOf, textIn } from "../request.ts";
import type { Request, Resource } from "../types.ts";
import { ask } from "./dialog.ts";

interface Field {
  name: keyof Resource;
  label: string;
  /** Throws if the text cannot be read. */
  read?: (text: string) => unknown;
  /** Another name under which a request may hold the value. */
  alias?: keyof Resource;
  placeholder?: string;
}

const time = (text: string): string => apiTime(readTime(text));
const amount = (text: string): number => readAmount(text, { likely: "." });

const FIELDS: Field[] = [
  { name: "id", label: "Name" },
  { name: "startY", alias: "y", label: "Start latitude", read: (text) => readDegrees(text, 90) },
  { name: "startX", alias: "x", label: "Start longitude", read: (text) => readDegrees(text, 180) },
  { name: "workStartTime", label: "From", read: time },
  { name: "workEndTime", label: "Until", read: time },
  { name: "workingDays", label: "Days", placeholder: "1" },
  { name: "capacities", label: "Capacity", read: (text) => text.split("/").map(amount) },
  { name: "providedSkills", label: "Skills" },
  { name: "travelPenalty", label: "Cost/km", read: amount, placeholder: "1.5" },
  { name: "workPenalty", label: "Cost/hour", read: amount, placeholder: "9" },
];

const BASE_FIELDS = FIELDS.filter(({ name }) => ["startX", "startY", "workStartTime", "workEndTime"].includes(name));

/** A resource, and what has been typed over it. A field that was not touched keeps its value exactly. */
interface Vehicle {
  resource: Resource;
  typed: Map<Field, string>;
}

interface Fault {
  vehicle?: number;
  field?: string;
  message: string;
}

function textOf({ resource, typed }: Vehicle, field: Field): string {
  const value = resource[field.name] ?? (field.alias && resource[field.alias]);
  return (
    typed.get(field) ?? (Array.isArray(value) ? value.join(field.name === "capacities" ? " / " : ", ") : textIn(value))
  );
}

function resourceOf({ resource, typed }: Vehicle, onFault: (field: string, message: string) => void): Resource {
  const edited: Record<string, unknown> = { ...resource };
  for (const [{ name, read = String }, text] of typed) {
    try {
      if (text.trim() === "") delete edited[name];
      else edited[name] = read(text.trim());
    } catch (error) {
      onFault(name, `“${text}” ${messageOf(error)}`);
    }
  }
  return edited as Resource;
}

async function faultsOf(request: Request): Promise<Fault[]> {
  const { errors } = await validate(request);
  return errors.flatMap(({ path, message }) => {
    const [isFleet, index, field] = /^resources(?:\[(\d+)\]\.?(\w+)?)?/.exec(path) ?? [];
    return isFleet ? [{ vehicle: index ? Number(index) : undefined, field, message }] : [];
  });
}

function showFaults(faults: Fault[]): void {
  const rows = byId("vehicles").children;
  for (const input of byId("vehicles").querySelectorAll("input")) input.ariaInvalid = null;
  const lines = faults.map(({ vehicle, field, message }) => {
    if (vehicle === undefined) return message;
    rows[vehicle]?.querySelector(`[name="${field}"]`)?.setAttribute("aria-invalid", "true");
    const label = FIELDS.find(({ name }) => name === field)?.label ?? field;
    return `Vehicle ${vehicle + 1}${label ? `, ${label}` : ""}: ${message}`;
  });
  fill(byId("fleet-errors"), list(lines));
  byId("fleet-errors").scrollIntoView({ block: "nearest" });
}

/** A copy of the last vehicle, under a name that is free. */
function nextVehicle(vehicles: Vehicle[], request: Request): Vehicle {
  const last = vehicles.at(-1);
  const fleet = vehicles.map((vehicle) => resourceOf(vehicle, () => undefined));
  const model = last ? fleet.at(-1) : starterFleet(ordersOf(request))[0];
  const stem = textIn(model?.id).replace(/\s*\d+$/, "") || "Van";
  const names = new Set(fleet.map(({ id }) => id));
  let number = last ? 2 : 1;
  while (names.has(`${stem} ${number}`)) number++;
  return { resource: { ...structuredClone(model), id: `${stem} ${number}` }, typed: new Map() };
}

export function editFleet(request: Request): Promise<Request | undefined> {
  const vehicles: Vehicle[] = resourcesOf(request).map((resource) => ({ resource, typed: new Map() }));
  const unit = textIn(request.options?.distanceType).toUpperCase() === "MILES" ? "mile" : "km";
  const lifetime = new AbortController();

  function rowOf(vehicle: Vehicle, index: number): HTMLElement {
    const inputs = FIELDS.map((field) => {
      const input = h("input", {
        name: field.name,
        value: textOf(vehicle, field),
        placeholder: field.placeholder,
        autocomplete: "off",
      });
      input.addEventListener("input", () => vehicle.typed.set(field, input.value));
      return h("label", {}, h("span", {}, field.label.replace("/km", `/${unit}`)), input);
    });
    const remove = (): void => {
      vehicles.splice(index, 1);
      draw();
      byId("fleet-add").focus();
    };
    const button = h(
      "button",
      { type: "button", "aria-label": `Remove vehicle ${index + 1}`, onclick: remove },
      "Remove",
    );
    return h("div", { class: "vehicle", role: "group", "aria-label": `Vehicle ${index + 1}` }, ...inputs, button);
  }

  function draw(): void {
    fill(byId("vehicles"), ...vehicles.map(rowOf));
    byId("fleet-copy").hidden = vehicles.length < 2;
    showFaults([]);
  }

  function add(): void {
    vehicles.push(nextVehicle(vehicles, request));
    draw();
    byId("vehicles").lastElementChild?.querySelector("input")?.focus();
  }

  function copyBase(): void {
    const [first, ...others] = vehicles;
    if (!first) return;
    for (const { typed } of others) for (const field of BASE_FIELDS) typed.set(field, textOf(first, field));
    draw();
  }

  async function accept(): Promise<Request | undefined> {
    const unreadable: Fault[] = [];
    const resources = vehicles.map((edited, vehicle) =>
      resourceOf(edited, (field, message) => unreadable.push({ vehicle, field, message })),
    );
    const edited = { ...request, resources };
    try {
      const faults = [...unreadable, ...(await faultsOf(edited))];
      showFaults(faults);
      return faults.length === 0 ? edited : undefined;
    } catch (error) {
      fill(byId("fleet-errors"), ...explain("The fleet could not be checked", error));
      return undefined;
    }
  }

  draw();
  byId("fleet-add").addEventListener("click", add, { signal: lifetime.signal });
  byId("fleet-copy").addEventListener("click", copyBase, { signal: lifetime.signal });
  return ask(byId("fleet-dialog", "dialog"), byId("fleet-apply"), lifetime, accept);
}
