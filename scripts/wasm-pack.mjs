// Checks that `wasm-pack build` makes a working module of this crate. The package's own build does without it.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fail, run } from "./shell.mjs";
import { ensureWasmBindgen, ensureWasmPack, ensureWasmTarget } from "./tools.mjs";

/** The package's own build has checked what the optimiser makes of the crate, which takes most of the time. */
const UNOPTIMISED = {
  CARGO_PROFILE_RELEASE_OPT_LEVEL: "0",
  CARGO_PROFILE_RELEASE_LTO: "off",
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "16",
};

if (ensureWasmTarget().buildsStd) fail("wasm-pack needs a precompiled standard library: install Rust with rustup.");
await Promise.all([ensureWasmPack(), ensureWasmBindgen()]);

const folder = mkdtempSync(join(tmpdir(), "tscloud-wasm-pack-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
run("wasm-pack", ["build", "--target", "web", "--mode", "no-install", "--out-dir", folder], UNOPTIMISED);

const bindings = await import(pathToFileURL(join(folder, "tscloud_wasm.js")).href);
bindings.initSync({ module: readFileSync(join(folder, "tscloud_wasm_bg.wasm")) });
const request = { orders: [{ id: "A", x: 2.35, y: 48.85 }] };
const snapshot = { text: JSON.stringify(request), flaws: [] };
const { body } = await bindings.call("parseRequest", [snapshot], undefined, undefined, 0);
assert.deepEqual(body, request);
console.log("wasm-pack's module loads and answers.");
process.exit();
