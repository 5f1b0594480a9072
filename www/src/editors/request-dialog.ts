import type { InputError, Warning } from "tscloud-wasm";
import { button, fill, h, link, notice, saveFile } from "../dom.ts";
import { withPath } from "../failure.ts";
import { t } from "../language/texts.ts";
import { checkText } from "../reading.ts";
import type { Request } from "../types.ts";
import { showForm } from "./dialog.ts";

const TYPING_PAUSE_MS = 300;

/** The value at `path`, or the nearest thing around it if it is missing. With no path, the first fault of syntax. */
async function rangeOf(text: string, path: string): Promise<{ offset: number; length: number } | undefined> {
  const { findNodeAtLocation, parseTree } = await import("jsonc-parser/lib/esm/main.js");
  const faults: { error: number; offset: number; length: number }[] = [];
  const tree = parseTree(text, faults, { disallowComments: true });
  const steps = [...path.matchAll(/\[(\d+)\]|([^.[\]]+)/g)].map(([, index, name]) => name ?? Number(index));
  const nodes = steps.map((_, depth) => tree && findNodeAtLocation(tree, steps.slice(0, depth + 1)));
  return nodes.findLast(Boolean) ?? faults[0];
}

async function jumpTo(editor: HTMLTextAreaElement, path: string): Promise<void> {
  const { offset = 0, length = 0 } = (await rangeOf(editor.value, path)) ?? {};
  editor.focus();
  editor.setSelectionRange(offset, offset + length);
  const [lines, style] = [editor.value.slice(0, offset).split("\n"), getComputedStyle(editor)];
  // The line may be long, so its width is measured in the page, where the font is the same to a fraction of a pixel.
  const ruler = h("pre", { class: "ruler" }, lines.at(-1));
  editor.after(ruler);
  editor.scrollTo(
    ruler.scrollWidth - editor.clientWidth / 2,
    lines.length * parseFloat(style.lineHeight) - editor.clientHeight / 2,
  );
  ruler.remove();
}

/** The editor, with the numbers of the lines that are in view. */
function withLineNumbers(editor: HTMLTextAreaElement): HTMLElement {
  const numbers = h("pre", { "aria-hidden": "true" });
  let count = 0;
  function draw(): void {
    const height = parseFloat(getComputedStyle(editor).lineHeight);
    const first = Math.floor(editor.scrollTop / height);
    const length = Math.min(count - first, Math.ceil(editor.clientHeight / height) + 1);
    numbers.textContent = Array.from({ length }, (_, index) => first + index + 1).join("\n");
    numbers.style.translate = `0 ${first * height - editor.scrollTop}px`;
  }
  function recount(): void {
    count = editor.value.split("\n").length;
    draw();
  }
  editor.addEventListener("scroll", draw);
  editor.addEventListener("input", recount);
  new ResizeObserver(recount).observe(editor);
  return h("div", { class: "code" }, h("div", { class: "line-numbers" }, numbers), editor);
}

/** @param usesCloud The cloud accepts requests that the local engine cannot solve, such as one with no resources. */
export function editRequest(text: string, usesCloud: boolean): Promise<Request | undefined> {
  const findings = h("div", { id: "json-findings", class: "stack", role: "status" });
  const editor = h("textarea", {
    id: "json",
    "aria-label": t.json.label,
    "aria-describedby": findings.id,
    spellcheck: "false",
    wrap: "off",
  });
  const isXml = (): boolean => editor.value.trimStart().startsWith("<");
  let pause: ReturnType<typeof setTimeout> | undefined;

  function line(fault: InputError | Warning): HTMLElement {
    const [path, whole] = [fault.path ?? "", withPath(fault)];
    if (isXml()) return h("span", {}, whole);
    const jump = link(path ? h("code", {}, path) : t.json.show, () => jumpTo(editor, path));
    return path ? h("span", {}, jump, whole.slice(path.length)) : h("span", {}, whole, " ", jump);
  }

  async function accept(): Promise<Request | undefined> {
    const checked = editor.value;
    const { request, errors, warnings } = await checkText(checked);
    if (editor.value !== checked) return undefined;
    const isCloudOnly = usesCloud && request !== undefined && errors.length > 0;
    const title = (isCloudOnly ? t.json.localErrors : t.json.errors)(errors.length);
    fill(
      findings,
      errors.length > 0 ? notice("error", title, errors.map(line)) : notice("good", t.json.valid),
      warnings.length > 0 && notice("warning", t.json.warnings(warnings.length), warnings.map(line)),
    );
    editor.ariaInvalid = String(errors.length > 0);
    apply.disabled = errors.length > 0 && !isCloudOnly;
    return apply.disabled ? undefined : request;
  }

  function save(): void {
    const format = isXml() ? "xml" : "json";
    saveFile(`request.${format}`, editor.value, `application/${format}`);
  }

  editor.value = text;
  editor.setSelectionRange(0, 0);
  const original = editor.value;
  editor.addEventListener("input", () => {
    apply.disabled = false;
    clearTimeout(pause);
    pause = setTimeout(accept, TYPING_PAUSE_MS);
  });
  const { answer, apply } = showForm({
    name: "json",
    title: t.json.title,
    body: [withLineNumbers(editor), findings],
    aside: button(t.json.download, save),
    apply: t.json.use,
    isEdited: () => editor.value !== original,
    accept,
  });
  void accept();
  return answer;
}
