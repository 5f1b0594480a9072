// Each format, read back, says what the result says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createClient } from "../../pkg/index.mjs";
import { answers, API_KEY } from "../support/cloud.mjs";
import { clients, cloud } from "./engines.mjs";
import { childrenOf, parsers, readBack, textOf } from "./parsers.mjs";

const DATES = { 1: "2028-02-28", 2: "2028-02-29" };
const van = { id: "Zoé", startX: -1.55, startY: 47.21, workStartTime: "08:00", workEndTime: "18:00", capacities: [10] };
const order = (id, x, fields) => ({ id, x, y: 47.3, label: `Café ${id}`, fixedVisitDuration: "02:30", ...fields });
const request = {
  simulationName: "Tournées",
  beginDate: DATES[1],
  resources: [{ ...van, workingDays: "1-2", lunch: { start: "12:00", end: "14:00", duration: "01:00" } }],
  orders: [
    // The cloud also calls its start "1".
    order("1", -1.5, { possibleVisitDays: ["1"], phone: "02 40 00 00 00" }),
    order("B", -1.4, { possibleVisitDays: ["1"] }),
    order("C", -1.6, { possibleVisitDays: ["2"] }),
    order("heavy", -1.7, { quantities: [30] }),
  ],
};

const isVisit = (stop) => stop.stopType === 0;
const minutes = (clock) => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3, 5));

for (const [engine, client] of Object.entries(clients)) {
  test(`exports of a ${engine} task`, async (t) => {
    const { taskId, tours, plannedOrders: stops, unplannedOrders: unplanned } = await client.solve(request);
    const visits = stops.filter(isVisit);
    const read = (format) => readBack(client, taskId, format);
    assert.deepEqual([visits.length, unplanned.length], engine === "local" ? [3, 1] : [4, 0]);

    await t.test("CSV has a row per stop, then one per unplanned order", async () => {
      const rows = await read("csv");
      assert.deepEqual(
        rows.slice(0, stops.length).map((row) => [row.resource, row.date, row.id, row.label, row.start, row.duration]),
        stops.map((stop) => {
          const label = isVisit(stop) ? `Café ${stop.stopId}` : "";
          return ["Zoé", DATES[stop.dayId], stop.stopId, label, stop.stopStartTime, stop.stopDuration];
        }),
      );
      assert.deepEqual(
        rows.slice(0, stops.length).map((row) => [row.longitude, row.latitude, row.driveMetres].map(Number)),
        stops.map((stop) => [stop.stopX, stop.stopY, stop.stopDriveDistance]),
      );
      assert.deepEqual(
        rows.slice(stops.length).map((row) => [row.type, row.id, row.longitude, row.reason]),
        unplanned.map(({ reason }) => ["Unplanned", "heavy", "-1.7", reason]),
      );
      assert.equal(rows.find((row) => row.label === "Café 1").phone, "02 40 00 00 00");
    });

    await t.test("CSV has the byte-order mark and line ends that Excel needs", async () => {
      const file = await client.exportPlan(taskId, "csv");
      assert.deepEqual([...Buffer.from(file).subarray(0, 4)], [0xef, 0xbb, 0xbf, "r".charCodeAt(0)]);
      assert.doesNotMatch(file, /[^\r]\n/);
    });

    await t.test("GeoJSON has a line per tour and a point per stop", async () => {
      const { features } = await read("geojson");
      const ofKind = (kind) => features.filter(({ properties }) => properties.kind === kind);
      const place = (stop) => [stop.stopX, stop.stopY];
      assert.deepEqual(
        ofKind("tour").map(({ geometry, properties }) => [properties.travelDistance, geometry.coordinates]),
        tours.map((tour) => [tour.travelDistance, tour.plannedOrders.filter((stop) => stop.stopType < 5).map(place)]),
      );
      assert.deepEqual(
        ofKind("stop").map(({ geometry, properties }) => [properties.stopId, properties.date, geometry.coordinates]),
        stops.map((stop) => [stop.stopId, DATES[stop.dayId], place(stop)]),
      );
      assert.deepEqual(
        ofKind("unplanned").map(({ geometry, properties }) => [properties.reason, geometry.coordinates]),
        unplanned.map(({ reason }) => [reason, [-1.7, 47.3]]),
      );
    });

    await t.test("iCalendar has an event per visit and break, on its date", async () => {
      const calendar = await read("ics");
      const events = calendar.getAllSubcomponents("vevent");
      const of = (event, name) => event.getFirstPropertyValue(name);
      assert.deepEqual(
        events.map((event) => [
          of(event, "summary"),
          of(event, "dtstart").toString().slice(0, 16),
          of(event, "dtend").subtractDate(of(event, "dtstart")).toSeconds() / 60,
        ]),
        stops
          .filter((stop) => isVisit(stop) || stop.stopType === 5)
          .map((stop) => [
            isVisit(stop) ? `Zoé: Café ${stop.stopId} (${stop.stopId})` : "Zoé: Lunch",
            `${DATES[stop.dayId]}T${stop.stopStartTime}`,
            minutes(stop.stopDuration),
          ]),
      );
      assert.deepEqual(of(events[0], "geo"), [visits[0].stopY, visits[0].stopX]);
      assert.equal(new Set(events.map((event) => of(event, "uid"))).size, events.length);
      assert.deepEqual(
        calendar.getAllSubcomponents("vtodo").map((todo) => of(todo, "description")),
        unplanned.map(({ reason }) => reason),
      );
    });

    await t.test("GPX has its waypoints, then a route per tour", async () => {
      const gpx = await read("gpx");
      const place = ({ attributes }) => [Number(attributes.lon), Number(attributes.lat)];
      assert.equal(gpx.uri, "http://www.topografix.com/GPX/1/1");
      assert.match(gpx.children.map(({ name }) => name).join(" "), /^metadata( wpt){4}( rte)+$/);
      assert.deepEqual(
        childrenOf(gpx, "rte").map((route) => [textOf(route, "name"), childrenOf(route, "rtept").map(place)]),
        tours.map((tour) => [
          `Zoé, ${DATES[tour.dayId]}`,
          tour.plannedOrders.filter((stop) => stop.stopType < 5).map((stop) => [stop.stopX, stop.stopY]),
        ]),
      );
    });

    await t.test("XML has every field of every stop", async () => {
      const xml = await read("xml");
      const elements = childrenOf(xml, "tours").flatMap((tour) => childrenOf(tour, "plannedOrders"));
      assert.deepEqual([xml.name, textOf(xml, "taskId"), elements.length], ["optimToursResult", taskId, stops.length]);
      stops.forEach((stop, i) => {
        for (const [name, value] of Object.entries(stop)) assert.equal(textOf(elements[i], name), String(value), name);
      });
      assert.deepEqual(
        childrenOf(xml, "unplannedOrders").map((element) => textOf(element, "reason")),
        unplanned.map(({ reason }) => reason),
      );
    });

    await t.test("an unknown format or task is refused", async () => {
      await assert.rejects(client.exportPlan(taskId, "pdf"), { kind: "invalid-request", message: /pdf.*csv/ });
      await assert.rejects(client.exportPlan(`${taskId}0`, "csv"), { name: "TsCloudError" });
    });
  });
}

test("a visit after midnight falls on the next date", async () => {
  const night = { ...van, workStartTime: "22:00", workEndTime: "06:00", workingDays: "31/12/2027" };
  const orders = [order("A", -1.5, { timeWindows: [{ beginTime: "25:30", endTime: "26:00" }] })];
  const { taskId } = await clients.local.solve({ resources: [night], orders });
  const event = (await readBack(clients.local, taskId, "ics")).getFirstSubcomponent("vevent");
  assert.equal(event.getFirstPropertyValue("dtstart").toString(), "2028-01-01T01:30:00");
});

test("a plan keeps its dates when it is exported days later", async (t) => {
  for (const client of Object.values(clients)) {
    const { taskId } = await client.solve({ ...request, beginDate: null });
    const first = await client.exportPlan(taskId, "ics");
    const later = Date.now() + 3 * 86_400_000;
    const clock = t.mock.method(Date, "now", () => later);
    assert.equal(await client.exportPlan(taskId, "ics"), first);
    clock.mock.restore();
  }
});

test("a request that only the cloud can solve still gives its dates and labels", async () => {
  const { taskId } = await clients.cloud.solve({ ...request, resources: [] });
  const [, visit] = await readBack(clients.cloud, taskId, "csv");
  assert.deepEqual([visit.date, visit.label], [DATES[1], "Café 1"]);
});

test("a cloud task from elsewhere exports without its request, nulls and all", async () => {
  const client = createClient({ apiKey: API_KEY, baseUrl: cloud.baseUrl });
  const stop = { stopId: "visited", stopType: 0, stopStartTime: "09:00", stopDuration: null, stopX: 2, stopY: 48 };
  const body = {
    status: "OK",
    tours: [{ resourceId: "V", dayId: "1", resourceCapacities: [null, 5], plannedOrders: [stop] }],
    unplannedOrders: [{ stopID: "left-out", reason: null }],
    warnings: null,
  };
  for (const [format, parse] of Object.entries(parsers)) {
    cloud.next("toursResult", answers.json(body));
    const file = await client.exportPlan("7F00AA", format);
    parse(file);
    assert.match(file, /visited/, format);
    assert.match(file, /left-out/, format);
  }
});
