// The search itself knows the hour of each leg.
import { test } from "node:test";
import { expect, plan } from "../replan/world.mjs";
import { hours, lunch, oneVan, open, order, shift } from "./world.mjs";

const traffic = { hours: { "08:00": 2, "09:00": 1 } };
const cases = [
  ["a leg is driven partly at each pace", oneVan({}, [order("A", 50)]), { starts: { A: "09:20" } }],
  [
    "the far visit comes last, since the rush would make the near one late",
    oneVan({}, [order("A", -10, open("08:00-09:30")), order("B", 30, open("08:00-09:20"))]),
    { starts: { A: "08:20", B: "09:20" } },
  ],
  [
    "an optimum start misses the rush",
    oneVan({ optimumStartTime: true, workPenalty: 20 }, [order("A", 20, hours(1))]),
    { starts: { A: "09:20" } },
  ],
  [
    "a lunch on the way spends no driving",
    oneVan({ ...shift("07:30", "18:00"), ...lunch("08:00", "09:00") }, [order("A", 50)]),
    { starts: { A: "09:20" } },
  ],
];
for (const [name, request, expected] of cases) {
  test(name, async () => expect(await plan(request, undefined, { traffic }), expected));
}

test("speedPattern turns on the built-in curve, and warns of another name", async () => {
  const night = (speedPattern) => plan(oneVan(shift("02:00", "08:00"), [order("A", 40)], { speedPattern }));
  expect(await night("default_profile"), { starts: { A: "02:30" }, codes: [] });
  expect(await night("august"), { starts: { A: "02:30" }, codes: ["unknownValue"] });
});
