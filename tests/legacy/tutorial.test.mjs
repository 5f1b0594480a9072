// An old page's calls, through the drop-in script from another origin.
import assert from "node:assert/strict";
import { test } from "node:test";
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { entry } from "../support/entry.mjs";
import { tutorialRequest, visitedIds } from "../support/requests.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const JQUERY = { "1.12.2": "node_modules/jquery-1/dist/jquery.js", 3: "node_modules/jquery-3/dist/jquery.js" };
const ORDERS = ["ORDER-1", "ORDER-2"];

/** Launches, polls each second, stops if asked to, fetches the result and exports it, with handlers only. */
function followTutorial({ key, config, request, stops }) {
  return new Promise((resolve, reject) => {
    const seen = { states: [] };
    const failed = (xhr) => reject(new Error(`${xhr.status} ${xhr.responseText}`));
    const poll = () => setTimeout(() => tsCloudApi.getStatus(seen.taskId, polled, failed), 1000);
    function launched(data) {
      seen.taskId = data.taskId;
      if (stops) tsCloudApi.stop(seen.taskId, poll, failed);
      else poll();
    }
    function polled(data) {
      seen.states.push(data.optimizeStatus);
      if (data.optimizeStatus === "TERMINATED") tsCloudApi.getResult(seen.taskId, fetched, failed);
      else if (data.optimizeStatus === "ERROR") reject(new Error(data.message));
      else poll();
    }
    function fetched(result) {
      const params = { taskId: seen.taskId, startDate: new Date(), force: undefined, resourceMapping: [] };
      tsCloudApi.exportToOperationalPlanning(params, (exported) => resolve({ ...seen, result, exported }), failed);
    }
    tsCloudApi.init(key, config);
    tsCloudApi.optimize(request, launched, failed);
  });
}

for (const [version, path] of [...Object.entries(JQUERY), ["absent"]]) {
  const html = () => (path ? site.script(path) : "") + site.script();

  test(`with no key and jQuery ${version}, the tutorial gets a local plan`, async () => {
    const page = await site.open(html());
    const { states, result, exported } = await page.evaluate(followTutorial, { request: tutorialRequest() });
    assert.deepEqual([result.status, visitedIds(result), result.unplannedOrders], ["OK", ORDERS, []]);
    // The request allows a minute, which would be 60 polls.
    assert.ok(states.length < 30);
    assert.equal(exported.status, "ERROR");
    assert.match(exported.message, /exportPlan/);
    assert.ok((await page.evaluate(() => window.jQuery?.fn.jquery ?? "absent")).startsWith(version));
    assert.deepEqual(page.errors, []);
  });

  test(`with a key and jQuery ${version}, the tutorial gets the cloud's plan`, async (t) => {
    const cloud = await startCloud();
    t.after(cloud.close);
    const page = await site.open(html());
    const settings = { key: API_KEY, config: { baseUrl: cloud.baseUrl }, request: tutorialRequest() };
    const { states, result, exported } = await page.evaluate(followTutorial, settings);
    assert.deepEqual([states, visitedIds(result), exported.status], [["RUNNING", "TERMINATED"], ORDERS, "OK"]);
    assert.deepEqual([cloud.calls[0].json, page.errors], [tutorialRequest(), []]);
  });
}

test("a local task that is stopped at once still ends with a plan", async () => {
  const page = await site.open(site.script());
  const { result } = await page.evaluate(followTutorial, { request: tutorialRequest(), stops: true });
  assert.deepEqual(visitedIds(result), ORDERS);
});

test("the script adds one global, at once", async () => {
  const page = await site.open(
    `<script>var before = Object.keys(window)</script>${site.script()}` +
      `<script>var added = Object.keys(window).filter((name) => name !== "added" && !before.includes(name))</script>`,
  );
  assert.deepEqual(await page.evaluate(() => added), ["tsCloudApi"]);
});

for (const loader of ["RequireJS", "a script tag"]) {
  test(`under RequireJS, it can be loaded by ${loader}`, async () => {
    const tag = loader === "RequireJS" ? "" : site.script();
    const page = await site.open(site.script("node_modules/requirejs/require.js") + tag);
    const plan = await page.evaluate(
      async ([path, request]) => {
        requirejs.config({ paths: { tsCloudApi: path } });
        const api = await new Promise((resolve, reject) => requirejs(["tsCloudApi"], resolve, reject));
        return api === window.tsCloudApi && api.solve(request);
      },
      [`${site.cdn}/${entry.script.replace(/\.js$/, "")}`, tutorialRequest()],
    );
    assert.deepEqual([visitedIds(plan), page.errors], [ORDERS, []]);
  });
}
