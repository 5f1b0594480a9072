import { offer } from "../dom.ts";
import { Draft, type Outcome } from "../import/draft.ts";
import type { ListKind } from "../import/fields.ts";
import { type Contents, readFile } from "../import/file.ts";
import { Gazetteer } from "../import/gazetteer.ts";
import type { Geocoding } from "../import/geocoding.ts";
import type { FleetChoice } from "../import/problem.ts";
import { t } from "../import/texts/index.ts";
import { resourcesOf } from "../request.ts";
import type { Problem } from "../types.ts";
import { ask } from "./dialog.ts";
import { drawColumns, drawValues } from "./import-columns.ts";
import { drawFindings, drawIgnored } from "./import-findings.ts";
import { newFrame } from "./import-frame.ts";
import { PlacesPane } from "./import-places.ts";
import { drawQuestions } from "./import-questions.ts";

export interface TableFile {
  name: string;
  bytes: Uint8Array;
  contents: Extract<Contents, { kind: "table" }>;
}

/** Fills a choice, and hides it if there is nothing to choose. */
function offerIfAny(select: HTMLSelectElement, options: [value: string, text: string][], chosen: string): void {
  offer(select, options, chosen);
  select.closest("label")?.toggleAttribute("hidden", options.length < 2);
}

function fleetOptions({ choices }: Outcome, draft: Draft, current: Problem): [FleetChoice, string][] {
  const size = resourcesOf(current.request).length;
  const texts = {
    listed: t.dialog.sheetFleet(draft.fleetName),
    new: t.dialog.starterFleet,
    keep: t.dialog.keepFleet(size),
    move: t.dialog.moveFleet(size),
  };
  return choices.map((choice) => [choice, texts[choice]]);
}

/** Shows how a list of orders or of vehicles will be read, and lets the user correct that before anything is imported. */
export function importOrders(
  { name, bytes, contents: { sheets, assumedCodePage } }: TableFile,
  current: Problem,
  geocoding: Geocoding,
): Promise<Problem | undefined> {
  const gazetteer = new Gazetteer(geocoding.known, geocoding.index);
  const draft = new Draft(sheets, current, gazetteer);
  const [frame, lifetime] = [newFrame(name), new AbortController()];
  const places = new PlacesPane(frame.places, {
    gazetteer,
    geocoding,
    current,
    signal: lifetime.signal,
    onChange: check,
  });
  let outcome = draft.read();

  function draw(): void {
    offerIfAny(frame.fleet, fleetOptions(outcome, draft, current), outcome.choice);
    drawFindings(frame, outcome, assumedCodePage ? [t.note.encoding] : []);
    drawQuestions(frame.questions, outcome.parts, check);
    drawIgnored(frame, outcome);
    const shown = outcome.parts.find(({ layout }) => layout === draft.shown);
    if (shown) drawValues(frame.mapping, shown);
    places.draw(outcome.addresses);
    if (places.isBusy) frame.apply.disabled = true;
  }

  function check(): void {
    outcome = draft.read();
    draw();
  }

  function showSheet(): void {
    const { headerRow, kind } = draft.shown;
    frame.header.valueAsNumber = headerRow;
    offerIfAny(
      frame.kind,
      [
        ["orders", t.dialog.anOrder],
        ["vehicles", t.dialog.aVehicle],
      ],
      kind,
    );
    const shown = outcome.parts.find(({ layout }) => layout === draft.shown);
    if (shown) drawColumns(frame.mapping, shown, check);
    draw();
  }

  const onChange = (control: HTMLElement, change: () => unknown): void =>
    control.addEventListener("change", async () => {
      await change();
      outcome = draft.read();
      showSheet();
    });
  onChange(frame.sheet, () => draft.show(draft.layouts[Number(frame.sheet.value)] ?? draft.shown));
  onChange(frame.kind, () => draft.reread({ kind: frame.kind.value as ListKind }));
  onChange(frame.header, () => draft.reread({ headerRow: Math.max(0, Math.trunc(frame.header.valueAsNumber) || 0) }));
  onChange(frame.fleet, () => (draft.choice = frame.fleet.value as FleetChoice));
  onChange(frame.encoding, async () => {
    const again = await readFile(name, bytes, frame.encoding.value);
    if (again.kind === "table") draft.reread({ sheet: again.sheets[0] });
  });
  offerIfAny(
    frame.sheet,
    draft.layouts.map(({ sheet }, index) => [String(index), sheet.name]),
    String(draft.layouts.indexOf(draft.shown)),
  );
  offerIfAny(frame.encoding, assumedCodePage ? Object.entries(t.codePages) : [], assumedCodePage ?? "");
  showSheet();

  document.body.append(frame.dialog);
  const answer = ask(frame.dialog, frame.apply, lifetime, () => {
    const [problem, known] = [draft.problemOf(name, outcome), gazetteer.toRemember()];
    if (problem && known) geocoding.remember(known);
    return problem;
  });
  // Enter imports a clean file at once, but must not skip an address or a question.
  const question = frame.questions.querySelector<HTMLElement>(":checked:not(option), [type=number], select");
  const first = outcome.addresses.length > 0 ? frame.places : question;
  (first ?? (frame.apply.disabled ? frame.mapping.querySelector("select") : frame.apply))?.focus({
    preventScroll: true,
  });
  return answer.finally(() => frame.dialog.remove());
}
