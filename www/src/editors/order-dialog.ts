import { fill, h, list } from "../dom.ts";
import { explain } from "../failure.ts";
import type { Geocoding } from "../import/geocoding.ts";
import { t } from "../language/texts.ts";
import { check } from "../reading.ts";
import { addressOf, type Place, placeAt, textIn } from "../request.ts";
import type { Order, Problem } from "../types.ts";
import { plainWords } from "../wording.ts";
import { showForm } from "./dialog.ts";
import { asAmounts, asDuration, asLatitude, asLongitude, asWindows, Draft, type Fault, type Field } from "./form.ts";
import { addressField } from "./import-address-field.ts";
import { PlacePicker, pickerFrame } from "./place-picker.ts";

const ADDRESS: Field = { name: "customDataMap.address", label: t.order.address };
const TOWN: Field = { name: "customDataMap.town", label: t.order.town };
const LATITUDE: Field = { name: "y", label: t.order.latitude, ...asLatitude };
const LONGITUDE: Field = { name: "x", label: t.order.longitude, ...asLongitude };

const fieldsFor = ({ dimensions = [] }: Problem): Field[] => [
  { name: "label", label: t.order.name },
  { name: "phone", label: t.order.phone },
  ADDRESS,
  TOWN,
  LATITUDE,
  LONGITUDE,
  { name: "timeWindows", label: t.order.hours, placeholder: t.order.anyTime, ...asWindows },
  { name: "fixedVisitDuration", label: t.order.duration, placeholder: "15 min", ...asDuration(60) },
  {
    name: "type",
    label: t.order.kind,
    read: Number,
    write: (type) => textIn(type) || "0",
    choices: [
      ["0", t.order.delivery],
      ["1", t.order.pickup],
      ["2", t.order.deliveryFirst],
    ],
  },
  { name: "quantities", label: dimensions.length > 0 ? dimensions.join(" / ") : t.order.quantity, ...asAmounts },
  { name: "requiredSkills", label: t.order.skills },
  { name: "possibleVisitDays", label: t.order.days, placeholder: t.order.anyDay },
  { name: "customDataMap.notes", label: t.order.notes },
];

async function faultsOf(problem: Problem, order: Order): Promise<Fault[]> {
  const prefix = `orders[${problem.request.orders?.indexOf(order)}]`;
  const { errors } = await check(problem.request);
  return errors
    .filter(({ path }) => path === "" || path.startsWith(prefix))
    .map(({ path, message }) => ({ field: path.slice(prefix.length + 1), message: plainWords(message, problem) }));
}

/** @param withOrder Gives the problem that would hold the order. */
export function askForOrder(
  title: string,
  order: Order,
  withOrder: (order: Order) => Problem,
  geocoding: Geocoding,
): Promise<Order | undefined> {
  const [draft, problem] = [new Draft(order), withOrder(order)];
  const errors = h("div", { id: "order-errors", class: "notice error", role: "alert" });
  const address = addressField(geocoding, put, addressOf(order));
  address.addEventListener("input", ({ target }) => {
    draft.type(ADDRESS, (target as HTMLInputElement).value);
    draft.type(TOWN, "");
  });
  // With a map of addresses, one box that can look them up takes the place of two.
  const controls = fieldsFor(problem).map((field) =>
    geocoding.index && [ADDRESS, TOWN].includes(field) ? field === ADDRESS && address : draft.controlFor(field),
  );
  const fields = h("div", { class: "order-fields" }, ...controls);
  const [frame, hint] = pickerFrame("order-map", t.order.place);
  const mark = (): void => picker.mark([placeAt(draft.textOf(LONGITUDE), draft.textOf(LATITUDE))], "spot");

  function put({ x, y }: Place): void {
    draft.type(LONGITUDE, String(x));
    draft.type(LATITUDE, String(y));
    mark();
  }

  async function accept(): Promise<Order | undefined> {
    const { value, faults } = draft.read();
    try {
      if (faults.length === 0 && !placeAt(value.x, value.y)) faults.push({ message: t.order.needsPlace });
      if (faults.length === 0) faults.push(...(await faultsOf(withOrder(value), value)));
      fill(errors, list(draft.blame(faults)));
    } catch (error) {
      fill(errors, ...explain(t.order.notChecked, error));
    }
    errors.scrollIntoView({ block: "nearest" });
    return errors.firstChild ? undefined : value;
  }

  const place = h("div", { class: "order-place" }, frame, hint, !geocoding.index && address);
  const { answer, signal } = showForm({
    name: "order",
    title,
    body: [errors, h("div", { class: "order-form" }, fields, place)],
    apply: t.order.save,
    isEdited: () => draft.isEdited,
    accept,
  });
  const picker = new PlacePicker(frame, problem.request, signal, put);
  fields.addEventListener("change", mark);
  mark();
  fields.querySelector("input")?.focus();
  return answer;
}
