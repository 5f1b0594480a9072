// Tabs that have lost their locks, their messages or their connection to the database, in Chromium.
import assert from "node:assert/strict";
import { test } from "node:test";
import { visitedIds } from "../support/requests.mjs";
import { database, databaseWhen, useTabs } from "./pages.mjs";
import { endlessRequest, QUICK, statusWhen } from "./support.mjs";

const visit = useTabs();
const adding = (id, name) => ({ id, orders: [{ id: name, x: 2.31, y: 48.81 }] });
const added = (ids) => ids.filter((id) => id.startsWith("by-")).toSorted();
const storedOrders = ({ requests }, id) => added(JSON.parse(requests[id]).orders.map((order) => String(order.id)));
const hasEnded = (id, revision) => (contents) => {
  const record = JSON.parse(contents.tasks[id] ?? "{}");
  return record.state === "TERMINATED" && record.revision === revision;
};

/** Each tab believes that it holds its locks, and sees and hears no other. */
function isolate() {
  LockManager.prototype.query = async () => ({ held: [] });
  BroadcastChannel.prototype.postMessage = () => {};
}

async function twoTabs(t, request, options) {
  const open = await visit(t, { prelude: isolate });
  const [first, second] = [await open(), await open()];
  const { taskId } = await first.api.optimize(request, options);
  await databaseWhen(second.page, ({ plans }) => plans[taskId]);
  return { first, second, taskId };
}

test("a search that runs on does not erase another tab's order", async (t) => {
  const { first, second, taskId } = await twoTabs(t, endlessRequest(), { threads: 1 });
  await second.api.addVisits(adding(taskId, "by-second"), QUICK);
  await databaseWhen(second.page, hasEnded(taskId, 2));
  await first.api.stop(taskId);
  assert.deepEqual(added(visitedIds(await first.api.getResult(taskId))), ["by-second"]);
  assert.deepEqual(storedOrders(await database(first.page), taskId), ["by-second"]);
});

test("orders that two tabs add in turn are all kept", async (t) => {
  const { first, second, taskId } = await twoTabs(t, endlessRequest(5), QUICK);
  // With the clock still, no tab looks at storage before it writes.
  await first.page.clock.setFixedTime(Date.now());
  const names = ["by-1", "by-2", "by-3", "by-4"];
  for (const [index, name] of names.entries()) {
    await databaseWhen(first.page, hasEnded(taskId, index + 1));
    await [second, first][index % 2].api.addVisits(adding(taskId, name), QUICK);
  }
  assert.deepEqual(storedOrders(await databaseWhen(first.page, hasEnded(taskId, 5)), taskId), names);
  assert.deepEqual(added(visitedIds(await first.api.getResult(taskId))), names);
});

test("of two orders that are added at once, each is kept unless its call is refused", async (t) => {
  const { first, second, taskId } = await twoTabs(t, endlessRequest(5), QUICK);
  await databaseWhen(first.page, hasEnded(taskId, 1));
  const names = ["by-first", "by-second"];
  const calls = [first, second].map(({ api }, index) => api.addVisits(adding(taskId, names[index]), QUICK));
  const outcomes = await Promise.allSettled(calls);
  const accepted = names.filter((_, index) => outcomes[index].status === "fulfilled");
  assert.notDeepEqual(accepted, []);
  assert.deepEqual(
    storedOrders(await databaseWhen(first.page, hasEnded(taskId, 1 + accepted.length)), taskId),
    accepted,
  );
});

test("a tab that missed the news comes to answer with the other's orders", async (t) => {
  const { first, second, taskId } = await twoTabs(t, endlessRequest(5), QUICK);
  await databaseWhen(first.page, hasEnded(taskId, 1));
  await second.api.addVisits(adding(taskId, "by-second"), QUICK);
  await databaseWhen(first.page, hasEnded(taskId, 2));
  await statusWhen(first.api, taskId, (status) => status.currentVisitsNb === 6);
  assert.deepEqual(added(visitedIds(await first.api.getResult(taskId))), ["by-second"]);
});

/** Keeps each connection that has had a transaction in `window.connections`. */
function listConnections() {
  const { transaction } = IDBDatabase.prototype;
  window.connections = new Set();
  IDBDatabase.prototype.transaction = function (...args) {
    window.connections.add(this);
    return transaction.apply(this, args);
  };
}

const DEATHS = {
  "has closed without an event": () => connections.forEach((connection) => connection.close()),
  "no longer answers": () => {
    const store = { get: () => new EventTarget(), getAll: () => new EventTarget() };
    const transaction = () => Object.assign(new EventTarget(), { objectStore: () => store });
    connections.forEach((connection) => Object.assign(connection, { transaction }));
  },
};

for (const [death, kill] of Object.entries(DEATHS)) {
  test(`a connection that ${death} is opened again, and no task is lost`, async (t) => {
    const { page, api } = await (await visit(t, { prelude: listConnections }))();
    const ids = [];
    for (let count = 0; count < 6; count++) {
      if (count === 5) await page.evaluate(kill);
      ids.push((await api.solve(endlessRequest(3), QUICK)).taskId);
      await databaseWhen(page, hasEnded(ids[count], 1));
    }
    await page.reload();
    for (const id of ids) assert.equal(visitedIds(await api.getResult(id)).length, 3);
  });
}
