import { type InputError, TsCloudError, type Warning } from "tscloud-wasm";
import { type Child, h, list } from "./dom.ts";
import { sentence } from "./format.ts";

const ADVICE: Partial<Record<TsCloudError["kind"], string>> = {
  auth: "Check the API key in Settings.",
  network: "Check the connection, and the URLs in Settings.",
  "rate-limit": "Wait a minute and try again.",
};

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A message after its path, which some messages already begin with. A click on the path calls `onclick`. */
export function faultLine({ path, message }: InputError | Warning, onclick?: () => unknown): HTMLElement {
  if (!path) return h("span", {}, message);
  const code = h("code", {}, path);
  const text = message?.startsWith(`${path} `) ? message.slice(path.length + 1) : message;
  return h("span", {}, onclick ? h("button", { type: "button", class: "link", onclick }, code) : code, " ", text);
}

/** What went wrong, each fault with its path, and what to do about it. */
export function explain(title: string, error: unknown): Child[] {
  const known = error instanceof TsCloudError ? error : undefined;
  const repeatsProblems = known?.kind === "invalid-request" && known.problems?.length;
  const advice = known && ADVICE[known.kind];
  return [
    h("strong", {}, title),
    !repeatsProblems && h("p", {}, sentence(messageOf(error))),
    list(known?.problems?.map((fault) => faultLine(fault)) ?? []),
    advice && h("p", {}, advice),
  ];
}
