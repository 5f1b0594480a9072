// Rust to WebAssembly, with its JavaScript bindings and the wire types. It takes wasm-pack's steps by itself, which
// spares a first build the compiling of wasm-pack, and lets the steps overlap.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCrate } from "./cargo.mjs";
import { unlessCurrent } from "./digest.mjs";
import { launch, root } from "./shell.mjs";
import { ensureNodeModules, ensureWasmBindgen } from "./tools.mjs";

const COMMON_SOURCES = ["Cargo.toml", "Cargo.lock", ".cargo", "scripts/cargo.mjs", "scripts/compile.mjs"];
const SOLVER = { name: "solver", folder: "src/js/generated", sources: ["src"], except: ["src/js"] };
const ROADS_BUILDER = {
  name: "roads-builder",
  folder: "src/js/generated/roads",
  sources: ["src/lib.rs", "src/osm", "src/roads"],
  features: "roads-builder",
  isAllHot: true,
};

const PASSES = [
  "-O3",
  // Browsers optimise a function at a time, and the search would wait for the huge ones that free inlining makes.
  "--one-caller-inline-max-function-size=60",
  // The first kilobyte is the far end of Rust's stack, so additions can fold into the offsets of loads.
  "--low-memory-unused",
  "--strip-debug",
  "--strip-producers",
];

/** This compiles the crate natively, so it is skipped while the definitions stay the same. */
function writeWireTypes() {
  const product = "src/js/generated/wire.ts";
  return unlessCurrent({ name: "wire", product, sources: ["src/api", "src/language", "examples"] }, async () => {
    writeFileSync(join(root, product), await launch("cargo", ["run", "--quiet", "--example", "typescript"]));
  });
}

/**
 * @param {boolean} quick Trades the binaries' speed and size for build time.
 * @returns {Promise<{ solver: Buffer, roadsBuilder: Buffer }>}
 */
export async function compile(quick) {
  const tools = Promise.all([ensureNodeModules(), ensureWasmBindgen()]);
  /** The variants take turns, as they share Cargo's folder. */
  let lastBuild = Promise.resolve("");

  /** @param {typeof SOLVER | typeof ROADS_BUILDER} variant */
  async function binaryOf(variant) {
    const product = `${variant.folder}/tscloud_wasm_bg.wasm`;
    const sources = [...variant.sources, ...COMMON_SOURCES];
    await unlessCurrent({ ...variant, product, sources, settings: [quick, process.env.RUSTFLAGS] }, async () => {
      lastBuild = lastBuild.then(() => buildCrate(variant, quick));
      const [built] = await Promise.all([lastBuild, tools]);
      const outputs = ["--out-dir", variant.folder, "--out-name", "tscloud_wasm"];
      await launch("wasm-bindgen", [built, "--target", "web", ...outputs, "--omit-default-module-path"]);
      if (!quick) await launch("wasm-opt", [product, ...PASSES, "-o", product]);
    });
    return readFileSync(join(root, product));
  }

  const [solver, roadsBuilder] = await Promise.all([
    binaryOf(SOLVER),
    binaryOf(ROADS_BUILDER),
    writeWireTypes(),
    tools,
  ]);
  return { solver, roadsBuilder };
}
