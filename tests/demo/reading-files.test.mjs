// Each file in files/ stands for a kind of fault in people's order lists.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { buildAddresses } from "../../pkg/addresses.mjs";
import { validate } from "../../pkg/node.mjs";
import { plan } from "../addresses/towns.mjs";
import { readList, sampleFile, summaryOf } from "./reader.mjs";

const PLACES = ["45.76 4.83", "45.78 4.87"];

const current = { name: "", request: { orders: [{ id: "A", x: 3.06, y: 50.63, quantities: [1] }] } };

const valmorin = plan();
valmorin.street("Rue de la République", [0, 0]);
valmorin.street("Avenue Jean Jaurès", [0, 100], ["7"]);
valmorin.node([0, 50], { place: "town", name: "Valmorin" });

/** What must be read, as `summaryOf` puts it. `asked` leaves out the question of the visit duration. */
const RIGHT = {
  "addresses-only": {
    answers: { index: await buildAddresses(valmorin.pbf()) },
    places: ["48.00009 2.00161", "48.00099 2.00094"],
    quantities: ["3", "1"],
  },
  "afternoon-as-night": {
    windows: ["14:00-16:00", "13:00-17:00", "09:00-17:00"],
    asked: ["half"],
    notes: /“2:00”\? \(row 2\)/,
  },
  "appointment-time": {
    windows: ["15:30-15:30", "08:15-08:15"],
    pins: ["Alix", ""],
    beginDate: "2027-03-08",
    asked: ["dates", "appointment", "pins"],
  },
  "as-excel-shows-it.xlsx": {
    windows: ["08:00-12:00", "08:00-12:00", "08:00-12:00"],
    phones: ["06 39 98 00 01", "06 39 98 00 02", "06 39 98 00 03"],
    vehicles: ["Camion 1: 07:00-15:00 [900] van", "Vélo: 09:00-17:00 [120] bicycle"],
    asked: ["hidden"],
    notes: /hidden.*\(row 5\)/,
  },
  "blank-first-quantity": {
    labels: ["Café du Marché", "Florist", "Grocer"],
    depots: [],
    asked: ["depot"],
    notes: /no quantity is given: row 2/,
  },
  "every-listed-day": {
    days: [..."1234525"],
    types: [..."1111111"],
    quantities: ["180", "180", "180", "180", "180", "95", "95"],
    asked: ["each day"],
  },
  "fleet-as-orders": {
    vehicles: ["vehicle-north: 07:00-15:00 [60] car", "vehicle-south: 09:00-17:00 [120] truck"],
    starts: ["50.652 3.061", "50.611 3.072"],
  },
  "hours-column": { durations: ["02:30", "01:15", "06:00"], asksDuration: false },
  "load-column": { quantities: ["30", "12"] },
  "number-as-load": { ids: ["9001", "9002"], quantities: ["35", "60"] },
  "pickup-opening": {
    windows: ["11:30-24:00", "00:00-12:30", "12:15-24:00", "00:00-13:15"],
    asked: ["places", "clock"],
  },
  "shifted-by-a-comma": {
    labels: ["Bakery", "Grocer"],
    rejected: ["Row 3: it has 9 cells where the header has 8; a value that holds the separator needs quotation marks."],
  },
  "vendor-headings": { skills: ["Frigo,Hayon", "Frigo"], frequencies: ["2/5", "1/5"], days: ["1=>5", "1=>5"] },
  "wrong-day-column": { days: ["2=>3", "1"], asked: ["column 3"] },
  "address-only-no-duration": {
    ids: ["3 Mill Street", "8 Long Road", "1 High Lane"],
    labels: ["3 Mill Street", "8 Long Road", "1 High Lane"],
    addresses: ["3 Mill Street, Testville", "8 Long Road, Testville", "1 High Lane, Testville"],
    durations: ["00:10", "00:10", "00:10"],
    asksDuration: true,
  },
  "am-pm-range": { windows: ["13:00-15:00", "09:00-17:00", "14:00-16:00"] },
  "delivery-dates": { days: ["1", "2"], beginDate: "2027-03-01", workingDays: ["1-2"] },
  "depot-row": { labels: ["Shop A", "Shop B"], starts: ["45.7 4.95"] },
  dms: { places: [PLACES[0]] },
  "duration-hours": { durations: ["02:00"], asksDuration: false },
  "duration-unit-no-brackets": { durations: ["00:05"], asksDuration: false },
  "first-last-name": { labels: ["Ann Lee"] },
  german: { labels: ["A"], places: [PLACES[0]], quantities: ["3"], windows: ["08:00-10:00"] },
  "house-number-as-id": { addresses: ["12 rue du Moulin, Testville", "12 avenue du Parc, Testville"] },
  "house-number": { ids: ["A"], addresses: ["Mill Street 12b, Testville"] },
  "iso-timestamps": { windows: ["09:00-11:00", "09:00-11:00"], beginDate: "2027-03-02", asked: ["zone"] },
  "minutes-since-midnight": { windows: ["10:00-12:00", "09:00-15:00"] },
  "one-bad-geocode": {
    ids: ["A", "B", "C", "D", "E", "WRONG"],
    asked: ["far"],
    notes: /“WRONG” is 154 km from the rest.*row 7/,
  },
  "quantity-units": { quantities: ["12"] },
  "second-window-dropped": { windows: ["09:00-12:00 14:00-17:00"] },
  "seconds-since-midnight": { windows: ["09:00-12:00"], asked: ["clock"] },
  spanish: { labels: ["A"], places: [PLACES[0]], quantities: ["3"] },
  "store-and-drop": { places: PLACES, starts: ["45.7 4.8"], asked: ["places"] },
  "swapped-xy": { answers: { "order 1": "swapped" }, places: PLACES, asked: ["order 1"] },
  "unknown-service-heading": { ids: ["C1"], durations: ["00:25"], asksDuration: false },
  "unpadded-times": { windows: ["07:00-11:30"] },
  "vehicle-type": { pins: [""], asked: ["pins"], notes: /“Vehicle” pins each order/ },
  weekdays: { days: ["1", "2"], beginDate: "2027-03-01" },
};

test("every file has its right result", () => {
  const names = readdirSync(new URL("files", import.meta.url)).map((name) => name.replace(".csv", ""));
  assert.deepEqual(names.sort(), Object.keys(RIGHT).sort());
});

for (const [name, { answers, notes = /^/, ...right }] of Object.entries(RIGHT)) {
  test(`${name} is read rightly, and gives a valid request`, async () => {
    const reading = await readList(sampleFile(name), { current, ...answers });
    const expected = { rejected: [], asked: [], ...right };
    assert.deepEqual(summaryOf(reading, expected), expected);
    const { problem } = reading;
    assert.match(problem.notes.join("\n"), notes);
    const { errors, warnings } = await validate(problem.request);
    assert.deepEqual([errors, warnings.filter(({ i18nMessageCode }) => i18nMessageCode === "unknownField")], [[], []]);
  });
}
