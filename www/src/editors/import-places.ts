// The import dialog's list of addresses: those that need an answer first, then how the others were placed.
import { type Child, h, notice, refill } from "../dom.ts";
import type { Gazetteer, How } from "../import/gazetteer.ts";
import type { Geocoding } from "../import/geocoding.ts";
import type { PlacedRows } from "../import/placing.ts";
import { rowsText, t } from "../import/texts/index.ts";
import type { Place } from "../request.ts";
import type { Problem } from "../types.ts";
import { addressField, candidateButton } from "./import-address-field.ts";
import { PlacePicker } from "./place-picker.ts";

interface Surroundings {
  gazetteer: Gazetteer;
  geocoding: Geocoding;
  current: Problem;
  /** Fires when the dialog closes. */
  signal: AbortSignal;
  onChange(): void;
}

/** More are shown as these are answered. */
const MOST_OPEN = 50;
/** With no map, a long list is not worth placing by hand. */
const MOST_WITHOUT_MAP = 5;
const MOST_CANDIDATES = 5;
const ROUGHEST_FIRST: How[] = ["street", "interpolated", "remembered", "chosen", "house"];

export class PlacesPane {
  readonly #pane: HTMLElement;
  readonly #page: Surroundings;
  #addresses: PlacedRows[] = [];
  /** The addresses that have had no place, which stay at the top once they have one. */
  readonly #asked = new Set<string>();
  #editor: { key: string; element: HTMLElement; lifetime: AbortController } | undefined;
  #isUnfolded = false;
  /** What is under way, or else what went wrong. */
  #work: string | undefined;
  #failure: string | undefined;

  constructor(pane: HTMLElement, page: Surroundings) {
    [this.#pane, this.#page] = [pane, page];
    page.signal.addEventListener("abort", () => this.#editor?.lifetime.abort());
  }

  get isBusy(): boolean {
    return this.#work !== undefined;
  }

  /** Looks up the addresses that are new, and calls `onChange` when it has. */
  draw(addresses = this.#addresses): void {
    this.#addresses = addresses;
    const { gazetteer } = this.#page;
    if (!this.#work && !this.#failure && addresses.some((each) => gazetteer.canLookUp(each)))
      this.#run(t.places.searching, () => gazetteer.lookUp(addresses), t.places.failed);
    this.#pane.hidden = addresses.length === 0;
    refill(
      this.#pane,
      ...(this.#work ? [h("div", { role: "status" }, notice("plain", this.#work))] : this.#contents()),
    );
  }

  #run(work: string, task: () => Promise<unknown>, failure: string): void {
    [this.#work, this.#failure] = [work, undefined];
    const ended = task().catch(() => (this.#failure = failure));
    void ended.then(() => {
      this.#work = undefined;
      if (!this.#page.signal.aborted) this.#page.onChange();
    });
  }

  #contents(): Child[] {
    if (this.#addresses.length === 0) return [];
    const open = this.#addresses.filter(({ place }) => !place);
    const needsMap = open.some(({ how }) => how === "pending");
    for (const { key, how } of open) if (how !== "pending") this.#asked.add(key);
    const isAsked = ({ key, how, place }: PlacedRows): boolean => !place || (how === "chosen" && this.#asked.has(key));
    const hidden = new Set(open.slice(needsMap ? MOST_WITHOUT_MAP : MOST_OPEN));
    const asked = this.#addresses.filter((each) => isAsked(each) && !hidden.has(each));
    const placed = this.#addresses.filter((each) => !isAsked(each));
    placed.sort((a, b) => ROUGHEST_FIRST.indexOf(a.how) - ROUGHEST_FIRST.indexOf(b.how));
    const summary = needsMap
      ? notice("warning", t.places.needsMap)
      : notice(
          open.length > 0 ? "warning" : "good",
          open.length > 0 ? t.places.toSettle(open.length) : t.places.allPlaced,
        );
    if (needsMap || asked.length > 0) summary.append(h("p", {}, needsMap ? t.places.howToGetMap : t.places.remembers));
    // Many addresses that are not found most often mean a map of another area.
    if (needsMap || open.filter(({ how }) => how === "unfound").length > placed.length)
      summary.append(...this.#extractChooser());
    return [
      this.#failure && h("div", { role: "alert" }, notice("error", this.#failure)),
      h("div", { role: "status" }, summary),
      asked.length > 0 && h("ul", { class: "placements" }, ...asked.map((each) => this.#item(each))),
      placed.length > 0 && this.#folded(placed),
    ];
  }

  #extractChooser(): HTMLElement[] {
    const { geocoding, gazetteer } = this.#page;
    if (!geocoding.openExtract) return [];
    const input = h("input", { id: "import-extract", type: "file", accept: ".pbf,.addresses", hidden: true });
    const open = async (file: File): Promise<void> => {
      const index = await geocoding.openExtract?.(file);
      if (!index) throw new Error(t.places.noIndex);
      gazetteer.useIndex(index);
    };
    input.addEventListener("change", () => {
      const [file] = input.files ?? [];
      if (file) this.#run(t.places.readingExtract, () => open(file), t.places.noIndex);
      this.#page.onChange();
    });
    return [
      input,
      h("button", { type: "button", "data-key": "extract", onclick: () => input.click() }, t.places.chooseExtract),
    ];
  }

  /** A long list is made only when it is asked for. */
  #folded(placed: PlacedRows[]): HTMLElement {
    const details = h(
      "details",
      { open: this.#isUnfolded },
      h("summary", { "data-key": "placed" }, t.places.found(placed.length)),
    );
    const unfold = (): void => {
      this.#isUnfolded = details.open;
      if (!details.open || details.children.length > 1) return;
      details.append(
        h("ul", { class: "placements" }, ...placed.map((each) => this.#item(each))),
        h("p", { class: "hint" }, t.places.credit),
      );
    };
    details.addEventListener("toggle", unfold);
    unfold();
    return details;
  }

  #choose(address: PlacedRows, place: Place): void {
    this.#page.gazetteer.choose(address, place);
    this.#page.onChange();
  }

  #item(address: PlacedRows): HTMLElement {
    const { key, name, text, rows, how, place, candidates } = address;
    const isEdited = this.#editor?.key === key;
    const offers = this.#asked.has(key) && (!place || how === "chosen") ? candidates.slice(0, MOST_CANDIDATES) : [];
    const buttons = offers.map((candidate, at) =>
      candidateButton(candidate, () => this.#choose(address, candidate), {
        "data-key": `${key} ${at}`,
        "aria-pressed": String(candidate === place),
      }),
    );
    const toggle = {
      type: "button",
      class: "link",
      "data-key": key,
      "aria-expanded": String(isEdited),
      "aria-label": t.places.elsewhereFor(text),
    };
    return h(
      "li",
      { class: place ? how : "open" },
      h("p", {}, name && h("strong", {}, name, " "), text, h("small", {}, ` (${rowsText(rows)})`)),
      h("p", { class: "how" }, h("strong", {}, t.placed[how]), place?.label && ` · ${place.label}`),
      h(
        "div",
        { class: "candidates" },
        ...buttons,
        h("button", { ...toggle, onclick: () => void this.#edit(isEdited ? undefined : address) }, t.places.elsewhere),
      ),
      isEdited && this.#editor?.element,
    );
  }

  /** Opens a box and a map under one address, in place of any other's. */
  async #edit(address: PlacedRows | undefined): Promise<void> {
    const index = address && (await this.#page.gazetteer.indexFor(address).catch(() => undefined));
    this.#editor?.lifetime.abort();
    this.#editor = undefined;
    if (!address || this.#page.signal.aborted) return this.draw();
    const frame = h("div", {
      class: "map picker",
      role: "group",
      "aria-label": t.places.map(address.text),
      "data-key": "map",
    });
    const pick = (place: Place): void => {
      picker.mark([place], "spot");
      this.#choose(address, place);
    };
    const field = index && addressField({ index }, pick, address.text);
    field?.querySelectorAll<HTMLElement>("input, button").forEach((control) => (control.dataset.key = control.tagName));
    const element = h("div", { class: "stack" }, field, frame, h("p", { class: "hint" }, t.places.mapHint));
    this.#editor = { key: address.key, element, lifetime: new AbortController() };
    this.draw();
    const around = [
      address.place ?? [],
      address.candidates,
      this.#addresses.flatMap(({ place }) => place ?? []),
    ].flat();
    const request = around.length > 0 ? { orders: around.map(({ x, y }) => ({ x, y })) } : this.#page.current.request;
    const picker = new PlacePicker(frame, request, this.#editor.lifetime.signal, pick);
    picker.mark([address.place], "spot");
    element.scrollIntoView({ block: "nearest" });
  }
}
