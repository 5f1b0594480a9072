// The planner's main path in WebKit. tests/demo has the rest, in Chromium.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { buildDemo } from "../../www/build.mjs";
import { serveFiles } from "../support/server.mjs";
import { eventually, LOOPBACK_ONLY, useWebKit } from "../support/webkit.mjs";

const page = useWebKit();
const NOTE_ERRORS = `<script>
  errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
</script>`;

const count = (selector) => page.evaluate((wanted) => document.querySelectorAll(wanted).length, selector);

async function serveDemo(t) {
  let folder = process.env.TSCLOUD_DEMO;
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), "tscloud-demo-"));
    t.after(() => rmSync(folder, { recursive: true }));
    await buildDemo(join(folder, "demo"));
  }
  const html = readFileSync(join(folder, "demo", "index.html"), "utf8").replace("<head>", `<head>${NOTE_ERRORS}`);
  const site = await serveFiles(folder, { pages: { "/demo/": html }, headers: LOOPBACK_ONLY });
  t.after(site.close);
  return `${site.url}/demo/`;
}

test("one click plans the first sample, and its routes are still there after a reload", async (t) => {
  await page.goto(await serveDemo(t));
  await eventually(() => count("body:not(.busy) #optimize:enabled"));
  await page.click("#optimize");
  await eventually(() => page.evaluate(() => document.querySelector("#run-state").textContent.startsWith("Finished")));
  await eventually(() => count("body:not(.busy)"));
  const routes = await count("#map .route");
  assert.deepEqual([routes > 0, await page.evaluate(() => errors)], [true, []]);
  assert.equal(await count("#now-time.empty-time"), 1);

  await page.reload();
  await eventually(async () => (await count("#map .route")) === routes);
  assert.deepEqual(await page.evaluate(() => errors), []);
});
