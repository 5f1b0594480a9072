// The built demo in Chromium, served from a sub-folder as a static host might.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, findBrowserProgram } from "../../scripts/browsers.mjs";
import { buildDemo } from "../../www/build.mjs";
import { launchChromium, openPage } from "../support/browser.mjs";
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { serveFiles } from "../support/server.mjs";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

const DESKTOP = { viewport: { width: 1440, height: 900 } };

/**
 * Gives `open(t, options)`: a page with fresh storage, which fails its test on any uncaught error.
 * `time` sets its clock, and `profile` is the folder of a browser that can be closed and opened again.
 */
export function useDemo() {
  const built = process.env.TSCLOUD_DEMO;
  let folder, server, browser;
  before(async () => {
    folder = built ?? mkdtempSync(join(tmpdir(), "tscloud-demo-"));
    if (!built) await buildDemo(join(folder, "demo"));
    [server, browser] = await Promise.all([serveFiles(folder), launchChromium()]);
  });
  after(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    if (!built) rmSync(folder, { recursive: true });
  });
  return async (t, { path = "", tile, time, profile, ...options } = {}) => {
    const all = { ...DESKTOP, locale: "en-US", ...options };
    const context = await (profile ? launchWithProfile(profile, all) : browser.newContext(all));
    const isOutside = ({ hostname }) => hostname !== "127.0.0.1" && hostname !== "";
    await context.route(isOutside, (route) => (tile ? route.fulfill(tile) : route.abort()));
    if (time) await context.clock.install({ time: new Date(time) });
    const page = await openPage(context, `${server.url}/demo/${path}`);
    t.after(async () => {
      await context.close();
      assert.deepEqual(page.errors, []);
    });
    await settled(page);
    return page;
  };
}

function launchWithProfile(folder, options) {
  const program = { executablePath: findBrowserProgram("CHROMIUM"), args: CHROMIUM_FLAGS };
  return chromium.launchPersistentContext(folder, { ...program, ...options });
}

/** Another tab of the same browser. */
export async function newTab(page) {
  const tab = await openPage(page.context(), page.url());
  await settled(tab);
  return tab;
}

export async function reload(page) {
  await page.reload();
  await settled(page);
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const texts = (page, selector) => page.locator(selector).allTextContents();
export const seen = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

export const figure = (page, title) =>
  page
    .locator(".figure", { has: page.getByText(title, { exact: typeof title === "string" }) })
    .locator("dd")
    .allTextContents();

/** Waits until every action has ended. */
export const settled = (page) => page.locator("body:not(.busy)").waitFor();

export const field = (page, label) => page.locator("dialog[open]").getByLabel(label, { exact: true }).first();

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** Fills the open dialog's fields, by their labels, and presses its button. */
export async function submit(page, values, name) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
  await press(page, name);
}

export async function chooseSample(page, id) {
  await page.locator("#sample").selectOption(id);
  await settled(page);
}

export async function setTime(page, time) {
  await page.locator("#now-time").fill(time);
  await page.locator("#now-time").press("Enter");
  await settled(page);
}

/** Imports a list as the dialog proposes, and gives what the dialog found. */
export async function importList(page, name, contents) {
  await chooseFile(page, name, contents);
  await page.locator("#import-dialog").waitFor();
  const findings = await page.locator("#import-findings").innerText();
  await page.locator("#import-apply").click();
  await settled(page);
  return findings;
}

export async function setSettings(page, values) {
  await page.locator("details.settings").evaluate((details) => (details.open = true));
  for (const [label, value] of Object.entries(values))
    await page.getByLabel(label).and(page.locator("input")).fill(String(value));
}

export async function useCloud(t, page, options) {
  const cloud = await startCloud(options);
  t.after(cloud.close);
  await setSettings(page, { "API key": API_KEY, "Cloud URL": cloud.baseUrl });
  return cloud;
}

export async function optimize(page, seconds = 1) {
  await setSettings(page, { "Time limit": seconds });
  await button(page, "Optimize").click();
  await settled(page);
  assert.match(
    await page.locator("#run-state").textContent(),
    /^Finished/,
    await page.locator("#run-error").textContent(),
  );
}

export function chooseFile(page, name, contents) {
  return page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
}

export async function loadRequest(page, request, name = "request.json") {
  await chooseFile(page, name, JSON.stringify(request));
  await seen(page, "#plan-title", name);
  await settled(page);
}

/** The request as the JSON editor shows it. */
export async function currentRequest(page) {
  await button(page, "Edit JSON").click();
  await page.locator("#json").waitFor();
  const text = await page.locator("#json").inputValue();
  await page.keyboard.press("Escape");
  await settled(page);
  return JSON.parse(text);
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** No violation of any gravity, and nothing wider than the window. */
export async function assertAccessible(page, state) {
  await page.evaluate(axe);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
  );
  assert.deepEqual(found.slice(0, 5), [], state);
  const overflow = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll("dialog[open] .dialog-body")].map(
      (box) => box.scrollWidth - box.clientWidth,
    ),
  );
  assert.equal(Math.max(...overflow), 0, `${state} scrolls sideways`);
}

const order = (id, label, x, y, rest) => ({ id, label, x, y, quantities: [1], fixedVisitDuration: "00:30", ...rest });
const window_ = (beginTime, endTime) => [{ beginTime, endTime }];

/** Two tours with a wait, a lunch and a late visit, and an order that fits no van. */
export const eventfulRequest = () => ({
  resources: ["North", "South"].map((id) => ({
    id,
    startX: 2.35,
    startY: 48.85,
    workStartTime: "08:00",
    workEndTime: "18:00",
    lunch: { start: "12:00", end: "13:00", duration: "00:45" },
    capacities: [10],
  })),
  orders: [
    order("early", "Boulangerie Hélène", 2.35, 48.89, {
      assignResources: ["North"],
      timeWindows: window_("06:00", "07:00"),
    }),
    order("later", "Library", 2.39, 48.88, { assignResources: ["North"], timeWindows: window_("14:00", "15:00") }),
    order("south", "Garage", 2.31, 48.82, { assignResources: ["South"], phone: "01 99 00 12 34" }),
    order("heavy", "Piano", 2.41, 48.83, { quantities: [30] }),
  ],
  options: { maxOptimDuration: "00:00:01" },
});
