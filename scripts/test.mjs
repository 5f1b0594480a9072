// Installs what the tests need, and runs them. `npm test` builds first; `npm test -- js` runs one step.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { CHROMIUM_FLAGS, ensureBrowsers, findBrowserProgram, HAS_WEBKIT } from "./browsers.mjs";
import { attempt, root, run, runSteps } from "./shell.mjs";
import { ensureWasmBindgen, ensureWasmTarget, WASM_TARGET } from "./tools.mjs";

const FILE_LIMIT_MS = 30 * 60_000;

async function wasmTests() {
  const { cargo, env } = ensureWasmTarget();
  await ensureWasmBindgen();
  ensureBrowsers();
  const folder = mkdtempSync(join(tmpdir(), "tscloud-webdriver-"));
  const capabilities = join(folder, "webdriver.json");
  const chrome = { binary: findBrowserProgram("CHROMIUM"), args: CHROMIUM_FLAGS };
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": chrome }));
  const passed = attempt(cargo, ["test", "--locked", "--target", WASM_TARGET, "--test", "browser"], {
    ...env,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: "wasm-bindgen-test-runner",
    // These tests solve next to nothing.
    CARGO_PROFILE_TEST_OPT_LEVEL: "0",
    CHROMEDRIVER: findBrowserProgram("CHROMEDRIVER"),
    WASM_BINDGEN_TEST_TIMEOUT: "300",
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
  });
  rmSync(folder, { recursive: true });
  return passed;
}

async function javaScriptTests() {
  ensureBrowsers();
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".test.mjs") && (HAS_WEBKIT || !name.startsWith("webkit")))
    .map((name) => join("tests", name));
  const folder = mkdtempSync(join(tmpdir(), "tscloud-demo-"));
  run(process.execPath, [join("www", "build.mjs"), join(folder, "demo")]);
  // Node's default leaves a core idle, and most files wait for a browser or a timer.
  const flags = ["--test", `--test-concurrency=${availableParallelism()}`, `--test-timeout=${FILE_LIMIT_MS}`];
  const passed = attempt(process.execPath, [...flags, "--test-reporter=spec", ...files], { TSCLOUD_DEMO: folder });
  rmSync(folder, { recursive: true });
  return passed;
}

await runSteps({
  browsers: ensureBrowsers,
  rust: () => attempt("cargo", ["test", "--locked"]),
  wasm: wasmTests,
  js: javaScriptTests,
});
