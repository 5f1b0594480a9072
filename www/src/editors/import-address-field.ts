// A box in which to type an address, with the places that it may mean.
import type { GeocodedPlace } from "tscloud-wasm/addresses";
import { fill, h } from "../dom.ts";
import { type Geocoding, lookUp } from "../import/geocoding.ts";
import { t } from "../import/texts/index.ts";

type OnPick = (place: GeocodedPlace) => void;

export function candidateButton(place: GeocodedPlace, onPick: OnPick, attributes = {}): HTMLElement {
  const precision = place.precision !== "house" && h("small", {}, ` (${t.placed[place.precision].toLowerCase()})`);
  return h("button", { type: "button", ...attributes, onclick: () => onPick(place) }, place.label, precision);
}

/** A clear match is picked at once. With no index, it only says how to get one. */
export function addressField({ index }: Pick<Geocoding, "index">, onPick: OnPick, text = ""): HTMLElement {
  if (!index) return h("p", { class: "hint" }, t.places.needsMapForField);
  const input = h("input", { type: "text", autocomplete: "off", spellcheck: "false", value: text });
  const [status, choices] = [h("p", { class: "hint", role: "status" }), h("div", { class: "candidates" })];

  function pick(place: GeocodedPlace): void {
    if (choices.contains(document.activeElement)) input.focus();
    fill(choices);
    status.textContent = `${place.label} · ${t.placed[place.precision]}`;
    onPick(place);
  }

  const find = async (): Promise<void> => {
    const typed = input.value;
    const [answer] = await lookUp([typed], index).catch(() => []);
    if (typed !== input.value) return;
    if (answer?.match) return pick(answer.match);
    status.textContent = !answer
      ? t.places.failed
      : answer.candidates.length > 0
        ? t.places.whichOne
        : t.places.nothingFound;
    fill(choices, ...(answer?.candidates ?? []).map((place) => candidateButton(place, pick)));
  };
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // Or else the form around it would be accepted.
    event.preventDefault();
    void find();
  });
  const button = h("button", { type: "button", onclick: find }, t.places.find);
  return h("div", { class: "address-field" }, h("label", {}, t.places.address, input), button, status, choices);
}
