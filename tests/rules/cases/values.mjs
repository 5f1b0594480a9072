// The forms that a value may take, and the refusal of those it may not.
import { load, oneVan, onDays, open, order, request, van } from "../world.mjs";

const one = (fields, resource, options) => oneVan(resource, [order("A", 10, fields)], options);

export default [
  ["a bare number is minutes", one({ fixedVisitDuration: 90 }), { lasts: { A: "01:30" } }],
  ["so is a numeric string", one({ fixedVisitDuration: "45" }), { lasts: { A: "00:45" } }],
  [
    "times are cut to the minute, and totals keep their seconds",
    one({ fixedVisitDuration: "00:05:59" }),
    { lasts: { A: "00:05" }, ends: "08:25", currentWorkTime: 1559 },
  ],
  ["hours may have one digit, and spaces around them", one(open(" 9:05-10:00 ")), { starts: { A: "09:05" } }],
  ["hours may pass 24", one(open("25:00-26:00"), { workEndTime: "27:00" }), { starts: { A: "25:00" } }],
  [
    "a bare unloading time per unit is minutes, with a warning",
    one({ ...load(3), unloadingDurationPerUnit: 2 }, { capacities: [9] }),
    { lasts: { A: "00:06" }, warnings: /unloadingDurationPerUnit/ },
  ],
  ["days may mix numbers and ranges", one(onDays("2-3"), { workingDays: "1, 3=>5" }), { days: [3] }],
  ["a day may be a number", one(onDays(4), { workingDays: 4 }), { days: [4] }],
  [
    "numbers and booleans may be text",
    one({ quantities: ["4"], active: "true" }, { capacities: ["10"], travelPenalty: "2", openStop: "false" }),
    { cost: 40 },
  ],
  [
    "a list may be text with commas",
    one({ quantities: "4, 5", assignResources: "W, V" }, { capacities: "4,5" }),
    { usedCapacities: [[4, 5]] },
  ],
  [
    "ids may be numbers, and come back as text",
    request([van(1), van(2, { travelPenalty: 2 })], [order(7, 10, { assignResources: ["2"] })]),
    { by: { 7: "2" }, sequence: "7" },
  ],
  [
    "empty values are absent",
    one({ customerId: false, phone: "", timeWindows: null, requiredSkills: [], frequency: "" }, { lunch: null }),
    { km: 20, warnings: "[]" },
  ],
  [
    "skills ignore case and spaces",
    one({ requiredSkills: "Gas, Échelle" }, { providedSkills: ["échelle", " gas"] }),
    { km: 20 },
  ],
  [
    "descriptive fields change nothing",
    {
      ...one(
        { label: "Bakery", email: "a@example.com", phone: "1", customerId: "c" },
        { mobileLogin: "v", customDataMap: { plate: "1" } },
      ),
      simulationName: 12,
      countryCode: "FR",
      language: "en_US",
    },
    { km: 20, warnings: "[]" },
  ],
  [
    "the tutorial's old options need no warning",
    one({}, {}, { vehicleType: 3, stopTime: "00:01", stopCondition: 1, stopTimeWithoutImprovement: "00:01" }),
    { km: 20, warnings: "[]" },
  ],
  [
    "a misspelt field is named, with the right name",
    one({ fixedVisitDuraton: "00:30" }),
    { warnings: /^(?=.*fixedVisitDuraton)(?=.*fixedVisitDuration)/ },
  ],
  ["an unknown resource is named", one({ excludeResources: ["ghost"] }), { warnings: /ghost/ }],
  ["sequenceNumber is not applied, and says so", one({ sequenceNumber: 2 }), { warnings: /sequenceNumber/ }],
  ...Object.entries({
    firstDay: 2,
    teamId: "north",
    allowToll: false,
    allowBridge: false,
    allowTunnel: false,
    routingMethod: "DISTANCE",
  }).map(([field, value]) => [
    `${field} is not applied to a given matrix, and says so`,
    one({}, {}, { [field]: value }),
    { km: 20, warnings: new RegExp(field) },
  ]),
  ["speedPattern slows the morning", one({}, {}, { speedPattern: "default_profile" }), { timetable: /08:21 End/ }],
  ["an unreadable time is refused", one(open("08:00-ten")), { refused: /orders\[0\]\.timeWindows\[0\]\.endTime/ }],
  ["a latitude out of range is refused", one({ y: 148 }), { refused: /orders\[0\]\.y/ }],
  ["a missing coordinate is refused", one({ x: undefined }), { refused: /orders\[0\]\.x/ }],
  ["a negative quantity is refused", one(load(-1)), { refused: /orders\[0\]\.quantities/ }],
  ["day 65 is refused", one({}, { workingDays: "1-65" }), { refused: /resources\[0\]\.workingDays/ }],
  ["duplicate ids are refused", oneVan({}, [order(7, 10), order("7", 20)]), { refused: /orders\[1\]\.id/ }],
  ["a request without resources is refused", request([], [order("A", 10)]), { refused: /resources/ }],
  [
    "all errors come at once",
    one({ y: 148, fixedVisitDuration: "soon" }),
    { refused: /^(?=.*orders\[0\]\.y)(?=.*fixedVisitDuration)/s },
  ],
];
