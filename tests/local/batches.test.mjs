// The memory of many calls that are made at once.
import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as api from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { randomTown, requestAt } from "../roads/sketch.mjs";
import { cityRequest } from "../support/requests.mjs";
import { endlessRequest, pretendCores } from "./support.mjs";

pretendCores(2);
setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");
const CALLS = 100;
const batchOf = (call) => Promise.all(Array.from({ length: CALLS }, call));

const instances = mock.method(WebAssembly, "Instance");
await api.init();
const { memory } = instances.mock.calls[0].result.exports;
instances.mock.restore();

test("only a few requests are held parsed at a time", async () => {
  const request = cityRequest(50, "00:00:00");
  const { tours } = await api.solve(request);
  const before = memory.buffer.byteLength;
  await batchOf(() => api.validate(request));
  await batchOf(() => api.solve(request));
  await batchOf(() => api.suggest(request, "order-1", { from: { tours }, limit: 1 }));
  // A parsed request of this size takes 90 KB, and its `from` as much again.
  const each = (memory.buffer.byteLength - before) / CALLS;
  assert.ok(each < 70_000, `${each} bytes a call`);
});

test("waiting tasks share one copy of a map", async () => {
  const town = randomTown(1, 30);
  const bytes = await buildRoads(town.pbf);
  const held = () => {
    // The second collection waits for the first to free its buffers.
    collectGarbage();
    collectGarbage();
    return process.memoryUsage().arrayBuffers;
  };
  const [request, running] = [requestAt(town.places(3)), await api.optimize(endlessRequest())];
  const before = held();
  const waiting = await batchOf(() => api.optimize(request, { travel: { roads: { bytes } } }));
  const copies = (held() - before) / bytes.length;
  await Promise.all([...waiting, running].map(({ taskId }) => api.stop(taskId)));
  assert.ok(copies < CALLS / 4, `${copies} copies`);
});
