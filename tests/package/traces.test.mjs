// What Node prints of an error that nobody catches.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { root } from "../support/server.mjs";

for (const file of ["node.mjs", "node.cjs", "index.mjs", "cloud.mjs", "tsCloudApi.js"]) {
  test(`an uncaught error from ${file} is short, and has its name`, () => {
    const source = `
      const loaded = await import("./pkg/${file}");
      const { solve } = loaded.default ?? loaded;
      async function planMonday() { await solve({ orders: [] }); }
      await planMonday();`;
    const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", source], { cwd: root });
    const printed = stderr.toString();
    assert.match(printed, /^TsCloudError: .*no orders found/m);
    // The script tag's calls also serve the old handlers, which breaks the chain of awaits.
    if (file !== "tsCloudApi.js") assert.match(printed, /at async planMonday/);
    assert.ok(Math.max(...printed.split("\n").map((line) => line.length)) < 600, printed);
  });
}
