// Users keep their indexes. format-1.json holds one of four invented towns, as release 0.3.0 wrote it: never write it afresh.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { geocode } from "../../pkg/addresses.mjs";

const { index, matches } = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));

test("an index of format 1 still gives its places", async () => {
  const answers = await geocode(Object.keys(matches), { addresses: { bytes: Buffer.from(index, "base64") } });
  assert.deepEqual(
    answers.map(({ match }) => match),
    Object.values(matches),
  );
});
