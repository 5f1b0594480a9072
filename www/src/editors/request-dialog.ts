import { type InputError, parseRequest, TsCloudError, validate, type Warning } from "tscloud-wasm";
import { byId, fill, notice, saveFile } from "../dom.ts";
import { faultLine, messageOf } from "../failure.ts";
import { count } from "../format.ts";
import type { Request } from "../types.ts";
import { ask } from "./dialog.ts";

const TYPING_PAUSE_MS = 300;

interface Checked {
  /** Present if the text could be parsed, even with errors. */
  request?: Request;
  errors: InputError[];
  warnings: Warning[];
}

export async function readRequest(text: string): Promise<Checked> {
  try {
    const request = await parseRequest(text);
    const { errors, warnings } = await validate(request);
    // That depends on the settings, not on the request.
    return {
      request,
      errors,
      warnings: warnings.filter(({ i18nMessageCode }) => i18nMessageCode !== "estimatedTravel"),
    };
  } catch (error) {
    const problems = error instanceof TsCloudError ? error.problems : undefined;
    return { errors: problems?.length ? problems : [{ path: "", message: messageOf(error) }], warnings: [] };
  }
}

/** Selects the value at `path`, or the nearest thing around it if it is missing. */
async function jumpTo(editor: HTMLTextAreaElement, path: string): Promise<void> {
  const { findNodeAtLocation, parseTree } = await import("jsonc-parser/lib/esm/main.js");
  const tree = parseTree(editor.value);
  const steps = [...path.matchAll(/\[(\d+)\]|([^.[\]]+)/g)].map(([, index, name]) => name ?? Number(index));
  const nodes = steps.map((_, depth) => tree && findNodeAtLocation(tree, steps.slice(0, depth + 1)));
  const { offset = 0, length = 0 } = nodes.findLast(Boolean) ?? {};
  editor.focus();
  editor.setSelectionRange(offset, offset + length);
  const line = editor.value.slice(0, offset).split("\n").length;
  editor.scrollTop = line * parseFloat(getComputedStyle(editor).lineHeight) - editor.clientHeight / 2;
}

/** @param usesCloud The cloud accepts requests that the local engine cannot solve, such as one with no resources. */
export function editRequest(text: string, usesCloud: boolean): Promise<Request | undefined> {
  const [editor, apply] = [byId("json", "textarea"), byId("json-apply", "button")];
  const lifetime = new AbortController();
  const isXml = (): boolean => editor.value.trimStart().startsWith("<");
  let pause: ReturnType<typeof setTimeout> | undefined;

  function line(fault: InputError | Warning): HTMLElement {
    return faultLine(fault, isXml() ? undefined : () => jumpTo(editor, fault.path ?? ""));
  }

  async function check(): Promise<Request | undefined> {
    const checked = editor.value;
    const { request, errors, warnings } = await readRequest(checked);
    if (editor.value !== checked) return undefined;
    const isCloudOnly = usesCloud && request !== undefined && errors.length > 0;
    const title = `${count(errors.length, "error")}${isCloudOnly ? " for the local engine. The cloud may still accept it." : ""}`;
    fill(
      byId("json-findings"),
      errors.length > 0 ? notice("error", title, errors.map(line)) : notice("good", "The request is valid."),
      warnings.length > 0 && notice("warning", count(warnings.length, "warning"), warnings.map(line)),
    );
    editor.ariaInvalid = String(errors.length > 0);
    apply.disabled = errors.length > 0 && !isCloudOnly;
    return apply.disabled ? undefined : request;
  }

  function onInput(): void {
    apply.disabled = false;
    clearTimeout(pause);
    pause = setTimeout(check, TYPING_PAUSE_MS);
  }

  function save(): void {
    const format = isXml() ? "xml" : "json";
    saveFile(`request.${format}`, editor.value, `application/${format}`);
  }

  editor.value = text;
  editor.setSelectionRange(0, 0);
  fill(byId("json-findings"));
  editor.addEventListener("input", onInput, { signal: lifetime.signal });
  byId("json-save").addEventListener("click", save, { signal: lifetime.signal });
  void check();
  return ask(byId("json-dialog", "dialog"), apply, lifetime, check);
}
