import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./compare.mjs";

test("the solver matches exhaustive search on 99% of 100 small problems, and never beats it", async () => {
  const { missed, wrong } = await compare(100, 1);
  assert.deepEqual(wrong, []);
  assert.ok(missed.length <= 1, missed.join("\n"));
});
