// Checks what a page downloads against its budget. Build first.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fail, root } from "./shell.mjs";

const BUDGET_BYTES = { "tsCloudApi.js": 480_000, "tsCloudApi.cloud.js": 70_000 };

/** @param {string} name */
function report(name) {
  const contents = readFileSync(join(root, "pkg", name));
  const gzipped = gzipSync(contents).length;
  console.log(`pkg/${name}: ${contents.length} bytes, ${gzipped} gzipped`);
  return gzipped;
}

for (const name of ["tscloud_wasm.wasm", "slim.mjs", "cloud.mjs", "tsCloudApi.engine.js"]) report(name);
for (const [name, budget] of Object.entries(BUDGET_BYTES)) {
  if (report(name) > budget) fail(`pkg/${name} is over ${budget} bytes gzipped.`);
}
