// Workers in Chromium: killed, blocked, and in a tab whose timers hardly run.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cityRequest, tutorialRequest, visitedIds } from "../support/requests.mjs";
import { listWorkers, NO_WORKERS, useTabs } from "./pages.mjs";
import { codes, endlessRequest, planOnLargeTables, QUICK, statusWhen } from "./support.mjs";

const visit = useTabs();

const DEATHS = {
  terminated: (page) => page.evaluate(() => window.workers[0].terminate()),
  "brought down by an error": (page) =>
    page.workers()[0].evaluate(() => {
      performance.now = () => {
        throw new RangeError("out of memory");
      };
    }),
};

for (const [death, kill] of Object.entries(DEATHS)) {
  test(`a worker ${death} leaves the best plan so far, and later tasks run`, async (t) => {
    const { page, api } = await (await visit(t, { prelude: listWorkers }))();
    const { taskId } = await api.optimize(endlessRequest(), { threads: 1 });
    await statusWhen(api, taskId, "RUNNING");
    await kill(page);
    await statusWhen(api, taskId, "TERMINATED");
    const result = await api.getResult(taskId);
    assert.deepEqual([visitedIds(result).length, codes(result)], [150, ["estimatedTravel", "searchFailed"]]);
    assert.doesNotMatch(result.warnings[1].message, /does not answer/);
    assert.deepEqual([codes(await api.solve(tutorialRequest())), page.errors], [["estimatedTravel"], []]);
  });
}

test("a worker serves task after task, and is replaced if it dies while idle", async (t) => {
  const { page, api } = await (await visit(t, { prelude: listWorkers }))();
  for (let count = 0; count < 3; count++) await api.solve(tutorialRequest());
  assert.equal(await page.evaluate(() => window.workers.map((worker) => worker.terminate()).length), 1);
  assert.deepEqual(codes(await api.solve(tutorialRequest())), ["estimatedTravel"]);
});

test("a workerUrl that is not found gives way to a blob", async (t) => {
  const { page, api } = await (await visit(t))();
  const plan = await api.solve(tutorialRequest(), { workerUrl: "/missing.js" });
  assert.deepEqual([codes(plan), page.errors], [["estimatedTravel"], []]);
});

test("with workers blocked, the page gives the same plan, says so, and still answers", async (t) => {
  const [free, blocked] = [await (await visit(t))(), await (await visit(t, { headers: NO_WORKERS }))()];
  const [expected, plan] = await Promise.all([free, blocked].map(({ api }) => api.solve(endlessRequest(), QUICK)));
  assert.deepEqual([plan.tours, codes(plan)], [expected.tours, ["estimatedTravel", "noWorker"]]);

  const { taskId } = await blocked.api.optimize(endlessRequest(), { threads: 3 });
  await statusWhen(blocked.api, taskId, (status) => status.currentCost < status.initialCost);
  await blocked.api.stop(taskId);
  assert.deepEqual(codes(await blocked.api.getResult(taskId)), ["estimatedTravel", "noWorker"]);
});

for (const [where, headers] of Object.entries({ "a worker": undefined, "the page": NO_WORKERS })) {
  test(`a solve in ${where} depends on none of the page's timers`, async (t) => {
    const prelude = () => (window.setTimeout = window.setInterval = () => 0);
    const { api } = await (await visit(t, { prelude, headers }))();
    assert.equal(visitedIds(await api.solve(cityRequest(100, "00:00:01"))).length, 100);
  });
}

for (const [where, headers] of Object.entries({ "a worker": undefined, "the page": NO_WORKERS })) {
  test(`${where} uses up large tables as it reads them`, async (t) => {
    const { page } = await (await visit(t, { headers }))();
    assert.deepEqual(await page.evaluate(planOnLargeTables), [2049, 0]);
  });
}
