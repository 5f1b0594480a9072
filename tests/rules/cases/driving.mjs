// The time and length of legs, legal rests, and daily limits.
import { depot, endAt, hours, load, lunch, oneVan, onDays, open, order, request, shift, van } from "../world.mjs";

const legal = { workEndTime: "23:00", legalMaxDriveDuration: "04:30:00", legalDriveRestDuration: "00:45:00" };
const splitRests = { ...legal, legalMinRestDuration: "00:15:00" };
const atCustomer = { driveRestAtCustomer: true };
const slow = (value, length, offset) => ({ value, length, offset });
const slowEnds = oneVan({ openStop: true, travelTimeModifier: slow(1.5, "00:05:00", "00:01:00") }, [
  order("A", 10, { travelTimeModifier: slow(2, "00:07:00") }),
]);
const farPair = [order("A", 100), order("B", 110)];
const viaDepot = (fields) =>
  oneVan({ ...legal, capacities: [1], loadBeforeDeparture: true, ...fields }, [order("A", 200, load(1))], {}, [
    depot("D", 150, { fixedLoadingDuration: 45 }),
  ]);

export default [
  [
    "the reference's travel-time modifiers",
    slowEnds,
    { secondsPerKm: 100, currentDriveTime: 300 * 1.5 + 60 + 280 + 420 * 2, km: 10 },
  ],
  [
    "modifiers shrink in proportion on a short leg",
    slowEnds,
    { secondsPerKm: 36, currentDriveTime: 150 * 1.5 + 60 + 210 * 2 },
  ],
  [
    "an order's modifier slows both of its legs",
    oneVan({}, [order("A", 10, { travelTimeModifier: slow(2, 5, 1) })]),
    { drive: 32 },
  ],
  [
    "a depot's modifier slows both of its legs",
    oneVan({ loadBeforeDeparture: true }, [order("A", 20)], {}, [
      depot("D", 10, { travelTimeModifier: { offset: 4 } }),
    ]),
    { drive: 48 },
  ],
  [
    "the start and the stop have modifiers of their own",
    oneVan(
      {
        startTravelTimeModifier: { offset: 3 },
        stopTravelTimeModifier: { offset: 7 },
        travelTimeModifier: { offset: 50 },
      },
      [order("A", 10)],
    ),
    { timetable: "08:00 Start, 08:13 A, 08:30 End" },
  ],
  [
    "no modifier applies between equal coordinates",
    oneVan(
      {},
      ["A", "B"].map((id) => order(id, 10, { travelTimeModifier: { offset: 5 } })),
    ),
    { drive: 30 },
  ],
  [
    "speedAdjustment changes time, not distance",
    oneVan({ speedAdjustment: 50 }, [order("A", 10)]),
    { drive: 40, km: 20 },
  ],
  [
    "speedAdjustment applies after the modifiers",
    oneVan({ speedAdjustment: 200 }, [order("A", 10, { travelTimeModifier: { offset: 10 } })]),
    { drive: 20 },
  ],
  [
    "the faster resource is sent to be on time",
    request([van("V"), van("W", { speedAdjustment: 125, travelPenalty: 2 })], [order("A", 50, open("08:00-08:40"))]),
    { by: { A: "W" }, late: 0 },
  ],
  [
    "minDriveDuration holds between visits only",
    oneVan({ minDriveDuration: "00:10:00" }, [order("A", 1), order("B", 1), order("C", 2)]),
    { drive: 1 + 10 + 10 + 2, km: 4 },
  ],
  [
    "openStart drops the first leg",
    oneVan({ openStart: true }, farPair),
    { timetable: "08:00 Start, 08:00 B, 08:10 A, 09:50 End", km: 110 },
  ],
  [
    "openStop drops the last leg",
    oneVan({ openStop: true }, farPair),
    { timetable: "08:00 Start, 09:40 A, 09:50 B, 09:50 End", km: 110 },
  ],
  [
    "an open start and stop leave the legs between visits",
    oneVan({ openStart: true, openStop: true }, farPair),
    { km: 10, drive: 10 },
  ],
  [
    "openTimeStart drops the first leg's time",
    oneVan({ openTimeStart: true, ...endAt(30) }, [order("A", 10)]),
    { km: 30, drive: 20 },
  ],
  [
    "openDistanceStart drops the first leg's distance",
    oneVan({ openDistanceStart: true, ...endAt(30) }, [order("A", 10)]),
    { km: 20, drive: 30 },
  ],
  [
    "openTimeStop drops the last leg's time",
    oneVan({ openTimeStop: true, ...endAt(30) }, [order("A", 10)]),
    { km: 30, drive: 10 },
  ],
  [
    "openDistanceStop drops the last leg's distance",
    oneVan({ openDistanceStop: true, ...endAt(30) }, [order("A", 10)]),
    { km: 10, drive: 30 },
  ],
  [
    "legal rests fall mid-drive, and are not work",
    oneVan(legal, [order("A", 300)]),
    {
      timetable: "08:00 Start, 12:30 Rest, 13:45 A, 17:45 Rest, 19:30 End",
      types: [1, 6, 0, 6, 2],
      rest: 90,
      work: 600,
    },
  ],
  ["no rest is due on arriving at the limit", oneVan(legal, [order("A", 135)]), { rest: 0 }],
  [
    "a rest is not skipped in order to end in time",
    oneVan({ ...legal, workEndTime: "13:00" }, [order("A", 140)]),
    { unplanned: ["A"] },
  ],
  ["a visit is no rest by default", oneVan(splitRests, [order("A", 200, hours(1))]), { rest: 45 }],
  [
    "with driveRestAtCustomer, a long visit is the rest",
    oneVan({ ...legal, ...atCustomer }, [order("A", 200, hours(0.75))]),
    { rest: 0 },
  ],
  [
    "a shorter visit shortens the rest",
    oneVan({ ...splitRests, ...atCustomer }, [order("A", 200, hours(0.25))]),
    { timetable: "08:00 Start, 11:20 A, 12:45 Rest, 15:25 End", rest: 30 },
  ],
  [
    "short visits add up to a rest",
    oneVan({ ...splitRests, ...atCustomer }, [order("A", 200, hours(0.25)), order("B", 200, hours(0.5))]),
    { rest: 0 },
  ],
  [
    "a visit under legalMinRestDuration does not count",
    oneVan({ ...splitRests, ...atCustomer }, [order("A", 200, { fixedVisitDuration: 14 })]),
    { rest: 45 },
  ],
  [
    "without legalMinRestDuration, only a full rest counts",
    oneVan({ ...legal, ...atCustomer }, [order("A", 200, hours(0.5))]),
    { rest: 45 },
  ],
  ["waiting is no rest", oneVan(splitRests, [order("A", 200, open("14:00-15:00"))]), { rest: 45 }],
  ["a depot stop is no rest by default", viaDepot(), { rest: 45 }],
  ["with driveRestAtDepot, it is", viaDepot({ driveRestAtDepot: true }), { rest: 0 }],
  [
    "lunch counts as the rest",
    oneVan({ ...legal, ...lunch("12:00", "14:00") }, [order("A", 200)]),
    { timetable: "08:00 Start, 11:20 A, 12:00 Lunch, 15:40 End" },
  ],
  [
    "lunch is put off where that saves a rest",
    oneVan({ ...legal, ...lunch("12:00", "14:00") }, [order("A", 270)]),
    { lunches: ["12:30"], rest: 0, ends: "18:00" },
  ],
  [
    "a short lunch shortens the rest",
    oneVan({ ...splitRests, ...lunch("12:00", "12:30", 30) }, [order("A", 200)]),
    { rest: 15, ends: "15:25" },
  ],
  [
    "visits are ordered so that a rest makes nobody late",
    oneVan({ ...legal, legalMaxDriveDuration: "01:00", openStop: true }, [
      order("A", -10),
      order("B", 55, open("08:00-09:30")),
    ]),
    { sequence: "B A", late: 0 },
  ],
  [
    "legalDailyDriveDuration limits a day's driving",
    oneVan({ legalDailyDriveDuration: "04:00:00" }, [order("A", 120, hours(3)), order("B", 121)]),
    { unplanned: ["B"], reasons: /driving/ },
  ],
  [
    "legalDailyDriveDuration spreads work over days",
    oneVan({ workingDays: "1-2", legalDailyDriveDuration: "04:00" }, [order("A", 100), order("B", -100)]),
    { days: [1, 2] },
  ],
  [
    "legalDailyRestDuration delays the next day's start",
    oneVan({ workingDays: "1-2", ...shift("06:00", "23:00"), legalDailyRestDuration: "11:00:00" }, [
      order("A", 480, onDays("1")),
      order("B", 10, onDays("2")),
    ]),
    { timetable: "06:00 Start, 14:00 A, 22:00 End | 09:00 Start, 09:10 B, 09:20 End" },
  ],
  [
    "two days of one resource never overlap",
    oneVan({ workingDays: "1-2", ...shift("00:00", "24:00"), overtimeDurations: ["02:00"] }, [
      order("A", 750, onDays("1")),
      order("B", 10, onDays("2")),
    ]),
    { starts: { A: "12:30", B: "01:10" } },
  ],
  [
    "maximumDistance limits a day",
    oneVan({ maximumDistance: 50 }, [order("A", 25), order("B", 26)]),
    { unplanned: ["B"], reasons: /distance/i },
  ],
  [
    "maximumDistance begins anew each day",
    oneVan({ workingDays: "1-2", maximumDistance: 50 }, [order("A", 20), order("B", -20)]),
    { days: [1, 2] },
  ],
  [
    "maximumDistance is in miles under MILES",
    oneVan({ maximumDistance: 50 }, [order("A", 40), order("B", 41)], { distanceType: "MILES" }),
    { unplanned: ["B"] },
  ],
  [
    "maximumVisits keeps the cheapest visits",
    oneVan({ maximumVisits: 2 }, [order("C", 3), order("A", 1), order("B", 2)]),
    { unplanned: ["C"], reasons: /maximumVisits/ },
  ],
  [
    "maximumVisits groups near visits by day",
    oneVan(
      { workingDays: "1-2", maximumVisits: 2 },
      [10, 50, 11, 51].map((km) => order(km, km)),
    ),
    { km: 22 + 102 },
  ],
  ["-1 is no limit", oneVan({ maximumVisits: -1, maximumDistance: -1 }, farPair), { km: 220 }],
];
