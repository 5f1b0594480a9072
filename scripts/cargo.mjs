// Compiling the crate for WebAssembly.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, launch, target } from "./shell.mjs";
import { ensureWasmTarget, WASM_TARGET } from "./tools.mjs";

/** The modules that a task spends its time in. It matches symbols in both of Rust's manglings. */
const HOT = /tscloud_wasm(\d+|\.\.)(search|schedule|roads|travel(\d+|\.\.)(estimate|matrix))/;
/** Those of them that only set a search up or end it. What the rest calls in them is hot all the same. */
const SETUP = /search(\d+|\.\.)(context|journeys|run)|schedule(\d+|\.\.)model(\d+|\.\.)(?!network)[a-z]/;
/** Built for size whoever calls them: freeing memory, growing a collection, the last pass over a plan, and
 * what is done once for each offspring. */
const RARE = /drop_in_place|grow_one|reserve_rehash|last_look|crossover|population|breeding|begin_round|find_side/;
/**
 * Without the passes that copy loops: they add to the download, and nothing to the speed. Only LLVM inlines, since
 * rustc would also do so in the functions that are built for size.
 */
const FOR_SPEED = [
  "-Copt-level=3",
  "-Cllvm-args=-unroll-runtime=false",
  "-Cllvm-args=-unswitch-threshold=0",
  "-Zinline-mir=no",
];
/** A panic then names only its file. Unstable flags would also switch the symbols to a form that sorts, and packs, worse. */
const WITHOUT_LINE_NUMBERS = ["-Zlocation-detail=file", "-Zunstable-options", "-Csymbol-mangling-version=legacy"];
const SYMBOL = String.raw`@"?([\w.$]+)`;

/**
 * With the goal "both", the hot functions are built for speed and the others for size.
 * @typedef {{ name: string, feature: string, goal: "speed" | "size" | "both" }} Binary
 */

/**
 * The functions of an LLVM module that no hot function can reach.
 * @param {string} ir
 */
function coldFunctions(ir) {
  /** @type {Map<string, string>} */
  const bodies = new Map();
  for (const [, name = "", body = ""] of ir.matchAll(new RegExp(`^define [^@]*${SYMBOL}([^]*?)^}`, "gm"))) {
    bodies.set(name, body);
  }
  const hot = new Set([...bodies.keys()].filter((name) => HOT.test(name) && !SETUP.test(name) && !RARE.test(name)));
  if (hot.size === 0) fail("rustc's symbols have changed shape: see HOT in scripts/cargo.mjs.");
  for (const name of hot) {
    for (const [, callee = ""] of bodies.get(name)?.matchAll(new RegExp(SYMBOL, "g")) ?? []) {
      if (!RARE.test(callee)) hot.add(callee);
    }
  }
  return [...bodies.keys()].filter((name) => !hot.has(name));
}

/**
 * @param {Binary} binary
 * @param {boolean} quick
 * @returns {Promise<{ path: string, sources: string[] }>} The binary, and the files that rustc read for it.
 */
export async function buildCrate({ name, feature, goal }, quick) {
  const { cargo, env } = ensureWasmTarget();
  const profile = quick ? "quick" : "release";
  const folder = join(target, WASM_TARGET, profile);
  const built = join(folder, "deps", "tscloud_wasm.wasm");

  /** @param {...string} flags For rustc, and this crate alone. */
  function rustc(...flags) {
    // Every binary has this one output, and Cargo would take another's for up to date.
    rmSync(built, { force: true });
    // With the manifest's `rlib` beside it, Cargo would leave out link-time optimisation.
    const args = ["--lib", "--crate-type=cdylib", "--target", WASM_TARGET, "--profile", profile];
    args.push("--no-default-features", "--features", feature);
    // Dependencies are built for size, at which some of them also leave out large tables.
    const [settings, level] = quick
      ? [{}, []]
      : [{ CARGO_PROFILE_RELEASE_OPT_LEVEL: "s" }, goal === "size" ? ["-Copt-level=z"] : FOR_SPEED];
    const unstable = quick ? [] : WITHOUT_LINE_NUMBERS;
    const allowed = { RUSTC_BOOTSTRAP: "tscloud_wasm", ...env, ...settings };
    return launch(cargo, ["rustc", ...args, "--", ...level, ...unstable, ...flags], allowed);
  }

  if (quick || goal !== "both") await rustc();
  else {
    // Stable Rust has one level of optimisation for a whole crate, but LLVM takes one for each function. So a first
    // pass, which neither optimises nor links, lists the functions, and the second builds the cold ones for size.
    const [ir, flags] = [join(folder, `${name}.ll`), join(folder, `${name}.flags`)];
    await rustc(
      `--emit=llvm-ir=${ir}`,
      "-Cno-prepopulate-passes",
      "-Clto=off",
      "-Clinker-plugin-lto",
      "-Clink-arg=--version",
    );
    const attributes = coldFunctions(readFileSync(ir, "utf8")).flatMap((cold) => [
      `${cold}:minsize`,
      `${cold}:optsize`,
    ]);
    writeFileSync(flags, attributes.map((attribute) => `-Cllvm-args=-force-attribute=${attribute}\n`).join(""));
    await rustc(`@${flags}`);
  }
  const path = join(folder, `${name}.wasm`);
  copyFileSync(built, path);
  const rules = readFileSync(join(folder, "deps", "tscloud_wasm.d"), "utf8");
  const sources = [...rules.matchAll(/^(src.+):$/gm)].map(([, file = ""]) => file);
  if (sources.length === 0) fail("rustc's list of sources has changed shape: see buildCrate in scripts/cargo.mjs.");
  return { path, sources };
}
