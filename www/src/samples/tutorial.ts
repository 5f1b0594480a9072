import type { Request } from "../types.ts";

/** One driver and two visits in Paris: the problem that the TourSolver tutorial starts with. */
export function tutorial(): Request {
  return {
    countryCode: "FR",
    resources: [
      {
        id: "Robert",
        startX: 2.33683,
        startY: 48.86255,
        workStartTime: "08:00",
        workEndTime: "18:00",
        lunch: { start: "12:00", end: "14:00", duration: "01:00" },
        workingDays: "1-5",
        capacities: [1000],
        workPenalty: 20,
        travelPenalty: 2,
      },
    ],
    orders: [
      {
        id: "ORDER-1",
        label: "HOSPITAL",
        x: 2.348433,
        y: 48.853661,
        quantities: [2],
        fixedVisitDuration: "00:30",
        timeWindows: [{ beginTime: "08:00", endTime: "10:00" }],
      },
      {
        id: "ORDER-2",
        label: "EMERGENCIES",
        x: 2.347802,
        y: 48.854687,
        quantities: [2],
        fixedVisitDuration: "00:25",
        timeWindows: [{ beginTime: "10:00", endTime: "12:00" }],
      },
    ],
    options: { maxOptimDuration: "00:01:00", reloadDuration: "00:45" },
  };
}
