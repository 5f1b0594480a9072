// callCloud, in Chromium and in Node.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answers, API_KEY } from "../support/cloud.mjs";
import { entry } from "../support/entry.mjs";
import { serve } from "../support/server.mjs";
import { useCloudClient } from "./client.mjs";

const { createClient } = await import(`../../${entry.module}`);
const connect = useCloudClient();
const corsHeaders = {
  "Access-Control-Allow-Methods": "GET, POST, PUT, PATCH, DELETE",
  "Access-Control-Allow-Headers": "content-type, tsCloudApiKey",
};

test("it sends the method, query, body and key, and gives the answer whole", async (t) => {
  const { cloud, client } = await connect(t, {}, { corsHeaders });
  assert.equal((await client.callCloud("/logintoken")).token, "token-1");
  cloud.next("clients/a%20b", answers.json([{ id: 1 }, null]), answers.json({ status: "OK" }), answers.empty(200));
  const query = { name: "é &=?", since: new Date(0), page: 2, unset: null };
  assert.deepEqual(await client.callCloud("clients/a b", { query, body: [{ id: 1 }] }), [{ id: 1 }, null]);
  await client.callCloud("clients/a b", { method: "put", body: "<client/>" });
  assert.equal((await client.callCloud("clients/a b", { method: "DELETE" })).status, "OK");
  assert.deepEqual(
    cloud.calls.map(({ method, headers, body }) => [method, headers["content-type"], body]),
    [
      ["GET", undefined, ""],
      ["POST", "application/json", '[{"id":1}]'],
      ["PUT", "application/xml", "<client/>"],
      ["DELETE", "application/json", ""],
    ],
  );
  const sent = { name: "é &=?", since: "1970-01-01T00:00:00", page: "2", tsCloudApiKey: API_KEY };
  assert.deepEqual(cloud.calls[1].query, sent);
});

test("it has the usual retries, errors and settings", async (t) => {
  const { cloud, client, failing } = await connect(t, {}, { corsHeaders });
  cloud.next("resources", answers.empty(503));
  assert.equal((await client.callCloud("resources")).status, "OK");
  cloud.next("depots", answers.empty(503), answers.json({ status: "ERROR", message: `bad key ${API_KEY}` }));
  assert.equal((await failing.callCloud("depots", { method: "PUT" })).status, 503);
  const { kind, message } = await failing.callCloud("depots");
  assert.deepEqual([kind, message], ["service", "depots: TourSolver Cloud refused the call: bad key [hidden]"]);
  assert.equal((await failing.callCloud("resources", { apiKey: "wrong" })).kind, "auth");
  assert.equal(
    (await failing.callCloud("resources", { query: {} }, { apiKey: "", engine: "auto" })).kind,
    "unsupported",
  );
});

test("a path that could leave baseUrl is refused, and so are other bad parts", async (t) => {
  const { cloud, failing } = await connect(t);
  const { host } = new URL(cloud.baseUrl);
  const whole = [`http://${host}/other`, `//${host}/other`, `\\\\${host}/other`];
  const climbing = ["..", ".. ", "../other", "a/../../b", "%2E%2e/b", ".%252e%2Fb", "..\\b", "..;/b", ".\t./b"];
  const faults = [
    ...[...whole, ...climbing, "", "/", 7, "status?taskId=1", "status#"].map((path) => [path, {}, "path"]),
    ["depots", { method: "TRACE" }, "method"],
    ["depots", { method: "GET", body: {} }, "body"],
    ["depots", { body: { size: NaN } }, "size"],
    ["depots", { query: { ids: [1] } }, "query.ids"],
    ["depots", { headers: {} }, "options.headers"],
  ];
  for (const [path, parts, blamed] of faults) {
    const { kind, problems } = await failing.callCloud(path, parts);
    assert.deepEqual([kind, problems[0].path], ["invalid-request", blamed], String(path));
  }
  assert.deepEqual(cloud.calls, []);
});

test("a redirect is not followed, wherever the key travels", async (t) => {
  const { cloud, failing, config } = await connect(t, {}, { corsHeaders });
  const reached = [];
  const other = await serve((request, response) => response.end(String(reached.push(request.url))));
  t.after(other.close);
  const inNode = {
    callCloud: (...args) =>
      createClient(config)
        .callCloud(...args)
        .catch((error) => error),
  };
  for (const client of [failing, inNode]) {
    for (const keyIn of ["query", "header"]) {
      cloud.next("depots", answers.empty(307, { Location: `${other.url}/?tsCloudApiKey=echoed` }));
      assert.match((await client.callCloud("depots", { keyIn })).message, /a redirect, .* was not followed/);
    }
  }
  assert.deepEqual([cloud.calls.length, reached], [4, []]);
});

test("no call takes a key in a header through a redirect", async (t) => {
  const { cloud, failing, config } = await connect(t, { keyIn: "header" }, { corsHeaders });
  const reached = [];
  const other = await serve((request, response) => response.end(String(reached.push(request.url))));
  t.after(other.close);
  const calls = [
    ["optimize", "optimize", {}],
    ["status", "getStatus", "7F"],
    ["toursResult", "getItinerary", "7F"],
    ["stop", "stop", "7F"],
    ["addVisits", "addVisits", { id: "7F" }],
    ["exportToOperationalPlanning", "export", { taskId: "7F" }],
    ["resources", "getResources"],
    ["logintoken", "getLoginToken"],
  ];
  for (const [endpoint, name, ...args] of calls) {
    cloud.next(endpoint, ...[307, 302].map((status) => answers.empty(status, { Location: other.url })));
    assert.match((await failing[name](...args)).message, /a redirect, .* was not followed/);
    await assert.rejects(createClient(config)[name](...args), /a redirect, .* was not followed/);
  }
  assert.deepEqual(reached, []);
});
