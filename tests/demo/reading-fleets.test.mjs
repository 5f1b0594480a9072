// Lists of vehicles, and how a fleet meets a list of orders.
import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "../../pkg/node.mjs";
import { readList, summaryOf } from "./reader.mjs";

const ORDERS = "name,lat,lng,Weight (kg),Pallets\nA,45.76,4.83,100,1\nB,45.77,4.84,200,2";
const current = (await readList(ORDERS)).problem;
const imported = async (contents, problem = current, answers = {}) =>
  (await readList(contents, { current: problem, ...answers })).problem;

const FLEETS = {
  French: [
    `Immatriculation;Type;Heure de début;Heure de fin;Palettes;Charge utile (t);Hauteur (cm);PTAC;Caractéristiques
AB-123-CD;Poids lourd;6h;14h;18;9,5;380;19000;Hayon
EF-456-GH;Fourgon;8h;17h;3;1,2;260;3500;`,
    { vehicles: ["AB-123-CD: 06:00-14:00 [9500,18] truck 3.8 19", "EF-456-GH: 08:00-17:00 [1200,3] van 2.6 3.5"] },
  ],
  German: [
    "Fahrzeug;Fahrzeugtyp;Arbeitszeit;Nutzlast kg;Stellplätze;Breite;Länge\nHD 1;LKW;6:00-14:30;5000;12;2,5;9,2\nHD 2;Lastenrad;9:00-17:00;150;0;1;2,6",
    { vehicles: ["HD 1: 06:00-14:30 [5000,12] truck 2.5 9.2", "HD 2: 09:00-17:00 [150,0] bicycle 1 2.6"] },
  ],
  Spanish: [
    "Vehículo,Capacidad kg,Capacidad palets,Hora inicio,Hora fin,Latitud,Longitud\nFurgoneta 1,800,2,08:00,16:00,45.7,4.8",
    { vehicles: ["Furgoneta 1: 08:00-16:00 [800,2] van"], starts: ["45.7 4.8"] },
  ],
  "TourSolver's headings, and a remark below": [
    "Nom;Heure de début;Heure de fin;Jours travaillés;Capacité 1;Capacité 2;Caractéristiques\nV1;06:00;14:00;1-5;900;4;Frigo\nMis à jour lundi",
    {
      vehicles: ["V1: 06:00-14:00 [900,4] van"],
      workingDays: ["1-5"],
      rejected: ["Row 3: it has only one cell, as a remark or a subtitle does."],
    },
  ],
  "a weight beside a payload": [
    "Name,Payload,Weight (t),Start,End\nV1,900,7.5,07:00,15:00",
    { vehicles: ["V1: 07:00-15:00 [900,1000000] 7.5"] },
  ],
  "a row for each kind": [
    "Vehicle type,Count,Capacity (kg),Shift start,Shift end\nVan,2,900,8:00,5:00\nBike,1,80,9:00,1:00",
    {
      vehicles: [
        "Van 1: 08:00-17:00 [900,1000000] van",
        "Van 2: 08:00-17:00 [900,1000000] van",
        "Bike: 09:00-13:00 [80,1000000] bicycle",
      ],
      asked: ["half"],
    },
  ],
  "a blank capacity": [
    "Vehicle,Max weight,Max pallets\nV1,900,2\nV2,80,",
    { vehicles: ["V1: 08:00-18:00 [900,2] van", "V2: 08:00-18:00 [80,0] van"], asked: ["blank capacity"] },
  ],
  "a bad row": [
    "Vehicle,Capacity,Height\nV1,900,2.6\nV2,lots,2.6\nV3,900,26",
    {
      rejected: [
        "Row 3: Capacity “lots” is not a number.",
        "Row 4: Height “26” is not a vehicle’s size, such as 2.6 m or 260 cm.",
      ],
    },
  ],
};

for (const [name, [contents, right]] of Object.entries(FLEETS)) {
  test(`a fleet: ${name}`, async () => {
    const reading = await readList(contents, { current });
    const expected = { rejected: [], asked: [], ignored: [], ...right };
    assert.deepEqual(summaryOf(reading, expected), expected);
    const { request, vehicles } = reading.problem;
    assert.equal(request.orders, current.request.orders);
    assert.deepEqual((await validate(request, { vehicles })).errors, []);
  });
}

test("orders that name a vehicle and its capacity are still orders", async () => {
  const { orders } = await readList("Vehicle,Customer,lat,lng,Demand,Capacity\nV1,A,45.7,4.8,2,50\nV2,B,45.8,4.8,3,50");
  assert.equal(orders.length, 2);
});

test("a vehicle has its own end, lunch and skills, and may be off the road", async () => {
  const { request } = await imported(`Driver;start_lat;start_lng;end_lat;end_lng;Shift;Skills;Available
Ann;45.7;4.8;45.8;4.9;8h-12h / 13h30-17h;Fridge, Tail lift;yes
Bob;45.7;4.8;;;;;no`);
  const [ann, bob] = request.resources;
  assert.deepEqual(
    [ann.startY, ann.endY, ann.workEndTime, ann.lunch, ann.providedSkills, bob.endY, bob.available],
    [45.7, 45.8, "17:00", { start: "12:00", end: "13:30", duration: "01:30" }, "Fridge, Tail lift", undefined, false],
  );
});

test("a fleet's weekdays follow the dates of each list", async () => {
  const daysOf = ({ request }) => [
    request.beginDate,
    ...request.resources.map(({ available, workingDays }) => available ?? workingDays),
  ];
  const fleet = await imported("Vehicle,Capacity,Working days\nV1,900,Mon-Wed\nV2,900,Friday");
  assert.deepEqual(daysOf(fleet), ["2027-02-26", false, "1"]);
  assert.match(fleet.notes.join(), /Not working on the days of this plan: “V1”/);
  const week = await imported("lat,lng,date\n45.7,4.8,2027-03-02\n45.7,4.8,2027-03-03\n45.7,4.8,2027-03-05", fleet);
  assert.deepEqual(daysOf(week), ["2027-03-02", "1-2", "4"]);
});

const own = (resource, more) => ({
  ...current,
  hasOwnFleet: true,
  request: { resources: [{ id: "Ann", startX: 4.8, startY: 45.7, ...resource }], ...more },
});

test("a kept fleet's capacities and stocks follow their names, and wait for the day that they are needed", async () => {
  const kept = own({ capacities: [900, 4] }, { depots: [{ id: "D", x: 4.8, y: 45.7, deliveryQuantities: [5000] }] });
  const swapped = await imported("lat,lng,Palettes,Poids (t)\n45.7,4.8,1,0.2", kept);
  assert.deepEqual(
    [swapped.request.resources[0].capacities, swapped.request.depots[0].deliveryQuantities],
    [
      [4, 0.9],
      [1e6, 5],
    ],
  );
  const other = await imported("lat,lng,Volume\n45.7,4.8,2", swapped);
  assert.match(other.notes.join(), /no capacity for “Volume”/);
  assert.deepEqual((await imported(ORDERS, other)).request.resources[0].capacities, [900, 4, 1e6]);
});

test("an undated list does not take the last one's date", async () => {
  assert.equal((await imported(ORDERS, own({}, { beginDate: "2020-01-06" }))).request.beginDate, undefined);
});

test("a kept fleet can move to the file's depot, and its misfits are named", async () => {
  const list = "lat,lng,name,day,driver,qty,skills\n45.71,4.83,Depot,,,,\n45.72,4.83,A,2,Bob,3,Fridge";
  const kept = own({ startX: 2.35, startY: 48.85, endX: 3, endY: 48 });
  const stayed = await imported(list, kept, { fleet: "keep" });
  assert.deepEqual(stayed.request.resources, kept.request.resources);
  assert.match(stayed.notes.join(" "), /starts far away: “Ann”, at least 39\d km/);
  const { request, notes } = await imported(list, kept);
  assert.deepEqual(request.resources, [{ id: "Ann", startX: 4.83, startY: 45.71 }]);
  assert.match(
    notes.join(" "),
    /starts at “Depot”.*no vehicle named “Bob”.*not work on the day of 1 order.*skills “Fridge”.*no capacity/,
  );
});
