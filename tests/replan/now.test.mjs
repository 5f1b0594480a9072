// What `now` keeps, and what it lets change.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  after,
  hours,
  load,
  lunch,
  oneVan,
  open,
  order,
  pickup,
  request,
  shift,
  startAt,
  van,
} from "../rules/world.mjs";
import { at, evaluate, expect, list, moved, plan } from "./world.mjs";

const [a, b] = [order("A", 10, hours(1)), order("B", 30)];
const small = { capacities: [10] };
const ab = (now) => ({ tours: [list("V", "A", "B")], changePenalty: 0, ...now });
const onlyA = (now) => ({ tours: [list("V", "A")], ...now });
const rush = (km, ...fields) => order("N", km, ...fields);
const away = { workingDays: "1-3", maxNightsOutPerJourney: 2 };

const cases = [
  [
    "what has begun stays",
    oneVan({}, [a, b, rush(5)]),
    ab(at("08:30")),
    { starts: { A: "08:10", B: "09:30", N: "09:55" } },
  ],
  [
    "the rest may change",
    oneVan({}, [a, b, rush(5, open("08:00-09:15"))]),
    ab(at("08:30")),
    { sequence: "A N B", late: 0 },
  ],
  [
    "a van on its way gets there",
    oneVan({}, [a, b, rush(5, open("08:00-09:15"))]),
    ab(at("09:11")),
    { sequence: "A B N", late: 40 },
  ],
  ["an idle van leaves now", oneVan({}, [rush(5)]), { tours: [], ...at("11:00") }, { starts: { N: "11:05" } }],
  ["a van that has not left is free", oneVan({}, [a, b, rush(-5, open("08:00-08:05"))]), ab(at("08:00")), { late: 0 }],
  [
    "earlier days take nothing",
    oneVan({ workingDays: "1-3" }, [a, rush(10)]),
    onlyA(at("07:00", 2)),
    { dayOf: { A: "1", N: "2" } },
  ],
  ["a day that is over takes nothing", oneVan({}, [a, rush(10)]), onlyA(at("19:00")), { unplanned: ["N"] }],
  [
    "new goods must be fetched",
    oneVan(small, [a, b, rush(5, load(1))]),
    ab(at("08:30")),
    { sequence: "A B N", km: 70 },
  ],
  [
    "without a reload they cannot be",
    oneVan({ ...small, noReload: true }, [a, b, rush(5, load(1))]),
    ab(at("08:30")),
    { unplanned: ["N"], reasons: /goods/ },
  ],
  ["a pickup needs no depot stop", oneVan(small, [a, b, rush(5, pickup(1))]), ab(at("08:30")), { km: 60, loads: [] }],
  [
    "goods aboard stay with their van",
    request([van("V", small), van("W", small, startAt(30))], [a, order("B", 30, load(1))]),
    ab(at("08:30")),
    { by: { A: "V", B: "V" } },
  ],
  [
    "a visit without goods may change van",
    request([van("V"), van("W", startAt(30))], [a, b]),
    ab(at("08:30")),
    { by: { A: "V", B: "W" }, starts: { A: "08:10", B: "08:30" } },
  ],
  [
    "a chain that has begun is finished by its van",
    request([van("V"), van("W", startAt(30))], [a, order("B", 30, after("A", "01:00"))]),
    ab(at("08:30")),
    { starts: { A: "08:10", B: "10:10" }, servers: "V" },
  ],
  [
    "a van on its way home goes out again from there",
    oneVan({}, [a, rush(12)]),
    onlyA(at("09:15")),
    { timetable: "08:00 Start, 08:10 A, 09:20 Wait, 09:32 N, 09:44 End", km: 44 },
  ],
  [
    "a van that is back leaves now",
    oneVan(small, [a, rush(12, load(1))]),
    onlyA(at("11:00")),
    { starts: { A: "08:10", N: "11:12" }, loads: ["Reload"] },
  ],
  [
    "a van that is back, with nothing new, has ended",
    oneVan({}, [a]),
    onlyA(at("11:00")),
    { timetable: "08:00 Start, 08:10 A, 09:20 End" },
  ],
  [
    "with an open end it goes on from its last visit",
    oneVan({ openStop: true }, [a, rush(12)]),
    onlyA(at("11:00")),
    { starts: { A: "08:10", N: "11:02" }, km: 12 },
  ],
  [
    "a van whose way home costs no distance goes out again from home",
    oneVan({ openDistanceStop: true }, [a, rush(12)]),
    onlyA(at("11:00")),
    { timetable: "08:00 Start, 08:10 A, 09:20 Wait, 11:12 N, 11:24 End", km: 22 },
  ],
  [
    "an idle van has had its lunch",
    oneVan(lunch("12:00", "14:00"), [a, rush(12, hours(1))]),
    onlyA(at("13:30")),
    { lunches: ["12:00"], starts: { A: "08:10", N: "13:42" } },
  ],
  [
    "lunch is not taken twice",
    oneVan(lunch("09:00", "14:00"), [a, order("B", 30, hours(5)), rush(30)]),
    ab(at("13:00")),
    { lunches: ["09:10"] },
  ],
  [
    "a journey goes on after its night",
    oneVan(away, [order("A", 700), rush(690)]),
    { tours: [{ ...list("V", "A"), dayId: 2 }], ...at("08:30", 2) },
    { sequence: "A N", days: [2, 2], km: 1400 },
  ],
];
for (const [name, today, from, expected] of cases) test(name, async () => expect(await plan(today, from), expected));

/** Each plans A then B, and then changes the request under way. */
const upsets = [
  [
    "a visit that overruns delays the rest",
    {},
    [order("A", 10, hours(2)), b],
    "08:30",
    { starts: { A: "08:10", B: "10:30" } },
  ],
  [
    "a begun visit stays, though it is now barred",
    {},
    [{ ...a, requiredSkills: "gas" }, b],
    "08:30",
    { starts: { A: "08:10", B: "09:30" } },
  ],
  [
    "a begun visit stays, though its window has moved",
    {},
    [{ ...a, ...open("14:00-15:00") }, b],
    "08:30",
    { starts: { A: "08:10", B: "09:30" } },
  ],
  [
    "a begun visit stays, though it no longer fits",
    { capacities: [1] },
    [{ ...a, ...load(5) }, b],
    "08:30",
    { sequence: "A B" },
  ],
  [
    "a begun visit stays, though the shift is over",
    shift("08:00", "08:20"),
    [a, b],
    "08:30",
    { unplanned: ["B"], codes: ["shiftEndExceeded", "dailyWorkTimeExceeded"] },
  ],
  ["a begun visit stays, though the day is off", { workingDays: "2" }, [a, b], "08:30", { dayOf: { A: "1", B: "2" } }],
  [
    "the van waits for the visit that it is driving to",
    {},
    [a, { ...b, ...open("11:00-12:00") }],
    "09:20",
    { starts: { A: "08:10", B: "11:00" } },
  ],
  ["a cancelled visit that had begun stays", {}, [b], "08:30", { starts: { A: "08:10", B: "09:30" }, km: 60 }],
];
for (const [name, fields, orders, time, expected] of upsets) {
  test(name, async () => {
    const { tours } = await evaluate(oneVan({}, [a, b]), ab());
    expect(await plan(oneVan(fields, orders), { tours, ...at(time) }), expected);
  });
}

test("a plan that has been changed can be changed again", async () => {
  const first = await plan(oneVan({}, [a, rush(12, hours(1))]), onlyA(at("11:00")));
  const second = await plan(oneVan({}, [a, rush(12, hours(1)), order("M", 20)]), {
    tours: first.tours,
    ...at("11:30"),
  });
  expect(second, { timetable: "08:00 Start, 08:10 A, 09:20 Wait, 11:12 N, 12:20 M, 12:40 End", km: 60 });
});

test("at any time, an evaluation of an unchanged plan is that plan", async () => {
  const fields = {
    ...away,
    ...small,
    ...lunch("12:00", "14:00"),
    briefingDuration: 10,
    debriefingDuration: 5,
    workPenalty: 10,
    legalMaxDriveDuration: "03:00",
    legalDriveRestDuration: "00:30",
  };
  const orders = [
    order("A", 20, load(8), open("09:00-10:00")),
    order("B", 450, load(8), hours(1)),
    order("C", 440, hours(9), { minDuration: "02:00" }),
  ];
  const today = oneVan(fields, orders);
  const { tours } = await plan(today);
  // A break's place is worked out from wherever its leg was taken up.
  const rounded = (list) => JSON.parse(JSON.stringify(list, (name, it) => (name === "stopX" ? it.toFixed(6) : it)));
  for (let minutes = 7 * 60; minutes < 3 * 24 * 60; minutes += 50) {
    const now = { day: 1 + Math.floor(minutes / 1440), time: minutes % 1440 };
    assert.deepEqual(rounded((await evaluate(today, { tours, now })).tours), rounded(tours), JSON.stringify(now));
  }
});

test("an evaluation names what a move by hand breaks", async () => {
  const today = request(
    [van("V", small, { noReload: true }), van("W", small)],
    [a, order("B", 30, load(1)), rush(5, load(1))],
  );
  const { tours } = await evaluate(today, ab());
  const price = (...move) => evaluate(today, { tours: moved(tours, ...move), ...at("08:30") });
  expect(await price("A", "W", 0), { unplanned: ["N"], warnings: /alreadyBegun/ });
  expect(await price("B", "W", 0), { unplanned: ["N"], codes: ["goodsNotAboard"] });
  expect(await price("N", "V", 3), { codes: ["goodsNotAboard"] });
  expect(await price("N", "V", 1), { warnings: /alreadyBegun/ });
  expect(await price("N", "W", 0), { codes: [], starts: { A: "08:10", B: "09:30", N: "08:35" } });
});
