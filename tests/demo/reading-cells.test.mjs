// Headings and cells as people write them, in four languages.
import assert from "node:assert/strict";
import { test } from "node:test";
import { examplesOf, readList, summaryOf } from "./reader.mjs";

process.env.TZ = "Europe/Paris";

/** A list with a place on each row, and these columns, separated by tabs. */
const listOf = (heading, cells) =>
  [`lat\tlng\t${heading}`, ...cells.map((cell, row) => `45.7${row + 1}\t4.83\t${cell}`)].join("\n");

/** By part of the summary: the heading, the cells, what they mean, the questions raised, and any answers. */
const CELLS = {
  windows: [
    [
      "Slot",
      ["11-1pm", "9-5pm", "9am-5", "8-11am", "12-2 p.m.", "9a-5p"],
      ["11:00-13:00", "09:00-17:00", "09:00-17:00", "08:00-11:00", "12:00-14:00", "09:00-17:00"],
    ],
    ["Slot", ["9-5", "1-3", "10:30-2:00"], ["09:00-17:00", "13:00-15:00", "10:30-14:00"], ["half"]],
    ["Slot", ["4-6"], ["04:00-06:00"], ["half"], { half: "am" }],
    ["Slot", ["4:00-6:00", "9:00-17:00", "22:00-06:00"], ["04:00-06:00", "09:00-17:00", "22:00-30:00"], ["half"]],
    ["From\tTo", ["5:00\t13:00", "2:00\t4:00"], ["05:00-13:00", "14:00-16:00"], ["half"]],
    [
      "Time window",
      ["before noon", "after 2pm", "any time", "PM", "Morning (9am-12pm)", "10:00", "n/a"],
      ["00:00-12:00", "14:00-24:00", "00:00-24:00", "12:00-24:00", "09:00-12:00", "10:00-10:00", ""],
    ],
    [
      "Créneau",
      ["de 8h à 12h et de 14h à 17h30", "entre 9h et 11h", "avant 10h", "après-midi", "8h-12h 14h-18h"],
      ["08:00-12:00 14:00-17:30", "09:00-11:00", "00:00-10:00", "12:00-24:00", "08:00-12:00 14:00-18:00"],
    ],
    [
      "Lieferzeit",
      ["8.30-12.00 Uhr", "von 8 bis 14 Uhr", "ab 13 Uhr", "vormittags"],
      ["08:30-12:00", "08:00-14:00", "13:00-24:00", "00:00-12:00"],
    ],
    [
      "Horario",
      ["de 9 a 14", "9:00 a 13:00 y 16:00 a 20:00", "antes de las 12"],
      ["09:00-14:00", "09:00-13:00 16:00-20:00", "00:00-12:00"],
    ],
    ["time_window", ["[480, 720]", "[540, 1020]"], ["08:00-12:00", "09:00-17:00"], ["clock"]],
    ["Window", ["2027-03-02 09:00 - 2027-03-02 11:00", "02.03.2027 13:00-15:00"], ["09:00-11:00", "13:00-15:00"]],
    ["From\tTo", ["830\t1200", "1300\t1730"], ["08:30-12:00", "13:00-17:30"], ["clock"]],
    ["From\tTo", ["600\t720", "540\t900"], ["10:00-12:00", "09:00-15:00"], ["clock"]],
    ["From\tTo", ["600\t900"], ["10:00-15:00"], ["clock"], { clock: "minutes" }],
    ["From\tTo", ["0830\t1200"], ["08:30-12:00"]],
    ["From\tTo", ["8\t12", "13\t17"], ["08:00-12:00", "13:00-17:00"]],
    ["From\tTo", ["8.5\t12.25"], ["08:30-12:15"], ["clock"]],
    ["From\tTo", ["8.30\t12.15"], ["08:30-12:15"], ["clock"]],
    ["ready_time_min\tdue_time_min", ["0\t120", "60\t240"], ["08:00-10:00", "09:00-12:00"], ["clock"]],
    ["From\tTo", ["0.375\t1"], ["09:00-24:00"]],
    ["From\tTo", ["46447.375\t46447.5"], ["09:00-12:00"]],
    ["Heure min\tHeure max", ["8\t12"], ["08:00-12:00"]],
    ["start\tend", ["2027-03-02T09:00:00.000Z\t2027-03-02T12:00+01:00"], ["10:00-12:00"], ["zone"], { zone: "local" }],
    ["start\tend", ["1803978000\t1803985200000"], ["09:00-11:00"], ["zone"]],
    [
      "Von\tBis\tVon\tBis",
      ["8:00\t12:00\t14:00\t18:00", "8:00\t12:00\t0\t0"],
      ["08:00-12:00 14:00-18:00", "08:00-12:00"],
    ],
    ["Window start\tWindow end\tReady time", ["9:00\t10:00\t7:00"], ["09:00-10:00"], ["column 4"]],
    ["distance_to_depot\tfinal_price", ["12\t9"], [""], ["column 2", "column 3"]],
  ],
  durations: [
    [
      "Duration",
      ["1 hr 30 mins", "PT15M", "300s", "1,5 Std.", "20 minutos", "0 days 00:05:00", "10'"],
      ["01:30", "00:15", "00:05", "01:30", "00:20", "00:05", "00:10"],
    ],
    ["Service time", ["300", "600"], ["00:05", "00:10"], ["unit 2"]],
    ["Service time", ["300"], ["05:00"], ["unit 2"], { "unit 2": "60" }],
    ["Duration", ["0.5", "1.25"], ["00:30", "01:15"], ["unit 2"]],
    ["Duration", ["15:00", "05:30"], ["00:15", "00:05:30"], ["parts 2"]],
    ["Duration", ["45", "90", "120"], ["00:45", "01:30", "02:00"]],
    ["Dauer (Std.)", ["2"], ["02:00"]],
    ["serviceTimeSeconds", ["90"], ["00:01:30"]],
    ["Duración en horas", ["1,5"], ["01:30"]],
    ["Durée", ["20", ""], ["00:20", "00:07"], [], { minutes: "7" }],
    ["travel_duration", ["55"], ["00:10"], ["column 2"]],
  ],
  quantities: [
    ["Weight (kg)", ["12", "500 g", "1.2 t", "10 lbs"], ["12", "0.5", "1200", "4.5359237"]],
    ["Volume", ["2 m³", "1,5 m3", "250 L"], ["2", "1.5", "0.25"]],
    ["Quantity", ["1 pallet", "3 pallets"], ["1", "3"]],
    ["Quantity", ["1,250"], ["1250"], ["mark 2"]],
    ["Quantity", ["1,250"], ["1.25"], ["mark 2"], { "mark 2": "," }],
    ["Gewicht\tAnzahl Paletten\tPreis", ["1.250,5\t2\t9"], ["1250.5,2"], ["column 4"]],
  ],
  days: [
    [
      "Date",
      [
        "1 March 2027",
        "March 2, 2027",
        "3 mars 2027",
        "4. März 2027",
        "5 de marzo de 2027",
        "06-Mar-27",
        "Sun 07.03.2027",
        "20270308",
        "46455",
      ],
      ["1", "2", "3", "4", "5", "6", "7", "8", "9"],
    ],
    ["Date", ["03/04/2027", "13/04/2027"], ["1", "11"]],
    ["Date", ["04/03/2027", "04/13/2027"], ["1", "11"]],
    ["Date", ["03/04/2027", "03/05/2027"], ["1", "2"], ["dates"]],
    ["Date", ["03/04/2027", "03/05/2027"], ["1", "31"], ["dates"], { dates: "day" }],
    ["Date", ["2027-03-01 to 2027-03-03", "2027-03-02", "Friday", ""], ["1=>3", "2", "5", ""]],
    [
      "Days",
      ["Mon-Wed", "Tue, Thu", "Mon/Fri", "Sat to Mon", "weekdays"],
      ["1=>3", "2,4", "1,5", "1,6=>7", "1=>5"],
      ["each day"],
    ],
    ["Jours", ["lun. et jeu.", "du mardi au vendredi", "Di"], ["1,4", "2=>5", "7"], ["each day"]],
    ["Liefertag", ["Mo-Fr", "Di", "Do"], ["1=>5", "2", "4"], ["each day"]],
    ["Días", ["L, X", "M", "J-V"], ["1,3", "2", "4=>5"], ["each day"]],
    ["Day", ["Day 2", "1, 3-5"], ["2", "1,3=>5"], ["each day"]],
    ["From\tTo", ["2027-03-01 09:00\t2027-03-04 17:00"], ["1 | 2=>3 | 4"]],
    ["Order date", ["2027-03-01"], [""], ["column 2"]],
  ],
  labels: [
    ["Prénom\tNom", ["Anne\tLee"], ["Anne Lee"]],
    ["Nombre\tApellidos", ["Ana\tGil Paz"], ["Ana Gil Paz"]],
    ["Firma\tVorname\tName", ["Bäckerei\tUwe\tKern"], ["Bäckerei, Uwe Kern"]],
    ["Dirección", ["Calle Mayor, 12, Madrid", "3, rue Haute, Lyon"], ["Calle Mayor, 12", "3, rue Haute"]],
    ["Driver name\tStreet name", ["Bob\tMill Street"], ["Mill Street"], ["pins"]],
  ],
  ids: [
    ["Name", ["Ann", "Ann", ""], ["Ann", "Ann (2)", "Order 3"]],
    ["N°\tRue", ["1\true Haute", "2\true Basse"], ["1", "2"]],
    ["Customer code", ["C1", "C1"], ["C1", "C1 (2)"], ["repeats"]],
    ["Order id", ["A", "A"], ["A"], ["repeats"]],
  ],
  addresses: [["Straße\tNr.\tPLZ\tOrt", ["Mühlweg\t12a\t01067\tDresden"], ["Mühlweg 12a, 01067 Dresden"]]],
};

for (const [part, cases] of Object.entries(CELLS)) {
  for (const [heading, cells, meanings, asked = [], answers] of cases) {
    test(`${part}: ${heading} ${cells[0]} ${JSON.stringify(answers) ?? ""}`.replaceAll("\t", " | "), async () => {
      const expected = { [part]: meanings, asked };
      assert.deepEqual(summaryOf(await readList(listOf(heading, cells), answers), expected), expected);
    });
  }
}

const PLACES = [
  ["lat;lng", "N 45° 45.6';E 4° 49.8'"],
  ["Breite;Länge", "45,76 N;4,83 O", ["side 1"]],
  ["Laengengrad;Breitengrad", "4,83;45,76"],
  ["lat;lng", "４５．７６;４．８３"],
  ["X;Y", "4.83;45.76", ["order 1"]],
  ["id;WKT", "A;POINT (4.83 45.76)"],
  ["id;lng_lat", "A;4.83, 45.76"],
  ["id;GPS", `A;4°49'48"E 45°45'36"N`],
  ["id;Map", "A;https://maps.example/@45.7600,4.8300,15z"],
  ["X_L93;Y_L93;lat;lon", "842000.12;6519000.55;45.76;4.83"],
  ["depot_lat;depot_lon;store_lat;store_lon", "45.1;4.1;45.76;4.83", ["places"]],
];
for (const [heading, cells, asked = []] of PLACES) {
  test(`a place: ${heading} ${cells}`, async () => {
    const expected = { places: ["45.76 4.83"], asked };
    assert.deepEqual(summaryOf(await readList(`${heading}\n${cells}`), expected), expected);
  });
}

test("coordinates under each other's headings are swapped where they must be, and questioned where they may be", async () => {
  const expected = { places: ["37.77 -122.41"], asked: [] };
  assert.deepEqual(summaryOf(await readList("lat,lng\n-122.41,37.77"), expected), expected);
  assert.deepEqual((await readList("lat,lng\n4.83,45.76")).asked, ["order 0", "minutes"]);
});

test("numbers that are not degrees block the import", async () => {
  assert.match((await readList("id;X;Y\nA;842000;6519000")).blocker, /metres on a map grid/);
  const drawing = Array.from({ length: 6 }, (_, row) => `${row},${40 + row},${50 - row}`);
  assert.match((await readList(["CUST NO.,XCOORD.,YCOORD.", ...drawing].join("\n"))).blocker, /whole numbers only/);
});

test("a cell that cannot be meant is refused with its cause", async () => {
  const causes = [
    ["Delivery date", "31/02/2027", /not a date that exists/],
    ["Delivery date", "03/04", /has no year/],
    ["Window start", "06-04 09:00", /date with no year/],
    ["Window start", "2027-03-01", /date with no time/],
    ["Duration (h)", "300", /longer than a day/],
    ["Visit days", "65", /days from 1 to 64/],
    ["Quantity (kg)", "3 pallets", /cannot be added to the column’s kg/],
  ];
  for (const [heading, cell, cause] of causes)
    assert.match((await readList(listOf(heading, [cell]))).rejected[0], cause);
});

test("ignored columns are listed, and those that look like a rule are told apart", async () => {
  const heading = "Colour\tPriorité\tKühlware\tStatus\tFrecuencia\tMonday\tMisc\tEmpty";
  const { rules } = summaryOf(await readList(listOf(heading, ["red\t1\tja\tcancelled\t2\tx\t08:00-09:00\t"])), {
    rules: 0,
  });
  assert.deepEqual(rules, [
    "Colour: no rule",
    "Priorité: a priority",
    "Kühlware: a need for a kind of vehicle",
    "Status: a status, which may cancel an order",
    "Frecuencia: a frequency",
    "Monday: a time or a day",
    "Misc: a time or a day",
  ]);
});

test("the examples of a column show each way of writing, as it is understood", async () => {
  const { sources } = await readList(listOf("Slot", ["08:00-09:00", "09:00-10:00", "10:00-11:00", "1-3pm", "soon"]));
  assert.deepEqual(examplesOf(sources[2].column, sources[2].reader), [
    { written: "08:00-09:00", understood: "08:00–09:00" },
    { written: "1-3pm", understood: "13:00–15:00" },
    { written: "soon", isRefused: true },
  ]);
});
