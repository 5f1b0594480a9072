// When "auto" hands a request to the local solver, and when it must not.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answers } from "../support/cloud.mjs";
import { cityRequest, tutorialRequest, visitedIds } from "../support/requests.mjs";
import { serve } from "../support/server.mjs";
import { useCloudClient } from "./client.mjs";

const connect = useCloudClient();
const auto = { engine: "auto", maxRetries: 1, maxIterations: 50 };
const codesOf = ({ warnings }) => warnings.map((warning) => warning.i18nMessageCode);
const withOptions = (options) => ({ ...tutorialRequest(), options });

const OUTAGES = {
  "a network failure": [[answers.reset]],
  "a timeout": [[answers.silence], { timeoutMs: 3000 }],
  "a 502": [[answers.html(502)]],
  "a 503": [[answers.empty(503)]],
  "a 504": [[answers.empty(504)]],
  "a 429 that outlasts its retries": [[answers.empty(429), answers.empty(429)]],
};

for (const [name, [failures, options]] of Object.entries(OUTAGES)) {
  test(`${name} falls back, and the result says so`, async (t) => {
    const { cloud, client } = await connect(t, auto);
    cloud.next("optimize", ...failures);
    const plan = await client.solve(tutorialRequest(), options);
    assert.deepEqual(
      [plan.engine, visitedIds(plan), cloud.calls.length],
      ["local", ["ORDER-1", "ORDER-2"], failures.length],
    );
    assert.ok(codesOf(plan).includes("cloudFallback"));
    assert.ok(codesOf(await client.getResult(plan.taskId)).includes("cloudFallback"));
    assert.doesNotMatch(JSON.stringify(plan), /s3cret/);
  });
}

const MISTAKES = {
  auth: answers.empty(403),
  http: answers.empty(500),
  service: answers.json({ status: "ERROR", message: "no credits", taskId: null }),
};

for (const [kind, answer] of Object.entries(MISTAKES)) {
  test(`an error of kind ${kind} does not fall back`, async (t) => {
    const { cloud, failing } = await connect(t, auto);
    cloud.next("optimize", answer);
    assert.equal((await failing.optimize(tutorialRequest())).kind, kind);
  });
}

const OBSTACLES = {
  "more orders than fallbackMaxOrders": [tutorialRequest(), /fallbackMaxOrders \(1\)/, { fallbackMaxOrders: 1 }],
  "more than 1,000 orders": [cityRequest(1001), /fallbackMaxOrders \(1000\)/],
  "the account's resources": [{ ...tutorialRequest(), resources: [] }, /account's resources/],
  "a webhook with no URL": [withOptions({ sendResultToWebhook: "ORDERS" }), /webhookUrl/],
  "an order with no place": [{ ...tutorialRequest(), orders: [{ id: "a", x: "east" }] }, /orders\[0\]/],
};

for (const [name, [request, reason, options]] of Object.entries(OBSTACLES)) {
  test(`with ${name}, the outage is the error`, async (t) => {
    const { cloud, failing } = await connect(t, auto);
    cloud.next("optimize", answers.empty(503));
    const error = await failing.optimize(request, options);
    assert.deepEqual([error.kind, error.status], ["http", 503]);
    assert.match(error.message, reason);
  });
}

test("a request at the limit, or with a webhook that can be sent, falls back", async (t) => {
  const { cloud, client } = await connect(t, { ...auto, fallbackMaxOrders: 2 });
  const hook = await serve((_, response) =>
    response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*" }).end(),
  );
  t.after(hook.close);
  cloud.next("optimize", answers.empty(503), answers.empty(503));
  assert.equal((await client.solve(withOptions({ sendResultToWebhook: "NONE" }))).engine, "local");
  const plan = await client.solve(withOptions({ sendResultToWebhook: "ORDERS" }), { webhookUrl: hook.url });
  assert.equal(plan.engine, "local");
});

test("a task's id, not the engine setting, says who is asked", async (t) => {
  const { cloud, client } = await connect(t, auto);
  const local = await client.solve(tutorialRequest(), { engine: "local" });
  assert.equal((await client.getStatus(local.taskId, { engine: "cloud" })).optimizeStatus, "TERMINATED");
  assert.deepEqual([cloud.calls, codesOf(local).includes("cloudFallback")], [[], false]);
  const { taskId, engine } = await client.optimize(tutorialRequest());
  assert.deepEqual(
    [engine, (await client.getStatus(taskId, { engine: "local" })).optimizeStatus],
    ["cloud", "RUNNING"],
  );
});
