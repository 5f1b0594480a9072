import { byId, fill, h, list, saveFile } from "../dom.ts";
import { explain } from "../failure.ts";
import { LARGEST_FILE_MB, readFile } from "../import/file.ts";
import { TEMPLATE } from "../import/template.ts";
import { type SampleId, SAMPLES, sampleProblem } from "../samples/index.ts";
import type { Problem } from "../types.ts";
import { editFleet } from "./fleet-dialog.ts";
import { importOrders } from "./import-dialog.ts";
import { editRequest, readRequest } from "./request-dialog.ts";

const OWN = "own";
const STARTER_NOTE = "The starter fleet is based in the middle of the orders. Set your depot and hours in Edit fleet.";

/** Every way of changing the problem: samples, files, and the two editors. */
export class DataPanel {
  readonly #form = byId("data", "fieldset");
  readonly #choice = byId("sample", "select");
  readonly #onChange: (problem: Problem) => void;
  readonly #usesCloud: () => boolean;
  #problem: Problem = { name: "", request: {} };
  /** Stays on offer while the user looks at a sample. */
  #own: Problem | undefined;

  constructor(onChange: (problem: Problem) => void, usesCloud: () => boolean) {
    this.#onChange = onChange;
    this.#usesCloud = usesCloud;
    this.#choice.addEventListener("change", () => {
      const id = this.#choice.value;
      onChange(id === OWN && this.#own ? this.#own : sampleProblem(id as SampleId));
    });
    byId("template").addEventListener("click", () => saveFile("orders-template.csv", TEMPLATE, "text/csv"));
    byId("edit-fleet").addEventListener("click", () => this.#editFleet());
    byId("edit-json").addEventListener("click", () => this.#editJson());

    const picker = byId("file", "input");
    picker.addEventListener("change", () => {
      void this.#open([...(picker.files ?? [])]);
      picker.value = "";
    });
    this.#acceptDrops();
  }

  show(problem: Problem): void {
    this.#problem = problem;
    if (!problem.sample) this.#own = problem;
    const samples = Object.entries(SAMPLES).map(([id, { name }]) => h("option", { value: id }, name));
    fill(
      this.#choice,
      h("optgroup", { label: "Samples" }, ...samples),
      this.#own && h("optgroup", { label: "Yours" }, h("option", { value: OWN }, this.#own.name)),
    );
    this.#choice.value = problem.sample ?? OWN;
    fill(byId("file-error"));
    const { sample, hasOwnFleet, notes = [] } = problem;
    fill(byId("file-notes"), list(sample || hasOwnFleet ? notes : [STARTER_NOTE, ...notes]));
  }

  lock(isLocked: boolean): void {
    this.#form.disabled = this.#choice.disabled = isLocked;
  }

  /** The whole page takes a file, since a near miss would otherwise replace the page with it. */
  #acceptDrops(): void {
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        const isFree = !this.#form.disabled && !document.querySelector("dialog[open]");
        if (!isFree) event.dataTransfer.dropEffect = "none";
        document.body.classList.toggle("dragging", isFree && type === "dragover");
        if (isFree && type === "drop") void this.#open([...event.dataTransfer.files]);
      });
    }
  }

  async #open([file, ...others]: File[]): Promise<void> {
    if (!file) return;
    fill(byId("file-error"));
    try {
      if (others.length > 0) throw new Error("Drop one file at a time.");
      if (file.size > LARGEST_FILE_MB * 2 ** 20) throw new Error(`It is larger than ${LARGEST_FILE_MB} MB.`);
      const problem = await this.#problemIn(file.name, new Uint8Array(await file.arrayBuffer()));
      if (problem && this.#form.disabled) throw new Error("A search is running. Open it again once that has ended.");
      if (problem) this.#onChange(problem);
    } catch (error) {
      fill(byId("file-error"), ...explain(`${file.name} was not imported`, error));
    }
  }

  async #problemIn(name: string, bytes: Uint8Array): Promise<Problem | undefined> {
    const contents = await readFile(name, bytes);
    if (contents.kind === "table") return importOrders({ name, bytes, contents }, this.#problem);
    const { request, errors } = await readRequest(contents.text);
    const usable = errors.length === 0 ? request : await editRequest(contents.text, this.#usesCloud());
    const notes = contents.assumedCodePage
      ? [`The file’s encoding is unclear, so it was read as ${contents.assumedCodePage}. Check its accents.`]
      : [];
    return usable && { name, request: usable, hasOwnFleet: true, notes };
  }

  async #editFleet(): Promise<void> {
    const request = await editFleet(this.#problem.request);
    if (request) this.#applyEdit(request);
  }

  async #editJson(): Promise<void> {
    const request = await editRequest(JSON.stringify(this.#problem.request, null, 2), this.#usesCloud());
    if (request) this.#applyEdit(request);
  }

  #applyEdit(request: Problem["request"]): void {
    const { name, sample, notes } = this.#problem;
    this.#onChange({ name: sample ? `${name} (edited)` : name, request, hasOwnFleet: true, notes });
  }
}
