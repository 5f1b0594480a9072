// What the local engine's tests share.
import { setTimeout as sleep } from "node:timers/promises";
import { cityRequest } from "../support/requests.mjs";

/** A task that runs until it is stopped. */
export const endlessRequest = (orders = 150) => cityRequest(orders, "01:00:00");

/** Settings that end a search soon, however busy the machine. */
export const QUICK = { maxIterations: 100 };

/** It must run before the first task, which is when the cores are counted. */
export function pretendCores(hardwareConcurrency) {
  if (!globalThis.navigator) globalThis.navigator = {};
  Object.defineProperty(navigator, "hardwareConcurrency", { value: hardwareConcurrency });
}

/** Polls a task's status until it passes `test`, which may also be a state's name. */
export async function statusWhen(api, taskId, test) {
  const passes = typeof test === "string" ? (status) => status.optimizeStatus === test : test;
  for (let polls = 0; ; polls++) {
    const status = await api.getStatus(taskId);
    if (passes(status)) return status;
    if (status.optimizeStatus === "ERROR" || polls > 6000) throw new Error(`the task is at ${JSON.stringify(status)}`);
    await sleep(20);
  }
}

export const codes = ({ warnings }) => warnings.map((warning) => warning.i18nMessageCode);

export const refusal = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, and got ${JSON.stringify(value)}`)),
    (error) => error,
  );

export const paths = ({ problems }) => problems.map((problem) => problem.path);

/** The drop-in script's calls in a page, for use from the test. A rejection keeps its `kind`. */
export const apiOf = (page) =>
  new Proxy(
    {},
    {
      get:
        (_, name) =>
        async (...args) => {
          const { value, error } = await page.evaluate(
            ([call, given]) =>
              tsCloudApi[call](...given).then(
                (answer) => ({ value: answer }),
                (thrown) => ({ error: { ...thrown, message: thrown.message } }),
              ),
            [name, args],
          );
          return error ? Promise.reject(Object.assign(new Error(error.message), error)) : value;
        },
    },
  );

/** A `travel.matrix` over every place in a request: 1 m for each 100,000th of a degree along the axes, at 10 m/s. */
export function matrixFor({ resources, orders }) {
  const locations = [[resources[0].startX, resources[0].startY], ...orders.map(({ x, y }) => [x, y])];
  return { locations, ...tablesFor(locations) };
}

export function tablesFor(locations) {
  const distances = locations.map(([x, y]) =>
    locations.map(([toX, toY]) => Math.round((Math.abs(toX - x) + Math.abs(toY - y)) * 1e5)),
  );
  return { distances, durations: distances.map((row) => row.map((metres) => metres / 10)) };
}

/** For a page: plans on tables too large to be kept, and gives the visits planned and the legs that are wrong. */
export async function planOnLargeTables() {
  const locations = Array.from({ length: 2050 }, (_, index) => [2 + index / 1e4, 48]);
  const rows = locations.map((_, from) =>
    Int32Array.from(locations.keys(), (to) => 2 * Math.abs(to - from) + (to > from)),
  );
  const { plannedOrders } = await tsCloudApi.solve(
    {
      resources: [{ id: "van", startX: 2, startY: 48 }],
      orders: locations.slice(1).map(([x, y], index) => ({ id: String(index + 1), x, y, fixedVisitDuration: 0 })),
      options: { maxOptimDuration: "00:00:00" },
    },
    { travel: { matrix: { locations, durations: rows, distances: rows } }, persist: false },
  );
  const visits = plannedOrders.filter((stop) => stop.stopType === 0);
  const wrong = visits.filter((stop, at) => stop.stopDriveDistance !== rows[visits[at - 1]?.stopId ?? 0][stop.stopId]);
  return [visits.length, wrong.length];
}
