// A user's own tests, in the real Jest and Vitest, with no set-up.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { buildRoads } from "../../pkg/roads.mjs";
import { randomTown, requestAt } from "../roads/sketch.mjs";
import { root } from "../support/server.mjs";
import { EXPECTED_VISITS, REQUEST, useFolder, VISITS } from "./consumer.mjs";

const project = useFolder();
const town = randomTown(4, 12);
const RUN = `
  test("solves", async () => {
    const plan = await solve(${REQUEST});
    expect(${VISITS}).toBe("${EXPECTED_VISITS}");
    expect(plan.warnings.map((warning) => warning.i18nMessageCode)).not.toContain("noWorker");
    expect(plan).toStrictEqual(JSON.parse(JSON.stringify(plan)));
    expect(await exportPlan(plan.taskId, "csv")).toContain("ORDER-1");
  }, 60000);

  test("solves on its own travel times", async () => {
    const table = (places) => places.map((_, from) => Float64Array.from(places, (_, to) => (from === to ? 0 : 600)));
    const travel = (places) => ({ durations: table(places), distances: table(places) });
    const plan = await solve(${REQUEST}, { travel, signal: new AbortController().signal });
    expect(plan.tours[0].travelDistance).toBe(1800);
  }, 60000);

  test("reads a map from its path", async () => {
    const plan = await solve(${JSON.stringify(requestAt(town.places(3)))}, { travel: { roads: { url: "town.roads" } } });
    expect(plan.unplannedOrders).toEqual([]);
  }, 60000);

  test("refuses with a TsCloudError", () => expect(solve({})).rejects.toBeInstanceOf(TsCloudError));`;
const NAMES = "{ exportPlan, solve, TsCloudError }";

before(async () => {
  const tarball = await project.pack();
  cpSync(join(import.meta.dirname, "runners"), project.path, { recursive: true });
  await project.run("npm", [
    "install",
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    tarball,
  ]);
  project.write("jest.test.js", `const ${NAMES} = require("tscloud-wasm"); ${RUN}`);
  // Some versions of Jest's jsdom resolve the package to the browser's entry.
  project.write("browser.test.js", `const ${NAMES} = require("./node_modules/tscloud-wasm/pkg/index.cjs"); ${RUN}`);
  project.write(
    "vitest.test.mjs",
    `import { expect, test } from "vitest"; import ${NAMES} from "tscloud-wasm"; ${RUN}`,
  );
  project.write("jest-cloud.test.js", `const ${NAMES} = require("tscloud-wasm/cloud"); ${RUN}`);
  const imports = `import { expect, test } from "vitest"; import ${NAMES} from "tscloud-wasm/cloud";`;
  project.write("vitest-cloud.test.mjs", imports + RUN);
  const examples = readFileSync(join(root, "docs", "testing-your-app.md"), "utf8").matchAll(/```js\n(.+?)```/gs);
  project.write("vitest-recipe.test.mjs", [...examples].map(([, source]) => source).join("\n"));
  project.write("town.roads", await buildRoads(town.pbf));
});

/** Each runner gets three files of four tests. */
async function assertPasses(runner, ...args) {
  const report = JSON.parse(await project.run(join(project.path, "node_modules", ".bin", runner), args));
  assert.deepEqual([report.numPassedTests, report.success], [12, true]);
}

for (const environment of ["jsdom", "node"]) {
  const files = ["jest.test.js", "jest-cloud.test.js", "browser.test.js"];
  test(`Jest, in ${environment}`, () =>
    assertPasses("jest", ...files, `--env=${environment}`, "--runInBand", "--json"));
  test(`Vitest, in ${environment}`, () =>
    assertPasses("vitest", "run", "vitest", `--environment=${environment}`, "--reporter=json"));
}
