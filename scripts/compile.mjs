// Rust to WebAssembly, with its JavaScript bindings and the wire types. It takes wasm-pack's steps by itself, which
// spares a first build the compiling of wasm-pack, and lets the steps overlap.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCrate } from "./cargo.mjs";
import { unlessCurrent } from "./digest.mjs";
import { generated, launch, target } from "./shell.mjs";
import { ensureNodeModules, ensureWasmBindgen } from "./tools.mjs";

/**
 * Each has a feature of Cargo.toml, and gets a folder of its name in src/js/generated.
 * @type {import("./cargo.mjs").Binary[]}
 */
export const BINARIES = [
  { name: "engine", feature: "engine", goal: "both" },
  { name: "cloud", feature: "cloud", goal: "size" },
  { name: "roads", feature: "roads-builder", goal: "speed" },
  { name: "addresses", feature: "addresses", goal: "speed" },
];

const RECIPE = ["Cargo.toml", "Cargo.lock", ".cargo", "scripts/cargo.mjs", "scripts/compile.mjs"];
const WASM = "tscloud_wasm_bg.wasm";
/** What is built stays beside Cargo's own output, so that checkouts which share that folder share this too. */
const products = join(target, "tscloud");

const FOR_SPEED = [
  "-O3",
  // Browsers optimise a function at a time, and the search would wait for the huge ones that free inlining makes.
  "--one-caller-inline-max-function-size=60",
  // LLVM has already copied the small functions that are worth it.
  "--flexible-inline-max-function-size=0",
];
const PASSES = [
  // The first kilobyte is the far end of Rust's stack, so additions can fold into the offsets of loads.
  "--low-memory-unused",
  // Like functions then lie side by side, and pack smaller.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

async function writeWireTypes() {
  const product = join(products, "wire.ts");
  await unlessCurrent({ product, sources: ["src/api", "src/language", "examples/typescript.rs"] }, async () => {
    const features = ["--no-default-features", "--features=cloud"];
    writeFileSync(product, await launch("cargo", ["run", "--quiet", ...features, "--example", "typescript"]));
  });
  cpSync(product, join(generated, "wire.ts"));
}

/**
 * @param {boolean} quick Trades the binaries' speed and size for build time.
 * @returns {Promise<(name: string) => Buffer>} Gives a binary.
 */
export async function compile(quick) {
  const tools = Promise.all([ensureNodeModules(), ensureWasmBindgen()]);
  /** @type {Promise<unknown>} The binaries take turns, as they share Cargo's folder. */
  let lastBuild = Promise.resolve();

  /** @param {import("./cargo.mjs").Binary} binary */
  async function make(binary) {
    const folder = join(products, quick ? "quick" : "release", binary.name);
    const product = join(folder, WASM);
    await unlessCurrent({ product, sources: ["src", ...RECIPE], settings: process.env.RUSTFLAGS }, async () => {
      const building = lastBuild.then(() => buildCrate(binary, quick));
      lastBuild = building;
      const [{ path, sources }] = await Promise.all([building, tools]);
      const outputs = ["--out-dir", folder, "--out-name", "tscloud_wasm"];
      await launch("wasm-bindgen", [path, "--target", "web", ...outputs, "--omit-default-module-path"]);
      const level = binary.goal === "size" ? ["-Oz"] : FOR_SPEED;
      if (!quick) await launch("wasm-opt", [product, ...level, ...PASSES, "-o", product]);
      return [...sources, ...RECIPE];
    });
    cpSync(folder, join(generated, binary.name), { recursive: true });
  }

  await Promise.all([...BINARIES.map(make), writeWireTypes(), tools]);
  return (name) => readFileSync(join(generated, name, WASM));
}
