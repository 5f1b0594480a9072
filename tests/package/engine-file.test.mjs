// When and how the cloud entry gets its second file, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { apiOf, codes, QUICK, refusal } from "../local/support.mjs";
import { answers, API_KEY, startCloud } from "../support/cloud.mjs";
import { tutorialRequest, visitedIds } from "../support/requests.mjs";
import { root, serve } from "../support/server.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const ENGINE = "tsCloudApi.engine.js";
const SCRIPT = "tsCloudApi.cloud.js";
const TAGS = {
  script: (url) => `<script src="${url}/${SCRIPT}"></script>`,
  module: (url) => `<script type="module">import * as api from "${url}/cloud.mjs"; window.tsCloudApi = api</script>`,
};

/** A CDN of pkg/, with no CORS headers but for modules. `engineAnswer` replaces the second file while it is set. */
async function startCdn(t, kind) {
  const cdn = { engineUrls: [] };
  const headers = {
    "Content-Type": "text/javascript",
    ...(kind === "module" && { "Access-Control-Allow-Origin": "*" }),
  };
  const server = await serve((request, response) => {
    const name = request.url.split("?")[0].split("/").pop();
    if (name === ENGINE) cdn.engineUrls.push(request.url);
    ((name === ENGINE && cdn.engineAnswer) || answers.text(readFileSync(join(root, "pkg", name)), 200, headers))(
      response,
    );
  });
  t.after(server.close);
  return Object.assign(cdn, server);
}

async function connect(t, kind, settings) {
  const [cdn, cloud] = [await startCdn(t, kind), await startCloud({ states: ["TERMINATED"] })];
  t.after(cloud.close);
  const page = await site.open(TAGS[kind](`${cdn.url}/js`));
  t.after(() => assert.deepEqual(page.errors, []));
  const api = apiOf(page);
  await api.init(API_KEY, { baseUrl: cloud.baseUrl, ...QUICK, ...settings?.(cdn) });
  const idle = () => page.evaluate(() => new Promise((resolve) => requestIdleCallback(() => setTimeout(resolve, 200))));
  function solveInOutage(options) {
    cloud.next("optimize", answers.empty(503));
    return api.solve(tutorialRequest(), options);
  }
  return { cdn, cloud, page, api, idle, solveInOutage };
}

for (const kind of Object.keys(TAGS)) {
  test(`as a ${kind}, it fetches the engine after the first cloud call, and an outage finds it there`, async (t) => {
    const { cdn, page, api, idle, solveInOutage } = await connect(t, kind);
    await idle();
    assert.deepEqual(cdn.engineUrls, []);
    const arrival = page.waitForEvent("requestfinished", (request) => request.url().endsWith(ENGINE));
    await api.getResources();
    await arrival;
    await cdn.close();
    const plan = await solveInOutage();
    assert.deepEqual(
      [plan.engine, codes(plan), cdn.engineUrls],
      ["local", ["cloudFallback", "estimatedTravel"], [`/js/${ENGINE}`]],
    );
  });

  test(`as a ${kind} with engine "cloud", only a call that needs it fetches it`, async (t) => {
    const { cdn, api, idle } = await connect(t, kind, () => ({ engine: "cloud", timeZone: "Europe/Paris" }));
    const request = tutorialRequest();
    request.orders[0].label = "Bakery";
    const { taskId } = await api.solve(request);
    await api.addVisits(`<addVisitsRequest><id>${taskId}</id></addVisitsRequest>`);
    await api.export({ taskId });
    await idle();
    assert.deepEqual(cdn.engineUrls, []);
    assert.match(await api.exportPlan(taskId, "csv"), /Bakery/);
    assert.equal(cdn.engineUrls.length, 1);
  });

  test(`as a ${kind}, it goes on without the engine, says why it cannot fall back, and tries again`, async (t) => {
    const { cdn, api, solveInOutage } = await connect(t, kind);
    cdn.engineAnswer = answers.empty(404);
    assert.equal((await api.solve(tutorialRequest())).engine, "cloud");
    const { kind: cause, status, message } = await refusal(solveInOutage());
    assert.deepEqual([cause, status], ["http", 503]);
    assert.match(message, /could not take over: .*could not load its engine: .*tsCloudApi\.engine\.js/);
    assert.equal((await refusal(api.validate(tutorialRequest()))).kind, "unsupported");
    assert.equal((await api.solve(tutorialRequest())).engine, "cloud");
    cdn.engineAnswer = undefined;
    assert.equal((await solveInOutage()).engine, "local");
  });

  test(`as a ${kind}, it takes the engine from engineUrl`, async (t) => {
    const { cdn, solveInOutage } = await connect(t, kind, ({ url }) => ({ engineUrl: `${url}/v3/${ENGINE}` }));
    assert.deepEqual([(await solveInOutage()).engine, cdn.engineUrls], ["local", [`/v3/${ENGINE}`]]);
  });
}

test("a file that is not the engine is named", async (t) => {
  const { api } = await connect(t, "script", ({ url }) => ({ engineUrl: `${url}/worker.js` }));
  assert.match((await refusal(api.validate({}))).message, /worker\.js is not this release's tsCloudApi\.engine\.js/);
});

test("while the engine stalls, cloud calls go on, and a local one can be aborted", async (t) => {
  const { cdn, page, api } = await connect(t, "script");
  cdn.engineAnswer = answers.silence;
  const abort = (request) =>
    tsCloudApi.solve(request, { engine: "local", signal: AbortSignal.timeout(100) }).catch((error) => error.kind);
  assert.equal(await page.evaluate(abort, tutorialRequest()), "aborted");
  assert.equal((await api.solve(tutorialRequest(), { travel: { estimate: {} } })).engine, "cloud");
});

test("a fault in travel is told before any outage", async (t) => {
  const { page, api } = await connect(t, "script");
  const travel = { estimate: { speed: 50 } };
  const warning = page.waitForEvent("console", (line) => line.type() === "warning");
  assert.equal((await api.optimize(tutorialRequest(), { travel })).engine, "cloud");
  assert.match((await warning).text(), /could not fall back.*travel\.estimate\.speed/);
  assert.equal((await refusal(api.init(API_KEY, { travel }))).problems[0].path, "travel.estimate.speed");
});

test("the engine gets the script's nonce and query", async (t) => {
  const cdn = await startCdn(t);
  const headers = { "Content-Security-Policy": "script-src 'nonce-abc' 'wasm-unsafe-eval'; worker-src blob:" };
  const page = await site.open(`<script nonce="abc" src="${cdn.url}/${SCRIPT}?v=3/4"></script>`, { headers });
  assert.equal(visitedIds(await apiOf(page).solve(tutorialRequest(), QUICK)).length, 2);
  assert.deepEqual(cdn.engineUrls, [`/${ENGINE}?v=3/4`]);
});

for (const [type, load] of Object.entries({
  classic: `importScripts("/pkg/${SCRIPT}");`,
  module: 'import * as tsCloudApi from "/pkg/cloud.mjs";',
})) {
  test(`it works in an app's own ${type} worker`, async () => {
    const source = `${load} tsCloudApi.validate({}, { engineUrl: "/pkg/${ENGINE}" })
      .then(({ errors }) => errors[0].path, String).then((text) => postMessage(text));`;
    const page = await site.open("", { pages: { "/app.js": source } });
    const run = (options) =>
      new Promise((resolve) => new Worker("/app.js", options).addEventListener("message", ({ data }) => resolve(data)));
    assert.equal(await page.evaluate(run, { type }), "orders");
  });
}
