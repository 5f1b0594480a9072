// The figures of each tour and of the status, worked out again from the stops.
import { ofKind, timeIn, toursOf, visitsBegun } from "../plan.mjs";
import { clock, isSet, number, range, sum } from "../values.mjs";
import { additionalCost, deliveryCost, distanceCost, overtimeCost, overtimeOf, workCost } from "./costs.mjs";
import { reloadsOf } from "./depots.mjs";
import { withoutGoods } from "./links.mjs";
import { deliveries, loadsOf, pickups } from "./loads.mjs";
import { missingVisits, withheldVisits } from "./orders.mjs";
import { lateness } from "./windows.mjs";

/** Kilograms per litre, by `fuelType`, as docs/fields.md states them. */
const CO2 = [2.68, 0, 2.68, 2.31, 1.56];

const TOUR_COSTS = ["DriveCost", "WorkCost", "OverWorkCost", "NightsCost", "DeliveryCost", "FixedCost", "LateCost"];

const reloadsIn = (tour, plan) => plan.hauls.flatMap(reloadsOf).filter((stop) => stop.tour === tour).length;

function tourCosts(tour, problem, plan) {
  const { given, freeReloads } = tour.resource;
  const lateHere = [...plan.visits, ...plan.failures].filter(
    (visit) => !visit.order.hasLeft && lateness(visit).part.tour === tour,
  );
  return {
    DriveCost: distanceCost(tour, problem),
    WorkCost: workCost(tour),
    OverWorkCost: overtimeCost(tour),
    NightsCost: ofKind(tour.stops, "night").length * number(given.nightPenalty, 0),
    DeliveryCost: deliveryCost(tour, problem),
    FixedCost:
      number(given.usePenalty, 0) +
      Math.max(0, reloadsIn(tour, plan) - freeReloads) * number(given.maximumReloadsPenalty, 1024),
    LateCost: sum(
      lateHere,
      (visit) => (lateness(visit).late * number(visit.order.given.delayPenaltyPerHour, 0)) / 3600,
    ),
  };
}

/** The fixed costs that belong to no one tour. */
function standingCost({ given, shifts }, tours) {
  const idle = [...shifts.keys()].filter((day) => !tours.some((tour) => tour.day === day));
  return (
    idle.length * number(given.nonUsePenalty, 0) + Math.min(tours.length, 1) * number(given.useInPlanningPenalty, 0)
  );
}

export function costs(problem, plan) {
  const ofTours = plan.tours.map((tour) => tourCosts(tour, problem, plan));
  const totals = Object.fromEntries(TOUR_COSTS.map((name) => [name, sum(ofTours, (parts) => parts[name])]));
  totals.FixedCost += sum(problem.resources, (resource) => standingCost(resource, toursOf(resource, plan)));
  totals.CourierCost = sum(
    problem.orders,
    (order) => (missingVisits(order, problem, plan) - withheldVisits(order, problem, plan)) * (order.courier ?? 0),
  );
  return totals;
}

function counts(problem, plan) {
  const { tours, visits } = plan;
  const stops = tours.flatMap((tour) => tour.stops);
  return {
    DriveDistance: sum(tours, (tour) => tour.metres),
    DriveTime: sum(tours, (tour) => tour.drive),
    WorkTime: sum(tours, (tour) => tour.work),
    OverWorkTime: sum(tours, overtimeOf),
    WaitTime: timeIn(stops, "wait"),
    RestTime: timeIn(stops, "rest"),
    LateTime: sum([...visits, ...plan.failures], (visit) => lateness(visit).late),
    OpenTourNumber: tours.filter((tour) => ofKind(tour.stops, "visit").length).length,
    VisitsNb: visits.length,
    PlannedVisits: visits.length,
    UnplannedVisits: sum(problem.orders, (order) => missingVisits(order, problem, plan)),
  };
}

function co2({ resource: { given }, metres }, { options, metresPerUnit }) {
  const fuel = number(given.fuelType, 0) || (options.fuelCode === "unleaded" ? 3 : 0);
  return (metres / metresPerUnit / 100) * number(given.avgConsumption, 0) * CO2[fuel];
}

function checkTour(tour, problem, plan, near, { equal }) {
  const { wire, name, resource } = tour;
  const [delivery, additional] = [deliveryCost(tour, problem), additionalCost(tour)];
  equal(wire.travelDistance, tour.metres, "tour-travel", name);
  equal(wire.travelDuration, clock(tour.drive), "tour-travel", name);
  equal(wire.reloadNb, reloadsIn(tour, plan), "tour-reloads", name);
  near(wire.deliveryCost, delivery, 0.005, "tour-delivery-cost", name);
  near(wire.additionalCost, additional, 0.005, "tour-additional-cost", name);
  near(wire.totalCost, delivery + additional, 0.01, "tour-total-cost", name);
  near(wire.tourCost, sum(Object.values(tourCosts(tour, problem, plan))), 0.005, "tour-cost", name);
  if (withoutGoods(tour, plan).length || visitsBegun(tour.stops).some(({ isSharedAnew }) => isSharedAnew)) return;
  const trips = loadsOf(tour, problem, { ofVisitsOnly: true });
  for (const dimension of range(0, Math.max(problem.dimensions, wire.usedCapacities.length) - 1)) {
    const used = sum(trips, ({ loads }) => Math.max(...loads.map((load) => load[dimension] ?? 0))) / 1000;
    near(wire.usedCapacities[dimension] ?? 0, used, 0, "tour-used-capacity", name);
    if (isSet(resource.given.globalCapacity)) continue;
    const capacity = (resource.capacities[dimension] ?? 0) / 1000;
    near(wire.resourceCapacities[dimension] ?? 0, capacity, 0, "tour-capacity", name);
  }
}

export function checkTotals(problem, plan, expect) {
  const near = (found, due, margin, rule, name) =>
    expect.fact(Math.abs(found - due) <= margin + 1e-6, rule, `${name}: ${found}, not ${due}`);
  const figure = (name, due, margin) => {
    near(plan.result.status[`current${name}`], due, margin, `current${name}`, "status");
    expect.fact(plan.result.status[`initial${name}`] >= 0, `initial${name}`, "it is missing or negative");
  };
  const carried = (visits) => sum(visits, ({ order }) => sum(order.quantities)) / 1000;
  const parts = costs(problem, plan);
  for (const [name, due] of Object.entries({ ...parts, Cost: sum(Object.values(parts)) })) {
    figure(name, due, 0.5);
    expect.fact(Number.isInteger(plan.result.status[`current${name}`]), `current${name}`, "it is not rounded");
  }
  for (const [name, due] of Object.entries(counts(problem, plan))) figure(name, due, 0);
  figure("DeliveredQuantity", carried(deliveries(plan.visits)), 0);
  figure("PickUpQuantity", carried(pickups(plan.visits)), 0);
  figure(
    "Co2",
    sum(plan.tours, (tour) => co2(tour, problem)),
    0.05,
  );
  for (const tour of plan.tours) checkTour(tour, problem, plan, near, expect);
}
