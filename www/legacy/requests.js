// The requests that the page can send, written as old pages write them, obsolete options included.

window.legacyRequests = (function () {
  const MINUTE = "00:01";
  const robert = {
    id: "Robert",
    x: 2.33683,
    y: 48.86255,
    workingDays: "1-5",
    workStartTime: "08:00",
    workEndTime: "18:00",
    lunch: { start: "12:00", end: "14:00", duration: "01:00" },
    capacities: [1000],
    workPenalty: 20,
    overtimePenalties: [0],
    travelPenalty: 2,
  };
  const options = {
    maxOptimDuration: MINUTE,
    stopTime: MINUTE,
    stopTimeWithoutImprovement: MINUTE,
    stopCondition: 1,
    vehicleType: 3,
    reloadDuration: "00:45",
  };

  const twoVisits = [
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
  ];

  const spiral = Array.from({ length: 600 }, function (_, index) {
    const radius = 0.002 * Math.sqrt(index + 1) + 0.002 * Math.sin(index * index);
    const [x, y] = [2.345 + 1.5 * radius * Math.cos(2.4 * index), 48.858 + radius * Math.sin(2.4 * index)];
    return { id: "ORDER-" + (index + 1), x, y, quantities: [2], fixedVisitDuration: "00:02" };
  });

  const common = { countryCode: "FR", depots: [], resources: [robert], options };
  const long = { ...common, resources: [{ ...robert, workingDays: "1-7" }], orders: spiral };
  return { tutorial: { ...common, orders: twoVisits }, long };
})();
