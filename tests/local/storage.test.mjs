// Tasks that outlive their page, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { tutorialRequest, visitedIds } from "../support/requests.mjs";
import { database, databaseWhen, useTabs } from "./pages.mjs";
import { codes, endlessRequest, matrixFor, QUICK, refusal, statusWhen } from "./support.mjs";

const visit = useTabs();
const ONE = { threads: 1 };
const DAY_MS = 86_400_000;
const extra = { id: "extra", x: 2.31, y: 48.81 };
const storedAs = (id, state) => (contents) => JSON.parse(contents.tasks[id] ?? "{}").state === state;

async function solveAndSave({ page, api }, request, options) {
  const plan = await api.solve(request, options);
  return { ...plan, contents: await databaseWhen(page, storedAs(plan.taskId, "TERMINATED")) };
}

test("a finished task answers the same after a reload, and stores no secret", async (t) => {
  const tab = await (await visit(t))();
  const options = { apiKey: "s3cret", engine: "local", webhookUrl: "/hook?s3cret" };
  const { taskId, contents } = await solveAndSave(tab, tutorialRequest(), options);
  const { page, api } = tab;
  const answers = () => Promise.all(["getStatus", "getResult", "getToursResult"].map((call) => api[call](taskId)));
  const before = await answers();
  await page.reload();
  assert.deepEqual(await answers(), before);
  assert.match(await api.exportPlan(taskId, "csv"), /ORDER-2/);
  assert.equal((await api.stop(taskId)).status, "OK");
  assert.doesNotMatch(JSON.stringify(contents), /s3cret/);
});

const HOSTS = { "with Web Locks": undefined, "without Web Locks": () => delete Navigator.prototype.locks };

for (const [host, prelude] of Object.entries(HOSTS)) {
  test(`${host}, a reload mid-solve leaves the last saved plan and a warning`, async (t) => {
    const { page, api } = await (await visit(t, { prelude }))();
    const { taskId } = await api.optimize(endlessRequest(), ONE);
    const hasImproved = ({ current, initial }) => current?.cost < initial?.cost;
    const { tasks } = await databaseWhen(page, (contents) => hasImproved(JSON.parse(contents.tasks[taskId] ?? "{}")));
    await page.reload();
    const status = await statusWhen(api, taskId, "TERMINATED");
    assert.ok(status.currentCost <= JSON.parse(tasks[taskId]).current.cost);
    const result = await api.getResult(taskId);
    assert.deepEqual([visitedIds(result).length, codes(result)], [150, ["estimatedTravel", "interrupted"]]);
  });

  test(`${host}, another tab sees a running task as running until its tab closes`, async (t) => {
    const open = await visit(t, { prelude });
    const [owner, other] = [await open(), await open()];
    const { taskId } = await owner.api.optimize(endlessRequest(), ONE);
    await databaseWhen(other.page, storedAs(taskId, "RUNNING"));
    for (let polls = 0; polls < 20; polls++)
      assert.equal((await other.api.getStatus(taskId)).optimizeStatus, "RUNNING");
    assert.equal((await refusal(other.api.getResult(taskId))).kind, "not-ready");
    assert.equal((await refusal(other.api.addVisits({ id: taskId, orders: [extra] }))).kind, "not-ready");
    assert.ok((await other.api.getCurrentPlan(taskId)).tours.length > 0);
    await owner.page.close();
    await statusWhen(other.api, taskId, "TERMINATED");
    assert.ok(codes(await other.api.getResult(taskId)).includes("interrupted"));
  });
}

test("another tab can stop a task and add to it, and the first tab sees that", async (t) => {
  const open = await visit(t);
  const [owner, other] = [await open(), await open()];
  const { taskId } = await owner.api.optimize(endlessRequest(), ONE);
  await databaseWhen(other.page, storedAs(taskId, "RUNNING"));
  await other.api.stop(taskId);
  assert.deepEqual(await other.api.getResult(taskId), await owner.api.getResult(taskId));
  await other.api.addVisits({ id: taskId, orders: [extra] }, QUICK);
  await statusWhen(
    owner.api,
    taskId,
    (status) => status.optimizeStatus === "TERMINATED" && status.currentVisitsNb === 151,
  );
  assert.deepEqual(codes(await owner.api.getResult(taskId)), ["estimatedTravel"]);
});

test("a task interrupted before any plan lists every order as unplanned", async (t) => {
  const { page, api } = await (await visit(t))();
  const request = tutorialRequest();
  request.options.sendResultToWebhook = "ORDERS";
  const { taskId } = await page.evaluate(
    (given) => tsCloudApi.optimize(given, { webhookUrl: "/hook", travel: () => new Promise(() => {}) }),
    request,
  );
  await databaseWhen(page, ({ tasks }) => tasks[taskId]);
  await page.reload();
  const status = await statusWhen(api, taskId, "TERMINATED");
  const { plannedOrders, unplannedOrders } = await api.getResult(taskId);
  assert.deepEqual([status.currentUnplannedVisits, status.webhook.state], [2, "FAILED"]);
  assert.deepEqual([plannedOrders, unplannedOrders.map((order) => order.stopID)], [[], ["ORDER-1", "ORDER-2"]]);
});

test("after a reload, addVisits keeps an estimate's settings and asks for a matrix again", async (t) => {
  const tab = await (await visit(t))();
  const request = endlessRequest(3);
  const slow = await solveAndSave(tab, request, { travel: { estimate: { speedKmh: 18 } } });
  const exact = await solveAndSave(tab, request, { travel: { matrix: matrixFor(request) } });
  await tab.page.reload();
  await tab.api.addVisits({ id: slow.taskId, orders: [extra] });
  const status = await statusWhen(tab.api, slow.taskId, "TERMINATED");
  assert.deepEqual([status.currentVisitsNb, Math.round(status.currentDriveDistance / status.currentDriveTime)], [4, 5]);
  assert.match((await refusal(tab.api.addVisits({ id: exact.taskId, orders: [extra] }))).message, /given again/);
});

test("persist: false leaves no trace", async (t) => {
  const { page, api } = await (await visit(t))();
  const { taskId } = await api.solve(tutorialRequest(), { persist: false });
  await page.reload();
  assert.equal((await refusal(api.getStatus(taskId))).kind, "unknown-task");
  assert.deepEqual(await page.evaluate(async () => [await indexedDB.databases(), localStorage.length]), [[], 0]);
});

/** Ended tasks that were saved so many milliseconds ago. */
function savedAgo(ages) {
  const record = (id, age) => JSON.stringify({ format: 1, id, state: "TERMINATED", savedTime: Date.now() - age });
  const table = (text) => Object.fromEntries(ages.map((age) => [`local-${age}`, text(`local-${age}`, age)]));
  return { tasks: table(record), requests: table(() => "{}"), plans: table(() => "{}") };
}

test("storage keeps the latest 50 tasks, for a week", async (t) => {
  for (const [ages, kept] of [
    [Array.from({ length: 60 }, (_, index) => 1000 * (index + 1)), 49],
    [[6 * DAY_MS, 8 * DAY_MS], 1],
  ]) {
    const tab = await (await visit(t))();
    await database(tab.page, savedAgo(ages));
    const { taskId } = await solveAndSave(tab, tutorialRequest());
    const contents = await databaseWhen(tab.page, ({ tasks }) => Object.keys(tasks).length <= kept + 1);
    const expected = [taskId, ...ages.slice(0, kept).map((age) => `local-${age}`)].toSorted();
    for (const store of Object.values(contents)) assert.deepEqual(Object.keys(store).toSorted(), expected);
  }
});

test("after a week a task is neither served nor kept, though the page stores no other", async (t) => {
  const ages = [6 * DAY_MS, 8 * DAY_MS, 30 * DAY_MS];
  const { page, api } = await (await visit(t))();
  await database(page, savedAgo(ages));
  assert.equal((await refusal(api.getItinerary(`local-${ages[2]}`))).kind, "unknown-task");
  const contents = await databaseWhen(page, ({ tasks }) => Object.keys(tasks).length === 1);
  for (const store of Object.values(contents)) assert.deepEqual(Object.keys(store), [`local-${ages[0]}`]);
});

test("a task expires in a tab that stays open, too", async (t) => {
  const tab = await (await visit(t))();
  const { taskId } = await solveAndSave(tab, tutorialRequest());
  await tab.page.clock.setSystemTime(Date.now() + 8 * DAY_MS);
  assert.equal((await refusal(tab.api.getResult(taskId))).kind, "unknown-task");
  assert.deepEqual((await database(tab.page)).requests, {});
});

const BROKEN_STORAGE = {
  missing: () => delete window.indexedDB,
  forbidden: () => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("no", "SecurityError");
        },
      });
    }
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  silent: () => (IDBFactory.prototype.open = () => new EventTarget()),
};

for (const [state, prelude] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${state} fails no solve`, async (t) => {
    const { page, api } = await (await visit(t, { prelude }))();
    const { taskId } = await api.solve(tutorialRequest());
    assert.deepEqual([visitedIds(await api.getResult(taskId)).length, page.errors], [2, []]);
  });
}

test("a real quota fails no solve", async (t) => {
  const { page, api } = await (await visit(t))();
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(page.url()).origin, quotaSize: 1 });
  const plan = await api.solve(endlessRequest(), QUICK);
  assert.deepEqual([visitedIds(plan).length, (await database(page)).plans, page.errors], [150, {}, []]);
});

test("tasks stored in format 1 can be read, and planned again", async (t) => {
  const { page, api } = await (await visit(t))();
  const fixture = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));
  for (const { record } of fixture) record.savedTime = Date.now() - DAY_MS;
  const texts = (part) =>
    Object.fromEntries(fixture.map((task) => [task.record.id, task[part] ? JSON.stringify(task[part]) : undefined]));
  await database(page, { tasks: texts("record"), requests: texts("request"), plans: texts("plan") });
  const [finished, running, failed] = fixture;

  const status = await api.getStatus(finished.record.id);
  assert.deepEqual(
    [status.optimizeStatus, status.startTime, status.currentCost, status.webhook.state],
    ["TERMINATED", finished.record.startTime, finished.record.current.cost, "DELIVERED"],
  );
  assert.equal(status.currentPlannedVisits, finished.record.current.visitsNb);
  const result = await api.getToursResult(finished.record.id);
  assert.deepEqual([result.tours, result.warnings], [finished.plan.tours, finished.record.warnings]);
  assert.ok(codes(await api.getResult(running.record.id)).includes("interrupted"));
  const error = await refusal(api.getResult(failed.record.id));
  assert.deepEqual([error.kind, error.problems], ["invalid-request", failed.record.failure.problems]);

  await api.addVisits({ id: finished.record.id, orders: [extra] });
  assert.equal((await statusWhen(api, finished.record.id, "TERMINATED")).currentVisitsNb, 2);
});

test("a damaged task, or one from a later release, is refused by name", async (t) => {
  const { page, api } = await (await visit(t))();
  await database(page, { tasks: { "local-1": "{", "local-2": '{"format":2,"state":{"new":"shape"}}' } });
  assert.match((await refusal(api.getStatus("local-1"))).message, /damaged/);
  assert.match((await refusal(api.getStatus("local-2"))).message, /later release/);
  assert.equal(visitedIds(await api.solve(tutorialRequest())).length, 2);
});
