import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./compare.mjs";

test("the solver matches exhaustive search on 99% of 200 small problems, and never beats it", async () => {
  const { missed, wrong } = await compare(200, 1);
  assert.deepEqual(wrong, []);
  assert.ok(missed.length <= 2, missed.join("\n"));
});
