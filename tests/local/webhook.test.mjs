// A local task's result, posted to a server on loopback.
import assert from "node:assert/strict";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import * as api from "../../pkg/index.mjs";
import { answers } from "../support/cloud.mjs";
import { tutorialRequest } from "../support/requests.mjs";
import { serve } from "../support/server.mjs";
import { codes, refusal, statusWhen } from "./support.mjs";

function requestFor(sendResultToWebhook) {
  const request = tutorialRequest();
  return { ...request, options: { ...request.options, sendResultToWebhook } };
}

/** A webhook that gives these answers, and then 204. */
async function startWebhook(t, ...queued) {
  const posts = [];
  const server = await serve(async (request, response) => {
    posts.push({ method: request.method, url: request.url, headers: request.headers, body: await json(request) });
    (queued.shift() ?? answers.empty(204))(response);
  });
  t.after(server.close);
  return { posts, webhookUrl: `${server.url}/hook?token=1` };
}

/** Cuts the waits between attempts short, and lists them. */
function hurry(t) {
  const [waits, schedule] = [[], [3000, 30_000, 150_000]];
  const { setTimeout } = globalThis;
  t.mock.method(globalThis, "setTimeout", (callback, delay, ...rest) => {
    const isWait = delay === schedule[waits.length];
    if (isWait) waits.push(delay);
    return setTimeout(callback, isWait ? 0 : delay, ...rest);
  });
  return waits;
}

const settled = async (taskId) => (await statusWhen(api, taskId, ({ webhook }) => webhook.state !== "PENDING")).webhook;

for (const [mode, fetchResult] of Object.entries({ ORDERS: api.getResult, TOURS: api.getToursResult })) {
  test(`${mode} posts that result once, without the API key`, async (t) => {
    const { posts, webhookUrl } = await startWebhook(t);
    const client = api.createClient({ apiKey: "s3cret", engine: "local", webhookUrl });
    const { taskId } = await client.optimize(requestFor(mode));
    assert.deepEqual(await settled(taskId), { state: "DELIVERED", attempts: 1, message: null });
    const [{ method, url, headers, body }] = posts;
    assert.deepEqual(
      [posts.length, method, url, headers["content-type"]],
      [1, "POST", "/hook?token=1", "application/json"],
    );
    assert.deepEqual(body, await fetchResult(taskId));
    assert.doesNotMatch(JSON.stringify(posts), /s3cret/);
  });
}

test("it tries again after 3, 30 and 150 s, and then gives up", async (t) => {
  const waits = hurry(t);
  const redirect = answers.empty(302, { Location: "/login" });
  const { posts, webhookUrl } = await startWebhook(t, answers.empty(500), answers.reset, redirect, answers.empty(404));
  const { taskId } = await api.solve(requestFor("ORDERS"), { webhookUrl });
  assert.deepEqual(await settled(taskId), { state: "FAILED", attempts: 4, message: "the webhook answered HTTP 404" });
  assert.deepEqual([waits, posts.length], [[3000, 30_000, 150_000], 4]);
});

test("an attempt ends after 10 s", async (t) => {
  const { webhookUrl } = await startWebhook(t, answers.silence);
  const { taskId } = await api.solve(requestFor("ORDERS"), { webhookUrl });
  const { webhook } = await statusWhen(api, taskId, (status) => status.webhook.attempts > 0);
  assert.deepEqual(webhook, { state: "PENDING", attempts: 1, message: "the webhook did not answer within 10000 ms" });
  assert.deepEqual(await settled(taskId), { state: "DELIVERED", attempts: 2, message: null });
});

test("addVisits posts the new result too", async (t) => {
  const { posts, webhookUrl } = await startWebhook(t);
  const { taskId } = await api.solve(requestFor("ORDERS"), { webhookUrl });
  await settled(taskId);
  await api.addVisits({ id: taskId, orders: [{ id: "late-comer", x: 2.34, y: 48.85 }] });
  await settled(taskId);
  assert.deepEqual(
    posts.map(({ body }) => JSON.stringify(body).includes("late-comer")),
    [false, true],
  );
});

test("nothing is posted unasked, or for a task that failed", async (t) => {
  const { posts, webhookUrl } = await startWebhook(t);
  assert.equal((await api.solve(requestFor("NONE"), { webhookUrl })).status.webhook, undefined);
  const { taskId } = await refusal(api.solve(requestFor("ORDERS"), { webhookUrl, travel: () => ({}) }));
  assert.deepEqual([(await settled(taskId)).state, posts], ["FAILED", []]);
});

test("with no URL, the result and validate warn", async () => {
  assert.ok(codes(await api.solve(requestFor("TOURS"))).includes("noWebhookUrl"));
  assert.ok(codes(await api.validate(requestFor("TOURS"))).includes("noWebhookUrl"));
});
