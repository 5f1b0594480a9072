// Requests that tests share.

/** One resource and two orders, in the shape of the vendor's tutorial, obsolete options included. */
export const tutorialRequest = () => ({
  depots: [],
  resources: [
    {
      id: "Robert",
      x: 2.33683,
      y: 48.86255,
      workStartTime: "08:00",
      workEndTime: "18:00",
      lunch: { start: "12:00", end: "14:00", duration: "01:00" },
      workingDays: "1-5",
      capacities: [1000],
      workPenalty: 20,
      overtimePenalties: [0],
      travelPenalty: 2,
    },
  ],
  orders: [
    tutorialOrder("ORDER-1", 2.348433, 48.853661, "00:30", "08:00", "10:00"),
    tutorialOrder("ORDER-2", 2.347802, 48.854687, "00:25", "10:00", "12:00"),
  ],
  options: {
    vehicleType: 3,
    stopTime: "00:01",
    stopTimeWithoutImprovement: "00:01",
    maxOptimDuration: "00:01",
    stopCondition: 1,
    reloadDuration: "00:45",
  },
  countryCode: "FR",
});

function tutorialOrder(id, x, y, fixedVisitDuration, beginTime, endTime) {
  return { id, x, y, quantities: [2], fixedVisitDuration, timeWindows: [{ beginTime, endTime }] };
}

/** A day of `count` deliveries scattered around a depot, the same on every call. */
export function cityRequest(count, maxOptimDuration = "00:00:01") {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    resources: Array.from({ length: Math.ceil(count / 15) }, (_, i) => ({
      id: `van-${i}`,
      startX: 2.35,
      startY: 48.85,
      workStartTime: "08:00",
      workEndTime: "18:00",
      capacities: [60],
    })),
    orders: Array.from({ length: count }, (_, i) => ({
      id: `order-${i}`,
      x: 2.2 + 0.3 * random(),
      y: 48.75 + 0.2 * random(),
      quantities: [1 + (i % 5)],
      fixedVisitDuration: "00:05",
    })),
    options: { maxOptimDuration },
  };
}

/** The ids of the orders that a result visits, sorted. */
export const visitedIds = ({ plannedOrders }) =>
  plannedOrders
    .filter((stop) => stop.stopType === 0)
    .map((stop) => stop.stopId)
    .sort();
