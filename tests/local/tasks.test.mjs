// A local task's life in Node, with one worker to share.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { promisify } from "node:util";
import * as api from "../../pkg/index.mjs";
import { cityRequest, tutorialRequest, visitedIds } from "../support/requests.mjs";
import { root } from "../support/server.mjs";
import { codes, endlessRequest, pretendCores, QUICK, refusal, statusWhen } from "./support.mjs";

pretendCores(2);
const { getCurrentPlan, getResult, getStatus, getToursResult, optimize, solve, stop } = api;
const distanceOf = ({ tours }) => tours.reduce((sum, tour) => sum + tour.travelDistance, 0);

test("the cost falls while it runs, and stop keeps the best plan", async () => {
  const { taskId, engine } = await optimize(endlessRequest());
  const first = await statusWhen(api, taskId, "RUNNING");
  const later = await statusWhen(api, taskId, (status) => status.currentCost < status.initialCost);
  assert.deepEqual([engine, later.optimizeStatus, later.initialCost], ["local", "RUNNING", first.initialCost]);
  assert.equal((await refusal(getResult(taskId))).kind, "not-ready");
  assert.ok((await getCurrentPlan(taskId)).tours.length > 0);

  const { firstStopAsked } = await stop(taskId);
  const last = await getStatus(taskId);
  assert.equal(last.optimizeStatus, "TERMINATED");
  assert.ok(last.currentCost <= later.currentCost && firstStopAsked >= last.startTime);
  const [result, byTour] = [await getResult(taskId), await getToursResult(taskId)];
  assert.deepEqual([visitedIds(result).length, last.currentVisitsNb], [150, 150]);
  assert.deepEqual(
    result.plannedOrders,
    byTour.tours.flatMap((tour) => tour.plannedOrders),
  );
  assert.equal(distanceOf(byTour), last.currentDriveDistance);
  assert.equal((await stop(taskId)).firstStopAsked, firstStopAsked);
});

test("a task that is stopped at once still gets its first plan", async () => {
  const { taskId } = await optimize(endlessRequest());
  await stop(taskId);
  assert.equal(visitedIds(await getResult(taskId)).length, 150);
});

test("a limit of zero gives the first plan, with every initial figure equal to its current one", async () => {
  const { status } = await solve(cityRequest(60, "00:00:00"));
  const initial = Object.keys(status).filter((name) => name.startsWith("initial"));
  assert.ok(initial.length > 15 && status.initialCost > 0);
  for (const name of initial) assert.equal(status[name], status[name.replace("initial", "current")] ?? NaN, name);
});

test("the time limit ends a search that would go on", async () => {
  assert.equal(visitedIds(await solve(cityRequest(300, "00:00:01"))).length, 300);
});

test("the same seed and iterations give the same plan, and another seed another", async () => {
  const tours = async (seed) => (await solve(endlessRequest(80), { seed, maxIterations: 300 })).tours;
  assert.deepEqual(await tours(7), await tours(7));
  assert.notDeepEqual(await tours(7), await tours(8));
});

test("tasks wait their turn, in order", async () => {
  const ids = [];
  for (let count = 0; count < 3; count++) ids.push((await optimize(endlessRequest())).taskId);
  const standings = () =>
    Promise.all(ids.map((id) => getStatus(id).then((s) => [s.optimizeStatus, s.positionInQueue])));
  await statusWhen(api, ids[0], "RUNNING");
  assert.deepEqual(await standings(), [
    ["RUNNING", null],
    ["WAITING", 1],
    ["WAITING", 2],
  ]);
  assert.equal((await refusal(getCurrentPlan(ids[1]))).kind, "not-ready");

  await stop(ids[0]);
  await statusWhen(api, ids[1], "RUNNING");
  assert.deepEqual((await standings())[2], ["WAITING", 1]);
  // Stopping the one that waits does not wait for the one that runs.
  await stop(ids[2]);
  assert.equal(visitedIds(await getResult(ids[2])).length, 150);
  assert.equal((await getStatus(ids[1])).optimizeStatus, "RUNNING");
  await stop(ids[1]);
});

test("many solves at once each get their own plan", async () => {
  const sizes = Array.from({ length: 30 }, (_, index) => index + 1);
  const plans = await Promise.all(sizes.map((size) => solve(endlessRequest(size), QUICK)));
  assert.deepEqual(
    plans.map((plan) => visitedIds(plan).length),
    sizes,
  );
});

test("evaluations wait for no search, and push no plan out of memory", async () => {
  const { taskId: planned } = await solve(cityRequest(3));
  const searches = await Promise.all([1, 2].map(() => optimize(endlessRequest(), { threads: 1 })));
  const request = cityRequest(1);
  request.options.evaluation = true;
  request.orders[0].evaluationInfos = {
    orderOriginalResourceId: "van-0",
    orderOriginalVisitDay: "1",
    orderPosition: 1,
  };
  for (let count = 0; count < 55; count++) assert.deepEqual(visitedIds(await solve(request)), ["order-0"]);
  assert.equal(visitedIds(await getResult(planned)).length, 3);
  for (const { taskId } of searches) assert.notEqual((await getStatus(taskId)).optimizeStatus, "TERMINATED");
  await Promise.all(searches.map(({ taskId }) => stop(taskId)));
});

test("an evaluation that waits for its travel times holds up no stop", async () => {
  const evaluation = { ...cityRequest(1), options: { evaluation: true } };
  const tasks = [
    await optimize(endlessRequest()),
    await optimize(evaluation, { travel: () => new Promise(() => {}) }),
    await optimize(endlessRequest()),
  ];
  await stop(tasks[2].taskId);
  assert.equal(visitedIds(await getResult(tasks[2].taskId)).length, 150);
  await Promise.all(tasks.map(({ taskId }) => stop(taskId)));
});

test("what is said of a task is in its request's language", async () => {
  const request = { ...tutorialRequest(), language: "fr_FR" };
  request.options.sendResultToWebhook = "ORDERS";
  const { taskId } = await optimize(request, { travel: () => new Promise(() => {}) });
  await stop(taskId);
  const { warnings, unplannedOrders } = await getResult(taskId);
  assert.deepEqual(codes({ warnings }).slice(-2), ["noWebhookUrl", "stoppedBeforePlanning"]);
  for (const text of [...warnings.map((warning) => warning.message), unplannedOrders[0].reason])
    assert.doesNotMatch(text, /\bthe\b/i);
});

test("an aborted solve frees its worker", async () => {
  const controller = new AbortController();
  const onProgress = (status) => status.optimizeStatus === "RUNNING" && controller.abort();
  const { kind, taskId } = await refusal(solve(endlessRequest(), { signal: controller.signal, onProgress }));
  assert.equal(kind, "aborted");
  await statusWhen(api, taskId, "TERMINATED");
  assert.deepEqual(codes(await solve(tutorialRequest())), ["estimatedTravel"]);
});

test("changing an answer does not change the task", async () => {
  const { taskId, tours } = await solve(tutorialRequest());
  const copy = structuredClone(tours);
  tours[0].plannedOrders.length = 0;
  assert.deepEqual((await getToursResult(taskId)).tours, copy);
});

test("the latest 50 fetched tasks are kept, and unfetched ones beyond those", async () => {
  const request = cityRequest(1, "00:00:00");
  const fetched = (await solve(request)).taskId;
  const unfetched = (await optimize(request)).taskId;
  const solveMany = (count) => Promise.all(Array.from({ length: count }, () => solve(request)));
  await solveMany(40);
  assert.equal((await getStatus(fetched)).optimizeStatus, "TERMINATED");
  await solveMany(20);
  assert.equal((await refusal(getStatus(fetched))).kind, "unknown-task");
  assert.equal(visitedIds(await getResult(unfetched)).length, 1);
});

test("Node stays for a running task, and then exits by itself", async () => {
  const script = `
    import { optimize, getStatus, solve } from "./pkg/index.mjs";
    await solve({}).catch(() => {});
    const { taskId } = await optimize(${JSON.stringify(cityRequest(100))});
    process.once("beforeExit", async () => {
      console.log((await getStatus(taskId)).optimizeStatus, process.getActiveResourcesInfo().includes("Timeout"));
    });`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], { cwd: root });
  assert.equal(stdout, "TERMINATED false\n");
});

test("timeLimitFirst says, once, that the clock ended a search before its iterations did", async () => {
  const count = async (request, options) =>
    codes(await api.solve(request, options)).filter((code) => code === "timeLimitFirst").length;
  const hurried = { ...endlessRequest(60), options: { maxOptimDuration: "00:00:01" } };
  assert.equal(await count(hurried, { maxIterations: 1e9, threads: 2 }), 1);
  assert.equal(await count(hurried, { maxIterations: Infinity }), 0);
  assert.equal(await count(endlessRequest(60), QUICK), 0);
  const { taskId } = await api.optimize(endlessRequest(60), { maxIterations: 1e9 });
  await statusWhen(api, taskId, "RUNNING");
  await api.stop(taskId);
  assert.deepEqual(codes(await api.getResult(taskId)), ["estimatedTravel"]);
});
