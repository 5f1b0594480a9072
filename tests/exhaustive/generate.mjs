// Random one-day problems of up to 7 orders, as plain figures, and the requests that state them.
// Times are seconds, all multiples of STEP. Without traffic, the best start time is one too.
import { dice } from "../checker/random/dice.mjs";
import { randomPlaces, randomRoads } from "../checker/random/roads.mjs";
import { clock } from "../checker/values.mjs";

export const STEP = 300;

/** No leg is longer than a way round by other places, so a needless reload never pays. */
function shortestPaths(table) {
  for (const via of table.keys()) {
    for (const row of table) row.forEach((direct, to) => (row[to] = Math.min(direct, row[via] + table[via][to])));
  }
  return table;
}

export function inSteps({ locations, durations, distances }, pace = 1) {
  const rounded = durations.map((row) => row.map((time) => Math.ceil((time * pace) / STEP) * STEP));
  return { locations, durations: shortestPaths(rounded), distances: shortestPaths(distances) };
}

export function randomProblem(seed) {
  const roll = dice(seed);
  /** A time between two numbers of minutes. */
  const steps = (low, high) => roll.int((low * 60) / STEP, (high * 60) / STEP) * STEP;
  /** A rule that half of the problems have, on some of their items. */
  const sometimes = (share, make, otherwise) => {
    const odds = roll.chance(0.5) ? share : 0;
    return () => (roll.chance(odds) ? make() : otherwise);
  };
  const size = roll.pick(3, 4, 5, 6, 6, 7, 7, 7);
  const roads = randomRoads(roll, randomPlaces(roll, size + 3, roll.pick(15, 35)), { skew: roll.pick(0, 0.4) });
  const windowCount = roll.pick(0, 1, 1, 2);
  const windows = () => {
    let time = steps(420, 600);
    return roll.many(roll.chance(0.8) ? roll.int(Math.min(windowCount, 1), windowCount) : 0, () => {
      const open = time + steps(30, 180);
      time = open + steps(10, 120);
      return { open, close: time };
    });
  };
  const orderRules = {
    quantity: sometimes(0.9, () => roll.int(1, 8), 0),
    type: sometimes(0.5, () => roll.pick(1, 1, 2), 0),
    punctuality: sometimes(0.7, () => roll.int(1, 5), 1),
    delayPerHour: sometimes(0.4, () => roll.pick(6, 30, 120)),
    maxDelay: sometimes(0.25, () => roll.pick(0, 1800)),
    courier: sometimes(0.3, () => roll.int(10, 120)),
    whole: sometimes(0.3, () => true, false),
    skill: sometimes(0.3, () => roll.pick("gas", "crane")),
  };
  const resourceRules = {
    from: sometimes(0.5, () => 1, 0),
    to: sometimes(0.3, () => 1, 0),
    perHour: sometimes(1, () => roll.pick(9, 24, 60), 0),
    fixed: sometimes(0.8, () => roll.int(10, 120), 0),
    optimumStart: sometimes(0.8, () => true, false),
    noReload: sometimes(0.5, () => true, false),
    openStop: sometimes(0.3, () => true, false),
    maxVisits: sometimes(0.4, () => roll.int(2, 5)),
    maxWork: sometimes(0.4, () => steps(180, 420)),
    fee: sometimes(0.5, () => roll.int(1, 15), 0),
    idle: sometimes(0.4, () => roll.int(10, 120), 0),
    lunch: sometimes(0.7, () => ({ open: steps(690, 750), slack: steps(0, 40), duration: steps(45, 60) })),
  };
  const draw = (rules) => Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, rule()]));
  return {
    matrix: inSteps(roads),
    depot: roll.chance(0.3) ? 2 : undefined,
    reloadTime: steps(0, 30),
    orders: roll.many(size, (index) => ({
      place: index + 3,
      duration: steps(0, 45),
      windows: windows(),
      ...draw(orderRules),
    })),
    resources: roll.many(roll.pick(1, 2, 2, 3), () => ({
      start: steps(450, 540),
      end: steps(855, 1080),
      capacity: roll.int(8, 20),
      perKm: roll.pick(0.5, 1, 1.5),
      skills: roll.some(["gas", "crane"]),
      ...draw(resourceRules),
    })),
  };
}

export function asJob({ matrix, depot, reloadTime, orders, resources, balance, traffic, vehicles }) {
  const at = (time) => (time === undefined ? undefined : clock(time));
  const point = (place) => ({ x: matrix.locations[place][0], y: matrix.locations[place][1] });
  const request = {
    options: { reloadDuration: at(reloadTime) },
    depots: depot ? [{ id: "depot", ...point(depot) }] : [],
    orders: orders.map((order, index) => ({
      id: `o${index + 1}`,
      ...point(order.place),
      fixedVisitDuration: at(order.duration),
      timeWindows: order.windows.map(({ open, close }) => ({ beginTime: at(open), endTime: at(close) })),
      quantities: [order.quantity],
      type: order.type,
      punctuality: order.punctuality,
      delayPenaltyPerHour: order.delayPerHour,
      maxDelayTime: at(order.maxDelay),
      courierPenalty: order.courier,
      wholeVisitInTimeWindow: order.whole,
      requiredSkills: order.skill,
      tsOrderBefore: order.before === undefined ? undefined : `o${order.before + 1}`,
      tsOrderBeforeMinTimeSpacing: at(order.least),
      tsOrderBeforeMaxTimeSpacing: at(order.most),
      tsOrderFixed: order.fixed,
      evaluationInfos: order.fixedTo === undefined ? undefined : { orderOriginalResourceId: `r${order.fixedTo + 1}` },
    })),
    resources: resources.map(({ lunch, ...resource }, index) => ({
      id: `r${index + 1}`,
      startX: point(resource.from).x,
      startY: point(resource.from).y,
      endX: point(resource.to).x,
      endY: point(resource.to).y,
      workStartTime: at(resource.start),
      workEndTime: at(resource.end),
      optimumStartTime: resource.optimumStart,
      lunch: lunch && {
        start: at(lunch.open),
        end: at(lunch.open + lunch.slack + lunch.duration),
        duration: at(lunch.duration),
      },
      capacities: [resource.capacity],
      noReload: resource.noReload,
      providedSkills: resource.skills.join(),
      travelPenalty: resource.perKm,
      workPenalty: resource.perHour,
      openStop: resource.openStop,
      maximumVisits: resource.maxVisits,
      dailyWorkTime: at(resource.maxWork),
      penaltyPerVisit: resource.fee,
      nonUsePenalty: resource.idle,
      usePenalty: resource.fixed,
    })),
  };
  return { request, matrix, settings: { balance, traffic, vehicles } };
}
