import { TsCloudError } from "tscloud-wasm";
import { type Child, h, list } from "./dom.ts";

const ADVICE: Partial<Record<TsCloudError["kind"], string>> = {
  auth: "Check the API key in Settings.",
  network: "Check the connection, and the URLs in Settings.",
  "rate-limit": "Wait a minute and try again.",
};

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function faultLine({ path, message }: { path?: string | null; message?: string | null }): HTMLElement {
  return h("span", {}, path && h("code", {}, path), path && " ", message);
}

/** What went wrong, each fault with its path, and what to do about it. */
export function explain(title: string, error: unknown): Child[] {
  const known = error instanceof TsCloudError ? error : undefined;
  const repeatsProblems = known?.kind === "invalid-request" && known.problems?.length;
  const advice = known && ADVICE[known.kind];
  return [
    h("strong", {}, title),
    !repeatsProblems && h("p", {}, messageOf(error)),
    list(known?.problems?.map(faultLine) ?? []),
    advice && h("p", {}, advice),
  ];
}
