// Builds the demo as a static folder: www/dist, or the folder given as an argument. It needs pkg/.
import { cpSync, existsSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const www = fileURLToPath(new URL(".", import.meta.url));
const dist = join(www, "dist");
const packageFile = createRequire(import.meta.url).resolve;

/**
 * @param {string} folder
 * @returns {Promise<string>} The same folder.
 */
export async function buildDemo(folder = dist) {
  if (!existsSync(join(www, "..", "pkg", "index.mjs"))) throw new Error("The package is not built: run npm run build.");
  if (folder === dist) rmSync(dist, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await build({
    entryPoints: { main: join(www, "src", "main.ts"), style: join(www, "src", "styles", "index.css") },
    outdir: join(folder, "assets"),
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".woff2": "file", ".png": "file" },
    logLevel: "warning",
  });
  for (const name of ["index.html", "icon.svg", "legacy"]) {
    cpSync(join(www, name), join(folder, name), { recursive: true, filter: (path) => !path.endsWith(".ts") });
  }
  cpSync(packageFile("jquery-1/dist/jquery.min.js"), join(folder, "legacy", "jquery-1.12.2.min.js"));
  cpSync(packageFile("tscloud-wasm/pkg/tsCloudApi.js"), join(folder, "legacy", "tsCloudApi.js"));
  return folder;
}

const [, script, target] = process.argv;
if (script && realpathSync(script) === fileURLToPath(import.meta.url)) {
  console.log(`The demo is in ${await buildDemo(target ? resolve(target) : dist)}`);
}
