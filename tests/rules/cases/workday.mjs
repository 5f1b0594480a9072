// Shifts, start times, overtime, weekly hours and briefings.
import { hours, lunch, oneVan, onDays, open, order, request, shift, van } from "../world.mjs";

const optimum = { optimumStartTime: true };
const paid = { workPenalty: 60 };
const twoBands = { workPenalty: 10, overtimeDurations: ["01:00", "01:00"], overtimePenalties: [5, 10] };
const fullDays = ["A", "B", "C"].map((id, index) => order(id, index + 1, hours(8)));
const twoFullDays = (first, second) => [
  order("A", 1, hours(8), onDays(first)),
  order("B", 2, hours(8), onDays(second)),
];
const briefings = { briefingDuration: "00:20:00", debriefingDuration: "00:10:00" };

export default [
  ["a tour may end as the shift does", oneVan({}, [order("A", 300)]), { ends: "18:00" }],
  [
    "the end of the shift is hard",
    oneVan({}, [order("A", 301), order("B", 10)]),
    { unplanned: ["A"], reasons: /18:02.*18:00/, km: 20 },
  ],
  [
    "the default shift is the whole of day 1",
    oneVan(shift(), [order("A", 720), order("B", 721)]),
    { begins: "00:00", ends: "24:00", days: [1], unplanned: ["B"] },
  ],
  [
    "other working days have their own hours",
    oneVan(
      {
        workingDays: "1",
        otherWorkingDays: ["2", "3=>4"],
        otherWorkStartTimes: ["13:00:00", "06:00"],
        otherWorkEndTimes: ["17:00:00", "07:00"],
      },
      [order("A", 10, onDays("2")), order("B", 30, onDays("4")), order("C", 31, onDays("3"))],
    ),
    { starts: { A: "13:10", B: "06:30" }, unplanned: ["C"] },
  ],
  [
    "the day whose hours suit the window is chosen",
    oneVan({ ...paid, otherWorkingDays: ["2"], otherWorkStartTimes: "13:00", otherWorkEndTimes: "17:00" }, [
      order("A", 10, open("13:00-14:00")),
    ]),
    { days: [2], wait: 0 },
  ],
  [
    "an optimum start avoids a wait",
    oneVan({ ...paid, ...optimum }, [order("A", 10, open("09:00-10:00"), hours(0.25))]),
    { timetable: "08:50 Start, 09:00 A, 09:25 End", cost: 55 },
  ],
  [
    "an optimum start shortens an unpaid day too",
    oneVan(optimum, [order("A", 10, open("15:00-16:00"))]),
    { begins: "14:50" },
  ],
  [
    "an optimum start is the earliest of equal ones",
    oneVan({ ...paid, ...optimum }, [order("A", 10)]),
    { begins: "08:00" },
  ],
  [
    "an optimum start is never before the shift",
    oneVan(optimum, [order("A", 10, open("06:00-07:00"))]),
    { begins: "08:00", late: 70 },
  ],
  [
    "an optimum start waits rather than be late",
    oneVan({ ...paid, ...optimum }, [order("A", 10, open("09:00-09:30")), order("B", 20, open("12:00-13:00"))]),
    { timetable: "09:20 Start, 09:30 A, 09:40 Wait, 12:00 B, 12:20 End" },
  ],
  [
    "an optimum start moves on to a later window",
    oneVan({ ...paid, ...optimum, openStop: true }, [
      order("A", 10, open("08:00-09:00", "14:00-15:00")),
      order("B", 20, open("15:00-15:05")),
    ]),
    { begins: "14:40", wait: 0 },
  ],
  [
    "an optimum start prefers a later window to priced lateness",
    oneVan({ ...paid, ...optimum }, [order("A", 60, open("08:00-08:30", "14:00-15:00"), { delayPenaltyPerHour: 10 })]),
    { begins: "13:00", late: 0 },
  ],
  [
    "an optimum start prefers a later window to lateness, under a daily limit",
    oneVan({ ...optimum, dailyWorkTime: "03:00" }, [order("A", 60, open("08:00-08:30", "14:00-15:00"))]),
    { begins: "13:00", late: 0 },
  ],
  [
    "an optimum start is late by the least that the daily limit allows",
    oneVan({ ...optimum, dailyWorkTime: "04:00" }, [
      order("A", 10, open("08:00-09:00")),
      order("B", 20, open("13:00-18:00"), hours(1)),
    ]),
    { begins: "10:20", late: 90, work: 240 },
  ],
  [
    "an optimum start buys cheap lateness to save dear waiting",
    oneVan({ ...paid, ...optimum }, [
      order("A", 10, open("08:00-09:00"), { delayPenaltyPerHour: 6 }),
      order("B", 20, open("11:00-11:00")),
    ]),
    { begins: "10:40", cost: 40 + 40 + 11 },
  ],
  [
    "dailyWorkTime limits the day inside its shift",
    oneVan({ ...optimum, dailyWorkTime: "06:00:00" }, [order("A", 10, hours(3)), order("B", 20, hours(3))]),
    { unplanned: ["B"], reasons: /dailyWorkTime/ },
  ],
  [
    "dailyWorkTime holds without an optimum start",
    oneVan({ dailyWorkTime: "02:00" }, [order("A", 60), order("B", 61)]),
    { unplanned: ["B"] },
  ],
  [
    "dailyWorkTime does not count lunch",
    oneVan({ dailyWorkTime: "08:00", ...lunch("12:00", "13:00") }, [order("A", 240)]),
    { work: 480, ends: "17:00" },
  ],
  [
    "overtime is paid band by band",
    oneVan({ workEndTime: "10:00", ...twoBands }, [order("A", 0, hours(3.5))]),
    { overtime: 90, work: 210, currentWorkCost: 20, currentOverWorkCost: 25, cost: 45 },
  ],
  [
    "overtime ends with its last band",
    oneVan({ workEndTime: "10:00", ...twoBands }, [order("A", 120), order("B", 121)]),
    { ends: "12:00", unplanned: ["B"] },
  ],
  [
    "overtime without a surcharge costs the hourly rate",
    oneVan({ workEndTime: "10:00", workPenalty: 10, overtimeDurations: [60] }, [order("A", 0, hours(3))]),
    { overtime: 60, cost: 30 },
  ],
  [
    "overtime begins after dailyWorkTime",
    oneVan({ ...optimum, dailyWorkTime: "04:00", ...twoBands }, [order("A", 0, hours(5))]),
    { overtime: 60, cost: 55 },
  ],
  [
    "overtime begins after the shift less lunch",
    oneVan({ workEndTime: "17:00", ...lunch("12:00", "13:00"), ...twoBands }, [order("A", 270)]),
    { overtime: 60, ends: "18:00" },
  ],
  [
    "with an optimum start, overtime does not extend the shift",
    oneVan({ ...optimum, workEndTime: "10:00", dailyWorkTime: "02:00", ...twoBands }, [order("A", 61)]),
    { unplanned: ["A"] },
  ],
  [
    "with an optimum start, the shift's end is hard even without dailyWorkTime",
    oneVan(optimum, [order("A", 10, open("18:00-19:00"))]),
    { unplanned: ["A"] },
  ],
  ...[
    [5, { tours: 1, cost: 25 }],
    [50, { tours: 2, cost: 40 }],
  ].map(([surcharge, expected]) => [
    `overtime at ${surcharge} an hour is weighed against a second van`,
    request(
      ["V", "W"].map((id) =>
        van(id, { workEndTime: "10:00", usePenalty: 20, overtimeDurations: ["02:00"], overtimePenalties: [surcharge] }),
      ),
      [order("A", 0, hours(1.5)), order("B", 0, hours(1.5))],
    ),
    expected,
  ]),
  [
    "weeklyWorkTime limits a week",
    oneVan({ workingDays: "1-5", weeklyWorkTime: "17:00:00" }, fullDays),
    { unplanned: ["C"], reasons: /week/ },
  ],
  [
    "weeklyWorkTime limits a single day",
    oneVan({ weeklyWorkTime: "02:00" }, [order("A", 60), order("B", 61)]),
    { unplanned: ["B"] },
  ],
  [
    "a new week begins on day 8",
    oneVan({ workingDays: "6-8", weeklyWorkTime: "09:00" }, twoFullDays("7", "6=>8")),
    { days: [7, 8] },
  ],
  [
    "with dates, a new week begins on Monday",
    oneVan({ workingDays: "04/03/2028=>06/03/2028", weeklyWorkTime: "09:00" }, twoFullDays("04/03/2028", "2=>3")),
    { days: [1, 3] },
  ],
  [
    "overtime counts towards the week",
    oneVan({ workEndTime: "10:00", ...twoBands, weeklyWorkTime: "03:00" }, [order("A", 91)]),
    { unplanned: ["A"] },
  ],
  [
    "work beyond the week goes to another resource",
    request([van("V", { workingDays: "1-5", weeklyWorkTime: "17:00" }), van("W", { travelPenalty: 5 })], fullDays),
    { by: { A: "W", B: "V", C: "V" }, cost: 20 },
  ],
  [
    "briefing and debriefing are work",
    oneVan(briefings, [order("A", 10)]),
    {
      timetable: "08:00 Start, 08:00 Briefing, 08:30 A, 08:40 Debriefing, 08:50 End",
      types: [1, 9, 0, 10, 2],
      work: 50,
    },
  ],
  [
    "briefing and debriefing must fit the shift",
    oneVan(briefings, [order("A", 285), order("B", 286)]),
    { unplanned: ["B"], ends: "18:00" },
  ],
  [
    "an optimum start allows for the briefing",
    oneVan({ ...briefings, ...optimum }, [order("A", 10, open("10:00-11:00"))]),
    { begins: "09:30" },
  ],
];
