// From a cold page to the first cloud answer on a slow phone, as a ratio to a page that has only jQuery's `ajax`.
// Build first. Usage: node benches/first-call.mjs [rounds] [latency in ms]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../tests/support/browser.mjs";
import { API_KEY, startCloud } from "../tests/support/cloud.mjs";
import { tutorialRequest } from "../tests/support/requests.mjs";
import { root, serve } from "../tests/support/server.mjs";

const [rounds = 9, latency = 150] = process.argv.slice(2).map(Number);
const NETWORK = { offline: false, latency, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const CPU_SLOWDOWN = 4;

const cloud = await startCloud();
const [key, baseUrl, request] = [API_KEY, cloud.baseUrl, tutorialRequest()].map((value) => JSON.stringify(value));
const OURS = `tsCloudApi.init(${key}, { baseUrl: ${baseUrl} }); tsCloudApi.optimize(${request}, done, fail);`;
const PAGES = {
  "node_modules/jquery-1/dist/jquery.min.js": `$.ajax({
    url: ${baseUrl} + "optimize?" + $.param({ tsCloudApiKey: ${key} }), type: "POST", dataType: "json",
    contentType: "application/json", data: JSON.stringify(${request}), success: done, error: fail });`,
  "pkg/tsCloudApi.cloud.js": OURS,
  "pkg/tsCloudApi.js": OURS,
};

/** @type {Record<string, Buffer>} */
const files = {};
for (const [path, call] of Object.entries(PAGES)) {
  files[`/${path}`] = gzipSync(readFileSync(join(root, path)));
  files[`/${path}.html`] =
    gzipSync(`<!doctype html><link rel="icon" href="data:,"><script src="/${path}"></script><script>
    answered = new Promise((resolve, fail) => {
      const done = (answer) => (answer.taskId ? resolve(performance.now()) : fail(answer));
      ${call}
    });</script>`);
}
const site = await serve(({ url }, response) => {
  const headers = {
    "Content-Type": url.endsWith(".html") ? "text/html" : "text/javascript",
    "Content-Encoding": "gzip",
  };
  response.writeHead(files[url] ? 200 : 404, headers).end(files[url]);
});
const browser = await launchChromium();

/** @param {string} path */
async function coldTime(path) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await page.goto(`${site.url}/${path}.html`);
  const { result } = await session.send("Runtime.evaluate", { expression: "answered", awaitPromise: true });
  await page.close();
  if (typeof result.value !== "number") throw new Error(`${path} got no answer`);
  return result.value;
}

const times = Object.keys(PAGES).map((path) => ({ path, runs: [] }));
// In turns, so that whatever else slows the machine slows each page alike.
for (let round = 0; round < rounds; round++) for (const { path, runs } of times) runs.push(await coldTime(path));
const median = (/** @type {number[]} */ runs) => runs.toSorted((a, b) => a - b)[runs.length >> 1];
console.log("| Script | KB gzipped | Median, ms | Ratio |\n| --- | --- | --- | --- |");
for (const { path, runs } of times) {
  const [size, ratio] = [files[`/${path}`].length / 1000, median(runs) / median(times[0].runs)];
  console.log(`| ${path.split("/").pop()} | ${size.toFixed(1)} | ${median(runs).toFixed(0)} | ${ratio.toFixed(2)} |`);
}
await Promise.all([browser.close(), site.close(), cloud.close()]);
