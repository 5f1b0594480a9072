// What `progress` and `promised` change. The checker's whole days cover their mixtures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { exportPlan, getItinerary, readProgress } from "tscloud-wasm";
import { after, depot, load, oneVan, open, order, pickup, request, van } from "../rules/world.mjs";
import { at, evaluate, expect, list, plan } from "./world.mjs";

const parcel = (id, km) => order(id, km, load(1), { fixedVisitDuration: 20 });
const parcels = [parcel("A", 10), parcel("B", 20), parcel("C", 30)];
const round = oneVan({ capacities: [3], workPenalty: 20 }, parcels);
const made = (id, start, end, more) => ({ id, start, end, ...more });
const reported = (time, report) => ({
  tours: [list("V", "A", "B", "C")],
  ...at(time),
  progress: [{ resourceId: "V", ...report }],
});
const doneA = made("A", "08:10", "08:30");
const absentA = made("A", "08:10", "08:15", { failed: true });

const cases = [
  [
    "a driver who is behind",
    "10:00",
    { stops: [made("A", "09:30", "10:00")] },
    { starts: { A: "09:30", B: "10:10", C: "10:40" } },
  ],
  ["a visit in progress", "09:00", { stops: [made("A", "08:50")] }, { starts: { A: "08:50", B: "09:20", C: "09:50" } }],
  ["a driver who has not left", "09:00", {}, { starts: { A: "09:10", B: "09:40", C: "10:10" } }],
  [
    "a van that is held up",
    "08:35",
    { stops: [doneA], freeAt: "09:30" },
    { starts: { A: "08:10", B: "09:40", C: "10:10" } },
  ],
  [
    "a door that was passed by",
    "09:10",
    { stops: [made("C", "08:50", "09:10"), doneA] },
    { sequence: "A C B", km: 60 },
  ],
  ["an absent customer", "08:15", { stops: [absentA] }, { sequence: "A B C", unplanned: ["A"], km: 60 }],
  ["a second try", "08:15", { stops: [{ ...absentA, retryFrom: "14:00" }] }, { sequence: "A B C A", km: 60 }],
];
for (const [name, time, report, expected] of cases) {
  test(name, async () => expect(await plan(round, reported(time, report)), expected));
}

test("a position that no table has", async () => {
  const { x, y } = order("here", 17);
  expect(await plan(round, reported("09:00", { stops: [doneA], position: [x, y] })), {
    starts: { A: "08:10", B: "09:03", C: "09:33" },
    km: 60,
  });
});

test("a van that is out of service stays so in the next re-plan", async () => {
  const today = request([van("V", { capacities: [3] }), van("W", { capacities: [3], travelPenalty: 9 })], parcels);
  const { tours } = await plan(today, reported("08:30", { stops: [doneA], outOfService: true }));
  expect(await plan(today, { tours, ...at("08:31"), changePenalty: 0 }), { by: { A: "V", B: "W", C: "W" } });
});

const refusals = [
  ["stops[0].start", [made("A", "10:30")]],
  ["stops[0].end", [made("A", "09:00", "08:50")]],
  ["stops[0].id", [made("Z", "09:00", "09:10")]],
  ["stops[1].start", [doneA, made("C", "08:20", "08:40")]],
  ["stops[2].id", [doneA, made("B", "08:40", "09:00"), made("A", "09:10", "09:20")]],
];
for (const [path, stops] of refusals) {
  test(`a report that cannot be true is refused at ${path}`, async () => {
    const { problems } = await plan(round, reported("10:00", { stops })).catch((error) => error);
    assert.deepEqual(
      problems.map((problem) => problem.path),
      [`from.progress[0].${path}`],
    );
  });
}

test("an itinerary shows a failed call, and its goods still aboard", async () => {
  const { tours } = await plan(round, reported("08:15", { stops: [absentA] }));
  const { stops } = (await getItinerary({ request: round, tours })).tours[0];
  assert.deepEqual(
    stops.map((stop) => stop.load[0]),
    [3, 3, 2, 1, 1],
  );
  assert.equal(stops[1].status, "failed");
});

test("small delays add up to one broken promise, which is listed once", async () => {
  let { tours } = await evaluate(round, { tours: [list("V", "A", "B", "C")] });
  const listed = [];
  for (const freeAt of ["08:40", "08:50", "08:55"]) {
    const progress = [{ resourceId: "V", stops: [doneA], freeAt }];
    const result = await plan(round, { tours, ...at("08:30"), progress, promised: { orders: ["B"] } });
    tours = result.tours;
    listed.push(result.retimed);
  }
  assert.deepEqual(listed, [[], [{ orderId: "B", from: "08:40", to: "09:00" }], []]);
});

test("a promise outranks a shorter way", async () => {
  const today = oneVan({ openStop: true }, [
    order("A", 10),
    order("B", 20),
    order("N", 5, open("08:00-09:30"), { fixedVisitDuration: 60 }),
  ]);
  const tours = [list("V", "A", "B")];
  expect(await plan(today, { tours }), { sequence: "N A B" });
  expect(await plan(today, { tours, promised: {} }), { sequence: "A B N" });
});

test("readProgress reads the latest day of each driver, on their clocks", async () => {
  const ms = (time, day = "01") => Date.parse(`2027-03-${day}T${time}+01:00`);
  const line = (operationalResourceId, stopId, status, start, end, type = "MISSION") => ({
    operationalResourceId,
    type,
    status,
    date: ms("00:00"),
    achievementStart: start && ms(start),
    achievementEnd: end && ms(end),
    plannedOrder: { stopId, resourceId: "planned" },
  });
  const fulfillment = {
    operationalOrderAchievements: [
      line("p1", "C", "STARTED", "10:00"),
      line("p1", "A", "FINISHED", "08:10:40", "09:05"),
      line("p1", "B", "CANCELLED", "09:00", "09:10"),
      line("p1", "D", "CANCELLED"),
      line("p2", "Lunch", "FINISHED", "12:00", "12:30", "LUNCHBREAK"),
      line("p2", "Start", "FINISHED", "08:00", "08:00", "START"),
      { ...line("p3", "E", "FINISHED"), achievementStart: Date.parse("2027-02-27T10:00Z") },
    ],
    lastKnownPosition: [
      { id: "p1", date: ms("10:05"), lon: 2, lat: 48 },
      { id: "p2", date: ms("12:40"), lon: 2.1, lat: 48 },
      { id: "p2", date: ms("12:50"), lon: 2.2, lat: 48, privateLife: true },
    ],
  };
  const resourceMapping = [{ id: "V", operationalId: "p1" }];
  assert.deepEqual(await readProgress(fulfillment, { timeZone: "Europe/Paris", resourceMapping }), [
    {
      resourceId: "V",
      stops: [
        { kind: "visit", ...made("A", "08:10", "09:00") },
        { kind: "visit", ...made("B", "09:00", "09:10", { failed: true }) },
        { kind: "visit", id: "C", start: "10:00" },
      ],
    },
    { resourceId: "planned", stops: [{ kind: "lunch", start: "12:00", end: "12:30" }], position: [2.1, 48] },
  ]);
  await assert.rejects(readProgress({ tours: [] }), /fulfillment/);
  await assert.rejects(readProgress(fulfillment, { timeZone: "Mars" }), /timeZone/);
});

test("a link to a visit that was made still holds once its order is gone, and gets no warning", async () => {
  const [fetch, drop] = [order("P", 10, pickup(1)), order("D", 20, load(1), after("P", "02:00"))];
  const { tours } = await evaluate(oneVan({ capacities: [1] }, [fetch, drop]), { tours: [list("V", "P", "D")] });
  expect(await plan(oneVan({ capacities: [1] }, [drop]), { tours, ...at("08:15") }), {
    starts: { P: "08:10", D: "10:10" },
    codes: [],
  });
});

test("what a lost van served is not served again, though no tour was left in between", async () => {
  const { tours } = await evaluate(round, { tours: [list("V", "A", "B", "C")] });
  const withVan = (...orders) => request([van("W", { capacities: [3] })], orders);
  const emptied = await plan(withVan(parcels[0]), { tours, ...at("08:35") });
  assert.deepEqual(emptied.plannedOrders, []);
  const saved = { request: withVan(parcels[0]), tours: emptied.tours };
  for (const format of ["csv", "geojson", "ics", "gpx", "xml"]) assert.ok(await exportPlan(saved, format));
  assert.ok(await getItinerary(saved));
  const result = await plan(withVan(...parcels), { tours: emptied.tours, ...at("09:00") });
  expect(result, { sequence: "B C", unplanned: ["A"] });
});

test("goods that can no longer reach their depot go home, with a warning", async () => {
  const fetch = order("P", 10, pickup(1), { allowedDepots: "tip" });
  const depots = [depot("tip", 20, open("08:00-09:00"))];
  const from = { tours: [list("V", "P")], progress: [{ resourceId: "V", stops: [made("P", "08:10", "08:15")] }] };
  const codesAt = async (time) => {
    const { warnings } = await plan(oneVan({ capacities: [1] }, [fetch], {}, depots), { ...from, ...at(time) });
    return warnings.map((warning) => warning.i18nMessageCode);
  };
  assert.deepEqual([await codesAt("08:20"), await codesAt("09:30")], [[], ["depotNotAllowed"]]);
});
