// The files of pkg/ that the cloud and legacy tests load. They run once on the whole package, and once on the cloud entry.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe } from "node:test";
import { pathToFileURL } from "node:url";

export const entry = { isWhole: true, script: "pkg/tsCloudApi.js", module: "pkg/index.mjs" };

/** Runs the other test files of the calling file's folder, on the cloud entry. */
export function repeatOnCloudEntry({ dirname, filename }) {
  Object.assign(entry, { isWhole: false, script: "pkg/tsCloudApi.cloud.js", module: "pkg/cloud.mjs" });
  const files = readdirSync(dirname).filter((name) => name.endsWith(".test.mjs") && join(dirname, name) !== filename);
  for (const name of files) describe(`${name}, on the cloud entry`, () => import(pathToFileURL(join(dirname, name))));
}
