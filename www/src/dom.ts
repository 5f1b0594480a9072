// Text only ever enters the page through text nodes and attributes, so users' markup stays text.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

const present = (children: Child[]): (Node | string)[] => children.filter((child): child is Node | string => !!child);

function assemble<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice("on".length), value as EventListener);
    else if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...present(children));
  return made;
}

/** An element. An attribute such as `onclick` takes a listener. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return assemble(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return assemble(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export const button = (
  text: Child,
  onclick: (event: MouseEvent) => unknown,
  attributes: Attributes = {},
): HTMLButtonElement => h("button", { type: "button", onclick, ...attributes }, text);

/** A button that looks like a link. */
export const link = (text: Child, onclick: () => unknown, attributes: Attributes = {}): HTMLButtonElement =>
  button(text, onclick, { class: "link", ...attributes });

export const labelled = (text: string, control: HTMLElement): HTMLLabelElement => h("label", {}, text, control);

export const toggle = (text: string, input: HTMLInputElement): HTMLElement =>
  h("label", { class: "switch" }, input, text);

export function offer(
  select: HTMLSelectElement,
  choices: [value: string | number, text: string][],
  chosen?: unknown,
): void {
  fill(
    select,
    ...choices.map(([value, text]) => h("option", { value, selected: String(value) === String(chosen) }, text)),
  );
}

/** A heading that gives `section` its accessible name. */
export function headingOf(section: HTMLElement, id: string, ...children: Child[]): HTMLElement {
  section.setAttribute("aria-labelledby", id);
  return h("h2", { id }, ...children);
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** A list that scrolls once it is long, and so can take the focus. */
export function list(items: Child[]): HTMLElement | undefined {
  return items.length > 0
    ? h("ul", { class: "items", tabindex: 0 }, ...items.map((item) => h("li", {}, item)))
    : undefined;
}

export function notice(tone: "error" | "warning" | "good" | "plain", title: string, items: Child[] = []): HTMLElement {
  return h("div", { class: `notice ${tone}` }, h("strong", {}, title), list(items));
}

/** The foot of a list fades out while there is more below. */
const FADE_PIXELS = 36;

/** Scrolls `pane`, and never the page, just far enough to show `item`. */
export function reveal(pane: HTMLElement, item: Element, headroom = 0): void {
  const [frame, box] = [pane.getBoundingClientRect(), item.getBoundingClientRect()];
  const above = box.top - frame.top - headroom;
  pane.scrollTop += above < 0 ? above : Math.min(above, Math.max(0, box.bottom - frame.bottom + FADE_PIXELS));
}

/** Fills `parent` again, and gives the focus back to the control with the same `data-key`, or else to `parent`. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
  const { scrollTop } = parent;
  fill(parent, ...children);
  parent.scrollTop = scrollTop;
  if (!focused) return;
  const same = parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused.dataset.key ?? "")}"]`);
  (same ?? parent).focus({ preventScroll: true });
}

/** A screen reader repeats a status whenever it is written, so this writes only what differs. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function saveFile(name: string, contents: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Call it after setting a time field's value. WebKit fills an empty one with a time of its own, which the style hides. */
export function markIfEmpty(field: HTMLInputElement): void {
  field.classList.toggle("empty-time", field.value === "" && !field.validity.badInput);
}

export function timeInput(attributes: {
  id?: string;
  title?: string;
  required?: boolean;
  value?: string;
}): HTMLInputElement {
  const field: HTMLInputElement = h("input", { ...attributes, type: "time", onblur: () => markIfEmpty(field) });
  markIfEmpty(field);
  return field;
}
