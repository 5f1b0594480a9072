// `solve` on the cloud: following a task, through outages, to each kind of end.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { answers } from "../support/cloud.mjs";
import { tutorialRequest, visitedIds } from "../support/requests.mjs";
import { useCloudClient } from "./client.mjs";

const connect = useCloudClient();
const ORDERS = ["ORDER-1", "ORDER-2"];

async function until(condition) {
  while (!condition()) await setTimeout(20);
}

describe("solve", { concurrency: true }, () => {
  test("it polls once a second, reports each status, and reads states in any case", async (t) => {
    const states = ["waiting", "mileageChartBuilding", "Running", "terminated"];
    const { page, cloud, config } = await connect(t, {}, { states });
    const { plan, seen } = await page.evaluate(
      async ([own, request]) => {
        const statuses = [];
        const onProgress = (status) => statuses.push(status.optimizeStatus);
        return { plan: await api.createClient(own).solve(request, { onProgress }), seen: statuses };
      },
      [config, tutorialRequest()],
    );
    assert.deepEqual(seen, states);
    assert.deepEqual(
      [
        plan.engine,
        plan.status.optimizeStatus,
        visitedIds(plan),
        plan.tours.length,
        plan.unplannedOrders,
        plan.warnings,
      ],
      ["cloud", "terminated", ORDERS, 1, [], []],
    );
    const polls = cloud.callsTo("status");
    assert.ok(polls[3].time - polls[0].time >= 2900);
  });

  for (const state of ["ERROR", "aborted", "sectorizationAborted"]) {
    test(`it rejects on ${state}, naming the task`, async (t) => {
      const { cloud, failing } = await connect(t, {}, { states: [state] });
      const { kind, taskId, body } = await failing.solve(tutorialRequest());
      assert.deepEqual([kind, taskId, body.optimizeStatus], ["service", cloud.calls[1].query.taskId, state]);
    });
  }

  test("it ends on a task that stays in sectorizationFinished", async (t) => {
    const { client } = await connect(t, {}, { states: ["sectorizationRunning", "sectorizationFinished"] });
    assert.deepEqual(visitedIds(await client.solve(tutorialRequest())), ORDERS);
  });

  test("it gives up on a task that never has a state", async (t) => {
    const { failing } = await connect(t, { maxOutageMs: 1000 }, { states: ["undefined"] });
    assert.match((await failing.solve(tutorialRequest())).message, /no state/);
  });

  test("it rides out an outage that outlasts maxRetries", async (t) => {
    const { cloud, client } = await connect(t, { maxRetries: 0, maxOutageMs: Infinity });
    cloud.next("status", answers.reset, answers.html(502), answers.empty(429), answers.empty(500));
    cloud.next("result", answers.cutOffBody);
    cloud.next("toursResult", answers.html(200));
    assert.deepEqual(visitedIds(await client.solve(tutorialRequest())), ORDERS);
    assert.equal(cloud.callsTo("optimize").length, 1);
  });

  test("after a long outage, the error's taskId lets the caller resume", async (t) => {
    const { cloud, client, failing } = await connect(t, { engine: "auto", maxOutageMs: 100 });
    cloud.next("status", answers.empty(503), answers.empty(503));
    const { kind, status, taskId } = await failing.solve(tutorialRequest());
    assert.deepEqual([kind, status, cloud.callsTo("stop")], ["http", 503, []]);
    assert.deepEqual(visitedIds(await client.getResult(taskId)), ORDERS);
  });

  test("a key that is revoked meanwhile ends it at once", async (t) => {
    const { cloud, failing } = await connect(t);
    cloud.next("status", answers.empty(403));
    const { kind, taskId } = await failing.solve(tutorialRequest());
    assert.deepEqual([kind, typeof taskId, cloud.callsTo("status").length], ["auth", "string", 1]);
  });

  test("aborting stops the task and rejects", async (t) => {
    const { page, cloud, config } = await connect(t, {}, { states: ["RUNNING"] });
    const { kind, taskId } = await page.evaluate(
      ([own, request]) => {
        const controller = new AbortController();
        const options = { signal: controller.signal, onProgress: () => controller.abort() };
        return api
          .createClient(own)
          .solve(request, options)
          .catch((error) => ({ ...error }));
      },
      [config, tutorialRequest()],
    );
    await until(() => cloud.callsTo("stop").length > 0);
    assert.deepEqual([kind, cloud.callsTo("stop")[0].query.taskId], ["aborted", taskId]);
  });

  test("aborting while optimize is on its way stops the task once it has an id", async (t) => {
    const { page, cloud, config } = await connect(t);
    const arrival = new Promise((resolve) => cloud.next("optimize", resolve));
    const controller = await page.evaluateHandle(() => new AbortController());
    const solving = page.evaluate(
      ([own, request, { signal }]) =>
        api
          .createClient(own)
          .solve(request, { signal })
          .catch((error) => error.kind),
      [config, tutorialRequest(), controller],
    );
    const response = await arrival;
    await controller.evaluate((own) => own.abort());
    assert.equal(await solving, "aborted");
    answers.json({ status: "OK", taskId: "late" })(response);
    await until(() => cloud.callsTo("stop").length > 0);
    assert.equal(cloud.callsTo("stop")[0].query.taskId, "late");
  });

  test("a signal that has already fired sends nothing", async (t) => {
    const { page, cloud, config } = await connect(t);
    const kind = await page.evaluate(
      ([own, request]) =>
        api
          .createClient(own)
          .solve(request, { signal: AbortSignal.abort() })
          .catch((error) => error.kind),
      [config, tutorialRequest()],
    );
    assert.deepEqual([kind, cloud.calls], ["aborted", []]);
  });

  test("getCurrentPlan waits for a cloud task's end", async (t) => {
    const { client, failing } = await connect(t);
    const { taskId } = await client.optimize(tutorialRequest());
    assert.equal((await failing.getCurrentPlan(taskId)).kind, "unsupported");
    assert.deepEqual(visitedIds((await client.getCurrentPlan(taskId)).tours[0]), ORDERS);
  });
});
