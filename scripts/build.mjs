// Builds pkg/, unless it is up to date. TSCLOUD_DEV=1 builds quickly, giving a large and slow binary.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, generated } from "./compile.mjs";
import { root } from "./shell.mjs";
import { ensureNodeModules } from "./tools.mjs";

const SOURCES = ["src", "examples", "scripts", ".cargo", "Cargo.toml", "Cargo.lock", "package-lock.json"];
const quick = process.env.TSCLOUD_DEV === "1";
const pkg = join(root, "pkg");
const stamp = join(generated, "sources.sha256");

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (path === generated || !existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

function digestOfSources() {
  const hash = createHash("sha256").update(JSON.stringify([quick, process.env.RUSTFLAGS]));
  for (const file of SOURCES.flatMap((name) => filesUnder(join(root, name))))
    hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

ensureNodeModules();
const digest = digestOfSources();
if (!(existsSync(join(pkg, "index.mjs")) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest)) {
  const wasm = compile(quick);
  // Imported late, because it needs the packages that were installed above.
  const { writeBundles, writeDeclarations } = await import("./bundle.mjs");
  for (const name of readdirSync(pkg)) if (name !== ".gitkeep") rmSync(join(pkg, name), { recursive: true });
  await writeBundles(wasm, quick);
  writeDeclarations();
  writeFileSync(stamp, digest);
}
