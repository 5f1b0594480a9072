// Which resource serves an order, and what is left out.
import { at, endAt, hours, oneVan, onDays, open, order, request, shift, startAt, van } from "../world.mjs";

const cheapAndDear = (cheap, dear) => [van("V", cheap), van("W", { travelPenalty: 5 }, dear)];

export default [
  [
    "a round trip takes the shortest way",
    oneVan({}, [order("A", 10), order("B", 20), order("C", 5)]),
    { km: 40, cost: 40, drive: 40, types: [1, 0, 0, 0, 2], positions: [0, 1, 2, 3, 0], ends: "08:40" },
  ],
  [
    "endX and endY set where the tour ends",
    oneVan(endAt(30), [order("B", 20), order("A", 10)]),
    { timetable: "08:00 Start, 08:10 A, 08:20 B, 08:30 End" },
  ],
  [
    "each order goes to the resource that starts near it",
    request([van("V"), van("W", startAt(100))], [order("A", 90), order("B", 10)]),
    { by: { A: "W", B: "V" }, km: 40, currentOpenTourNumber: 2 },
  ],
  [
    "x and y stand for startX and startY",
    oneVan({ startX: undefined, startY: undefined, ...at(4) }, [order("A", 10)]),
    { km: 12 },
  ],
  [
    "all skills are needed, unless allSkillsRequired is false",
    request(cheapAndDear({ providedSkills: "gas" }, { providedSkills: "gas, ladder" }), [
      order("A", 10, { requiredSkills: ["gas", "ladder"] }),
      order("B", -10, { requiredSkills: ["gas", "crane"], allSkillsRequired: false }),
      order("C", 5, { requiredSkills: ["crane"] }),
    ]),
    { by: { A: "W", B: "V" }, unplanned: ["C"], reasons: /crane/ },
  ],
  [
    "allSkillsRequired false with no skills asks for nothing",
    oneVan({}, [order("A", 10, { allSkillsRequired: false })]),
    { km: 20 },
  ],
  [
    "assignResources and excludeResources overrule cost",
    request(cheapAndDear(), [order("A", 10, { assignResources: ["W"] }), order("B", -10, { excludeResources: ["V"] })]),
    { by: { A: "W", B: "W" } },
  ],
  [
    "the cheapest of several assigned resources serves",
    request([van("U", { travelPenalty: 0.5 }), ...cheapAndDear()], [order("A", 10, { assignResources: ["W", "V"] })]),
    { by: { A: "V" } },
  ],
  [
    "exclusion overrules assignment",
    oneVan({}, [order("A", 10, { assignResources: ["V"], excludeResources: ["V"] })]),
    { unplanned: ["A"], reasons: /exclude/ },
  ],
  [
    "an order assigned to an unavailable resource goes to no other",
    request(cheapAndDear({}, { available: false }), [order("A", 10, { assignResources: ["W"] })]),
    { unplanned: ["A"], reasons: /assign/ },
  ],
  [
    "resourceCompatibility suits every resource, since none can state its own",
    oneVan({}, [order("A", 10, { resourceCompatibility: 254.18 })]),
    { km: 20 },
  ],
  [
    "inactive orders and unavailable resources take no part",
    request(cheapAndDear({ available: false, nonUsePenalty: 70 }), [order("A", 10), order("B", 50, { active: false })]),
    { by: { A: "W" }, cost: 100, currentUnplannedVisits: 0 },
  ],
  [
    "no resource works on the order's day",
    oneVan({}, [order("A", 10, onDays("3")), order("B", 1)]),
    { unplanned: ["A"], reasons: /day/ },
  ],
  [
    "two short visits come before one long one",
    oneVan({}, [order("A", 1, hours(9)), order("B", 20, hours(4)), order("C", 30, hours(4))]),
    { unplanned: ["A"], currentUnplannedVisits: 1 },
  ],
  ["an order is planned whatever it costs", oneVan({ usePenalty: 1e6 }, [order("A", 10)]), { cost: 1000020 }],
  [
    "an order is planned even if that makes another late",
    oneVan({}, [order("A", 10, open("08:00-08:10"), { maxDelayTime: 0 }), order("B", -10, open("08:00-08:10"))]),
    { sequence: "A B", late: 20 },
  ],
  [
    "an order without a courier gets the last place",
    oneVan({ maximumVisits: 1 }, [order("A", 1, { courierPenalty: 9000 }), order("B", 50)]),
    { unplanned: ["A"], cost: 9100 },
  ],
  [
    "a scarce resource is kept for the order that needs it",
    request(cheapAndDear({ providedSkills: "gas", ...shift("08:00", "10:00") }), [
      order("A", 10, hours(1)),
      order("B", 10, hours(1), { requiredSkills: "gas" }),
    ]),
    { by: { A: "W", B: "V" } },
  ],
  [
    "with no time to search there is still a plan",
    oneVan({}, [order("A", 10)], { maxOptimDuration: "00:00:00" }),
    { km: 20, initialCost: 20 },
  ],
  ["a request without orders is refused", oneVan({}, []), { refused: /no orders found/ }],
];
