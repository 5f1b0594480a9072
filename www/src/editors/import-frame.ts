// The import dialog's elements.
import { h } from "../dom.ts";
import { t } from "../import/texts/index.ts";

export type Frame = ReturnType<typeof newFrame>;

export function newFrame(name: string) {
  const select = (id: string): HTMLSelectElement => h("select", { id: `import-${id}` });
  const parts = {
    title: h("h2", { id: "import-title" }),
    findings: h("div", { id: "import-findings", class: "stack", role: "status" }),
    places: h("section", { id: "import-places", class: "stack", "aria-label": t.places.title, tabindex: -1 }),
    questions: h("section", { id: "import-questions", "aria-label": t.dialog.questions }),
    ignored: h("div", { id: "import-ignored", class: "stack" }),
    mapping: h("tbody", { id: "import-mapping" }),
    sheet: select("sheet"),
    kind: select("kind"),
    encoding: select("encoding"),
    header: h("input", { id: "import-header", type: "number", min: 0, step: 1 }),
    fleet: select("fleet"),
    apply: h("button", { id: "import-apply", class: "primary", type: "button" }),
  };
  const titles = [t.dialog.column, t.dialog.values, t.dialog.readAs];
  const settings: [string, HTMLElement][] = [
    [t.dialog.sheet, parts.sheet],
    [t.dialog.lists, parts.kind],
    [t.dialog.encoding, parts.encoding],
    [t.dialog.headerRow, parts.header],
    [t.dialog.fleet, parts.fleet],
  ];
  const body = h(
    "div",
    { class: "dialog-body stack" },
    h("p", { class: "hint" }, t.dialog.intro(name)),
    parts.places,
    parts.findings,
    parts.questions,
    parts.ignored,
    h("div", { class: "import-settings" }, ...settings.map(([text, control]) => h("label", {}, text, control))),
    h(
      "table",
      { class: "mapping" },
      h("thead", {}, h("tr", {}, ...titles.map((title) => h("th", { scope: "col" }, title)))),
      parts.mapping,
    ),
  );
  const buttons = h(
    "form",
    { method: "dialog", class: "dialog-buttons" },
    h("button", {}, t.dialog.cancel),
    parts.apply,
  );
  return {
    ...parts,
    dialog: h("dialog", { id: "import-dialog", "aria-labelledby": parts.title.id }, parts.title, body, buttons),
  };
}
