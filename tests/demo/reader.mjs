// The demo's file reader, compiled for Node.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { root } from "../support/server.mjs";

const modules = ["draft", "examples", "far", "file", "gazetteer", "template"];
const { outputFiles } = await build({
  stdin: { contents: modules.map((name) => `export * from "./www/src/import/${name}.ts";`).join(""), resolveDir: root },
  alias: { "tscloud-wasm/addresses": import.meta.resolve("tscloud-wasm/addresses") },
  external: ["file:*"],
  bundle: true,
  format: "esm",
  write: false,
});
const reader = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
export const { examplesOf, farPlaces, TOWN_LIST } = reader;

/** A Wednesday. */
const TODAY = new Date(2027, 1, 24);

export const sampleFile = (name) =>
  readFileSync(new URL(`files/${name}${name.includes(".") ? "" : ".csv"}`, import.meta.url));

const NO_PROBLEM = { name: "", request: {} };

/**
 * Reads a file as the import dialog first proposes to, or with the user's answers. It gives the reading of the orders,
 * or else of the vehicles, with the `problem` that Import would give.
 */
export async function readList(contents, { codePage, fleet, current = NO_PROBLEM, index, known, ...answers } = {}) {
  const { sheets, assumedCodePage } = await reader.readFile("list", new Uint8Array(Buffer.from(contents)), codePage);
  const gazetteer = new reader.Gazetteer(known, index);
  const draft = Object.assign(new reader.Draft(sheets, current, gazetteer, TODAY), { choice: fleet });
  for (const layout of draft.layouts) layout.answers = answers;
  await gazetteer.lookUp(draft.read().addresses);
  const outcome = draft.read();
  const asked = outcome.parts.flatMap(({ report }) => report.questions.map(({ id }) => id));
  const problem = draft.problemOf("list", outcome);
  return {
    orders: [],
    ...(outcome.orders ?? outcome.fleet),
    mapping: draft.shown.mapping,
    asked,
    problem,
    assumedCodePage,
  };
}

/** The parts of a reading that `wanted` has keys for, in a short form, with its fleet. */
export function summaryOf(reading, wanted) {
  const each = (part) => reading.orders.map((order) => String(part(order) ?? ""));
  const ofFleet = (part) => [...new Set(reading.problem?.request.resources.map(part))];
  const summary = {
    ...reading,
    asked: reading.asked.filter((id) => id !== "minutes"),
    asksDuration: reading.asked.includes("minutes"),
    ids: each(({ id }) => id),
    labels: each(({ label }) => label),
    places: each(({ x, y }) => `${y} ${x}`),
    addresses: each(({ customDataMap: data }) => [data?.address, data?.town].filter(Boolean).join(", ")),
    durations: each(({ fixedVisitDuration }) => fixedVisitDuration),
    quantities: each(({ quantities }) => quantities),
    windows: each(({ timeWindows }) => timeWindows?.map((ends) => `${ends.beginTime}-${ends.endTime}`).join(" ")),
    days: each(({ possibleVisitDays }) => possibleVisitDays?.join(" | ")),
    skills: each(({ requiredSkills }) => requiredSkills),
    frequencies: each(({ frequency }) => frequency),
    phones: each(({ phone }) => phone),
    types: each(({ type }) => type),
    pins: each(({ assignResources }) => assignResources),
    jobs: each(
      ({ id, type, tsOrderBefore }) =>
        `${id} ${type ? "picks up" : "delivers"}${tsOrderBefore ? ` after ${tsOrderBefore}` : ""}`,
    ),
    rules: reading.ignored.map(({ heading, rule }) => `${heading}: ${rule ?? "no rule"}`),
    starts: ofFleet(({ startX, startY }) => `${startY} ${startX}`),
    vehicles: ofFleet(({ id, workStartTime, workEndTime, capacities }) => {
      const { vehicles, request } = reading.problem;
      const kind = Object.values(vehicles?.[id] ?? [request.options.vehicleCode]).join(" ");
      return `${id}: ${workStartTime}-${workEndTime} [${capacities ?? ""}] ${kind.replace("deliveryLightCommercialVehicle", "van")}`;
    }),
    workingDays: ofFleet(({ workingDays }) => workingDays),
  };
  return Object.fromEntries(Object.keys(wanted).map((key) => [key, summary[key]]));
}
