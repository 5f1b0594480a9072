import assert from "node:assert/strict";
import { test } from "node:test";
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { button, seen, texts, useDemo } from "./support.mjs";

const open = useDemo();

async function withCloud(t, key) {
  const [page, cloud] = await Promise.all([open(t, { path: "legacy/" }), startCloud()]);
  t.after(cloud.close);
  await page.getByLabel("API key").fill(key);
  await page.getByLabel("Cloud URL").fill(cloud.baseUrl);
  await button(page, "Optimize").click();
  return { page, cloud };
}

test("with no key the tutorial runs in the browser, and its export is refused", async (t) => {
  const page = await open(t, { path: "legacy/" });
  assert.equal(await page.evaluate(() => window.jQuery.fn.jquery), "1.12.2");
  await button(page, "Optimize").click();
  await seen(page, "#result-summary", "Unplanned orders: 0");
  assert.deepEqual(
    (await texts(page, "#stops td:last-child")).filter((id) => id.startsWith("ORDER")),
    ["ORDER-1", "ORDER-2"],
  );
  await button(page, "Export").click();
  await seen(page, "#export-state", /Not exported.*API key/);
});

test("a long task is charted at each poll, and stopped", async (t) => {
  const page = await open(t, { path: "legacy/" });
  await page.getByLabel("Request").selectOption("long");
  await button(page, "Optimize").click();
  await seen(page, "#state", "RUNNING, cost");
  await button(page, "Stop").click();
  await seen(page, "#trace", /stop: acknowledged.*TERMINATED.*getResult/s);
  const isDrawn = (canvases) =>
    canvases.map((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
    );
  assert.deepEqual(await page.locator("canvas").evaluateAll(isDrawn), [true, true]);
  assert.equal(await page.locator("#stops td", { hasText: "ORDER-" }).count(), 600);
});

test("with a key the same page calls the cloud, and exports", async (t) => {
  const { page, cloud } = await withCloud(t, API_KEY);
  await seen(page, "#stops", "ORDER-2");
  await page.getByLabel("Replace").check();
  await button(page, "Export").click();
  await seen(page, "#export-state", /^Exported/);
  assert.deepEqual(
    cloud.calls.map(({ endpoint }) => endpoint),
    ["optimize", "status", "status", "result", "exportToOperationalPlanning"],
  );
  const { force, resourceMapping } = cloud.calls.at(-1).json;
  assert.deepEqual([force, resourceMapping], [true, [{ id: "Robert", operationalId: "robert@example.com" }]]);
});

test("a wrong key reaches the error handler as a 403", async (t) => {
  const { page } = await withCloud(t, "wrong");
  await seen(page, "#state", "the API key was refused (403)");
  assert.ok(await button(page, "Optimize").isEnabled());
});
