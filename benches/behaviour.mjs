// How the built package behaves in Chromium: start-up, memory, the page's thread, stopping and the time limit.
// It prints Markdown. Run it on an idle machine, after `npm run build`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { CHROMIUM_FLAGS, ensureBrowsers, findBrowserProgram } from "../scripts/browsers.mjs";
import { launchChromium, openPage } from "../tests/support/browser.mjs";
import { cityRequest } from "../tests/support/requests.mjs";
import { root, serve, serveFiles } from "../tests/support/server.mjs";

const RUNS = 7;
/** The browser is still busy for a while after it has opened a profile. */
const SETTLE_MS = 500;
const PROBES = readFileSync(join(root, "benches", "behaviour-probes.js"), "utf8");
const SCRIPTS = '<!doctype html><script src="/probes.js"></script><script src="/pkg/tsCloudApi.js"></script>';

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
/** @param {number} bytes */
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
/** @param {number} time */
const milliseconds = (time) => `${Math.round(time)} ms`;
/** @param {number} number */
const count = (number) => number.toLocaleString("en");

/**
 * @param {string} caption
 * @param {string[]} header
 * @param {string[][]} rows
 */
function printTable(caption, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`${caption}\n\n${lines.join("\n")}\n`);
}

/**
 * Runs one of behaviour-probes.js's functions in a fresh profile, so that nothing is warm.
 * @param {string} probe
 * @param {...unknown} args
 */
async function measure(probe, ...args) {
  console.error(`behaviour: ${probe}`);
  const page = await openPage(browser, `${site.url}/`);
  try {
    await page.exposeFunction("workerMemory", () => page.workers()[0]?.evaluate("probes.wasmMemory()"));
    await page.waitForTimeout(SETTLE_MS);
    return await page.evaluate(([name, given]) => globalThis.probes[name](...given), [probe, args]);
  } finally {
    await page.close();
  }
}

/**
 * @param {string} probe
 * @param {...unknown} args
 */
async function repeat(probe, ...args) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure(probe, ...args));
  return runs;
}

async function growth() {
  const rows = [];
  for (const orders of [200, 500, 1000, 2000]) {
    const request = cityRequest(orders, "00:01:00");
    const firstPlans = await repeat("firstPlan", request);
    rows.push([
      count(orders),
      milliseconds(median(firstPlans.map((run) => run.cold))),
      milliseconds(median(firstPlans.map((run) => run.warm))),
      megabytes(await measure("peakMemory", cityRequest(orders, "00:00:02"), false)),
      megabytes(await measure("peakMemory", cityRequest(orders, "00:00:02"), true)),
    ]);
  }
  printTable(
    `From \`optimize\` to the first complete plan (median of ${RUNS}); a page's first call also loads the module and ` +
      "starts a worker. Memory is the worker's WebAssembly memory after 2 s; it never shrinks, so this is its peak. " +
      "A matrix also passes through the worker's JavaScript heap, at 8 bytes a leg.",
    ["Orders", "First plan, first call", "First plan, next call", "Memory, estimate", "Memory, matrix"],
    rows,
  );
}

async function responsiveness() {
  const rows = [];
  for (const hasMatrix of [false, true]) {
    const stalls = await repeat("longestStall", cityRequest(1000, "00:00:02"), hasMatrix);
    const stops = await measure("stopTimes", cityRequest(1000, "00:01:00"), hasMatrix);
    rows.push([
      hasMatrix ? "Matrix" : "Estimate",
      count(stalls.reduce((sum, run) => sum + run.longTasks, 0)),
      milliseconds(Math.max(...stalls.map((run) => run.stall))),
      milliseconds(median(stops)),
      milliseconds(Math.max(...stops)),
    ]);
  }
  printTable(
    `1,000 orders. The page's thread during ${RUNS} first calls of \`solve\`, and the time from \`stop\` to ` +
      "`TERMINATED` at five moments of a search.",
    ["Travel", "Tasks over 50 ms", "Longest gap between 4 ms timers", "Stop, median", "Stop, worst"],
    rows,
  );
}

/**
 * Playwright keeps every tab in the foreground, so this starts Chromium by hand, and the page hides itself.
 * @param {object} request
 * @returns {Promise<number>}
 */
async function solveInHiddenTab(request) {
  console.error("behaviour: a hidden tab");
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const inbox = await serve(async (post, response) => {
    report(await json(post));
    response.end();
  });
  const call = `probes.whenHidden(${JSON.stringify(request)}, "${inbox.url}")`;
  const pages = { "/": `${SCRIPTS}<script>${call}</script>`, "/probes.js": PROBES };
  const own = await serveFiles(root, { pages });
  const profile = mkdtempSync(join(tmpdir(), "tscloud-profile-"));
  const flags = [...CHROMIUM_FLAGS, "--headless", "--no-first-run", "--disable-popup-blocking"];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const args = [...flags, "--remote-debugging-port=0", `--user-data-dir=${profile}`, `${own.url}/`];
  const chromium = spawn(findBrowserProgram("CHROMIUM"), args, {
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 120_000,
  });
  // Its helper processes share this pipe, and write to the profile until they too have gone.
  chromium.stdout.resume();
  const exit = once(chromium, "close");
  const outcome = await Promise.race([reported, exit]);
  chromium.kill();
  await Promise.all([exit, inbox.close(), own.close()]);
  rmSync(profile, { recursive: true });
  if (!outcome.wasThrottled) throw new Error(`the tab did not go to the background: ${JSON.stringify(outcome)}`);
  return outcome.elapsed;
}

async function timeLimit() {
  const rows = [];
  for (const [orders, seconds] of [
    [200, 1],
    [1000, 1],
    [1000, 5],
  ]) {
    const request = cityRequest(orders, `00:00:0${seconds}`);
    const times = [median(await repeat("solveTime", request)), await solveInHiddenTab(request)];
    const cells = times.map((time) => `${(time / 1000).toFixed(3)} s (${(time / seconds / 10 - 100).toFixed(1)}%)`);
    rows.push([count(orders), `${seconds} s`, ...cells]);
  }
  printTable(
    "A page's first `solve`, from the call to the plan, against `maxOptimDuration`.",
    ["Orders", "Limit", `Foreground, median of ${RUNS}`, "Hidden tab, timers throttled"],
    rows,
  );
}

async function longRun() {
  const samples = await measure("memoryOverSolves", cityRequest(1000, "00:01:00"), [1, 50, 100, 150, 200]);
  printTable(
    "Memory over solves of 1,000 orders in a row, 100 iterations each. The heap holds the latest tasks.",
    ["Solves", "Worker, WebAssembly", "Page, WebAssembly", "Page, JavaScript heap"],
    samples.map(({ solves, worker, page, heap }) => [count(solves), ...[worker, page, heap].map(megabytes)]),
  );
}

ensureBrowsers();
const watchedWorker = `${PROBES}\nimportScripts("/pkg/worker.js");`;
const site = await serveFiles(root, { pages: { "/": SCRIPTS, "/probes.js": PROBES, "/watched.js": watchedWorker } });
const browser = await launchChromium({ args: ["--js-flags=--expose-gc", "--enable-precise-memory-info"] });
try {
  const parts = { growth, responsiveness, timeLimit, longRun };
  const asked = process.argv.slice(2);
  for (const [name, part] of Object.entries(parts)) if (asked.length === 0 || asked.includes(name)) await part();
} finally {
  await Promise.all([browser.close(), site.close()]);
}
