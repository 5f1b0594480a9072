// Pages with a content security policy, and hosts that lack what the module needs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { entry } from "../support/entry.mjs";
import { cityRequest, visitedIds } from "../support/requests.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const PAGE = `<script src="/${entry.script}"></script>`;
const SCRIPTS = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";

async function solveUnder(policy, config) {
  const page = await site.open(PAGE, { headers: { "Content-Security-Policy": policy } });
  const workers = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  const { plan, violations } = await page.evaluate(
    async ([own, request]) => {
      const seen = [];
      addEventListener("securitypolicyviolation", (event) => seen.push(event.effectiveDirective));
      return { plan: await tsCloudApi.createClient(own).solve(request, { maxIterations: 200 }), violations: seen };
    },
    [config, cityRequest(30, "00:01:00")],
  );
  assert.deepEqual([visitedIds(plan).length, page.errors], [30, []]);
  return { workers, violations };
}

test("the documented policy is enough", async () => {
  const { workers, violations } = await solveUnder(`${SCRIPTS}; worker-src blob:`);
  assert.deepEqual([workers[0].startsWith("blob:"), violations], [true, []]);
});

test("workerUrl and wasmUrl serve a policy with no blob:", async () => {
  const config = { workerUrl: "/pkg/worker.js", wasmUrl: "/pkg/tscloud_wasm.wasm" };
  const { workers, violations } = await solveUnder(`${SCRIPTS}; worker-src 'self'; connect-src 'self'`, config);
  assert.deepEqual([workers[0].endsWith("/pkg/worker.js"), violations], [true, []]);
});

test("where workers are blocked, the page's thread solves", async () => {
  const { violations } = await solveUnder(`${SCRIPTS}; worker-src 'none'`);
  assert.ok(violations.includes("worker-src"));
});

const TRUSTED_TYPES = `${SCRIPTS}; worker-src blob: 'self'; require-trusted-types-for 'script'; trusted-types`;

test("under Trusted Types, workers start through one named policy", async () => {
  for (const [config, scheme] of [
    [{ threads: 2 }, "blob:"],
    [{ workerUrl: "/pkg/worker.js" }, "http:"],
  ]) {
    const { workers, violations } = await solveUnder(`${TRUSTED_TYPES} tscloud-wasm`, config);
    assert.deepEqual([workers[0].startsWith(scheme), violations], [true, []]);
  }
});

test("where that policy is not allowed, the page's thread solves", async () => {
  const { workers, violations } = await solveUnder(`${TRUSTED_TYPES} another`);
  assert.deepEqual([workers, violations.includes("trusted-types")], [[], true]);
});

/** The message of each call, made with handlers. */
function messagesOfEveryCall(config) {
  tsCloudApi.init(null, config);
  const names = Object.keys(tsCloudApi.createClient());
  return Promise.all(
    names.map(
      (name) =>
        new Promise((resolve) =>
          tsCloudApi[name](
            () => resolve("success"),
            (xhr) => resolve(xhr.responseJSON.message),
          ),
        ),
    ),
  );
}

const OBSTACLES = {
  "a policy forbids WebAssembly": {
    headers: { "Content-Security-Policy": "script-src 'self'" },
    reason: /must have 'wasm-unsafe-eval'/,
  },
  "the browser has no WebAssembly": {
    before: "<script>delete window.WebAssembly</script>",
    reason: /has no WebAssembly/,
  },
};
// The cloud script's own binary is always embedded.
if (entry.isWhole) {
  OBSTACLES["wasmUrl is not found"] = { config: { wasmUrl: "/missing.wasm" }, reason: /missing\.wasm.*HTTP 404/ };
  OBSTACLES["wasmUrl is a page"] = {
    config: { wasmUrl: "/" },
    reason: /could not load its WebAssembly module from \//,
  };
}

for (const [name, { before = "", headers, config, reason }] of Object.entries(OBSTACLES)) {
  test(`when ${name}, every call says why`, async () => {
    const page = await site.open(before + PAGE, { headers });
    const messages = await page.evaluate(messagesOfEveryCall, config);
    assert.ok(messages.length > 10);
    for (const message of messages) assert.match(message, reason);
    assert.deepEqual(page.errors, []);
  });
}

test("a load that failed is tried again by the next call", async () => {
  const page = await site.open(PAGE);
  const outcomes = await page.evaluate(
    async (request) => [
      await tsCloudApi.validate(request, { wasmUrl: "/missing.wasm" }).catch((error) => error.kind),
      (await tsCloudApi.validate(request)).errors,
    ],
    cityRequest(2),
  );
  assert.deepEqual(outcomes, ["unsupported", []]);
});
