// Skipping a step of the build whose inputs have not changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { generated, root } from "./shell.mjs";

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (path === generated || !existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

/**
 * Runs `make`, unless `product` was made from the same files and settings. Paths are from the root.
 * @param {{ product: string, stamp?: string, sources: string[], settings?: unknown }} step
 * @param {() => Promise<string[] | void>} make It may give those of `sources` that it used. Then only they count.
 */
export async function unlessCurrent({ product, stamp = `${product}.json`, sources, settings }, make) {
  // Read now, so that a file which is edited while `make` runs counts as changed.
  const files = sources
    .flatMap((source) => filesUnder(join(root, source)))
    .map((file) => ({ file, contents: readFileSync(file) }));

  /** @param {string[]} paths */
  function digestOf(paths) {
    const used = paths.map((path) => resolve(root, path) + sep);
    const hash = createHash("sha256").update(JSON.stringify([settings]));
    for (const { file, contents } of files) {
      if (used.some((path) => (file + sep).startsWith(path))) hash.update(relative(root, file)).update(contents);
    }
    return hash.digest("hex");
  }

  const last = existsSync(stamp) ? JSON.parse(readFileSync(stamp, "utf8")) : undefined;
  if (existsSync(product) && last && last.digest === digestOf(last.used ?? sources)) return;
  mkdirSync(dirname(stamp), { recursive: true });
  rmSync(stamp, { force: true });
  const used = (await make()) ?? undefined;
  writeFileSync(stamp, JSON.stringify({ used, digest: digestOf(used ?? sources) }));
}
