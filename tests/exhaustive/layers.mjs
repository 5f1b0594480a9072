// What is added to some problems: chains, fixed orders, balance, traffic and a mixed fleet.
import { randomRoads } from "../checker/random/roads.mjs";
import { randomHours } from "../checker/random/traffic.mjs";
import { inSteps, STEP } from "./generate.mjs";

/** Holding a visit back multiplies the partial tours, and so does a free start: larger problems get only one. */
const mayHoldBack = ({ orders, resources }) => orders.length <= 4 || !resources.some((one) => one.optimumStart);

function addLinks(roll, problem) {
  const { orders } = problem;
  const [hasLeast, hasMost] = [roll.chance(0.4), roll.chance(0.4) && mayHoldBack(problem)];
  let holdsLeft = orders.length <= 5 ? 2 : 1;
  for (let head = 0; head + 1 < orders.length && (!head || roll.chance(0.75));) {
    const end = Math.min(head + roll.pick(2, 2, 2, 3), orders.length);
    const carriesGoods = roll.chance(0.75);
    if (carriesGoods) Object.assign(orders[head], { type: 1, quantity: roll.int(3, 10) });
    for (let index = head + 1; index < end; index++) {
      const order = Object.assign(orders[index], { before: roll.int(head, index - 1) });
      if (carriesGoods) Object.assign(order, { type: 0, quantity: roll.pick(orders[head].quantity, roll.int(1, 8)) });
      if (orders[head].courier && roll.chance(0.7)) order.courier ??= roll.int(10, 120);
      if (hasLeast && roll.chance(0.6)) order.least = roll.int(1, 24) * STEP;
      if (hasMost && roll.chance(0.7) && holdsLeft-- > 0) order.most = (order.least ?? 0) + roll.int(4, 30) * STEP;
    }
    head = end;
  }
}

function addFixed(roll, { orders, resources }) {
  for (const order of orders.filter(() => roll.chance(0.3))) {
    order.fixed = true;
    if (roll.chance(0.3)) order.fixedTo = roll.int(0, resources.length - 1);
  }
}

function addBalance(roll, problem) {
  problem.balance = { by: "visits", within: roll.pick(0, 0.25), useAll: roll.chance(0.5) };
}

function addTraffic(roll, problem) {
  problem.traffic = {
    factor: roll.pick(1, 1, 0.8, 1.2),
    secondsPerLeg: roll.pick(0, 0, 45),
    hours: roll.chance(0.85) ? randomHours(roll, 480) : undefined,
  };
}

function addVehicles(roll, problem) {
  const vehicle = () => ({
    travel: { matrix: inSteps(randomRoads(roll, problem.matrix.locations, { skew: 0.4 }), roll.pick(0.8, 1, 1.5)) },
    vehicleCode: roll.pick("car", "bicycle"),
  });
  problem.vehicles = Object.fromEntries(
    roll.some([...problem.resources.keys()]).map((index) => [`r${index + 1}`, vehicle()]),
  );
}

export const LAYERS = {
  links: { odds: 0.6, add: addLinks },
  fixed: { odds: 0.25, add: addFixed },
  balance: { odds: 0.12, add: addBalance },
  traffic: { odds: 0.4, add: addTraffic },
  vehicles: { odds: 0.3, add: addVehicles },
};
