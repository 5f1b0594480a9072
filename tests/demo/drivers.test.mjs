// What leaves the planner: the whole plan in each format, and each driver's own files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { assertAccessible, download, eventfulRequest, PHONE, settled, texts, useDemo } from "./support.mjs";
import { openPlanned } from "./two-towns.mjs";

const open = useDemo();

function request() {
  const { orders, ...rest } = eventfulRequest();
  orders[0].phone = "+33 (0)1 99 00 56 78 / 06 39 98 00 00";
  orders[1].label = "=1+1 <b>Library</b>";
  orders[1].customDataMap = { address: "3 rue du Four", notes: "Ring twice" };
  return { ...rest, orders, beginDate: "2030-03-04" };
}

test("each format downloads, named by date, and keeps the reasons on the screen after a change", async (t) => {
  const page = await openPlanned(open, t, request());
  await page.getByLabel("Date", { exact: true }).fill("2030-03-05");
  await page.keyboard.press("Enter");
  await settled(page);
  const reason = (await texts(page, "#unplanned p")).at(-1);
  assert.match(reason, /30.*10/);
  const inXml = (text) =>
    page.evaluate((xml) => {
      const parsed = new DOMParser().parseFromString(xml, "application/xml");
      return parsed.querySelector("parsererror") ? "" : parsed.documentElement.textContent;
    }, text);
  const readers = {
    CSV: ["csv", (text) => (text.startsWith("\uFEFF") ? parse(text, { bom: true }).flat().join(" ") : "")],
    GeoJSON: ["geojson", (text) => JSON.stringify(JSON.parse(text).features)],
    iCalendar: ["ics", (text) => /^BEGIN:VCALENDAR\r\n(.*)END:VCALENDAR\r\n$/s.exec(text)[1].replace(/\r\n |\\/g, "")],
    GPX: ["gpx", inXml],
    XML: ["xml", inXml],
  };
  for (const [format, [extension, read]] of Object.entries(readers)) {
    const { name, bytes } = await download(page, new RegExp(`^${format} `));
    assert.equal(name, `Plan 2030-03-05.${extension}`);
    const text = await read(bytes.toString());
    assert.ok(text.includes("Boulangerie Hélène") && text.includes(reason), format);
  }
});

test("the Excel download is a workbook, with typed cells and a sheet for each driver", async (t) => {
  const page = await openPlanned(open, t, request());
  const { name, bytes } = await download(page, /^Excel /);
  assert.equal(name, "Plan 2030-03-04.xlsx");
  const sheets = await readWorkbook(bytes);
  assert.deepEqual(
    sheets.map(({ sheet }) => sheet),
    ["All stops", "Unplanned orders", "North", "South"],
  );
  const [titles, ...rows] = sheets[0].data;
  const rowOf = (id) =>
    Object.fromEntries(rows.find((row) => row.includes(id)).map((cell, index) => [titles[index], cell]));
  const { Stop, Date: date, Time, Quantity, Latitude } = rowOf("later");
  assert.deepEqual([Stop, date, Quantity, Latitude], ["=1+1 <b>Library</b>", new Date("2030-03-04"), 1, 48.88]);
  assert.equal(new Date(Math.round(Time / 1000) * 1000).toISOString().slice(11, 16), "14:00");
  assert.equal(rowOf("south").Phone, "01 99 00 12 34");
  assert.match(sheets[1].data[1].join(), /heavy,Piano.*30.*10/);
});

test("each driver gets their own files, which hold nothing of the others' customers", async (t) => {
  const given = JSON.parse(JSON.stringify(request()).replaceAll("South", "../north:"));
  const page = await openPlanned(open, t, given);
  const { name, bytes } = await download(page, /^Drivers’ files/);
  assert.equal(name, "Drivers 2030-03-04.zip");
  const files = unzipSync(bytes);
  const names = ["North", "north (2)"].flatMap((driver) =>
    ["html", "xlsx", "ics", "gpx"].map((end) => `${driver} 2030-03-04.${end}`),
  );
  assert.deepEqual(Object.keys(files), names);
  for (const [file, contents] of Object.entries(files)) {
    const text = (file.endsWith("xlsx") ? Object.values(unzipSync(contents)) : [contents])
      .map((part) => strFromU8(part))
      .join();
    const holds = ["Boulangerie", "Garage", "Piano"].filter((customer) => text.includes(customer));
    assert.deepEqual(holds, [file.startsWith("North") ? "Boulangerie" : "Garage"], file);
  }
});

test("a driver's sheet reads well on a phone, with a link to navigate and one to call", async (t) => {
  const page = await openPlanned(open, t, request());
  await page.getByLabel("Files and sheets for").selectOption("North");
  const { name, bytes } = await download(page, /^Phone sheet/);
  assert.equal(name, "North 2030-03-04.html");
  const phone = await open(t, { ...PHONE, colorScheme: "dark", path: "legacy/" });
  await phone.setContent(bytes.toString());
  const target = (link) => phone.getByRole("link", { name: link }).getAttribute("href");
  assert.match(await target("Navigate: Boulangerie"), /^https:.*destination=48\.89,2\.35$/);
  assert.equal(await target("Call: Boulangerie"), "tel:+33199005678");
  assert.match(
    await phone.locator("body").innerText(),
    /^North\s+Mon 4 Mar 2030.*14:00\s+2\. =1\+1 <b>Library<\/b>\s+3 rue du Four.*Ring twice/s,
  );
  await assertAccessible(phone, "the sheet");
});
