import { type InputError, TsCloudError, type Warning } from "tscloud-wasm";
import { type Child, h, list } from "./dom.ts";
import { sentence } from "./format.ts";
import { t } from "./language/texts.ts";
import type { Problem } from "./types.ts";
import { plainWords } from "./wording.ts";

/** How browsers say that a server did not answer. */
const NO_ANSWER = /Failed to fetch|NetworkError|Load failed/;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A message after its path, unless it already begins with it. */
export const withPath = ({ path, message }: InputError | Warning): string =>
  !path || message?.startsWith(path) ? (message ?? "") : `${path} ${message}`;

function causeOf(error: unknown): string {
  const [kind, message] = [error instanceof TsCloudError && error.kind, messageOf(error)];
  if (kind === "auth") return t.failure.key;
  if (kind === "rate-limit") return t.failure.tooOften;
  if (kind !== "network" && kind !== "timeout" && !NO_ANSWER.test(message)) return sentence(message);
  return message.includes("OSRM") ? t.failure.noOsrm : t.failure.noAnswer;
}

/** What went wrong, and what to do about it. */
export function explain(title: string, error: unknown, problem?: Problem): Child[] {
  const known = error instanceof TsCloudError ? error : undefined;
  const plain = (text: string): string => (problem ? plainWords(text, problem) : text);
  const faults = known?.problems?.map((fault) => plain(withPath(fault))) ?? [];
  const repeatsFaults = known?.kind === "invalid-request" && faults.length > 0;
  return [h("strong", {}, title), !repeatsFaults && h("p", {}, plain(causeOf(error))), list(faults)];
}
