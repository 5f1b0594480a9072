// A solve in Firefox, which Playwright cannot drive: the page posts its outcome back.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { findBrowserProgram } from "../../scripts/browsers.mjs";
import { planOnLargeTables } from "../local/support.mjs";
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { root, serve, serveFiles } from "../support/server.mjs";
import { EXPECTED_VISITS, REQUEST, useFolder, VISITS } from "./consumer.mjs";

const profile = useFolder();

/** Loopback, and nothing else. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
};

test("Firefox solves in a worker and on the cloud, with either script", { timeout: 300_000 }, async (t) => {
  const cloud = await startCloud();
  const cdn = await serveFiles(root);
  const page = `<!doctype html><script src="${cdn.url}/pkg/tsCloudApi.js"></script><script>whole = tsCloudApi</script>
  <script src="${cdn.url}/pkg/tsCloudApi.cloud.js"></script><script type="module">
    let messages = 0;
    window.Worker = class extends Worker {
      constructor(...args) { super(...args); this.addEventListener("message", () => messages++); }
    };
    const outcomes = [];
    for (const options of [{}, ${JSON.stringify({ apiKey: API_KEY, baseUrl: cloud.baseUrl })}]) {
      for (const api of [whole, tsCloudApi]) {
        outcomes.push(await api.solve(${REQUEST}, options).then((plan) => plan.engine + " " + ${VISITS}, String));
      }
    }
    outcomes.push(await (${planOnLargeTables})().catch(String));
    fetch("/", { method: "POST", body: JSON.stringify([...outcomes, messages > 0]) });
  </script>`;
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const site = await serve(async (request, response) => {
    if (request.method === "POST") report(await text(request));
    response.writeHead(200, { "Content-Type": "text/html" }).end(page);
  });

  profile.write(
    "user.js",
    Object.entries(PREFERENCES)
      .map(([name, value]) => `user_pref("${name}", ${value});\n`)
      .join(""),
  );
  const flags = ["--headless", "--no-remote", "--profile", profile.path, site.url];
  const firefox = spawn(findBrowserProgram("FIREFOX"), flags, {
    stdio: "ignore",
    env: { ...process.env, HOME: profile.path },
  });
  const exited = once(firefox, "exit");
  t.after(() => {
    firefox.kill();
    return Promise.all([exited, cloud.close(), cdn.close(), site.close()]);
  });
  const outcome = await Promise.race([reported, exited.then(() => '"Firefox exited"')]);
  const expected = ["local", "local", "cloud", "cloud"].map((engine) => `${engine} ${EXPECTED_VISITS}`);
  assert.deepEqual(JSON.parse(outcome), [...expected, [2049, 0], true]);
});
