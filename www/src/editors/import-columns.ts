// The import dialog's table of columns.
import { fill, h } from "../dom.ts";
import type { Part } from "../import/draft.ts";
import { type Example, examplesOf } from "../import/examples.ts";
import { type Field, FIELDS, type ListKind, PICKUP_FIELDS, titleOf } from "../import/fields.ts";
import type { Layout } from "../import/layout.ts";
import { t } from "../import/texts/index.ts";
import { columnQuestion } from "../import/unknown-columns.ts";

const GROUPS: Record<ListKind, [string, Field[]][]> = {
  orders: [
    [
      t.dialog.theOrder,
      (Object.keys(FIELDS) as Field[]).sort((a, b) => titleOf(a, "orders").localeCompare(titleOf(b, "orders"))),
    ],
    [t.dialog.thePickup, PICKUP_FIELDS.map((field): Field => `pickup ${field}`)],
  ],
  vehicles: [[t.dialog.theVehicle, Object.keys(t.vehicleFields) as Field[]]],
};

/** One column per field. Choosing another's field trades with it, which is how two coordinates are swapped. */
function assign({ mapping }: Layout, column: number, field: Field | undefined): void {
  const rival = field ? mapping.indexOf(field) : -1;
  if (rival >= 0) mapping[rival] = mapping[column];
  mapping[column] = field;
}

export function drawColumns(table: HTMLElement, { layout, report: { columns } }: Part, onChange: () => void): void {
  const selects = columns.map(({ heading }) =>
    h(
      "select",
      { "aria-label": t.dialog.readColumnAs(heading) },
      h("option", { value: "" }, t.dialog.notImported),
      ...GROUPS[layout.kind].map(([label, fields]) =>
        h("optgroup", { label }, ...fields.map((value) => h("option", { value }, titleOf(value, layout.kind)))),
      ),
    ),
  );
  selects.forEach((select, column) => {
    // Arrow keys pass over other fields on their way, and must not leave those columns changed.
    let before = [...layout.mapping];
    select.addEventListener("focus", () => (before = [...layout.mapping]));
    select.addEventListener("change", () => {
      if (document.activeElement === select) layout.mapping = [...before];
      assign(layout, column, (select.value || undefined) as Field | undefined);
      delete layout.answers[columnQuestion(column)];
      onChange();
    });
  });
  const rows = columns.map(({ heading, index }) =>
    h("tr", {}, h("th", { scope: "row" }, heading), h("td", { class: "values" }), h("td", {}, selects[index])),
  );
  fill(table, ...rows);
}

function exampleItem({ written, understood, isRefused }: Example): HTMLElement {
  const meaning = isRefused ? t.value.unreadable : understood !== written && understood;
  return h("li", {}, written, meaning && " → ", meaning && h("strong", { class: isRefused && "bad" }, meaning));
}

export function drawValues(table: HTMLElement, { layout, report: { columns, sources, ignored } }: Part): void {
  [...table.children].forEach((row, index) => {
    const [column, cell, select] = [columns[index], row.querySelector(".values"), row.querySelector("select")];
    if (!column || !cell || !select) return;
    const source = sources.findLast((each) => each.column === column);
    const examples = examplesOf(column, source?.reader);
    row.classList.toggle(
      "ignored",
      ignored.some((each) => each.index === index),
    );
    fill(cell, examples.length > 0 && h("ul", {}, ...examples.map(exampleItem)));
    // An answer can give a column its field, too.
    select.value = layout.mapping[index] ?? source?.field ?? "";
  });
}
