// Builds pkg/, unless it is up to date. TSCLOUD_DEV=1 builds quickly, giving a large and slow binary.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./compile.mjs";
import { unlessCurrent } from "./digest.mjs";
import { generated, root } from "./shell.mjs";
import { ensureNodeModules } from "./tools.mjs";

const quick = process.env.TSCLOUD_DEV === "1";
const pkg = join(root, "pkg");
const step = {
  product: join(pkg, "index.mjs"),
  stamp: join(generated, "pkg.stamp"),
  sources: ["src", "examples", "scripts", ".cargo", "Cargo.toml", "Cargo.lock", "package.json", "package-lock.json"],
  settings: [quick, process.env.RUSTFLAGS],
};

await unlessCurrent(step, async () => {
  const binaryOf = await compile(quick);
  // Imported late, because it needs the packages that `compile` installs.
  const { writeBundles, writeDeclarations } = await import("./bundle.mjs");
  for (const name of readdirSync(pkg)) if (name !== ".gitkeep") rmSync(join(pkg, name), { recursive: true });
  await writeBundles(binaryOf, quick);
  writeDeclarations();
});
// Whatever runs next needs them, even when there was nothing to build.
await ensureNodeModules();
