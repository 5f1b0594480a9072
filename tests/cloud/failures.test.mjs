// Each way in which an exchange can fail: the error, and what is sent again.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { answers, API_KEY } from "../support/cloud.mjs";
import { tutorialRequest } from "../support/requests.mjs";
import { useCloudClient } from "./client.mjs";

const connect = useCloudClient();
const exposed = { corsHeaders: { "Access-Control-Expose-Headers": "Retry-After" } };
const gapsOf = (calls) => calls.slice(1).map((call, i) => call.time - calls[i].time);

const OUTAGES = {
  "a reset connection": [answers.reset, "network", /could not be reached/],
  "a cut-off body": [answers.cutOffBody, "network", /cut off|could not be reached/],
  "JSON that stops short": [answers.text('{"status":"OK","tas', 200), "network", /cut off/],
  "a proxy's 502 page": [answers.html(502), "http", /HTTP 502.*HTML.*proxy/],
  "a 503": [answers.empty(503), "http", /HTTP 503/],
  "a 504": [answers.empty(504), "http", /HTTP 504/],
};
const FINAL_FAILURES = {
  "an empty 403": [answers.empty(403), "auth", /API key/],
  "a 404": [answers.empty(404), "http", /HTTP 404/],
  "a 500": [answers.json({ message: "Unrecognized field" }, 500), "http", /HTTP 500.*Unrecognized field/],
  "a portal's 200 page": [answers.html(200), "http", /HTML/],
  "an empty 200": [answers.empty(200), "http", /without a JSON object/],
  "a refusal": [answers.json({ status: "ERROR", message: "no orders found" }), "service", /no orders found/],
};
const POSTS = {
  optimize: tutorialRequest(),
  stop: "7F00",
  addVisits: { id: "sim-1", orders: [] },
  exportToOperationalPlanning: { taskId: "7F00" },
};

describe("failures", { concurrency: true }, () => {
  for (const [name, [answer, kind, message]] of Object.entries({ ...OUTAGES, ...FINAL_FAILURES })) {
    test(`${name} is a clear ${kind} error, and no POST is resent`, async (t) => {
      const { cloud, failing } = await connect(t);
      for (const [endpoint, argument] of Object.entries(POSTS)) {
        cloud.next(endpoint, answer);
        const error = await failing[endpoint](argument);
        assert.deepEqual([error.name, error.kind, cloud.callsTo(endpoint).length], ["TsCloudError", kind, 1]);
        assert.match(error.message, message);
      }
    });

    const isRetried = name in OUTAGES;
    test(`a read is ${isRetried ? "" : "not "}retried after ${name}`, async (t) => {
      const { cloud, client, failing } = await connect(t);
      cloud.next("logintoken", answer);
      if (isRetried) assert.equal((await client.getLoginToken()).token, "token-1");
      else assert.equal((await failing.getLoginToken()).kind, kind);
      assert.equal(cloud.calls.length, isRetried ? 2 : 1);
    });
  }

  for (const stall of ["silence", "stalledBody"]) {
    test(`${stall} times out, and only a read is tried again`, async (t) => {
      const { cloud, failing } = await connect(t, { timeoutMs: 3000, maxRetries: 1 });
      cloud.next("logintoken", answers[stall], answers[stall]);
      cloud.next("optimize", answers[stall]);
      const errors = await Promise.all([failing.getLoginToken(), failing.optimize(tutorialRequest())]);
      assert.deepEqual(
        errors.map((error) => error.kind),
        ["timeout", "timeout"],
      );
      assert.deepEqual([cloud.callsTo("logintoken").length, cloud.callsTo("optimize").length], [2, 1]);
    });
  }

  test("an error carries what the cloud answered", async (t) => {
    const { failing } = await connect(t);
    const { kind, status, statusText, responseText, body } = await failing.getLoginToken({ apiKey: "wrong key" });
    assert.deepEqual([kind, status, statusText, responseText, body], ["auth", 403, "", "", undefined]);
    const refusal = await failing.optimize({ orders: [] });
    assert.deepEqual(
      [refusal.status, refusal.body],
      [200, { message: "no orders found", status: "ERROR", taskId: null }],
    );
  });

  test("a 429 is retried, POST or not, with a growing delay, until maxRetries", async (t) => {
    const { cloud, client, failing } = await connect(t);
    cloud.next("optimize", ...Array(3).fill(answers.empty(429)));
    assert.equal((await client.optimize(tutorialRequest())).status, "OK");
    const gaps = gapsOf(cloud.calls);
    assert.ok(gaps.length === 3 && gaps.every((gap, i) => gap >= 240 * 2 ** i), `${gaps}`);

    cloud.next("logintoken", ...Array(3).fill(answers.empty(429)));
    const error = await failing.getLoginToken({ maxRetries: 1 });
    assert.deepEqual([error.kind, error.status, cloud.callsTo("logintoken").length], ["rate-limit", 429, 2]);
  });

  test("Retry-After is honoured, as seconds or as a date", async (t) => {
    const { cloud, client } = await connect(t, {}, exposed);
    const dated = (response) =>
      answers.empty(429, { "Retry-After": new Date(Date.now() + 3000).toUTCString() })(response);
    cloud.next("logintoken", answers.empty(429, { "Retry-After": "2" }), dated);
    await client.getLoginToken();
    const gaps = gapsOf(cloud.calls);
    assert.ok(gaps.length === 2 && gaps.every((gap) => gap >= 1990), `${gaps}`);
  });

  test("a Retry-After of over a minute is left to the caller", async (t) => {
    const { cloud, failing } = await connect(t, {}, exposed);
    cloud.next("logintoken", answers.empty(429, { "Retry-After": "3600" }));
    const { kind, retryAfterMs } = await failing.getLoginToken();
    assert.deepEqual([kind, retryAfterMs, cloud.calls.length], ["rate-limit", 3_600_000, 1]);
  });

  test("an error page that quotes the key does not reveal it", async (t) => {
    const { cloud, failing } = await connect(t);
    cloud.next("logintoken", (response) => answers.json({ message: `${response.req.url} ${API_KEY}` }, 500)(response));
    const error = JSON.stringify(await failing.getLoginToken());
    assert.match(error, /\[hidden\]/);
    assert.doesNotMatch(error, /s3cret/);
  });
});
