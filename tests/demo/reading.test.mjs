import assert from "node:assert/strict";
import { test } from "node:test";
import { read, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeWorkbook from "write-excel-file/node";
import { LIST, ORDERS, workbook } from "./orders.mjs";
import { readList } from "./reader.mjs";

const utf16 = (text) => Buffer.from(text, "utf16le");

async function edited(edit) {
  const parts = unzipSync(await workbook());
  const path = "xl/worksheets/sheet2.xml";
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

const savedAs = async (bookType) => write(read(await workbook(), { cellNF: true }), { bookType, type: "buffer" });

const FORMS = {
  ...LIST,
  "a byte-order mark": `\uFEFF${LIST.clean}`,
  "UTF-16": utf16(`\uFEFF${LIST.clean}`),
  "UTF-16, big-endian": utf16(`\uFEFF${LIST.french}`).swap16(),
  "Windows-1252": Buffer.from(LIST.french, "latin1"),
  "decomposed accents": LIST.french.normalize("NFD"),
  tabs: LIST.french.replaceAll(";", "\t"),
  "Excel's sep= line": `sep=|\n${LIST.french.replaceAll(";", "|")}`,
  "old Mac line ends": LIST.clean.replaceAll("\n", "\r"),
  "spaces around quoted cells": LIST.clean.replace('"Dupont, fils"', ' "Dupont, fils" '),
  "a title with quotation marks": `"Monday" round, 12" boxes\n${LIST.clean}`,
  "times that lost their format": LIST.clean.replace("08:30", "0.354166666666667").replace("12:00", "0.5"),
  "a workbook": await workbook(),
  "time cells of type d": await edited((sheet) =>
    sheet
      .replace(/(<c r="G4"[^>]*)>.*?<\/c>/, '$1 t="d"><v>08:30:00</v></c>')
      .replace(/(<c r="H4"[^>]*)>.*?<\/c>/, '$1 t="d"><v>1899-12-30T12:00:00</v></c>'),
  ),
  "an old XLS workbook": await savedAs("xls"),
  "an ODS workbook": await savedAs("ods"),
};

for (const [form, contents] of Object.entries(FORMS)) {
  test(`a list reads the same: ${form}`, async () => {
    const { orders, rejected } = await readList(contents);
    assert.deepEqual({ orders, rejected }, { orders: ORDERS, rejected: [] });
  });
}

const BAD_ROWS = {
  "b;;2.3;1;5;8:00;9:00": /no latitude/,
  "b;148.8;2.3;1;5;8:00;9:00": /lat “148.8” is outside/,
  "b;0;0;1;5;8:00;9:00": /0, 0/,
  "b;48.8;2.3;-1;5;8:00;9:00": /qty “-1” is negative/,
  "b;48.8;2.3;two;5;8:00;9:00": /qty “two” is not a number/,
  "b;48.8;2.3;1;5;8:00;9:75": /to “9:75” is not a time/,
  "b;48.8;2.3;1;5;14:00;9:00": /ends at 09:00, before it starts at 14:00/,
  "b;48.8;2.3;1;5;8:00;9:00;more": /8 cells where the header has 7/,
  "a;48.8;2.3;1;5;8:00;9:00": /“a” is already used on row 2/,
};
const withRow = (row) => `id;lat;lon;qty;duration;from;to\na;48.8;2.3;1;5;8:00;9:00\n\n${row}\n`;

for (const [row, cause] of Object.entries(BAD_ROWS)) {
  test(`a bad row is named with its cause: ${row}`, async () => {
    const { orders, rejected } = await readList(withRow(row));
    assert.deepEqual([orders.length, rejected.length], [1, 1]);
    assert.match(rejected[0], /^Row 4: /);
    assert.match(rejected[0], cause);
  });
}

test("the user's choice settles a code page", async () => {
  const bytes = Buffer.from("name,lat,lon\n\xA3\xF3d\x9F,51.7,19.4", "latin1");
  assert.equal((await readList(bytes)).assumedCodePage, "windows-1252");
  assert.equal((await readList(bytes, { codePage: "windows-1250" })).orders[0].label, "Łódź");
});

test("what is no list is refused, with what to do", async () => {
  for (const [contents, advice] of [
    ["%PDF-1.7", /PDF.*CSV or XLSX/],
    ["\x89PNG\r\n\x1a\n\0\0\0", /Save it as CSV/],
    ['<?xml version="1.0"?><osm version="0.6">', /\.osm\.pbf/],
  ])
    await assert.rejects(readList(contents), advice);
});

test("a number format counts where it adds a unit, and not where it rounds", async () => {
  const number = (value, format) => ({ type: Number, value, format });
  const rows = [
    ["lat", "lon", "Weight (kg)", "From", "To"],
    [number(45.7612, "0.00"), 4.83, number(1.5, '0" t"'), number(2 / 24, "h:mm"), number(4 / 24, "h:mm")],
  ];
  const [{ y, quantities, timeWindows }] = (await readList(await writeWorkbook(rows).toBuffer())).orders;
  assert.deepEqual([y, quantities, timeWindows], [45.7612, [1500], [{ beginTime: "14:00", endTime: "16:00" }]]);
});

test("an unclosed quotation mark names its row", async () => {
  await assert.rejects(readList(withRow('"b;48.8;2.3\nc;48.8;2.3')), /Row 4 has a quotation mark/);
});

test("the other columns fill their fields", async () => {
  const { orders } = await readList(`Réf;GPS;Créneau;Jours;Compétences;Type;Véhicule;Tél;Adresse;CP;Ville;Poids;Volume
a;48.85, 2.35;8h-12h / 14h-17h;1, 3-5;Froid, Hayon;Collecte;V1;0199001234;1 rue Haute;01000;Bourg;12;0,5`);
  assert.deepEqual(orders, [
    {
      id: "a",
      label: "1 rue Haute",
      x: 2.35,
      y: 48.85,
      quantities: [12, 0.5],
      fixedVisitDuration: "00:10",
      timeWindows: [
        { beginTime: "08:00", endTime: "12:00" },
        { beginTime: "14:00", endTime: "17:00" },
      ],
      possibleVisitDays: ["1,3=>5"],
      requiredSkills: ["Froid", "Hayon"],
      type: 1,
      assignResources: ["V1"],
      phone: "0199001234",
      customDataMap: { address: "1 rue Haute", town: "01000 Bourg" },
    },
  ]);
});

test("one damaged byte does not garble the accents of a UTF-8 file", async () => {
  const { orders, assumedCodePage } = await readList(
    Buffer.concat([Buffer.from(`name,lat,lon\n${"Hélène,48.1,2\n".repeat(12)}`), Buffer.from("\xFF,48,2", "latin1")]),
  );
  assert.deepEqual([assumedCodePage, ...orders.slice(-2).map(({ label }) => label)], ["utf-8", "Hélène", "\uFFFD"]);
});

test("a workbook's error cells and unsaved formulas are faults, under Excel's row numbers", async () => {
  const file = await edited((sheet) =>
    sheet
      .replace(/<row r="1".*?(?=<row r="3")/, "")
      .replace(/<c r="E4".*?<\/c>/, '<c r="E4" t="e"><f>1/0</f><v>#DIV/0!</v></c>')
      .replace(/<c r="E5".*?<\/c>/, '<c r="E5"><f>1+1</f><v/></c>'),
  );
  const { rejected } = await readList(file);
  assert.deepEqual(rejected, [
    "Row 4: Quantity “#DIV/0!” is not a number.",
    "Row 5: Quantity “a formula with no saved value” is not a number.",
  ]);
});

test("a heading is known by a telling word, and a column that only sounds right is left out", async () => {
  const header = [
    "Shipment ID",
    "siteName",
    "geo_lat",
    "geo_lng",
    "Start date",
    "Début de la fenêtre",
    "Fin de la fenêtre",
    "Total weight",
    "Type",
    "Weekend",
  ];
  const { mapping } = await readList(`${header}\nS1,Hotel,48.85,2.35,2027-03-01,8h,12h,3,Hotel,no`);
  assert.deepEqual(mapping, [
    "id",
    "label",
    "latitude",
    "longitude",
    undefined,
    "opens",
    "closes",
    "quantity",
    undefined,
    undefined,
  ]);
});
