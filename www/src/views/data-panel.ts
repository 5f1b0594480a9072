// Files, the road map, and the way to the two editors.
import { editJson, openFiles, tryAddresses } from "../actions/files.ts";
import { editFleet } from "../actions/fleet.ts";
import { removeRoads } from "../actions/roads.ts";
import type { RoadMap } from "../desk.ts";
import { button, type Child, fill, h, headingOf, link, list, refill, saveFile, setText } from "../dom.ts";
import { TEMPLATE } from "../import/template.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";
import { failureBox } from "./alerts.ts";

const ACCEPTED = ".csv,.tsv,.txt,.xlsx,.json,.xml,.roads,.pbf,.addresses,.tourplan";

function roadMapNote(store: Store, { name, roads, addresses, isBuilt }: RoadMap): Child[] {
  const save = (extension: string, bytes: BlobPart): Child =>
    link(t.roads.saveAs(extension), () =>
      saveFile(name.replace(/(\.osm)?\.pbf.*/i, "") + extension, bytes, "application/octet-stream"),
    );
  return [
    h("strong", {}, (!roads ? t.roads.addressesOnly : addresses ? t.roads.withAddresses : t.roads.title)(name)),
    h("p", {}, h("a", { href: "https://www.openstreetmap.org/copyright" }, t.roads.credit)),
    h(
      "div",
      { class: "actions" },
      isBuilt && roads && save(".roads", roads),
      isBuilt && addresses && save(".addresses", addresses),
      link(t.roads.remove, () => removeRoads(store)),
    ),
  ];
}

function loadingNote(store: Store): HTMLElement {
  const line = h("span", { role: "status" });
  const note = h(
    "p",
    { id: "loading", class: "notice loading" },
    line,
    link(t.dialog.cancel, () => store.state.loading?.cancel()),
  );
  store.watch(
    ({ loading }) => [loading?.text],
    (text) => {
      const appears = note.hidden && text;
      note.hidden = !text;
      setText(line, text ?? "");
      if (appears) note.scrollIntoView({ block: "nearest" });
    },
  );
  return note;
}

export function mountDataPanel(store: Store, root: HTMLElement): void {
  const picker = h("input", { id: "file", class: "visually-hidden", type: "file", accept: ACCEPTED });
  picker.addEventListener("change", () => {
    openFiles(store, [...(picker.files ?? [])]);
    picker.value = "";
  });
  const notes = h("div", { id: "file-notes", class: "notice", role: "status" });
  const roads = h("div", { id: "road-map", class: "notice" });
  const fields = h(
    "fieldset",
    { class: "stack" },
    h("label", { class: "drop" }, picker, h("strong", {}, t.data.drop), h("span", {}, t.data.kinds)),
    loadingNote(store),
    failureBox(store, "file"),
    notes,
    roads,
    h(
      "div",
      { class: "button-pair" },
      button(t.data.editFleet, () => editFleet(store), { id: "edit-fleet" }),
      button(t.data.editJson, () => editJson(store)),
    ),
    h(
      "div",
      { class: "offers" },
      link(t.data.template, () => saveFile(t.data.templateName, TEMPLATE, "text/csv")),
      link(t.data.tryAddresses, () => tryAddresses(store)),
    ),
  );
  fill(root, headingOf(root, "data-title", t.data.title), fields);

  store.watch(
    ({ desk }) => [desk.problem.notes, desk.problem.hasOwnFleet],
    (lines, hasOwnFleet) => fill(notes, lines && list(hasOwnFleet ? lines : [t.data.starterFleet, ...lines])),
  );
  store.watch(
    ({ desk }) => [desk.roadMap],
    (roadMap) => {
      if (!roadMap && roads.contains(document.activeElement)) picker.focus();
      refill(roads, ...(roadMap ? roadMapNote(store, roadMap) : []));
    },
  );
  store.watch(
    ({ run }) => [run !== undefined],
    (isRunning) => (fields.disabled = isRunning),
  );
}
