// Runs the recipes of docs/replanning.md as they are written.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as api from "tscloud-wasm";

const page = readFileSync(new URL("../../docs/replanning.md", import.meta.url), "utf8");
const recipes = new Map(
  [...page.matchAll(/^### (.+)\n[^#]*?```js\n([^]*?)```/gm)].map(([, name, code]) => [name, code]),
);
const folder = mkdtempSync(join(tmpdir(), "recipes-"));
after(() => rmSync(folder, { recursive: true }));

const settings = { engine: "local", threads: 1, seed: 1, maxIterations: 300, persist: false };
const solve = (request, options) => api.solve(request, { ...settings, ...options });
const suggest = (request, id, options) => api.suggest(request, id, { ...settings, ...options });

const van = (id) => ({
  id,
  startX: 2.35,
  startY: 48.85,
  workStartTime: "08:00",
  workEndTime: "18:00",
  capacities: [4],
});
const order = (id, at) => ({ id, x: 2.36 + at / 100, y: 48.87, quantities: [1], fixedVisitDuration: 30 });
const request = { resources: [van("van 1"), van("van 2")], orders: [..."ABCDE"].map(order) };
const tours = [
  { resourceId: "van 1", orders: [..."ABC"] },
  { resourceId: "van 2", orders: [..."DE"] },
];
const plan = await solve({ ...request, options: { evaluation: true } }, { from: { tours } });

const ms = (time) => Date.parse(`2027-03-01T${time}:00+01:00`);
const getFulfillment = async () => ({
  operationalOrderAchievements: [
    {
      operationalResourceId: "phone 7",
      type: "MISSION",
      status: "FINISHED",
      achievementStart: ms("10:20"),
      achievementEnd: ms("10:55"),
      plannedOrder: { stopId: "A", resourceId: "van 1" },
    },
  ],
});

async function run(name) {
  const file = join(folder, `${[...recipes.keys()].indexOf(name)}.mjs`);
  const given = {
    request,
    plan,
    solve,
    suggest,
    getFulfillment,
    readProgress: api.readProgress,
    console: { log() {} },
  };
  writeFileSync(file, `export default async ({ ${Object.keys(given)} }) => {${recipes.get(name)}\nreturn result;}`);
  const { default: recipe } = await import(pathToFileURL(file));
  return recipe(given);
}

const visits = (result) => result.plannedOrders.filter((stop) => stop.stopType === 0);
const spot = (stop) => `${stop.resourceId} ${stop.stopId}`;
const begun = (result) => visits(result).filter((stop) => stop.stopStartTime <= "09:00");
const ids = (list) => list.map((item) => item.orderId);

test("every recipe is run", () => assert.equal(recipes.size, 6));

test("the recipes are strict TypeScript", () => {
  const head = `import { getFulfillment, readProgress, solve, suggest } from "tscloud-wasm";
    import type { OptimizeRequest, SolveResult } from "tscloud-wasm";
    declare const request: OptimizeRequest;
    declare const plan: SolveResult;`;
  writeFileSync(join(folder, "recipes.mts"), [head, ...[...recipes.values()].map((code) => `{${code}}`)].join("\n"));
  const root = fileURLToPath(new URL("../..", import.meta.url));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules", "tscloud-wasm"));
  const flags = ["--noEmit", "--strict", "--noUncheckedIndexedAccess", "--module", "nodenext", "recipes.mts"];
  const { status, stdout } = spawnSync(join(root, "node_modules", ".bin", "tsc"), flags, {
    cwd: folder,
    encoding: "utf8",
  });
  assert.deepEqual([status, stdout], [0, ""]);
});

test("a cancellation", async () => {
  const left = visits(await run("A cancellation")).map((stop) => stop.stopId);
  assert.deepEqual(left.toSorted(), [..."ACDE"]);
});

test("a rush order", async () => {
  const result = await run("A rush order");
  assert.ok(begun(plan).length > 0);
  assert.deepEqual(begun(result), begun(plan));
  assert.deepEqual([ids(result.changes), result.retimed, result.unplannedOrders], [["rush"], [], []]);
});

test("a driver who is behind, and an absent customer", async () => {
  const result = await run("A driver who is behind, and an absent customer");
  const own = visits(result).filter((stop) => stop.resourceId === "van 1");
  assert.deepEqual(
    own.map((stop) => stop.stopId),
    [..."ABCB"],
  );
  assert.deepEqual([own[1].stopFailed, own[3].stopStartTime, result.unplannedOrders], [true, "14:00", []]);
});

test("a broken van", async () => {
  const { changes } = await run("A broken van");
  const taken = changes.map(({ orderId, from, to }) => `${orderId}: ${from.resourceId} > ${to.resourceId}`);
  assert.deepEqual(taken, ["B: van 1 > van 2", "C: van 1 > van 2"]);
});

test("progress from the drivers' app", async () => {
  const result = await run("Progress from the drivers' app");
  assert.deepEqual([ids(result.retimed), result.retimed[0].to], [[..."ABC"], "10:20"]);
});

test("booking a slot", async () => {
  const result = await run("Booking a slot");
  const others = visits(result).filter((stop) => stop.stopId !== "call");
  assert.deepEqual(others.map(spot), visits(plan).map(spot));
  assert.deepEqual([visits(result).length, result.unplannedOrders, result.status.currentLateTime], [6, [], 0]);
  assert.deepEqual(
    result.warnings.map((warning) => warning.i18nMessageCode),
    ["estimatedTravel"],
  );
});
