// Users' text stays text, whatever it looks like.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { clients } from "./engines.mjs";
import { childrenOf, parsers, readBack, textOf } from "./parsers.mjs";

const FORMULAS = ["=1+1", "+33 6 00", "-2+3", "@SUM(A1)", '=HYPERLINK("x","y")', "  =1", "＝1", "\ttab"];
const FORMULAS_INSIDE = ["a;=1+1", 'a;"=1', "a\n=1", "a\t@b"];
const MARKUP = [
  'Smith, "Bob" & <b>Sons</b>',
  "]]></name><!-- &amp; <?x",
  "two\nEND:VEVENT\nBEGIN:VEVENT",
  "back\\slash\\n; semi",
  '"},{"type":"Feature"',
  `Émile 東京 ${"🚚é".repeat(40)}`,
];
const LABELS = [...FORMULAS, ...FORMULAS_INSIDE, ...MARKUP];
const RESOURCE = '=A1&"<van>"';

const requestOf = (orders) => ({
  simulationName: MARKUP[1],
  resources: [{ id: RESOURCE, startX: 2, startY: 48, workStartTime: "08:00", workEndTime: "18:00" }],
  orders: orders.map((order, i) => ({ x: 2 + i / 1000, y: 48.01, ...order })),
});

for (const [engine, client] of Object.entries(clients)) {
  test(`awkward labels in a ${engine} task`, async (t) => {
    const { taskId, plannedOrders } = await client.solve(requestOf(LABELS.map((label, id) => ({ id, label }))));
    const ids = plannedOrders.filter((stop) => stop.stopType === 0).map((stop) => stop.stopId);
    const labels = ids.map((id) => LABELS[id]);
    const titles = ids.map((id) => `${LABELS[id]} (${id})`);
    const read = (format) => readBack(client, taskId, format);
    assert.equal(ids.length, LABELS.length);

    await t.test("CSV adds an apostrophe before a formula, and changes nothing else", async () => {
      const rows = (await read("csv")).filter((row) => row.type === "Visit");
      const cellOf = (label) => rows[labels.indexOf(label)].label;
      for (const label of FORMULAS) assert.equal(cellOf(label), `'${label}`);
      for (const label of FORMULAS_INSIDE) assert.equal(cellOf(label).replace("'", ""), label);
      for (const label of MARKUP) assert.equal(cellOf(label), label);
      assert.equal(rows[0].resource, `'${RESOURCE}`);
    });

    await t.test("CSV has no formula where a spreadsheet splits it at another separator", async () => {
      const file = await client.exportPlan(taskId, "csv");
      for (const delimiter of [";", "\t"]) {
        const loosely = { bom: true, quote: false, relax_column_count: true, record_delimiter: ["\r\n", "\n"] };
        for (const cell of parse(file, { delimiter, ...loosely }).flat()) assert.doesNotMatch(cell, /^"*[=+\-@]/);
      }
    });

    await t.test("GeoJSON", async () => {
      const visits = (await read("geojson")).features.filter(({ properties }) => properties.stopType === 0);
      assert.deepEqual(
        visits.map(({ properties }) => properties.label),
        labels,
      );
    });

    await t.test("iCalendar, in lines of at most 75 bytes", async () => {
      const events = (await read("ics")).getAllSubcomponents("vevent");
      assert.deepEqual(
        events.map((event) => event.getFirstPropertyValue("summary")),
        titles.map((title) => `${RESOURCE}: ${title}`),
      );
      for (const line of (await client.exportPlan(taskId, "ics")).split("\r\n")) {
        assert.ok(Buffer.byteLength(line) <= 75 && !/[\r\n]/.test(line), line);
      }
    });

    await t.test("GPX", async () => {
      const gpx = await read("gpx");
      assert.equal(textOf(gpx.children[0], "name"), MARKUP[1]);
      assert.deepEqual(
        childrenOf(gpx, "wpt").map((point) => textOf(point, "name")),
        titles,
      );
    });

    await t.test("XML", async () => {
      const [tour] = childrenOf(await read("xml"), "tours");
      assert.equal(textOf(tour, "resourceId"), RESOURCE);
      assert.deepEqual(
        childrenOf(tour, "plannedOrders").flatMap((stop) => textOf(stop, "label") ?? []),
        labels,
      );
    });
  });

  test(`control characters break no file of a ${engine} task`, async () => {
    const text = "a\0b\x08c\x1b\rd\u2028e\uffff";
    const { taskId } = await client.solve(
      requestOf([
        { id: "=id", label: text, phone: text },
        { id: "<&>", label: text, requiredSkills: ["=<x>,\r\n"] },
      ]),
    );
    for (const format of Object.keys(parsers)) {
      await readBack(client, taskId, format);
      const file = await client.exportPlan(taskId, format);
      assert.ok(file.includes("=id") && !["\0", "\x08", "\x1b"].some((control) => file.includes(control)), format);
    }
  });
}
