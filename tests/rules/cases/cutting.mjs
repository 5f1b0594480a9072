// Long visits that are cut into parts.
import { hours, load, lunch, oneVan, onDays, open, order } from "../world.mjs";

const cut = { minDuration: "02:00", minPartDuration: "01:00" };
const noon = lunch("12:00", "13:00");
const away = (nightPenalty) => ({ workingDays: "1-2", maxNightsOutPerJourney: 1, nightPenalty });

export default [
  [
    "a visit is cut at lunch",
    oneVan({ ...noon, workEndTime: "17:00" }, [order("A", 0, hours(8), cut)]),
    { timetable: "08:00 Start, 08:00 A, 12:00 Lunch, 13:00 A, 17:00 End", types: [1, 0, 5, 0, 2] },
  ],
  [
    "a visit shorter than minDuration is not cut",
    oneVan(noon, [order("A", 0, hours(8), cut, { minDuration: "08:01" })]),
    { unplanned: ["A"] },
  ],
  [
    "a visit is not cut where lunch can follow it",
    oneVan(lunch("12:00", "14:00"), [order("A", 30, hours(4.5), cut)]),
    { sequence: "A", lunches: ["13:00"] },
  ],
  [
    "the first part is at least minPartDuration",
    oneVan(noon, [order("A", 0, hours(3), cut, open("11:30-18:00"))]),
    { sequence: "A", starts: { A: "13:00" } },
  ],
  [
    "the last part is at least minPartDuration",
    oneVan(noon, [order("A", 0, hours(4.5), cut)]),
    { timetable: "08:00 Start, 08:00 A, 11:30 Wait, 12:00 Lunch, 13:00 A, 14:00 End" },
  ],
  [
    "a cut visit pays its fee, and delivers, once",
    oneVan({ ...noon, penaltyPerVisit: 5, capacities: [9], maximumVisits: 1 }, [order("A", 0, hours(8), cut, load(9))]),
    { cost: 5, currentDeliveredQuantity: 9 },
  ],
  [
    "lateness counts once, at the first part",
    oneVan(noon, [order("A", 30, hours(6), cut, open("08:00-08:10"))]),
    { late: 20, statuses: [1, 0] },
  ],
  [
    "a whole visit's lateness counts at the last part's end",
    oneVan(noon, [order("A", 0, hours(6), cut, open("08:00-14:30"), { wholeVisitInTimeWindow: true })]),
    { late: 30, statuses: [0, 1] },
  ],
  [
    "overnight, the resource drives home and comes back",
    oneVan({ workingDays: "1-2" }, [order("A", 30, hours(12), cut)]),
    { timetable: "08:00 Start, 08:30 A, 18:00 End | 08:00 Start, 08:30 A, 12:00 End", km: 120 },
  ],
  [
    "it comes back on its next working day",
    oneVan({ workingDays: "1, 4" }, [order("A", 30, hours(12), cut)]),
    { days: [1, 4] },
  ],
  [
    "it stays out where that is cheaper",
    oneVan(away(10), [order("A", 30, hours(12), cut)]),
    { timetable: "08:00 Start, 08:30 A, 18:00 Night | 08:00 Night, 08:00 A, 11:00 End", cost: 70 },
  ],
  [
    "it goes home where a night is dearer",
    oneVan(away(90), [order("A", 30, hours(12), cut)]),
    { nightsAtKm: [], cost: 120 },
  ],
  [
    "it does not go home mid-visit if it must load first",
    oneVan({ workingDays: "1-2", loadBeforeDeparture: true }, [order("A", 30, hours(12), cut)]),
    { unplanned: ["A"] },
  ],
  [
    "every part falls on a possible day",
    oneVan({ workingDays: "1-4" }, [order("A", 0, hours(12), cut, onDays("1, 3, 4"))]),
    { days: [3, 4] },
  ],
  [
    "a later day's part waits for the window to open",
    oneVan({ workingDays: "1-2" }, [order("A", 0, hours(12), cut, open("10:00-11:00"))]),
    { starts: { A: "10:00" }, ends: "14:00", late: 0 },
  ],
  [
    "another visit follows the last part",
    oneVan({ workingDays: "1-2" }, [order("A", 30, hours(12), cut), order("B", 20, hours(2), onDays("2"))]),
    { sequence: "A A B", km: 120 },
  ],
  [
    "a visit has at most 16 parts",
    oneVan({ workingDays: "1-40" }, [order("A", 0, hours(160), cut), order("B", 0, hours(161), cut)]),
    { tours: 16, unplanned: ["B"] },
  ],
  [
    "a resource's unloading time switches cutting off",
    oneVan({ ...noon, fixedUnloadingDuration: 5 }, [order("A", 0, hours(8), cut)]),
    { unplanned: ["A"], warnings: /minDuration/ },
  ],
];
