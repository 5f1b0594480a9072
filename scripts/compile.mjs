// Rust to WebAssembly, with its JavaScript bindings and the wire types.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, output, root, run } from "./shell.mjs";
import { ensureWasmTarget, ensureWasmTools, WASM_TARGET } from "./tools.mjs";

export const generated = join(root, "src", "js", "generated");

/** @param {string} profile */
function buildCrate(profile) {
  const { cargo, env, buildsStd } = ensureWasmTarget();
  ensureWasmTools();
  const outputs = ["--target", "web", "--out-dir", generated];
  if (!buildsStd) {
    const choice = profile === "release" ? ["--release"] : ["--profile", profile];
    run("wasm-pack", ["--log-level", "warn", "build", ...outputs, "--mode", "no-install", "--no-pack", ...choice]);
    return;
  }
  // wasm-pack insists on a precompiled standard library, so take its two steps by hand.
  run(cargo, ["build", "--lib", "--target", WASM_TARGET, "--profile", profile], env);
  const binary = join(process.env.CARGO_TARGET_DIR ?? "target", WASM_TARGET, profile, "tscloud_wasm.wasm");
  run("wasm-bindgen", [binary, ...outputs, "--omit-default-module-path"]);
}

function writeWireTypes() {
  const types = output("cargo", ["run", "--quiet", "--example", "typescript"]) ?? fail("Generating the types failed.");
  writeFileSync(join(generated, "wire.ts"), `${types}\n`);
}

/**
 * @param {boolean} quick Trades the binary's speed and size for build time.
 * @returns {Buffer} The binary.
 */
export function compile(quick) {
  rmSync(generated, { recursive: true, force: true });
  buildCrate(quick ? "quick" : "release");
  writeWireTypes();
  const binary = join(generated, "tscloud_wasm_bg.wasm");
  // Browsers optimise a function at a time, and the search would wait for the huge ones that free inlining makes.
  const passes = ["-O3", "--one-caller-inline-max-function-size=60", "--strip-debug", "--strip-producers"];
  if (!quick) run("wasm-opt", [binary, ...passes, "-o", binary]);
  return readFileSync(binary);
}
