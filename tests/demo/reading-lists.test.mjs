// What only several rows can show: depots, links, periods, far places, and the fleet that they call for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { farPlaces, readList, sampleFile, summaryOf } from "./reader.mjs";

/** Each row gets a place of its own, at latitude 45.71, 45.72 and so on. */
const listOf = (heading, ...rows) =>
  [`lat,lng,${heading}`, ...rows.map((row, index) => `45.7${index + 1},4.83,${row}`)].join("\n");
const PAIR = { jobs: ["P picks up", "D delivers after P"], quantities: ["2", "2"], rejected: [] };
const BOTH_ENDS = `job,pickup_name,pickup_lat,pickup_lng,pickup_start,pickup_end,drop_name,drop_lat,drop_lng,drop_start,drop_end,parcels
J,Lab,45.76,4.83,08:00,09:00,Clinic,45.78,4.87,09:00,11:00,2`;
const DATES = listOf("id,date", "A,2027-03-01", "B,2027-03-02", "C,2072-03-02");

const LISTS = {
  "a depot by its type": [
    listOf("name,type", "Yard,depot", "A,school", "B,shop"),
    { ids: ["A", "B"], starts: ["45.71 4.83"], asked: [] },
  ],
  "a depot by its name": [
    listOf("name", "A", "Entrepôt Nord", "Home Depot"),
    { ids: ["A", "Home Depot"], starts: ["45.72 4.83"], asked: ["depot"] },
  ],
  "a depot as the first row, with no demand": [
    listOf("id,demand", "1,0", "2,5", "3,4"),
    { ids: ["2", "3"], asked: ["depot"] },
  ],
  "a depot that the user denies": [listOf("name", "Warehouse", "A"), { ids: ["Warehouse", "A"] }, { depot: "order" }],
  "a shop that sounds like a depot": [
    listOf("name", "Home Depot", "A"),
    { ids: ["Home Depot", "A"], asked: ["depot"] },
  ],
  "two depots": [
    listOf("id,is_depot", "N,1", ...[..."ABCDEF"].map((id) => `${id},0`), "S,1"),
    { starts: ["45.71 4.83", "45.78 4.83"] },
  ],
  "a delivery that names its pickup": [listOf("id,pickup_id,qty", "P,,2", "D,P,"), PAIR],
  "a pickup that names its delivery": [listOf("id,delivery id,qty", "P,D,2", "D,0,-2"), PAIR],
  "rows that name each other": [listOf("id,type,commande liée,qté", "P,enlèvement,D,2", "D,livraison,P,2"), PAIR],
  "rows that share a job": [listOf("id,Sendung,Typ,Menge", "P,7,Abholung,2", "D,7,Lieferung,2"), PAIR],
  "rows that share an id": [
    listOf("id,tipo", "A,entrega", "A,recogida"),
    { jobs: ["A delivers after A pickup", "A pickup picks up"], asked: [] },
  ],
  "an order that only comes after another": [
    listOf("id,after", "1,", "2,1"),
    { jobs: ["1 delivers", "2 delivers after 1"], windows: ["", ""] },
  ],
  "both ends on one row": [
    BOTH_ENDS,
    {
      jobs: ["J pickup picks up", "J delivers after J pickup"],
      labels: ["Lab", "Clinic"],
      windows: ["08:00-09:00", "09:00-11:00"],
      quantities: ["2", "2"],
    },
  ],
  "the other end alone": [BOTH_ENDS, { labels: ["Lab"], places: ["45.76 4.83"] }, { places: "orders" }],
  "a quantity to collect": [
    listOf("id,delivery qty,pickup qty", "A,3,1", "B,0,2"),
    { jobs: ["A delivers", "A pickup picks up after A", "B picks up"], quantities: ["3", "1", "2"] },
  ],
  "a job with a bad half": [
    listOf("id,pickup_id,qty", "P,,two", "D,P,2", "E,,1"),
    { ids: ["E"], rejected: ["Row 2: qty “two” is not a number.", "Row 3: it is linked to row 2, which is left out."] },
  ],
  "links in a circle": [listOf("id,linked order", "A,B", "B,A", "C,"), { ids: ["C"] }],
  "a mistyped year": [
    DATES,
    { days: ["1", "2"], asked: ["period"], rejected: ["Row 4: its date is outside the days to plan."] },
  ],
  "one date of many": [DATES, { ids: ["B"], beginDate: "2027-03-02" }, { period: `${Date.UTC(2027, 2, 2) / 864e5} 1` }],
  "a weekend between two dates": [listOf("date", "2027-03-05", "2027-03-08"), { workingDays: ["1,4"] }],
  "a far place that the user drops": [
    sampleFile("one-bad-geocode"),
    { rejected: ["Row 7: it is 154 km from the rest."] },
    { far: "drop" },
  ],
  "a total below it": [`${listOf("id", "A")}\n,,Total`, { ids: ["A"], rejected: ["Row 3: it is a total."], asked: [] }],
  "a total that has a place": [listOf("id,qty", "A,2", "B,3", "Total,5"), { ids: ["A", "B"], asked: ["total"] }],
  "a customer called Total": [
    listOf("id,qty", "A,2", "B,3", "Total,4"),
    { ids: ["A", "B", "Total"], asked: ["total"] },
  ],
  "jobs on each of several days": [
    listOf("id,pickup_id,delivery days", 'P,,"Mon, Thu"', 'D,P,"Mon, Thu"'),
    {
      jobs: [
        "P (Mon) picks up",
        "P (Thu) picks up",
        "D (Mon) delivers after P (Mon)",
        "D (Thu) delivers after P (Thu)",
      ],
    },
  ],
  "TourSolver's windows, each with its days": [
    listOf(
      "Jours d'ouverture 1,Heure d'ouverture 1,Heure de fermeture 1,Jours d'ouverture 2,Heure d'ouverture 2,Heure de fermeture 2,Jours d'ouverture 3,Heure d'ouverture 3,Heure de fermeture 3",
      "2-5,09:00,12:00,2-4,14:30,17:30,5,14:00,16:00",
    ),
    { windows: ["09:00-12:00 14:30-17:30 14:00-16:00"], days: ["2=>5 | 2=>4 | 5"], asked: [] },
  ],
  "unknown headings over times, durations, days and amounts": [
    listOf(
      "Aa,Bb,Cc,Dd,Ee,Ff,Gg",
      "8h-12h,20 min,Tuesday,7,red,0639980001,1",
      "14h-16h,1 h 30,Monday,12,blue,0639980002,2",
    ),
    {
      asked: ["column 2", "column 3", "column 4", "column 5"],
      windows: ["08:00-12:00", "14:00-16:00"],
      quantities: ["7", "12"],
      durations: ["00:20", "01:30"],
    },
    { "column 2": "window", "column 3": "duration", "column 5": "quantity" },
  ],
  "a separator at the end of every row": [listOf("id", "A,", "B,"), { ids: ["A", "B"], rejected: [] }],
  "times in its dates": [
    listOf("date,slot", "2027-03-01 14:00,8h-12h"),
    { notes: ["Only the date is read from “date”, not the time of day.", "Day 1 is Mon 1 Mar 2027."] },
  ],
  "named drivers": [listOf("driver", "Ann", "Bob"), { pins: ["Ann", "Bob"], asked: ["pins"] }],
  "a header that is repeated": [`${listOf("id", "A")}\n${listOf("id", "B")}`, { ids: ["A", "B"], rejected: [] }],
};

for (const [name, [contents, expected, answers]] of Object.entries(LISTS)) {
  test(`a list with ${name}`, async () => {
    assert.deepEqual(summaryOf(await readList(contents, answers), expected), expected);
  });
}

test("a place is far after a gap, and not where a list thins out", () => {
  const farAmong = (...kilometres) =>
    [...farPlaces(kilometres.map((km) => ({ km, x: km / 111.2, y: 0 }))).keys()].map(({ km }) => km);
  assert.deepEqual(farAmong(0, 1, 2, 3, 4, 5, 6, 7, 150, 900), [150, 900]);
  assert.deepEqual(farAmong(0, 1, 2, 3, 4, 8, 15, 30, 50, 80), []);
  assert.deepEqual(farAmong(0, 1, 2, 200, 201, 202), []);
  assert.deepEqual(farAmong(0, 900), []);
});

test("the starter fleet keeps its depot's hours, takes lunch, and has a price for going out", async () => {
  const reading = await readList(listOf("name,from,to", "Depot,06:30,16:00", "A,,"));
  const [{ workStartTime, workEndTime, lunch, usePenalty }] = reading.problem.request.resources;
  assert.deepEqual([workStartTime, workEndTime, lunch.duration, usePenalty], ["06:30", "16:00", "00:45", 100]);
});
