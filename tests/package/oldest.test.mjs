// The oldest browsers that the docs name cannot be run here, so this keeps the package to the features that they have.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { tutorialRequest } from "../support/requests.mjs";
import { root } from "../support/server.mjs";

const FEATURES =
  /^--enable-(mutable-globals|nontrapping-float-to-int|bulk-memory(-opt)?|sign-ext|reference-types|multivalue|call-indirect-overlong)$/;

/** What came after Chrome 96, Firefox 79 or Safari 15, and Node has. */
const NEWER = `
  Array.prototype.at Array.prototype.findLast Array.prototype.findLastIndex Array.prototype.toSorted
  Array.prototype.toReversed Array.prototype.toSpliced Array.prototype.with String.prototype.at Object.hasOwn
  AbortSignal.timeout AbortSignal.any AbortSignal.prototype.throwIfAborted URL.canParse
  globalThis.structuredClone globalThis.BroadcastChannel globalThis.WeakRef globalThis.FinalizationRegistry`;

/** Runs `body` with the browser's entry as `api`, and gives what it prints. */
function withApi(setUp, body, entry = "index.mjs") {
  const source = `${setUp}; const api = await import("./pkg/${entry}"); ${body}`;
  return execFileSync(process.execPath, ["--input-type=module", "-e", source], { cwd: root }).toString().trim();
}

test("the binary uses no later feature of WebAssembly", () => {
  // wasm-opt also checks the code against the features that the binary declares.
  const args = [join(root, "pkg", "tscloud_wasm.wasm"), "--print-features", "--quiet"];
  const features = execFileSync(join(root, "node_modules", ".bin", "wasm-opt"), args)
    .toString()
    .trim()
    .split("\n");
  for (const feature of features) assert.match(feature, FEATURES);
});

for (const entry of ["index.mjs", "cloud.mjs"])
  test(`${entry} plans and exports without the newer functions of JavaScript`, () => {
    const removal = NEWER.trim()
      .split(/\s+/)
      .map((name) => `delete ${name}`)
      .join(";");
    const printed = withApi(
      removal,
      `const { taskId } = await api.solve(${JSON.stringify(tutorialRequest())}, { maxIterations: 10 });
    await api.exportPlan(taskId, "ics", { timeZone: "Europe/Paris" });
    console.log((await api.getItinerary(taskId)).tours[0].stops.filter((stop) => stop.kind === "visit").length);`,
      entry,
    );
    assert.equal(printed, "2");
  });

test("an older browser is told what it needs", () => {
  const refusal = `WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid value type"))`;
  assert.match(withApi(refusal, "await api.init().catch((error) => console.log(error.message))"), /Safari 15/);
});
