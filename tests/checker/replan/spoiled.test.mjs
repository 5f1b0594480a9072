// The checks of a re-plan must notice a wrong one. Here the solver is told one thing, and the checker another.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { at as km, hours, load, open, order, request, roadFor, van } from "../../rules/world.mjs";
import { checkPlan } from "../check.mjs";
import { solveJob } from "../solve.mjs";
import { REPLAN_CHECKS } from "./evaluate.mjs";

const [V, W] = [van("V", { capacities: [9] }), van("W", { capacities: [9] })];
const [onV, onW] = [{ assignResources: "V" }, { assignResources: "W" }];
const [A, B] = [order("A", 10, hours(1), open("08:00-08:15"), onV), order("B", 40, load(1), onV)];
const between = order("N", 20, open("09:20-09:20"), onV);
const matrix = roadFor(request([V], [A, B, between]));

/** V is at A from 08:10 to 09:10, and reaches B, with its goods, at 09:40. */
const first = { request: request([V, W], [A, B]), matrix };
const earlier = checkPlan(first, await solveJob(first)).plan;

function jobFor({ orders = [A, B], resources = [V, W], ...from }) {
  const settings = { from: { tours: earlier.result.tours, ...from } };
  return { request: request(resources, orders), matrix, settings, earlier, allOrders: [A, B, between] };
}

/** The rules that a result breaks in the situation `told`. */
const rulesBroken = (told, result) => checkPlan(jobFor(told), result, REPLAN_CHECKS).faults.map(({ rule }) => rule);

function breaks(rule, told, makeResult) {
  test(`breaks ${rule}`, async () => {
    const broken = rulesBroken(told, await makeResult());
    assert.ok(broken.includes(rule), broken.join());
  });
}

const at = (time) => ({ now: { time } });
const reported = (time, report) => ({ ...at(time), progress: [{ resourceId: "V", ...report }] });
const madeA = { id: "A", start: "08:10", end: "09:10" };
const failedB = { id: "B", start: "09:40", end: "09:45", failed: true };

describe("a plan made afresh, heedless of the first,", () => {
  const cases = [
    ["past-changed", { orders: [{ ...A, ...open("08:20-08:30") }, B], ...at("08:45") }],
    ["past-invented", { orders: [A, B, order("N", 20, onW)], ...at("08:05") }],
    ["turned-back", { orders: [A, B, between], ...at("09:15") }],
    ["two-places", { orders: [A], ...at("09:15") }],
    ["past-distance", { orders: [A], ...at("09:35") }],
    ["goods-vanished", { orders: [A, { ...B, ...onW }], ...at("08:05") }],
    ["goods-from-nowhere", { orders: [A, B, { ...between, ...load(1) }], ...at("08:30") }],
    ["served-twice", { orders: [{ ...A, ...onW, ...open("12:00-13:00") }], resources: [W], ...at("09:15") }],
    ["lock-broken", { orders: [A, { ...B, ...onW }], lock: { orders: ["B"] } }],
    ["lock-reason", { orders: [A, { ...B, requiredSkills: "gas" }], lock: { orders: ["B"] } }],
    ["locked-resource", { orders: [A, B, between], lock: { resources: ["V"] } }],
    ["changes", { orders: [A, B, between] }],
    ["retimed", { orders: [{ ...A, ...hours(2) }, B] }],
    ["before-promise", { orders: [{ ...A, ...hours(0) }, B], promised: {} }],
    ["stop-late", { orders: [{ ...A, ...hours(2) }, B], promised: {} }],
  ];
  for (const [rule, told] of cases) {
    const afresh = () => solveJob({ request: jobFor(told).request, matrix });
    breaks(rule, told, async () => ({ ...(await afresh()), changes: [], retimed: [] }));
  }
});

describe("a re-plan for another situation", () => {
  const tooSmall = { resources: [{ ...V, capacities: [0.5] }, W] };
  const retry = (retryFrom) => reported("09:45", { stops: [madeA, { ...failedB, retryFrom }] });
  const cases = [
    ["in-progress", at("08:30"), { orders: [{ ...A, ...hours(2) }, B], ...at("08:30") }],
    ["cancelled-order", { orders: [A], ...at("08:30") }, at("08:30")],
    ["lock-dropped", { lock: { orders: ["B"] } }, { ...tooSmall, lock: { orders: ["B"] } }],
    ["goods-left-out", at("08:30"), { orders: [A, { ...B, requiredSkills: "gas" }], ...at("08:30") }],
    ["unreported-capacity", { ...tooSmall, ...at("08:30") }, at("08:30")],
    ["unreported-shift-end", { resources: [{ ...V, workEndTime: "10:00" }, W], ...at("09:50") }, at("09:50")],
    ["shift-end", { resources: [{ ...V, workEndTime: "10:00" }, W], ...at("08:30") }, at("08:30")],
    ["breach-invented", at("09:50"), { resources: [{ ...V, workEndTime: "10:00" }, W], ...at("09:50") }],
    ["report-visits", reported("09:15", { stops: [] }), at("09:15")],
    ["report-not-left", reported("08:05", { stops: [] }), at("08:05")],
    ["report-start", reported("09:10", { stops: [{ ...madeA, start: "08:15" }] }), at("09:10")],
    ["report-end", reported("09:10", { stops: [{ ...madeA, end: "09:00" }] }), at("09:10")],
    ["report-failed", reported("09:10", { stops: [{ ...madeA, failed: true }] }), at("09:10")],
    ["report-stops", reported("09:20", { stops: [madeA, { kind: "rest", start: "09:15" }] }), at("09:20")],
    ["two-places", reported("09:20", { stops: [madeA], position: [km(12).x, 48] }), at("09:20")],
    ["held-up", reported("09:10", { stops: [madeA], freeAt: "10:00" }), at("09:10")],
    ["held-up", reported("09:10", { stops: [madeA], outOfService: true }), at("09:10")],
  ];
  for (const [rule, told, solved] of cases) breaks(rule, told, () => solveJob(jobFor(solved)));

  test("passes in its own", async () => {
    for (const told of [...cases.flatMap(([, ...both]) => both), retry("14:00")]) {
      assert.deepEqual(rulesBroken(told, await solveJob(jobFor(told))), [], JSON.stringify(told));
    }
  });

  breaks("second-try", retry("15:00"), async () => {
    const result = await solveJob(jobFor(retry("14:00")));
    return JSON.parse(JSON.stringify(result).replaceAll(/"stopRetryFrom":"14/g, '"stopRetryFrom":"15'));
  });
});
