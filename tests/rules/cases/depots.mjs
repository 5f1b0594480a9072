// Which depot is used, when, for how long, and how much it holds.
import { depot, load, oneVan, onDays, open, order, request, van } from "../world.mjs";

const small = { capacities: [10] };
const before = { ...small, loadBeforeDeparture: true };
const after = { ...small, loadOnReturn: true };
const eight = [order("A", 10, load(8))];
const twoFull = [order("A", 50, load(10)), order("B", 50, load(10))];
const nearOrFar = (near, far) => [depot("near", 0, near), depot("far", -20, far)];
const loading = { fixedLoadingDuration: "00:30:00", loadingDurationPerUnit: 120 };

export default [
  [
    "loadBeforeDeparture adds a first stop, timed as in the reference",
    oneVan(before, eight, {}, [depot("D", -5, loading)]),
    { timetable: "08:00 Start, 08:05 D, 09:06 A, 09:16 End", types: [1, 4, 0, 2], km: 30 },
  ],
  [
    "loadOnReturn adds a last stop",
    oneVan(after, eight, {}, [depot("D", -5, loading)]),
    { timetable: "08:00 Start, 08:10 A, 08:25 D, 09:00 End" },
  ],
  [
    "both stops are made under noReload, and neither is a reload",
    oneVan({ ...before, ...after, noReload: true, maximumReloads: 0 }, eight),
    { loads: ["Reload", "Reload"], cost: 20 },
  ],
  [
    "an unused resource makes no depot stop",
    request([van("V", before), van("W", before, { travelPenalty: 2 })], eight),
    { tours: 1 },
  ],
  [
    "the depot on the way is used for a reload",
    oneVan(small, twoFull, {}, [depot("home", 0), depot("close", 45)]),
    { loads: ["close"], km: 110 },
  ],
  [
    "a resource that has a depot does not reload at its start",
    oneVan(small, twoFull, {}, [depot("D", -20)]),
    { loads: ["D"], km: 240 },
  ],
  [
    "a resource that may use no depot reloads at its start",
    oneVan(small, twoFull, {}, [depot("D", 45, { excludeResources: "V" })]),
    { loads: ["Reload"], km: 200 },
  ],
  [
    "resourceNames closes a depot to others",
    request(
      [van("V", before), van("W", { available: false })],
      eight,
      {},
      nearOrFar({ resourceNames: "W" }, { resourceNames: "W, V" }),
    ),
    { loads: ["far"] },
  ],
  [
    "an unavailable depot is not used",
    oneVan(before, eight, {}, nearOrFar({ availability: false })),
    { loads: ["far"] },
  ],
  [
    "a depot needs all of its products",
    oneVan(
      { ...before, providedProducts: "Fuel" },
      eight,
      {},
      nearOrFar({ requiredProducts: "fuel, oxygen" }, { requiredProducts: "fuel" }),
    ),
    { loads: ["far"] },
  ],
  [
    "one product will do, if allProductsRequired is false",
    oneVan(
      { ...before, providedProducts: "fuel" },
      eight,
      {},
      nearOrFar({ requiredProducts: "fuel, oxygen", allProductsRequired: false }),
    ),
    { loads: ["near"] },
  ],
  [
    "the depot's loading time comes first",
    oneVan({ ...before, ...loading }, eight, { reloadDuration: 5 }, [depot("D", 0, { loadingDurationPerUnit: 60 })]),
    { loadTimes: ["00:08"] },
  ],
  [
    "the resource's loading time comes second",
    oneVan({ ...before, ...loading }, eight, { reloadDuration: 5 }, [depot("D", 0)]),
    { loadTimes: ["00:46"] },
  ],
  [
    "a depot's loading time of 0 counts as set",
    oneVan({ ...before, ...loading }, eight, {}, [depot("D", 0, { fixedLoadingDuration: 0 })]),
    { loadTimes: ["00:00"] },
  ],
  [
    "reloadDuration comes last",
    oneVan(before, eight, { reloadDuration: 5 }, [depot("D", 0)]),
    { loadTimes: ["00:05"] },
  ],
  [
    "the loading time counts the deliveries of one rotation",
    oneVan({ ...before, loadingDurationPerUnit: 60 }, [...twoFull, order("P", 50, load(4), { type: 1 })]),
    { loadTimes: ["00:10", "00:10"] },
  ],
  [
    "a quick depot is worth a detour",
    oneVan({ ...before, workPenalty: 60 }, eight, {}, nearOrFar({ fixedLoadingDuration: 90 })),
    { loads: ["far"], cost: 120 },
  ],
  [
    "a resource waits for a depot to open",
    oneVan(before, eight, {}, [depot("D", 0, open("10:00-12:00"))]),
    { timetable: "08:00 Start, 08:00 Wait, 10:00 D, 10:10 A, 10:20 End", statuses: [0] },
  ],
  [
    "a resource may leave after the depot closes",
    oneVan(before, eight, {}, [depot("D", 5, open("07:00-08:05"), loading)]),
    { starts: { A: "08:56" } },
  ],
  [
    "a depot's hours are hard",
    oneVan(before, eight, {}, [depot("D", 6, open("07:00-08:05"))]),
    { unplanned: ["A"], reasons: /depot D/ },
  ],
  [
    "a reload waits for the depot's second window",
    oneVan({ ...small, openStop: true }, twoFull, {}, [depot("D", 0, open("06:00-09:00", "14:00-15:00"))]),
    { ends: "14:50" },
  ],
  [
    "a closed depot gives way to an open one",
    oneVan({ ...before, workingDays: "2" }, eight, {}, nearOrFar({ openingDays: ["1"] })),
    { loads: ["far"] },
  ],
  [
    "the day is chosen on which the near depot opens",
    oneVan({ ...before, workingDays: "1-3" }, eight, {}, nearOrFar({ openingDays: ["3"] })),
    { loads: ["near"], days: [3] },
  ],
  [
    "each of a depot's windows has its own days",
    oneVan({ ...before, workingDays: "2" }, eight, {}, [
      depot("D", 0, open("08:00-09:00", "11:00-12:00"), { openingDays: ["1", "2"] }),
    ]),
    { starts: { A: "11:10" } },
  ],
  [
    "a depot without the stock is passed over",
    oneVan(before, eight, {}, nearOrFar({ deliveryQuantities: [5] }, { deliveryQuantities: [50] })),
    { loads: ["far"], km: 60 },
  ],
  [
    "stock holds across days",
    oneVan(
      { ...before, workingDays: "1-2" },
      [order("A", 10, load(8), onDays("1")), order("B", 20, load(8), onDays("2"))],
      {},
      [depot("D", 0, { deliveryQuantities: [15] })],
    ),
    { unplanned: ["B"], reasons: /stock/ },
  ],
  [
    "stock holds across resources",
    request(
      ["V", "W"].map((id) => van(id, before, { noReload: true })),
      twoFull,
      {},
      nearOrFar({ deliveryQuantities: [15] }),
    ),
    { km: 100 + 140 },
  ],
  [
    "a rotation that begins at the start draws on no stock",
    oneVan(small, twoFull, {}, [depot("D", 0, { deliveryQuantities: [10] })]),
    { loads: ["D"] },
  ],
  [
    "a dimension that a depot does not list has no limit",
    oneVan(
      { ...before, capacities: [10, 10] },
      [order("A", 10, load(1, 9))],
      {},
      nearOrFar({ deliveryQuantities: [1] }),
    ),
    { loads: ["near"] },
  ],
  [
    "pickups go to a depot with the space",
    oneVan(after, [order("P", 10, load(8), { type: 1 })], {}, nearOrFar({ pickupQuantities: [5] })),
    { loads: ["far"] },
  ],
  [
    "priority decides between depots that are as near",
    oneVan(before, eight, {}, [
      depot("low", 2, { priority: 1 }),
      depot("high", 3, { priority: 5 }),
      depot("mid", 4, { priority: 3 }),
    ]),
    { loads: ["high"], cost: 20 },
  ],
  [
    "priority is not worth a long detour",
    oneVan(before, eight, {}, nearOrFar({ priority: 1 }, { priority: 9 })),
    { loads: ["near"], cost: 20 },
  ],
];
