// Time windows, visit days and lateness.
import { hours, oneVan, onDays, open, order, request, shift, van, zigzag } from "../world.mjs";

const whole = { wholeVisitInTimeWindow: true };
const evening = { ...shift("17:07:00"), travelPenalty: 0, workPenalty: 0, loadBeforeDeparture: true, noReload: true };
const closed = [9, 31].map((id) => order(id, 0, open("08:00-17:00"), { fixedVisitDuration: "00:03:00" }));
const twoAtOnce = (a, b) => [order("A", 10, open("08:00-08:10"), a), order("B", -10, open("08:00-08:10"), b)];
const nightShift = shift("22:00", "06:00");

export default [
  [
    "waiting is a stop, and is paid work",
    oneVan({ workPenalty: 60 }, [order("A", 10, open("09:00-10:00"), hours(0.25))]),
    {
      timetable: "08:00 Start, 08:10 Wait, 09:00 A, 09:25 End",
      types: [1, 7, 0, 2],
      statuses: [2],
      wait: 50,
      work: 85,
      cost: 105,
    },
  ],
  [
    "a visit may start as its window closes",
    oneVan({}, [order("A", 30, open("08:00-08:30"), hours(2))]),
    { late: 0, statuses: [0] },
  ],
  ["windows come before distance", oneVan({}, zigzag()), { sequence: "A B C", km: 80, late: 0 }],
  [
    "a second resource is used to be on time",
    request([van("V"), van("W", { usePenalty: 500 })], twoAtOnce()),
    { late: 0, cost: 540 },
  ],
  [
    "the recorded plan: late rather than unplanned, at the default costs",
    oneVan(evening, closed),
    {
      types: [1, 4, 0, 0, 2],
      statuses: [1, 1],
      ends: "17:13",
      work: 6,
      late: 17,
      cost: 1,
      warnings: /missingMandatoryPenalties/,
    },
  ],
  [
    "a missed window gives way to the next",
    oneVan({}, [order("A", 60, open("08:00-08:30", "14:00-15:00"))]),
    { starts: { A: "14:00" }, late: 0 },
  ],
  [
    "the fourth window serves, in whatever order they are listed",
    oneVan({}, [order("A", 60, open("16:00-17:00", "06:00-07:00", "07:30-08:30", "11:00-12:00"))]),
    { starts: { A: "11:00" } },
  ],
  [
    "lateness counts from the last window missed",
    oneVan({}, [order("A", 60, open("06:00-07:00", "08:00-08:30"))]),
    { late: 30, cost: 120 },
  ],
  [
    "late now, where the next window lies beyond the shift",
    oneVan({}, [order("A", 60, open("08:00-08:30", "19:00-20:00"))]),
    { starts: { A: "09:00" }, late: 30 },
  ],
  [
    "a little late now, where waiting would make another much later",
    oneVan({}, [order("A", 10, open("08:00-08:05", "17:00-17:10"), hours(0.5)), order("B", 100, open("16:00-16:30"))]),
    { sequence: "A B", late: 5 },
  ],
  ["no visit starts before its window", oneVan({}, [order("A", 10, open("19:00-20:00"))]), { unplanned: ["A"] }],
  [
    "a window with only a beginning",
    oneVan({}, [order("A", 10, { timeWindows: [{ beginTime: "15:00" }] })]),
    { starts: { A: "15:00" }, late: 0 },
  ],
  ["a window with only an end", oneVan({}, [order("A", 10, { timeWindows: [{ endTime: "08:04" }] })]), { late: 6 }],
  [
    "each window has its own days",
    oneVan({ workingDays: "2" }, [order("A", 10, open("09:00-10:00", "15:00-16:00"), onDays("1", "2=>5"))]),
    { starts: { A: "15:00" }, days: [2] },
  ],
  [
    "one set of days applies to every window",
    oneVan({ workingDays: "1-3" }, [order("A", 60, open("08:00-08:30", "15:00-16:00"), onDays("3"))]),
    { starts: { A: "15:00" }, days: [3] },
  ],
  [
    "the day is chosen on which the order is on time",
    oneVan({ workingDays: "1-2" }, [order("A", 60, open("08:00-08:30", "09:00-10:00"), onDays("1", "2"))]),
    { days: [2], late: 0 },
  ],
  [
    "a free order joins the day that passes by",
    oneVan({ workingDays: "1-3" }, [
      order("A", 50, onDays("2")),
      order("B", -50, onDays("3")),
      order("C", 40),
      order("D", -40),
    ]),
    { dayOf: { A: "2", C: "2", B: "3", D: "3" }, km: 200 },
  ],
  ["day 64 can be planned", oneVan({ workingDays: "1-64" }, [order("A", 10, onDays("64"))]), { days: [64] }],
  [
    "dates count from the resources' oldest, through a leap day",
    oneVan({ workingDays: "28/02/2028=>02/03/2028" }, [order("A", 10, onDays("01/03/2028"))]),
    { days: [3] },
  ],
  [
    "dates count from beginDate where the resources have none",
    { ...oneVan({ workingDays: "1-5" }, [order("A", 10, onDays("2028-03-04"))]), beginDate: "2028-03-01" },
    { days: [4] },
  ],
  [
    "with wholeVisitInTimeWindow, lateness counts at the visit's end",
    oneVan({}, [order("A", 10, open("08:00-08:30"), hours(0.5), whole)]),
    { late: 10, statuses: [1] },
  ],
  [
    "a whole visit waits for a window that is long enough",
    oneVan({}, [order("A", 10, open("08:00-09:00", "13:00-15:00"), hours(1), whole)]),
    { starts: { A: "13:00" }, late: 0 },
  ],
  [
    "a whole visit that fits no window takes one that the shift allows",
    oneVan({}, [order("A", 10, open("08:00-08:30", "17:00-18:30"), hours(2), whole)]),
    { starts: { A: "08:10" }, late: 100 },
  ],
  [
    "a whole visit is moved to the front",
    oneVan({ openStop: true }, [order("A", 10, hours(1)), order("B", 20, open("08:00-09:30"), hours(1), whole)]),
    { sequence: "B A", late: 0 },
  ],
  [
    "a resource's unloading time switches wholeVisitInTimeWindow off",
    oneVan({ fixedUnloadingDuration: "00:10" }, [order("A", 10, open("08:00-08:30"), hours(0.5), whole)]),
    { late: 0, lasts: { A: "00:40" }, warnings: /wholeVisitInTimeWindow/ },
  ],
  [
    "maxDelayTime allows lateness up to it",
    oneVan({}, [order("A", 50, open("08:00-08:30"), { maxDelayTime: "00:20" })]),
    { late: 20 },
  ],
  [
    "maxDelayTime allows none beyond it",
    oneVan({}, [order("A", 51, open("08:00-08:30"), { maxDelayTime: "00:20" })]),
    { unplanned: ["A"], reasons: /maxDelayTime/ },
  ],
  [
    "a hard window overrules punctuality",
    oneVan({}, twoAtOnce({ punctuality: 5 }, { maxDelayTime: "00:00" })),
    { sequence: "B A" },
  ],
  [
    "punctuality decides who is late",
    oneVan({}, twoAtOnce({ punctuality: 1 }, { punctuality: 5 })),
    { sequence: "B A", cost: 40 },
  ],
  [
    "unpriced lateness outweighs any priced lateness",
    oneVan({}, twoAtOnce({ delayPenaltyPerHour: 600 }, {})),
    { sequence: "B A", currentLateCost: 200, cost: 240 },
  ],
  ["cheap lateness is traded for distance", oneVan({}, zigzag({ delayPenaltyPerHour: 1 })), { km: 60 }],
  ["dear lateness is not", oneVan({}, zigzag({ delayPenaltyPerHour: 600 })), { km: 80, late: 0 }],
  ["lateness priced at 0 is free", oneVan({}, zigzag({ delayPenaltyPerHour: 0 })), { cost: 60 }],
  ["priced lateness is capped too", oneVan({}, zigzag({ delayPenaltyPerHour: 1, maxDelayTime: "00:05" })), { km: 80 }],
  [
    "priced lateness is chosen over a dearer wait",
    oneVan({ workPenalty: 60 }, [order("A", 60, open("08:00-08:30", "14:00-15:00"), { delayPenaltyPerHour: 10 })]),
    { starts: { A: "09:00" }, cost: 120 + 120 + 5 },
  ],
  [
    "a shift runs past midnight, with a warning",
    oneVan(shift("22:00", "04:00"), [order("A", 90, hours(1))]),
    { ends: "26:00", warnings: /midnight/i },
  ],
  [
    "a window runs past midnight",
    oneVan(nightShift, [order("A", 150, open("23:00-01:00"))]),
    { starts: { A: "24:30" }, late: 0 },
  ],
  [
    "a night shift uses an early window of the next morning",
    oneVan(nightShift, [order("A", 10, open("02:00-03:00"))]),
    { starts: { A: "26:00" }, late: 0 },
  ],
];
