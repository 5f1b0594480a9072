// Journeys with nights out.
import { depot, hours, load, lunch, oneVan, onDays, open, order } from "../world.mjs";

const away = (workingDays, maxNightsOutPerJourney, ...fields) =>
  Object.assign({ workingDays, maxNightsOutPerJourney, nightPenalty: 80 }, ...fields);
const twoJobs = (km) => [order("A", km, hours(6)), order("B", km, hours(6))];
const legal = { legalMaxDriveDuration: "04:30", legalDriveRestDuration: "00:45" };

export default [
  [
    "a night falls mid-leg, where the day ends",
    oneVan(away("1-2", 1), [order("A", 500, hours(0.5))]),
    {
      timetable: "08:00 Start, 16:20 A, 18:00 Night | 08:00 Night, 15:10 End",
      types: [1, 0, 3, 8, 2],
      nightsAtKm: [430],
      currentNightsCost: 80,
      cost: 1080,
      currentOpenTourNumber: 1,
    },
  ],
  ["no night is spent unless allowed", oneVan({ workingDays: "1-2" }, [order("A", 500)]), { unplanned: ["A"] }],
  [
    "a journey may use all of its nights",
    oneVan(away("1-5", 2), [order("A", 900), order("B", 901)]),
    { nightsAtKm: [600, 600], unplanned: ["B"] },
  ],
  ["a journey ends on a working day", oneVan(away("1", 3), [order("A", 500)]), { unplanned: ["A"] }],
  ["a night does not bridge a day off", oneVan(away("1, 3", 3), [order("A", 500)]), { unplanned: ["A"] }],
  [
    "a resource makes one journey after another",
    oneVan(away("1-4", 1), [order("A", 500), order("B", -500)]),
    { tours: 4, cost: 2160 },
  ],
  [
    "a night is spent where it saves more driving than it costs",
    oneVan(away("1-2", 1), twoJobs(100)),
    { km: 200, cost: 280 },
  ],
  ["the resource goes home where that is cheaper", oneVan(away("1-2", 1), twoJobs(30)), { nightsAtKm: [], cost: 120 }],
  [
    "a night joins visits that are due on different days",
    oneVan(away("1-2", 1), [order("A", 100, onDays("1")), order("B", 110, onDays("2"))]),
    { days: [1, 2], cost: 300 },
  ],
  [
    "the resource drives up the day before, to be on time",
    oneVan(away("1-2", 1), [order("A", 200, open("09:00-09:30"))]),
    { late: 0, days: [2], nightsAtKm: [200] },
  ],
  [
    "each day of a journey pays usePenalty",
    oneVan(away("1-3", 1, { usePenalty: 7, nonUsePenalty: 100 }), [order("A", 500)]),
    { currentFixedCost: 114 },
  ],
  [
    "a journey has one briefing and one debriefing",
    oneVan(away("1-2", 1, { briefingDuration: 20, debriefingDuration: 10 }), [order("A", 500)]),
    { types: [1, 9, 0, 3, 8, 10, 2] },
  ],
  [
    "each day of a journey has its lunch",
    oneVan(away("1-2", 1, lunch("12:00", "14:00")), [order("A", 500)]),
    { lunches: ["12:00", "12:00"], ends: "16:40" },
  ],
  [
    "on the way to a night, lunch serves as the rest",
    oneVan(away("1-2", 1, lunch("12:00", "15:00"), legal), [order("A", 400)]),
    { lunches: ["12:30"], rest: 0, nightsAtKm: [260] },
  ],
  [
    "the daily driving limit ends the day",
    oneVan(away("1-2", 1, { legalDailyDriveDuration: "04:00" }), [order("A", 200)]),
    { timetable: "08:00 Start, 11:20 A, 12:00 Night | 08:00 Night, 10:40 End" },
  ],
  [
    "the daily distance limit ends the day",
    oneVan(away("1-2", 1, { maximumDistance: 250 }), [order("A", 200)]),
    { nightsAtKm: [150] },
  ],
  [
    "the daily rest delays the morning",
    oneVan(away("1-2", 1, { legalDailyRestDuration: "15:00" }), [order("A", 400)]),
    { timetable: "08:00 Start, 14:40 A, 18:00 Night | 09:00 Night, 12:20 End" },
  ],
  [
    "a night restarts the count of driving",
    oneVan(away("1-2", 1, legal), [order("A", 400)]),
    { timetable: "08:00 Start, 12:30 Rest, 15:25 A, 17:45 Night | 08:00 Night, 12:20 End" },
  ],
  [
    "overtime is cheaper than a night",
    oneVan(away("1-2", 1, { overtimeDurations: ["01:00"], overtimePenalties: [30] }), [order("A", 320)]),
    { nightsAtKm: [], cost: 660 },
  ],
  [
    "a night is cheaper than overtime",
    oneVan(away("1-2", 1, { overtimeDurations: ["01:00"], overtimePenalties: [300] }), [order("A", 320)]),
    { overtime: 0, cost: 720 },
  ],
  [
    "overnightMinDriving lets the resource drive on home",
    oneVan(away("1-2", 1, { overnightMinDriving: "01:00:00" }), [order("A", 330)]),
    { nightsAtKm: [], ends: "19:00" },
  ],
  [
    "it sleeps out if home is further than that",
    oneVan(away("1-2", 1, { overnightMinDriving: "01:00:00" }), [order("A", 331)]),
    { nightsAtKm: [62] },
  ],
  [
    "overnightMinDriving does not stretch the legal driving limit",
    oneVan(away("1-2", 1, { overnightMinDriving: "01:00", legalDailyDriveDuration: "10:00" }), [order("A", 330)]),
    { nightsAtKm: [60] },
  ],
  [
    "a rotation runs on through the night",
    oneVan(away("1-2", 1, { capacities: [10] }), [order("A", 400, load(6)), order("B", 400, load(6))], {}, [
      depot("D", 350),
    ]),
    { loads: ["D"], km: 900 },
  ],
  [
    "an optimum start spares the morning's wait",
    oneVan(away("1-2", 1, { optimumStartTime: true }), [
      order("A", 200, onDays("1")),
      order("B", 200, onDays("2"), open("11:00-12:00")),
    ]),
    { wait: 0, cost: 480 },
  ],
];
