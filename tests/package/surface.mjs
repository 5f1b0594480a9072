// Everything that a program can rely on in a built package, as lists of names.
// To record a release: node tests/package/surface.mjs <its folder> > tests/package/released/<version>.json
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { tutorialRequest } from "../support/requests.mjs";

/** Such as `tours[].dayId: string`, for every value within. */
function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, inner]) => fieldsOf(inner, `${path}.${name}`));
}

const membersOf = (owner, object) => Object.keys(object).map((name) => `${owner}.${name}: ${typeof object[name]}`);

async function exportsIn(folder) {
  const require = createRequire(join(folder, "package.json"));
  const lists = [membersOf("tsCloudApi.js", require("./pkg/tsCloudApi.js"))];
  for (const name of readdirSync(join(folder, "pkg")).filter((file) => /(?<!command)\.[cm]js$/.test(file))) {
    const path = join(folder, "pkg", name);
    lists.push(membersOf(name, name.endsWith(".cjs") ? require(path) : await import(pathToFileURL(path))));
  }
  return [...lists.flat(), ...membersOf("client", require("./pkg/node.cjs").createClient())];
}

function typesIn(folder) {
  const types = join(folder, "pkg", "types");
  const files = readdirSync(types, { recursive: true }).filter((name) => name.endsWith(".d.ts"));
  let owner;
  return files
    .filter((name) => name !== "index.d.ts")
    .flatMap((name) => readFileSync(join(types, name), "utf8").split("\n"))
    .flatMap((line) => {
      const declared = /^export (?:interface|type|declare class) (\w+)/.exec(line)?.[1];
      const member = /^ {4}(?:readonly )?(\w+)\??[:(]/.exec(line)?.[1];
      owner = declared ?? owner;
      return declared ?? (member ? `${owner}.${member}` : []);
    });
}

/** What each call gives for a plan with a break, a warning and an unplanned order. */
async function answersOf(client) {
  const request = { ...tutorialRequest(), beginDate: "2026-03-02" };
  request.orders.push({ id: "heavy", label: "Heavy", x: 2.3, y: 48.8, quantities: [2000], colour: "red" });
  Object.assign(request.orders[1], { label: "Long", phone: "01", fixedVisitDuration: "02:30" });
  const plan = await client.solve(request);
  const { taskId } = plan;
  const answers = { solve: plan, validate: await client.validate({ ...request, orders: [{ colour: "red" }] }) };
  for (const call of ["getStatus", "getResult", "getToursResult", "getCurrentPlan", "stop"]) {
    answers[call] = await client[call](taskId);
  }
  answers.geojson = JSON.parse(await client.exportPlan(taskId, "geojson"));
  const [header] = (await client.exportPlan(taskId, "csv")).trim().split("\r\n");
  const names = async (format, pattern) =>
    [...(await client.exportPlan(taskId, format)).matchAll(pattern)].map(([, name]) => `${format} ${name}`);
  const files = [
    ...header.split(",").map((column, index) => `csv column ${index + 1}: ${column}`),
    ...(await names("ics", /^([A-Z-]+):/gm)),
    ...(await names("gpx", /^( *<\w+)/gm)),
    ...(await names("xml", /^( *<\w+)/gm)),
  ];
  answers.addVisits = await client.addVisits({ id: taskId, orders: [{ id: "new", x: 2.3, y: 48.8 }] });
  answers.optimize = await client.optimize(request);
  answers.error = await client.solve({}).catch((error) => ({ ...error, message: error.message }));
  return { results: Object.entries(answers).flatMap(([call, answer]) => fieldsOf(answer, call)), files };
}

/** The refusal of an unknown setting lists the known ones. */
async function settingsOf(client) {
  const { message } = await client.validate({}, { "?": 1 }).catch((error) => error);
  return /the settings are ([\w, ]+)/.exec(message)[1].split(", ");
}

export async function surfaceOf(folder) {
  const { createClient } = await import(pathToFileURL(join(folder, "pkg", "node.mjs")));
  const client = createClient({ seed: 1, threads: 1, maxIterations: 10 });
  const lists = {
    entries: [
      ...Object.keys(JSON.parse(readFileSync(join(folder, "package.json"))).exports),
      ...readdirSync(join(folder, "pkg")).filter((name) => !name.startsWith(".")),
    ],
    exports: await exportsIn(folder),
    types: typesIn(folder),
    settings: await settingsOf(client),
    ...(await answersOf(client)),
  };
  return Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, [...new Set(list)]]));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(await surfaceOf(resolve(process.argv[2])), null, 1));
}
