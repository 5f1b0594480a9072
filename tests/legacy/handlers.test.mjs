// The original script's calling convention: who is called, when, and with what.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answers, API_KEY, startCloud } from "../support/cloud.mjs";
import { tutorialRequest } from "../support/requests.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();

/** `handled(name, ...args)` makes a call with both handlers, and gives every call that they got. */
function defineHandled() {
  window.settle = () => new Promise((resolve) => setTimeout(resolve, 50));
  window.handled = async (name, ...args) => {
    const calls = [];
    let hasReturned = false;
    await new Promise((resolve) => {
      const handler =
        (which) =>
        (...values) =>
          resolve(calls.push({ which, hasReturned, values }));
      tsCloudApi[name](...args, handler("success"), handler("error"));
      hasReturned = true;
    });
    await settle();
    return JSON.parse(JSON.stringify(calls));
  };
}

async function connect(t, key = API_KEY) {
  const cloud = await startCloud();
  t.after(cloud.close);
  const page = await site.open(site.script());
  await page.evaluate(defineHandled);
  await page.evaluate((args) => void tsCloudApi.init(...args), [key, { baseUrl: cloud.baseUrl, maxRetries: 0 }]);
  async function call(expected, ...args) {
    const [{ which, hasReturned, values }, ...others] = await page.evaluate((own) => handled(...own), args);
    assert.deepEqual([which, hasReturned, others, page.errors], [expected, true, [], []]);
    return values;
  }
  return { cloud, page, call };
}

test("success gets (data, 'success', xhr), for a refusal too", async (t) => {
  const { call } = await connect(t);
  const [data, textStatus, xhr] = await call("success", "getLoginToken");
  assert.deepEqual([data.token, textStatus, xhr.status, xhr.responseJSON], ["token-1", "success", 200, data]);
  assert.deepEqual(JSON.parse(xhr.responseText), data);
  const [refusal] = await call("success", "optimize", { orders: [] });
  assert.deepEqual(refusal, { message: "no orders found", status: "ERROR", taskId: null });
});

test("local refusals go to success, as the service's do", async (t) => {
  const { call } = await connect(t, null);
  const [refusal, textStatus, xhr] = await call("success", "optimize", { ...tutorialRequest(), orders: [] });
  assert.deepEqual([refusal.status, refusal.taskId, textStatus, xhr.status], ["ERROR", null, "success", 200]);
  assert.match(refusal.message, /orders/);
  const [status] = await call("success", "getStatus", "no-such-task");
  assert.deepEqual([status.status, status.optimizeStatus], ["ERROR", "ERROR"]);
});

test("error gets (xhr, textStatus, errorThrown)", async (t) => {
  const { cloud, call } = await connect(t);
  const failure = async (answer, ...options) => {
    cloud.next("status", answer);
    const [xhr, textStatus, errorThrown] = await call("error", "getStatus", "7F00", ...options);
    return { ...xhr, textStatus, errorThrown };
  };
  const forbidden = await failure(answers.empty(403));
  assert.deepEqual([forbidden.status, forbidden.responseText, forbidden.textStatus], [403, "", "error"]);
  assert.equal((await failure(answers.empty(429))).status, 429);

  const broken = await failure(answers.json({ message: "bad field" }, 500));
  assert.deepEqual(
    [broken.status, broken.statusText, broken.errorThrown, broken.responseText, broken.responseJSON],
    [500, "Internal Server Error", "Internal Server Error", '{"message":"bad field"}', { message: "bad field" }],
  );
  const unreached = await failure(answers.reset);
  assert.deepEqual([unreached.status, unreached.textStatus], [0, "error"]);
  assert.match(JSON.parse(unreached.responseText).message, /could not be reached/);
  assert.equal((await failure(answers.html(200))).textStatus, "parsererror");
  assert.equal((await failure(answers.silence, { timeoutMs: 200 })).textStatus, "timeout");
});

test("an optional query, or either handler, may be left out", async (t) => {
  const { cloud, page, call } = await connect(t);
  await call("success", "getResources");
  await call("success", "getResources", { teamName: "Nord" });
  assert.deepEqual(
    cloud.calls.map(({ query }) => query.teamName),
    [undefined, "Nord"],
  );
  cloud.next("status", answers.empty(500));
  const status = await page.evaluate(
    () => new Promise((resolve) => tsCloudApi.getStatus("7F00", null, (xhr) => resolve(xhr.status))),
  );
  assert.equal(status, 500);
});

test("what a handler throws is the page's own error, and calls no other handler", async (t) => {
  const { page } = await connect(t);
  const events = await page.evaluate(async () => {
    const seen = [];
    addEventListener("error", () => seen.push("error event"));
    addEventListener("unhandledrejection", () => seen.push("rejection"));
    await tsCloudApi.getLoginToken(
      () => JSON.parse("{"),
      () => seen.push("error handler"),
    );
    await settle();
    return seen;
  });
  assert.deepEqual([events, page.errors.length], [["error event"], 1]);
});

test("a failure with only a success handler is no unhandled rejection; one with no handler is", async (t) => {
  const { page } = await connect(t, "wrong key");
  await page.evaluate(() => void tsCloudApi.getLoginToken(() => {}));
  await page.evaluate(() => tsCloudApi.getLoginToken().catch(settle).then(settle));
  assert.deepEqual(page.errors, []);
  const [error] = await Promise.all([
    page.waitForEvent("pageerror"),
    page.evaluate(() => void tsCloudApi.getLoginToken()),
  ]);
  assert.match(error.message, /API key/);
});

test("the promise also has done, fail and always", async (t) => {
  const { page } = await connect(t);
  const calls = await page.evaluate(async () => {
    const seen = [];
    for (const options of [{}, { apiKey: "wrong key" }]) {
      const promise = tsCloudApi
        .getLoginToken(options)
        .done((data) => seen.push(`done ${data.token}`))
        .fail((xhr) => seen.push(`fail ${xhr.status}`))
        .always((_, textStatus) => seen.push(`always ${textStatus}`));
      const outcome = await promise.then(
        (data) => data.token,
        (error) => error.kind,
      );
      await settle();
      seen.push(outcome);
    }
    return seen;
  });
  assert.deepEqual(calls, ["done token-1", "always success", "token-1", "fail 403", "always error", "auth"]);
});

test("a NaN reaches the cloud as null, as it always did, but not the local solver", async (t) => {
  const { cloud, call } = await connect(t);
  const request = tutorialRequest();
  request.orders[0].courierPenalty = NaN;
  await call("success", "optimize", request);
  assert.equal(cloud.calls[0].body, JSON.stringify(request));
  const [refusal] = await call("success", "optimize", request, { engine: "local" });
  assert.match(refusal.message, /orders\[0\]\.courierPenalty: is NaN/);
});
