// The calls in Node, on the local engine.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  createClient,
  getCurrentPlan,
  getResult,
  getStatus,
  getToursResult,
  init,
  optimize,
  parseRequest,
  solve,
  stop,
  TsCloudError,
  validate,
} from "tscloud-wasm";
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { cityRequest, tutorialRequest, visitedIds } from "../support/requests.mjs";

const ORDERS = ["ORDER-1", "ORDER-2"];
const pathsOf = (problems) => problems.map((problem) => problem.path);
const rejection = (promise) =>
  promise.then(
    (value) => assert.fail(`resolved with ${JSON.stringify(value)}`),
    (error) => error,
  );

test("solve gives plain JSON, the same as the single calls give", async () => {
  const plan = await solve(tutorialRequest());
  assert.deepEqual(plan, JSON.parse(JSON.stringify(plan)));
  assert.deepEqual([plan.engine, plan.status.optimizeStatus, visitedIds(plan)], ["local", "TERMINATED", ORDERS]);
  assert.deepEqual((await getResult(plan.taskId)).plannedOrders, plan.plannedOrders);
  assert.deepEqual((await getToursResult(plan.taskId)).tours, plan.tours);
  assert.deepEqual((await getCurrentPlan(plan.taskId)).tours, plan.tours);
});

test("a running task has a current plan but no result, and stop ends it", async () => {
  const { taskId, ...launch } = await optimize(cityRequest(400, "00:10:00"));
  assert.deepEqual(launch, { status: "OK", message: null, engine: "local" });
  while ((await getStatus(taskId)).currentCost === null);
  assert.equal((await rejection(getResult(taskId))).kind, "not-ready");
  assert.equal((await getCurrentPlan(taskId)).tours.flatMap(visitedIds).length, 400);
  assert.equal((await stop(taskId)).status, "OK");
  while ((await getStatus(taskId)).optimizeStatus !== "TERMINATED");
  assert.equal(visitedIds(await getResult(taskId)).length, 400);
});

test("aborting solve stops its local task", async () => {
  const controller = new AbortController();
  let followed;
  const onProgress = (status, task) => {
    followed = task;
    if (status.optimizeStatus === "RUNNING") controller.abort();
  };
  const error = await rejection(solve(cityRequest(400, "00:10:00"), { signal: controller.signal, onProgress }));
  assert.ok(error instanceof TsCloudError && error instanceof Error);
  assert.deepEqual([error.kind, followed], ["aborted", { taskId: error.taskId, engine: "local" }]);
  while ((await getStatus(error.taskId)).optimizeStatus !== "TERMINATED");
});

test("a fault in onProgress is shown, and the plan still comes", async (t) => {
  const shown = t.mock.method(console, "error", () => {});
  const plan = await solve(tutorialRequest(), { onProgress: () => assert.fail("the caller's fault") });
  assert.deepEqual([visitedIds(plan), shown.mock.calls[0].arguments[0].message], [ORDERS, "the caller's fault"]);
});

test("JSON and XML text are requests too", async () => {
  const xml = `<optimizeRequest><resources><id>r</id><startX>2.3</startX><startY>48.8</startY></resources>
    <orders><id>007</id><x>2.31</x><y>48.81</y></orders></optimizeRequest>`;
  assert.deepEqual(visitedIds(await solve(xml)), ["007"]);
  assert.equal((await parseRequest(xml)).orders[0].id, "007");
  assert.deepEqual(visitedIds(await solve(`\ufeff${JSON.stringify(tutorialRequest())}`)), ORDERS);
  assert.match((await validate(`<!DOCTYPE optimizeRequest>${xml}`)).errors[0].message, /DTD|DOCTYPE/);
});

test("values that JSON cannot hold are named, all at once, beside other errors", async () => {
  const request = tutorialRequest();
  Object.assign(request.orders[0], { x: NaN, quantities: [1, Infinity], customDataMap: request, id: 1n });
  Object.assign(request.orders[1], { y: 1e308, quantities: [Number.MAX_VALUE], requiredSkills: new Set(["a"]) });
  request.beginDate = new Date(NaN);
  const flawed = [
    "beginDate",
    "orders[0].customDataMap",
    "orders[0].id",
    "orders[0].quantities[1]",
    "orders[0].x",
    "orders[1].requiredSkills",
  ];
  const paths = pathsOf((await validate(request)).errors);
  assert.deepEqual(paths.toSorted(), [...flawed, "orders[1].quantities[0]", "orders[1].y"].toSorted());
  const { kind, problems } = await rejection(solve(request));
  assert.deepEqual([kind, pathsOf(problems).toSorted()], ["invalid-request", flawed]);
});

test("an object that is shared is not circular", async () => {
  const request = tutorialRequest();
  request.orders[1].timeWindows = request.orders[0].timeWindows;
  assert.deepEqual((await validate(request)).errors, []);
});

test("whatever is not a request gets an error, never a crash", async () => {
  const deep = Array.from({ length: 100_000 }).reduce((inner) => ({ inner }), {});
  const throwing = {
    get orders() {
      throw new Error("no access");
    },
  };
  for (const request of [
    undefined,
    null,
    7,
    [],
    "",
    "{",
    () => {},
    Symbol("x"),
    deep,
    throwing,
    Promise.resolve({}),
    "[".repeat(100_000),
  ]) {
    assert.notDeepEqual((await validate(request)).errors, []);
    assert.equal((await rejection(optimize(request))).kind, "invalid-request");
  }
  for (const taskId of [undefined, null, "", {}])
    assert.deepEqual(pathsOf((await rejection(getStatus(taskId))).problems), ["taskId"]);
});

test("bad settings are refused by name", async () => {
  const client = createClient({ engine: "fast", baseUrl: "not a URL" });
  const { problems } = await rejection(client.solve(tutorialRequest(), { threads: 0, maxIteration: 5, signal: {} }));
  assert.deepEqual(pathsOf(problems), [
    "config.engine",
    "config.baseUrl",
    "options.threads",
    "options.maxIteration",
    "options.signal",
  ]);
});

test("init sets the default client for later calls, and no other client", async (t) => {
  const cloud = await startCloud({ states: ["TERMINATED"] });
  t.after(cloud.close);
  const other = createClient();
  init(API_KEY, { baseUrl: cloud.baseUrl });
  const plans = [solve(tutorialRequest()), other.solve(tutorialRequest())];
  init();
  plans.push(solve(tutorialRequest()));
  assert.deepEqual(
    (await Promise.all(plans)).map((plan) => plan.engine),
    ["cloud", "local", "local"],
  );
});
