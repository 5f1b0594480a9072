// When lunch is owed, and where it falls.
import { depot, hours, load, lunch, oneVan, open, order, shift } from "../world.mjs";

const wide = lunch("12:00", "14:00");
const tight = lunch("12:00", "13:00");
const endless = lunch("12:00");
const optimum = { optimumStartTime: true };
const threeVisits = ["A", "B", "C"].map((id) => order(id, 10, hours(2)));

export default [
  [
    "lunch is taken between visits, and is not work",
    oneVan({ ...lunch("12:00", "13:10"), workPenalty: 60 }, threeVisits),
    { lunches: ["12:10"], work: 380, ends: "15:20", cost: 400, rest: 0 },
  ],
  [
    "lunch interrupts a drive",
    oneVan(wide, [order("A", 200)]),
    { timetable: "08:00 Start, 11:20 A, 12:00 Lunch, 15:40 End", types: [1, 0, 5, 2] },
  ],
  [
    "lunch fills a wait",
    oneVan(tight, [order("A", 10, open("15:00-16:00"))]),
    { timetable: "08:00 Start, 08:10 Wait, 12:00 Lunch, 13:00 Wait, 15:00 A, 15:10 End", wait: 350, statuses: [2] },
  ],
  [
    "lunch fills a wait even if it could follow the tour",
    oneVan(lunch("12:00", "14:00", 30), [order("A", 10, open("13:00-14:00"))]),
    { lunches: ["12:00"], work: 280 },
  ],
  [
    "a visit that would span the window waits until after lunch",
    oneVan(tight, [order("A", 10, hours(4.5))]),
    { timetable: "08:00 Start, 08:10 Wait, 12:00 Lunch, 13:00 A, 17:40 End" },
  ],
  [
    "a visit that fits neither side of lunch is unplanned",
    oneVan(tight, [order("A", 10, hours(6))]),
    { unplanned: ["A"] },
  ],
  [
    "lunch does not interrupt a depot stop",
    oneVan(
      { ...tight, ...shift("11:30", "18:00"), capacities: [1], loadBeforeDeparture: true },
      [order("A", 10, load(1))],
      {},
      [depot("D", 0, { fixedLoadingDuration: 45 })],
    ),
    { timetable: "11:30 Start, 11:30 Wait, 12:00 Lunch, 13:00 D, 13:55 A, 14:05 End" },
  ],
  [
    "lunch moves late in its window to keep an appointment",
    oneVan(wide, [order("A", 10, open("12:15-12:30"), hours(0.75))]),
    { lunches: ["13:00"], late: 0 },
  ],
  [
    "lunch is hard, and a window is not",
    oneVan(tight, [order("A", 10, open("12:15-12:30"))]),
    { lunches: ["12:00"], late: 30 },
  ],
  [
    "visits are ordered so that lunch falls between them",
    oneVan({ ...tight, workEndTime: "17:00" }, [
      order("A", 0, hours(3)),
      order("B", 0, hours(3)),
      order("C", 0, hours(1)),
      order("D", 0, hours(1)),
    ]),
    { wait: 0, ends: "17:00" },
  ],
  [
    "a tour that ends in time to have lunch afterwards has none",
    oneVan(wide, [order("A", 150)]),
    { lunches: [], ends: "13:00" },
  ],
  ["a tour that ends a little later has one", oneVan(wide, [order("A", 151)]), { lunches: ["12:00"], ends: "14:02" }],
  [
    "a tour that starts after lunch could have ended has none",
    oneVan({ ...wide, ...shift("13:00", "20:00") }, [order("A", 100)]),
    { lunches: [], ends: "16:20" },
  ],
  [
    "a tour that starts a little earlier has one",
    oneVan({ ...wide, ...shift("12:59", "20:00") }, [order("A", 100)]),
    { lunches: ["12:59"], ends: "17:19" },
  ],
  [
    "a day that begins too late for lunch, and too early to skip it, starts after it",
    oneVan({ ...tight, ...shift("12:30", "18:00") }, [order("A", 10)]),
    { timetable: "13:00 Start, 13:10 A, 13:20 End" },
  ],
  [
    "lunch precedes a briefing that would span it",
    oneVan({ ...tight, ...shift("11:50", "18:00"), briefingDuration: 30 }, [order("A", 10)]),
    { timetable: "11:50 Start, 11:50 Wait, 12:00 Lunch, 13:00 Briefing, 13:40 A, 13:50 End" },
  ],
  [
    "an optimum start leaves a tight lunch behind",
    oneVan({ ...tight, ...optimum }, [order("A", 10, open("16:00-17:00"))]),
    { timetable: "15:50 Start, 16:00 A, 16:10 End" },
  ],
  [
    "an optimum start does not begin the day with lunch",
    oneVan({ ...wide, ...optimum }, [order("A", 10, open("13:30-14:00"))]),
    { timetable: "13:20 Start, 13:30 A, 13:40 End" },
  ],
  [
    "an optimum start does not leave early to have lunch on the way",
    oneVan({ ...lunch("12:00", "15:00"), ...optimum, openStop: true }, [order("A", 20, open("12:40-14:00"))]),
    { timetable: "12:20 Start, 12:40 A, 12:40 End" },
  ],
  [
    "an optimum start skips lunch to be on time",
    oneVan({ ...wide, ...optimum, ...shift("12:30", "18:00") }, [order("A", 40, open("13:00-13:45"))]),
    { begins: "13:00", late: 0 },
  ],
  [
    "an optimum start does not put off a morning's work to skip lunch",
    oneVan({ ...tight, ...optimum }, [order("A", 140)]),
    { begins: "08:00", lunches: ["12:00"] },
  ],
  ["lunch with no end follows the visit in hand", oneVan(endless, threeVisits), { lunches: ["12:10"] }],
  [
    "lunch with no end interrupts a drive at its start",
    oneVan(lunch("12:30"), [order("A", 200)]),
    { lunches: ["12:30"], ends: "15:40" },
  ],
  [
    "lunch with no end is skipped by a tour that is over by then",
    oneVan(endless, [order("A", 120)]),
    { lunches: [], ends: "12:00" },
  ],
  [
    "lunch with no end does not give way to an appointment",
    oneVan(endless, [order("A", 10, open("12:15-12:30"))]),
    { lunches: ["12:00"], late: 30 },
  ],
  [
    "a night shift has its break after midnight",
    oneVan({ ...shift("22:00", "06:00"), ...lunch("01:00", "02:00", 30) }, [order("A", 150)]),
    { lunches: ["25:00"], ends: "27:30" },
  ],
];
