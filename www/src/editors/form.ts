// Text fields over an order or a resource. A field that was not touched keeps its value exactly.
import { h } from "../dom.ts";
import { messageOf } from "../failure.ts";
import { apiTime } from "../format.ts";
import { readAmount, readDegrees } from "../import/numbers.ts";
import { EITHER_HALF, HOUR, readDuration, readRanges, readTime } from "../import/times.ts";
import { t } from "../language/texts.ts";
import { textIn, windowsText } from "../request.ts";
import type { Order } from "../types.ts";

type Item = Record<string, unknown>;

export interface Field {
  /** The value's path, with one dot at most. */
  name: string;
  label: string;
  /** Throws if the text cannot be read. `textOf` gives the text of another field of the same form. */
  read?: (text: string, textOf: (field: Field) => string) => unknown;
  write?: (value: unknown) => string;
  /** Another name under which a request may hold the value. */
  alias?: string;
  placeholder?: string;
  choices?: [value: string, text: string][];
}

export interface Fault {
  field?: string;
  message: string;
}

const LIKELY_POINT = { likely: "." } as const;
const NOON = 12 * HOUR;

function readOr(read: () => number, otherwise: number): number {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

export const asTime = { read: (text: string): string => apiTime(readTime(text)) };
/** A bare hour that would come before `start`, such as the 5 of "8 to 5", is in the afternoon. */
export const asTimeAfter = (start: Field): Pick<Field, "read"> => ({
  read(text, textOf) {
    const seconds = readTime(text);
    const from = readOr(() => readTime(textOf(start)), 8 * HOUR);
    const isAfternoon = EITHER_HALF.test(text) && seconds <= from && seconds + NOON > from;
    return apiTime(isAfternoon ? seconds + NOON : seconds);
  },
});
/** @param unit The seconds in a bare number. */
export const asDuration = (unit: number): Pick<Field, "read"> => ({
  // A form shows hours and minutes, so "10:00" is ten hours.
  read: (text) => apiTime(readDuration(text, unit, LIKELY_POINT, HOUR)),
});
export const asWindows: Pick<Field, "read" | "write"> = {
  read(text) {
    // Hours that would be over before the day begins, such as "2-4", are in the afternoon.
    const isTwelveHour = readRanges(text).some(([, closes]) => closes.seconds < 8 * HOUR);
    const ranges = readRanges(text, { isTwelveHour });
    return ranges.map(([opens, closes]) => ({ beginTime: apiTime(opens.seconds), endTime: apiTime(closes.seconds) }));
  },
  write: (timeWindows) => windowsText({ timeWindows } as Order).replaceAll(", ", " / "),
};
export const asAmount = { read: (text: string): number => readAmount(text, LIKELY_POINT) };
export const asLatitude = { read: (text: string): number => readDegrees(text, 90) };
export const asLongitude = { read: (text: string): number => readDegrees(text, 180) };
export const asAmounts = {
  read: (text: string): number[] => text.split("/").map(asAmount.read),
  write: (value: unknown): string => [value].flat().map(textIn).join(" / "),
};

const asText = (value: unknown): string => [value].flat().map(textIn).join(", ");
const itemIn = (value: unknown): Item => (value && typeof value === "object" ? (value as Item) : {});

function withValue(item: Item, [key = "", inner]: string[], value: unknown): Item {
  const wanted = inner ? withValue(itemIn(item[key]), [inner], value) : value;
  const isEmpty = wanted === undefined || (inner && Object.keys(itemIn(wanted)).length === 0);
  const { [key]: _, ...others } = item;
  return isEmpty ? others : { ...item, [key]: wanted };
}

/** An order or a resource, and what has been typed over it. */
export class Draft<Value extends object> {
  readonly original: Value;
  readonly #typed = new Map<Field, string>();
  readonly #inputs = new Map<Field, HTMLInputElement | HTMLSelectElement>();

  constructor(original: Value) {
    this.original = original;
  }

  get isEdited(): boolean {
    return this.#typed.size > 0;
  }

  textOf(field: Field): string {
    const { name, alias = name, write = asText } = field;
    const valueAt = (path: string): unknown =>
      path.split(".").reduce<unknown>((at, key) => itemIn(at)[key], this.original);
    return this.#typed.get(field) ?? write(valueAt(name) ?? valueAt(alias));
  }

  type(field: Field, text: string): void {
    this.#typed.set(field, text);
    const input = this.#inputs.get(field);
    if (input) input.value = text;
  }

  controlFor(field: Field): HTMLElement {
    const { name, label, placeholder, choices } = field;
    const input = choices
      ? h("select", { name }, ...choices.map(([value, text]) => h("option", { value }, text)))
      : h("input", { name, placeholder, autocomplete: "off" });
    input.value = this.textOf(field);
    input.addEventListener("input", () => this.#typed.set(field, input.value));
    this.#inputs.set(field, input);
    return h("label", { "data-field": name }, h("span", {}, label), input);
  }

  /** The edited value, and the fields that could not be read. */
  read(): { value: Value; faults: Fault[] } {
    let item = this.original as Item;
    const faults: Fault[] = [];
    for (const [{ name, read = String }, text] of this.#typed) {
      try {
        item = withValue(
          item,
          name.split("."),
          text.trim() === "" ? undefined : read(text.trim(), (field) => this.textOf(field)),
        );
      } catch (error) {
        faults.push({ field: name, message: `${t.dialog.quoted(text)} ${messageOf(error)}` });
      }
    }
    return { value: item as Value, faults };
  }

  /** Marks the fields at fault, and gives each fault after its field's label. */
  blame(faults: Fault[]): string[] {
    for (const input of this.#inputs.values()) input.ariaInvalid = null;
    return faults.map(({ field = "", message }) => {
      const [{ label = field } = {}, input] =
        [...this.#inputs].find(([{ name }]) => name === field.replace(/\[.*/, "")) ?? [];
      input?.setAttribute("aria-invalid", "true");
      return label ? t.dialog.fault(label, message) : message;
    });
  }
}
