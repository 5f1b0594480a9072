// What goes to each endpoint, and what comes back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answers, API_KEY } from "../support/cloud.mjs";
import { tutorialRequest } from "../support/requests.mjs";
import { useCloudClient } from "./client.mjs";

const connect = useCloudClient();

const taskId = "7F00 1&2/é";
const exportParams = { taskId, force: true, resourceMapping: [{ id: "Robert", operationalId: "r@example.com" }] };
const visits = { id: "sim-1", orders: [{ id: 7, x: 2, y: 48 }], language: "en_US" };
const period = { startDate: "2026-03-02T08:00:00", userLogin: "a+b@example.com" };

const ENDPOINTS = [
  { name: "optimize", args: [tutorialRequest()], method: "POST", endpoint: "optimize", json: tutorialRequest() },
  { name: "getStatus", args: [taskId], method: "GET", endpoint: "status", query: { taskId } },
  { name: "getResult", args: [taskId], method: "GET", endpoint: "result", query: { taskId } },
  { name: "getToursResult", args: [taskId], method: "GET", endpoint: "toursResult", query: { taskId } },
  { name: "stop", args: [taskId], method: "POST", endpoint: "stop", query: { taskId } },
  { name: "addVisits", args: [visits], method: "POST", endpoint: "addVisits", json: visits },
  ...["export", "exportToOperationalPlanning"].map((name) => ({
    name,
    args: [exportParams],
    method: "POST",
    endpoint: "exportToOperationalPlanning",
    json: exportParams,
  })),
  {
    name: "getResources",
    args: [{ teamName: "Nord" }],
    method: "GET",
    endpoint: "resources",
    query: { teamName: "Nord" },
  },
  { name: "getFulfillment", args: [period], method: "GET", endpoint: "fulfillment", query: period },
  { name: "getLoginToken", args: [], method: "GET", endpoint: "logintoken" },
];

for (const { name, args, method, endpoint, query, json } of ENDPOINTS) {
  test(`${name} sends ${method} ${endpoint}, and gives the answer whole`, async (t) => {
    const { cloud, client } = await connect(t);
    const body = { status: "OK", message: null, taskId: "t", newField: { list: [null, 1.5, "é"], unset: null } };
    cloud.next(endpoint, answers.json(body, method === "POST" ? 201 : 200));
    assert.deepEqual(await client[name](...args), name === "optimize" ? { ...body, engine: "cloud" } : body);
    const [call, ...others] = cloud.calls;
    assert.deepEqual(
      [call.method, call.endpoint, call.query, call.json, call.headers.accept, others],
      [method, endpoint, { ...query, tsCloudApiKey: API_KEY }, json, "application/json", []],
    );
  });
}

test("a request goes out as JSON.stringify writes it, with no settings in it", async (t) => {
  const { page, cloud, config } = await connect(t);
  const expected = await page.evaluate(async (own) => {
    const request = {
      simulationName: 12,
      resources: [],
      orders: [{ y: 48, x: 2, id: 1, customerId: false, phone: "", label: null, unknown: 1e21, gone: undefined }],
      beginDate: new Date(Date.UTC(2026, 2, 2)),
    };
    const text = JSON.stringify(request);
    const sending = api.createClient(own).optimize(request, { seed: 1, timeoutMs: Infinity });
    request.orders.length = 0;
    await sending;
    return text;
  }, config);
  assert.equal(cloud.calls[0].body, expected);
  assert.equal(cloud.calls[0].headers["content-type"], "application/json");
});

test("XML and JSON text go out unchanged, with their content types", async (t) => {
  const { cloud, client } = await connect(t);
  const xml = (id) => `<?xml version="1.0"?>\n<optimizeRequest><orders><id>${id}</id></orders></optimizeRequest>\n`;
  const texts = [
    [xml("a"), "application/xml"],
    [xml("é"), "application/xml; charset=utf-8"],
    ['{ "orders": [ {"id": 12345678901234567890, "x": 2.50} ] }', "application/json"],
  ];
  for (const [text] of texts) await client.optimize(text);
  assert.deepEqual(
    cloud.calls.map((call) => [call.body, call.headers["content-type"]]),
    texts,
  );
});

test("a DTD, or text that is no request, is not sent", async (t) => {
  const { cloud, failing } = await connect(t);
  for (const request of ['<!DOCTYPE a [<!ENTITY b "c">]><optimizeRequest/>', "orders", "[]", "", null, 3]) {
    assert.equal((await failing.optimize(request)).kind, "invalid-request");
  }
  assert.deepEqual(cloud.calls, []);
});

test("a Date in a query is written as other clients write it", async (t) => {
  const { cloud, client } = await connect(t);
  await client.getFulfillment({ startDate: new Date("2026-03-02T08:00:00.250Z"), endDate: null });
  assert.deepEqual(cloud.calls[0].query, { startDate: "2026-03-02T08:00:00", tsCloudApiKey: API_KEY });
});

test("the key can travel as a header, where CORS allows that", async (t) => {
  const corsHeaders = { "Access-Control-Allow-Headers": "content-type, tsCloudApiKey" };
  const { cloud, client } = await connect(t, { keyIn: "header" }, { corsHeaders });
  assert.equal((await client.getLoginToken()).token, "token-1");
  assert.deepEqual([cloud.calls[0].query, cloud.calls[0].headers.tscloudapikey], [{}, API_KEY]);

  const recorded = await connect(t, { keyIn: "header", maxRetries: 0 });
  assert.equal((await recorded.failing.getLoginToken()).kind, "network");
});

test("baseUrl needs no closing slash, and cookies stay at home", async (t) => {
  const { page, cloud, client } = await connect(t);
  await page.evaluate(() => void (document.cookie = "visitor=1"));
  await client.getResources(null, { baseUrl: cloud.baseUrl.slice(0, -1) });
  assert.deepEqual([cloud.calls[0].endpoint, cloud.calls[0].headers.cookie], ["resources", undefined]);
});

test("without a key, cloud calls say so and send nothing", async (t) => {
  const { cloud, failing } = await connect(t, { apiKey: " ", engine: "auto" });
  assert.equal((await failing.getResources()).kind, "unsupported");
  assert.equal((await failing.getStatus("7F00")).kind, "unknown-task");
  assert.equal((await failing.optimize(tutorialRequest(), { engine: "cloud" })).kind, "auth");
  assert.deepEqual(cloud.calls, []);
});
