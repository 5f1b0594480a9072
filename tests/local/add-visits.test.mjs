// More orders for a local task.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../pkg/index.mjs";
import { cityRequest, visitedIds } from "../support/requests.mjs";
import { codes, endlessRequest, matrixFor, paths, QUICK, refusal, statusWhen, tablesFor } from "./support.mjs";

const { addVisits, getResult, getStatus, getToursResult, optimize, solve, stop } = api;
const extra = (id, x = 2.31) => ({ id, x, y: 48.81, quantities: [1] });
const sequences = ({ tours }, skipped) =>
  tours.map((tour) =>
    tour.plannedOrders.filter((at) => at.stopType === 0 && at.stopId !== skipped).map((at) => at.stopId),
  );

async function finalResult(taskId) {
  await statusWhen(api, taskId, "TERMINATED");
  return getResult(taskId);
}

test("it plans again from the current plan, under the same id", async () => {
  const before = await solve(endlessRequest(40), { maxIterations: 3000 });
  const answer = await addVisits({ id: before.taskId, orders: [extra("new")], language: "en" }, { maxIterations: 0 });
  assert.equal(answer.status, "OK");
  assert.equal(visitedIds(await finalResult(before.taskId)).length, 41);
  assert.deepEqual(sequences(await getToursResult(before.taskId), "new"), sequences(before));
  assert.equal((await getStatus(before.taskId)).initialVisitsNb, 41);
});

test("a running task takes orders from several calls without ending", async () => {
  const states = new Set();
  const { taskId: id } = await optimize(endlessRequest());
  await Promise.all(["a", "b", "c"].map((name) => addVisits({ id, orders: [extra(name)] })));
  await statusWhen(api, id, (status) => states.add(status.optimizeStatus) && status.currentVisitsNb === 153);
  await addVisits({ id, orders: [extra("d")] });
  await stop(id);
  assert.deepEqual(visitedIds(await getResult(id)).slice(0, 4), ["a", "b", "c", "d"]);
  assert.ok(!states.has("TERMINATED"));
});

test("refused orders are named by their place in the call, and change nothing", async () => {
  const { taskId: id, plannedOrders } = await solve(endlessRequest(10), QUICK);
  const error = await refusal(addVisits({ id, orders: [extra("order-3"), { ...extra("far"), y: 200 }] }));
  assert.deepEqual([error.kind, paths(error)], ["invalid-request", ["orders[0].id", "orders[1].y"]]);
  assert.deepEqual(paths(await refusal(addVisits({ id, order: [extra("a")] }))), ["order", "orders"]);
  assert.deepEqual((await getResult(id)).plannedOrders, plannedOrders);
  assert.equal((await refusal(addVisits({ id: "local-0", orders: [extra("a")] }))).kind, "unknown-task");
});

test("an evaluation goes on as a search", async () => {
  const request = cityRequest(1, "01:00:00");
  request.options.evaluation = true;
  request.orders[0].evaluationInfos = { orderOriginalResourceId: "van-0", orderPosition: 1 };
  const { taskId: id } = await solve(request, QUICK);
  await addVisits({ id, orders: [extra("a")] });
  assert.deepEqual(visitedIds(await finalResult(id)), ["a", "order-0"]);
});

test("a matrix must cover the new orders, and is never swapped for an estimate", async () => {
  const request = endlessRequest(5);
  const [a, b] = [extra("a"), extra("b", 2.32)];
  const covering = (...orders) => ({ matrix: matrixFor({ ...request, orders: [...request.orders, ...orders] }) });
  const { taskId: id } = await solve(request, { ...QUICK, travel: covering(a) });
  await addVisits({ id, orders: [a] });
  assert.match((await refusal(addVisits({ id, orders: [b] }))).message, /lacks \[2.32, 48.81\] \(order b\)/);
  await finalResult(id);

  for (let count = 0; count < 5; count++) await solve(request, QUICK);
  assert.match((await refusal(addVisits({ id, orders: [b] }))).message, /travel: must be given again/);
  await addVisits({ id, orders: [b] }, { travel: covering(a, b) });
  const result = await finalResult(id);
  assert.deepEqual([visitedIds(result).length, codes(result)], [7, []]);
});

test("if planning again fails, the earlier plan stays and the new orders are unplanned", async () => {
  let isDown = false;
  const travel = (locations) => (isDown ? Promise.reject(new Error("no roads today")) : tablesFor(locations));
  const { taskId: id, plannedOrders } = await solve(endlessRequest(5), { ...QUICK, travel });
  isDown = true;
  await addVisits({ id, orders: [extra("a")] });
  const result = await finalResult(id);
  assert.deepEqual([result.plannedOrders, codes(result)], [plannedOrders, ["searchFailed"]]);
  assert.match(result.unplannedOrders.find((order) => order.stopID === "a").reason, /no roads today/);
  assert.equal((await getStatus(id)).currentUnplannedVisits, 1);

  isDown = false;
  await addVisits({ id, orders: [extra("b")] });
  assert.equal(visitedIds(await finalResult(id)).length, 7);
});
