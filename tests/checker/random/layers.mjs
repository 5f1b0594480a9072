// Rules that tie several items together, and other ways to ask for a plan. Each changes a finished job in place.
import { clock, days } from "../values.mjs";
import { addLinks } from "./links.mjs";
import { addTraffic, addVehicles } from "./traffic.mjs";

function addFixed(roll, { request: { orders, resources, options } }, world) {
  const hasGivenTours = options.evaluation || options.startFromEvaluationInfo;
  for (const order of orders.filter(() => roll.chance(0.25))) {
    order.tsOrderFixed = roll.chance(0.9);
    if (hasGivenTours || order.frequency || roll.chance(0.6)) continue;
    const { id, workingDays } = roll.pick(...resources.filter((resource) => resource.available !== false));
    const orderOriginalVisitDay = world.nameDay(roll.pick(...days(workingDays, world.firstDate)));
    order.evaluationInfos = { orderOriginalResourceId: id, orderOriginalVisitDay };
  }
}

function addAllowedDepots(roll, { request: { orders, depots } }, world) {
  if (roll.chance(0.5)) depots.push({ id: "home", ...world.base });
  if (!depots.length) return;
  for (const order of orders.filter(() => roll.chance(0.4))) {
    order.allowedDepots = roll.some(depots.map((depot) => depot.id)).join();
  }
}

function addDepotDrops(roll, { request: { orders } }, { radius }) {
  for (const order of orders.filter(() => roll.chance(0.3))) {
    order.maxDurationBeforeDepotDrop = clock(roll.int(radius, 3 * radius + 120) * 60);
  }
}

function addBalance(roll, { settings }) {
  const within = roll.pick(0, 0.1, 0.25, 0.5);
  settings.balance = { by: roll.pick("workTime", "visits"), within, useAll: roll.chance(0.5) };
}

/** The last orders are held back, and come through `addVisits`. */
function addLater(roll, job) {
  const { orders, options } = job.request;
  if (!options.evaluation) job.later = orders.slice(Math.max(1, orders.length - roll.int(1, 3))).map(({ id }) => id);
}

export const LAYERS = {
  links: { odds: 0.5, add: addLinks },
  fixed: { odds: 0.25, add: addFixed },
  allowedDepots: { odds: 0.2, add: addAllowedDepots },
  depotDrops: { odds: 0.2, add: addDepotDrops },
  balance: { odds: 0.15, add: addBalance },
  french: { odds: 0.15, add: (roll, { request }) => (request.language = roll.pick("fr", "fr_FR")) },
  addVisits: { odds: 0.1, add: addLater },
  traffic: { odds: 0.4, add: addTraffic },
  vehicles: { odds: 0.3, add: addVehicles },
};
