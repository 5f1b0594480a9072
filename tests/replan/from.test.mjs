// Starting from given tours: changes, locks, the cloud's shapes and bad settings.
import assert from "node:assert/strict";
import { test } from "node:test";
import { after, depot, load, onDays, oneVan, open, order, request, van } from "../rules/world.mjs";
import { at, evaluate, expect, list, moved, plan } from "./world.mjs";

const cheapAndDear = (dear) => [van("V"), van("W", { travelPenalty: 2 }, dear)];
const onDear = (more, ...ids) => ({ tours: [list("W", "A", ...ids)], changePenalty: 0, ...more });
const lockA = { lock: { orders: ["A"] } };
const lockW = { lock: { resources: ["W"] } };
const [a, b] = [order("A", 10), order("B", 5)];
const twice = { frequency: "2/4" };

const cases = [
  [
    "a change that pays for its penalty",
    request(cheapAndDear(), [a]),
    onDear({ changePenalty: 10 }),
    { cost: 20, changes: ["A: W1 > V1"] },
  ],
  ["a change that does not", request(cheapAndDear(), [a]), onDear({ changePenalty: 30 }), { cost: 40, changes: [] }],
  [
    "a cancelled order and a broken van",
    oneVan({}, [a, b]),
    { tours: [list("V", "gone"), list("W", "A")] },
    { changes: ["A: W1 > V1", "B: none > V1"] },
  ],
  [
    "a visit that is left out is a change",
    oneVan({}, [order("A", 400)]),
    { tours: [list("V", "A")] },
    { unplanned: ["A"], changes: ["A: V1 > none"] },
  ],
  [
    "an order listed twice",
    oneVan({}, [a, b]),
    { tours: [list("V", "A", "B", "A")] },
    { km: 20, warnings: /from\.tours\[0\]\.orders\[2\]/ },
  ],
  ["numbers are ids", request([van(7)], [order(1, 10)]), { tours: [list(7, 1)] }, { changes: [] }],
  ["a locked order keeps its resource", request(cheapAndDear(), [a, b]), onDear(lockA), { by: { A: "W", B: "W" } }],
  [
    "a locked order keeps its day",
    oneVan({ workingDays: "1-3" }, [a]),
    { tours: [{ ...list("V", "A"), dayId: 3 }], changePenalty: 0, ...lockA },
    { days: [3] },
  ],
  [
    "a lock holds each visit of a frequency",
    request(
      ["V", "W"].map((id) => van(id, { workingDays: "1-4" })),
      [order("A", 10, twice)],
    ),
    {
      tours: [
        { ...list("W", "A"), dayId: 2 },
        { ...list("V", "A"), dayId: 3 },
      ],
      changePenalty: 0,
      ...lockA,
    },
    { days: [2, 3], changes: [] },
  ],
  [
    "a lock holds the rest of the chain",
    request(cheapAndDear(), [a, order("B", 5, after("A"))]),
    onDear({ lock: { orders: ["B"] } }, "B"),
    { by: { A: "W", B: "W" } },
  ],
  [
    "a locked order outranks another",
    oneVan({ maximumVisits: 1 }, [order("A", 50, { courierPenalty: 1 }), b]),
    { tours: [list("V", "B", "A")], ...lockA },
    { unplanned: ["B"] },
  ],
  [
    "an impossible lock",
    request(cheapAndDear({ maximumDistance: 5 }), [a]),
    onDear(lockA),
    { unplanned: ["A"], reasons: /stay with resource W.*distance/ },
  ],
  [
    "a lock to a resource that is gone",
    oneVan({}, [a]),
    onDear(lockA),
    { unplanned: ["A"], reasons: /locked to a resource/ },
  ],
  ["a lock on nothing is a warning", oneVan({}, [a]), { tours: [], ...lockA }, { warnings: /from\.lock\.orders\[0\]/ }],
  ["a locked resource takes nothing new", request(cheapAndDear(), [a, b]), onDear(lockW), { by: { A: "W", B: "V" } }],
  [
    "a locked resource turns away a new order of its chain",
    request(cheapAndDear(), [a, order("B", 5, after("A"))]),
    onDear(lockW),
    { unplanned: ["B"], by: { A: "W" }, reasons: /resource W/ },
  ],
  [
    "a locked resource keeps a detour",
    request(cheapAndDear(), [a, order("B", -10), order("C", 20)]),
    onDear(lockW, "B", "C"),
    { sequence: "A B C", km: 80 },
  ],
  [
    "a locked resource drops what it may not serve",
    request(cheapAndDear(), [a, order("B", 5, { excludeResources: "W" })]),
    onDear(lockW, "B"),
    { unplanned: ["B"], reasons: /stay with resource W/ },
  ],
];
for (const [name, today, from, expected] of cases) test(name, async () => expect(await plan(today, from), expected));

test("tours moved by hand are priced as they are", async () => {
  const result = await evaluate(oneVan({}, [a, order("B", -10), order("C", 20)]), {
    tours: [list("V", "A", "B", "C")],
  });
  expect(result, { sequence: "A B C", km: 80, codes: [] });
});

test("a plan's own tours are priced as the plan was", async () => {
  const orders = [10, 20, 30, 250].map((km) => order(`k${km}`, km, load(6), { fixedVisitDuration: 90 }));
  const today = oneVan({ capacities: [12], workingDays: "1-3", maxNightsOutPerJourney: 1, workPenalty: 10 }, orders);
  const { tours } = await plan(today);
  assert.deepEqual((await evaluate(today, { tours })).tours, tours);
});

test("an evaluation names a lock that a move breaks", async () => {
  const today = request(cheapAndDear(), [a, b]);
  const { tours } = await evaluate(today, { tours: [list("W", "A"), list("V", "B")] });
  expect(await evaluate(today, { tours: moved(tours, "A", "V", 1), ...lockA }), { codes: ["lockBroken"], km: 20 });
  expect(await evaluate(today, { tours: moved(tours, "B", "W", 1), ...lockW }), { codes: ["lockBroken"] });
  expect(await evaluate(today, { tours: moved(tours, "B", "W", 1), ...lockA }), { codes: [] });
});

test("a stop that is moved into a tour takes its day", async () => {
  const today = oneVan({ workingDays: "1-2" }, [a]);
  const { plannedOrders } = await plan(today);
  const tours = [{ resourceId: "V", dayId: "2", plannedOrders: plannedOrders.filter((stop) => stop.stopType === 0) }];
  expect(await evaluate(today, { tours }), { days: [2] });
});

test("the cloud's tours are read as they come", async () => {
  const stop = (stopType, stopId, stopStartTime, dayId = "1") => ({
    stopType,
    stopId,
    stopStartTime,
    stopDuration: "00:00",
    dayId,
    resourceId: "V",
    stopX: null,
  });
  const plannedOrders = [
    stop(1, "1", "08:00"),
    stop(0, "2", "08:12"),
    stop(4, "Reload (far)", "08:45"),
    stop(0, "1", "09:30"),
    stop(2, "2", "09:50"),
    stop(1, "Start", "08:00", "2"),
    stop(0, "3", "08:05", "2"),
    stop(2, "End", "08:10", "2"),
  ];
  const orders = [order(1, 20, load(6)), order(2, 10, load(6)), order(3, 5)];
  const today = oneVan({ capacities: [10], workingDays: "1-2" }, orders, {}, [depot("near", 0), depot("far", -20)]);
  const tours = [{ resourceId: "V", dayId: "1", plannedOrders, usedCapacities: [null], reloadNb: 1 }];
  expect(await evaluate(today, { tours }), { sequence: "2 1 3", loads: ["far"], days: [1, 1, 2], codes: [] });
  expect(await plan(today, { tours, ...at("08:50"), changePenalty: 100 }), {
    starts: { 2: "08:12", 1: "09:30", 3: "08:05" },
    changes: [],
  });
});

test("the past of a plan of the cloud's keeps its whole minutes", async () => {
  const today = oneVan({}, [
    order("A", 10, { fixedVisitDuration: "00:10:40" }),
    order("B", 20, { fixedVisitDuration: "00:10:40" }),
  ]);
  const { tours } = await evaluate(today, { tours: [list("V", "A", "B")] });
  const rounded = JSON.parse(JSON.stringify(tours, (name, value) => (name.endsWith("Seconds") ? undefined : value)));
  const { plannedOrders } = await evaluate(today, { tours: rounded, ...at("12:00") });
  assert.deepEqual(
    plannedOrders.map((stop) => [stop.stopStartSeconds, stop.stopDurationSeconds]),
    [
      [28800, 0],
      [29400, 600],
      [30600, 600],
      [32460, 0],
    ],
  );
});

const refusals = [
  ["from", "yesterday"],
  ["from.tours", {}],
  ["from.tour", { tours: [], tour: [] }],
  ["from.tours[0]", { tours: [3] }],
  ["from.tours[0].resourceId", { tours: [{ orders: [] }] }],
  ["from.tours[0].orders", { tours: [{ resourceId: "V" }] }],
  ["from.tours[0].orders[1]", { tours: [list("V", "A", {})] }],
  ["from.tours[0].dayId", { tours: [{ ...list("V"), dayId: 0 }] }],
  [
    "from.tours[0].plannedOrders[0].stopStartTime",
    { tours: [{ resourceId: "V", plannedOrders: [{ stopId: "A", stopStartTime: "noon" }] }] },
  ],
  ["from.lock.order", { tours: [], lock: { order: ["A"] } }],
  ["from.lock.orders[0]", { tours: [], lock: { orders: [{}] } }],
  ["from.now.time", { tours: [], now: { day: 1 } }],
  ["from.now.day", { tours: [], ...at("09:00", 65) }],
  ["from.changePenalty", { tours: [], changePenalty: -1 }],
  ["balance.by", undefined, { balance: { by: "distance" } }],
  ["balance.within", undefined, { balance: { within: -0.1 } }],
];
for (const [path, from, more] of refusals) {
  test(`a bad ${path} is refused`, () =>
    assert.rejects(plan(oneVan({}, [a]), from, more), (error) => {
      assert.deepEqual(
        error.problems?.map((problem) => problem.path),
        [path],
        error.message,
      );
      return true;
    }));
}

test("a late tour takes no night out into the day of the next given tour", async () => {
  const long = order("B", -10, { fixedVisitDuration: 576 }, onDays("2"));
  const orders = [order("A", 10, open("08:00-08:05"), onDays("1-2")), long, order("C", 5, onDays("1"))];
  const today = oneVan({ workingDays: "1-2", maxNightsOutPerJourney: 1 }, orders);
  const tours = [list("V", "C", "A"), { ...list("V", "B"), dayId: "2" }];
  const timetable = "08:00 Start, 08:05 C, 08:10 A, 08:20 End | 08:00 Start, 08:10 B, 17:56 End";
  expect(await plan(today, { tours }, { maxIterations: 1 }), { timetable });
});
