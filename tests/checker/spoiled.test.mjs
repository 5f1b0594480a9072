// The checker must notice a plan that is wrong, or its silence would mean nothing.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { depot, hours, load, lunch, oneVan, onDays, open, order, roadFor } from "../rules/world.mjs";
import { checkPlan } from "./check.mjs";
import { randomJob } from "./random/generate.mjs";
import { solveJob } from "./solve.mjs";
import { range } from "./values.mjs";

const rulesBroken = (job, result) => checkPlan(job, result).faults.map((fault) => fault.rule);

/** Two days with a night between them. A is cut at lunch, and B is ten minutes late. */
const request = oneVan(
  {
    workingDays: "1-2",
    maxNightsOutPerJourney: 1,
    capacities: [10],
    loadBeforeDeparture: true,
    ...lunch("12:00", "13:00"),
  },
  [
    order("P", 20, load(2), { type: 1 }, open("08:00-08:20")),
    order("B", 40, load(3), open("08:00-08:30"), onDays("1")),
    order("A", 200, load(4), hours(3), { minDuration: 60, minPartDuration: 30 }, onDays("1")),
    order("C", 300, load(1), open("09:00-09:30"), onDays("2")),
    order("heavy", 10, load(99)),
  ],
  {},
  [depot("D", 0), depot("closed", 5, { excludeResources: "V" })],
);
const job = { request, matrix: roadFor(request) };
const result = await solveJob(job);

describe("a plan checked against a stricter request", () => {
  const [resource, firstOrder, B, A, C] = ["resources.0", "orders.0", "orders.1", "orders.2", "orders.3"];
  const changes = [
    ["capacity", resource, { capacities: [9] }],
    ["global-capacity", resource, { globalCapacity: 9 }],
    ["minimum-quantity", resource, { minimumQuantity: 1 }],
    ["shift-start", resource, { workStartTime: "08:01" }],
    ["shift-end", resource, { workEndTime: "16:59" }],
    ["working-day", resource, { workingDays: "1" }],
    ["daily-work", resource, { dailyWorkTime: "06:00" }],
    ["weekly-work", resource, { weeklyWorkTime: "12:00" }],
    ["daily-drive", resource, { legalDailyDriveDuration: "04:00" }],
    ["daily-rest", resource, { legalDailyRestDuration: "18:00" }],
    ["drive-without-rest", resource, { legalMaxDriveDuration: "02:00", legalDriveRestDuration: "00:45" }],
    ["max-distance", resource, { maximumDistance: 250 }],
    ["max-visits", resource, { maximumVisits: 2 }],
    ["max-nights", resource, { maxNightsOutPerJourney: 0 }],
    ["lunch-window", resource, lunch("12:30", "13:30")],
    ["lunch-duration", resource, lunch("12:00", "14:00", 90)],
    ["briefing", resource, { briefingDuration: 5 }],
    ["load-on-return", resource, { loadOnReturn: true }],
    ["leg-time", resource, { speedAdjustment: 99 }],
    ["leg-distance", resource, { openDistanceStop: true }],
    ["currentFixedCost", resource, { usePenalty: 1 }],
    ["skills", firstOrder, { requiredSkills: "gas" }],
    ["assigned", firstOrder, { assignResources: "W" }],
    ["excluded", firstOrder, { excludeResources: "V" }],
    ["before-window", firstOrder, open("08:21-09:00")],
    ["delivery-first", B, { type: 2 }],
    ["max-delay", B, { maxDelayTime: 9 }],
    ["cut-allowed", A, { minDuration: 181 }],
    ["part-duration", A, { minPartDuration: 90 }],
    ["visit-duration", A, hours(4)],
    ["visit-day", C, onDays("1")],
    ["minimum-spacing", C, { frequency: "1/7", tsOrderLastVisit: -1, tsOrderMinimumSpacing: 5 }],
    ["lost-order", C, { frequency: "2/2" }],
    ["link-order", firstOrder, { tsOrderBefore: "B" }],
    ["link-order", C, { tsOrderBefore: "B" }],
    ["link-circle", B, { tsOrderBefore: "B" }],
    ["chain-whole", B, { tsOrderBefore: "heavy" }],
    ["chain-whole", "orders.4", { tsOrderBefore: "B" }],
    ["least-spacing", B, { tsOrderBefore: "P", tsOrderBeforeMinTimeSpacing: 21 }],
    ["greatest-spacing", B, { tsOrderBefore: "P", tsOrderBeforeMaxTimeSpacing: 19 }],
    ["tour-used-capacity", B, { tsOrderBefore: "P" }],
    ["fixed-start", firstOrder, { tsOrderFixed: true }],
    ["fixed-day", C, { tsOrderFixed: true, evaluationInfos: { orderOriginalResourceId: "V" } }],
    ["allowed-depot", B, { allowedDepots: "closed" }],
    ["allowed-depot", firstOrder, { allowedDepots: "closed" }],
    ["depot-drop", B, { maxDurationBeforeDepotDrop: "02:00" }],
    ["depot-hours", "depots.0", open("09:00-10:00")],
    ["depot-stock", "depots.0", { deliveryQuantities: [7] }],
    ["load-duration", "depots.0", { loadingDurationPerUnit: 1 }],
    ["unreadable", "depots.0", { excludeResources: "V" }],
  ];

  test("passes against its own", () => assert.deepEqual(rulesBroken(job, result), []));

  for (const [rule, path, fields] of changes) {
    test(`breaks ${rule} at ${path}`, () => {
      const stricter = structuredClone(job);
      const [list, index] = path.split(".");
      Object.assign(stricter.request[list][index], fields);
      assert.ok(rulesBroken(stricter, result).includes(rule), rulesBroken(stricter, result).join());
    });
  }
});

describe("a plan checked against other travel", () => {
  const slower = { vehicles: { V: { travel: { matrix: roadFor(request, 61) } } } };
  const rush = { traffic: { hours: { "08:30": 1.1, "09:00": 1 } } };
  for (const settings of [slower, rush, { traffic: { factor: 1.01 } }, { traffic: { secondsPerLeg: 1 } }]) {
    test(`breaks leg-time with ${JSON.stringify(Object.keys(settings.traffic ?? settings))}`, () => {
      assert.ok(rulesBroken({ ...job, settings }, result).includes("leg-time"));
    });
  }

  test("breaks leg-share if a break falls too far along its leg", async () => {
    const far = oneVan(lunch("12:00", "13:00"), [order("A", 200)]);
    const long = { request: far, matrix: roadFor(far) };
    const spoil = ({ tours }) =>
      tours[0].plannedOrders.slice(-2).forEach((stop, index) => (stop.stopDriveDistance += index ? -500 : 500));
    assert.ok(faultsAfter(spoil, long, await solveJob(long)).includes("leg-share"));
  });

  test("passes on a bicycle, whatever the traffic", () => {
    const settings = { ...rush, vehicles: { V: { vehicleCode: "bicycle" } } };
    assert.deepEqual(rulesBroken({ ...job, settings }, result), []);
  });
});

/** The faults of a plan after `spoil` has changed a copy of it. The flat list of stops is kept in step. */
function faultsAfter(spoil, ofJob = job, sound = result) {
  const copy = structuredClone(sound);
  spoil(copy);
  return rulesBroken(ofJob, { ...copy, plannedOrders: copy.tours.flatMap((tour) => tour.plannedOrders) });
}

function drop(plan, stopId) {
  for (const tour of plan.tours) tour.plannedOrders = tour.plannedOrders.filter((stop) => stop.stopId !== stopId);
}

describe("a plan that was tampered with", () => {
  const spoilers = {
    "lost-order": (plan) => drop(plan, "B"),
    "lunch-missing": (plan) => drop(plan, "Lunch"),
    "load-before": (plan) => drop(plan, "D"),
    "journey-outline": (plan) => plan.tours.pop(),
    "one-tour-a-day": (plan) => plan.tours.push(plan.tours[0]),
    "doubled-order": (plan) => plan.unplannedOrders.push({ stopID: "B", reason: "No room." }),
    "unknown-order": (plan) => plan.unplannedOrders.push({ stopID: "ghost", reason: "No room." }),
    language: (plan) => (plan.unplannedOrders[0].reason = "Aucune tournée ne convient."),
    "load-change": (plan) => plan.tours[0].plannedOrders.forEach((stop) => delete stop.stopLoadChange),
    "seconds-left": (plan) => plan.tours[0].plannedOrders.forEach((stop) => delete stop.stopSecondsLeft),
    reason: (plan) => (plan.unplannedOrders[0].reason = ""),
  };
  for (const [rule, spoil] of Object.entries(spoilers)) {
    test(`breaks ${rule}`, () => assert.ok(faultsAfter(spoil).includes(rule), faultsAfter(spoil).join()));
  }

  test("is caught whichever figure of a stop, a tour or the status is changed", async () => {
    const figures = (plan) => {
      const items = [...plan.tours, ...plan.tours.flatMap((tour) => tour.plannedOrders)];
      const current = Object.keys(plan.status).filter((key) => key.startsWith("current"));
      const all = [
        ...current.map((key) => [plan.status, key]),
        ...items.flatMap((item) => Object.keys(item).map((key) => [item, key])),
      ];
      return all.filter(([item, key]) => typeof item[key] === "number");
    };
    for (const random of range(1, 4).map((seed) => randomJob(seed))) {
      const sound = await solveJob(random);
      figures(sound).forEach(([item, key], index) => {
        const raise = (plan) => (figures(plan)[index][0][key] += 11);
        assert.notDeepEqual(faultsAfter(raise, random, sound), [], `${key} of ${JSON.stringify(item)}`);
      });
    }
  });
});
