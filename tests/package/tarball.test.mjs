// The tarball from `npm pack`, in each kind of project.
import assert from "node:assert/strict";
import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { promisify } from "node:util";
import * as vite from "vite";
import webpack from "webpack";
import { launchChromium, openPage } from "../support/browser.mjs";
import { answers } from "../support/cloud.mjs";
import { root, serve, serveFiles } from "../support/server.mjs";
import { EXPECTED_VISITS, REQUEST, useFolder, VISITS } from "./consumer.mjs";

const project = useFolder();
const tool = (name, ...args) => project.run(join(root, "node_modules", ".bin", name), args);
const showPlan = (options = "{}") =>
  `solve(${REQUEST}, ${options}).then((plan) => ${VISITS}, String).then((text) => (document.title = text));`;
const outage = await serve((_, response) =>
  answers.empty(503, { "Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*" })(response),
);
after(outage.close);
const IN_OUTAGE = JSON.stringify({ apiKey: "key", baseUrl: outage.url });
const PAGES = ["index.html", "slim.html", "cloud.html"];
let browser, tarball;

before(async () => {
  tarball = await project.installPacked();
  project.write("main.js", `import { solve } from "tscloud-wasm"; ${showPlan()}`);
  project.write("index.html", '<script type="module" src="/main.js"></script>');
  project.write(
    "slim.js",
    `import { solve } from "tscloud-wasm/slim"; import wasmUrl from "tscloud-wasm/pkg/tscloud_wasm.wasm?url"; ${showPlan("{ wasmUrl }")}`,
  );
  project.write("slim.html", '<script type="module" src="/slim.js"></script>');
  project.write("cloud.js", `import { solve } from "tscloud-wasm/cloud"; ${showPlan(IN_OUTAGE)}`);
  project.write("cloud.html", '<script type="module" src="/cloud.js"></script>');
  browser = await launchChromium();
});
after(() => browser?.close());

async function assertSolves(url) {
  const page = await openPage(browser, url);
  await page.waitForFunction(() => document.title);
  // A worker, and not the slower way on the page's thread.
  assert.deepEqual([await page.title(), page.workers().length > 0, page.errors], [EXPECTED_VISITS, true, []]);
  await page.close();
}

async function served(t, folder, pages) {
  const server = await serveFiles(join(project.path, folder), { pages });
  t.after(server.close);
  return server.url;
}

test("Vite's dev server", async (t) => {
  const server = await vite.createServer({
    root: project.path,
    logLevel: "warn",
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => server.close());
  await server.listen();
  for (const page of PAGES) await assertSolves(server.resolvedUrls.local[0] + page);
});

test("Vite's production build", async (t) => {
  const input = PAGES.map((page) => join(project.path, page));
  await vite.build({ root: project.path, logLevel: "error", build: { outDir: "vite", rolldownOptions: { input } } });
  const url = await served(t, "vite");
  for (const page of PAGES) await assertSolves(`${url}/${page}`);
});

for (const mode of ["development", "production"]) {
  test(`webpack 5 in ${mode}`, async (t) => {
    const output = { path: join(project.path, mode) };
    const stats = await promisify(webpack)({
      mode,
      context: project.path,
      entry: { main: "./main.js", cloud: "./cloud.js" },
      output,
      performance: false,
    });
    const { errors, warnings } = stats.toJson("errors-warnings");
    assert.deepEqual([...errors, ...warnings], []);
    for (const name of ["main.js", "cloud.js"])
      await assertSolves(await served(t, mode, { "/": `<script src="${name}"></script>` }));
    const sizeOf = (name) => statSync(join(output.path, name)).size;
    assert.ok(sizeOf("cloud.js") < sizeOf("main.js") / 4, "the engine should be a file of its own");
  });
}

test("a plain module script", async (t) => {
  const source = `import { solve } from "/node_modules/tscloud-wasm/pkg/index.mjs"; ${showPlan()}`;
  await assertSolves(await served(t, ".", { "/": `<script type="module">${source}</script>` }));
});

const wasmPath = "{ wasmUrl: 'node_modules/tscloud-wasm/pkg/tscloud_wasm.wasm' }";
const NODE_ENTRIES = [
  ["import.mjs", 'import { solve } from "tscloud-wasm"'],
  ["require.cjs", 'const { solve } = require("tscloud-wasm")'],
  ["classic.cjs", 'const { solve } = require("tscloud-wasm/pkg/tsCloudApi.js")'],
  ["slim-import.mjs", 'import { solve } from "tscloud-wasm/slim"', wasmPath],
  ["slim-require.cjs", 'const { solve } = require("tscloud-wasm/slim")', wasmPath],
  ["cloud-import.mjs", 'import { solve } from "tscloud-wasm/cloud"', IN_OUTAGE],
  ["cloud-require.cjs", 'const { solve } = require("tscloud-wasm/cloud")', IN_OUTAGE],
  ["cloud-classic.cjs", 'const { solve } = require("tscloud-wasm/pkg/tsCloudApi.cloud.js")', IN_OUTAGE],
  [
    "cloud-path.mjs",
    'import { solve } from "./node_modules/tscloud-wasm/pkg/cloud.mjs"',
    "{ engineUrl: 'node_modules/tscloud-wasm/pkg/tsCloudApi.engine.js' }",
  ],
];

for (const [name, load, options = "{}"] of NODE_ENTRIES) {
  test(`Node solves, and exits by itself, after ${load}`, async () => {
    const printed = await project.node(
      name,
      `${load}; solve(${REQUEST}, ${options}).then((plan) => console.log(${VISITS}));`,
    );
    assert.equal(printed, EXPECTED_VISITS);
  });
}

test("the slim entry asks for wasmUrl", async () => {
  const source = `require("tscloud-wasm/slim").validate({}).catch((error) => console.log(error.message))`;
  assert.match(await project.node("no-url.cjs", source), /needs the wasmUrl setting/);
});

test("importing it on a server loads nothing and adds no global", async () => {
  const source = `
    import { createRequire } from "node:module";
    const names = () => Reflect.ownKeys(globalThis).length;
    const touched = [];
    for (const name of ["WebAssembly", "fetch", "setTimeout", "window", "document"]) {
      Object.defineProperty(globalThis, name, { get: () => void touched.push(name) });
    }
    const before = names();
    createRequire(import.meta.url)("tscloud-wasm").createClient();
    import("tscloud-wasm").then(() => console.log(JSON.stringify([touched, names() - before])));`;
  assert.equal(await project.node("server.mjs", source), "[[],0]");
});

for (const [ending, module] of [
  ["mts", "nodenext"],
  ["cts", "nodenext"],
  ["ts", "preserve"],
]) {
  test(`a strict TypeScript consumer compiles as .${ending}`, async () => {
    copyFileSync(join(import.meta.dirname, "typed-consumer.ts"), join(project.path, `typed.${ending}`));
    const flags = ["--strict", "--exactOptionalPropertyTypes", "--noEmit", "--target", "es2022", "--module", module];
    assert.equal(await tool("tsc", ...flags, `typed.${ending}`), "");
  });
}

test("publint finds nothing", async () => assert.match(await tool("publint", "run", tarball, "--strict"), /All good/));

test("attw finds nothing", async () =>
  assert.match(await tool("attw", "--no-definitely-typed", tarball), /No problems found/));
