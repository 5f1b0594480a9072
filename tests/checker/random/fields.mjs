// Random values for each rule. A rule is a function of the dice and the request's `world`, and gives its fields.
import { clock, range } from "../values.mjs";

const at = (minutes) => clock((minutes % 1440) * 60);
const lasting = (roll, low, high) => {
  const minutes = roll.int(low, high);
  return roll.pick(minutes, clock(minutes * 60), `${clock(minutes * 60)}:${roll.int(10, 59)}`);
};
const timed = (roll, low, high) => `${clock(roll.int(low, high) * 60)}:00`;
const daysOf = (roll, world) => roll.some(range(1, world.days)).map(world.nameDay).join(", ");
const amounts = (roll, world, low, high) => roll.many(world.dimensions, () => roll.int(low * 4, high * 4) / 4);
const modifier = (roll) => ({
  value: roll.pick(0.8, 1.25, 1.5, 2),
  length: lasting(roll, 1, 20),
  offset: roll.int(0, 3),
});
const SKILLS = ["gas", "ladder", "crane"];

function windows(roll, world, count, shortest, longest) {
  let time = world.morning + roll.int(-60, 300 / count);
  return roll.many(count, () => {
    const [open, close] = [time, time + roll.int(shortest, longest / count)];
    time = close + roll.int(-10, 150);
    return { beginTime: at(open), endTime: at(close) };
  });
}

function opening(roll, world, daysField, shortest, longest) {
  const timeWindows = windows(roll, world, roll.pick(1, 1, 1, 2, 2, 3, 4), shortest, longest);
  if (world.days === 1 || roll.chance(0.6)) return { timeWindows };
  return { timeWindows, [daysField]: roll.many(roll.pick(1, timeWindows.length), () => daysOf(roll, world)) };
}

export const ORDER_RULES = {
  possibleDays: (roll, world) => ({ possibleVisitDays: [daysOf(roll, world)] }),
  windows: (roll, world) => opening(roll, world, "possibleVisitDays", 15, 300),
  punctuality: (roll) => ({ punctuality: roll.int(1, 5) }),
  pricedDelay: (roll) => ({ delayPenaltyPerHour: roll.pick(1, 12, 200) }),
  cappedDelay: (roll) => ({ maxDelayTime: roll.pick("00:00", "00:20", "02:00") }),
  wholeVisit: () => ({ wholeVisitInTimeWindow: true }),
  type: (roll) => ({ type: roll.pick(0, 1, 1, 2) }),
  timePerUnit: (roll) => ({ unloadingDurationPerUnit: `00:0${roll.int(0, 3)}:${roll.int(10, 59)}` }),
  skills: (roll) => ({ requiredSkills: roll.some(SKILLS), allSkillsRequired: roll.chance(0.4) }),
  assigned: (roll, world) => ({ assignResources: roll.some(world.resourceIds) }),
  excluded: (roll, world) =>
    world.resourceIds.length > 1 ? { excludeResources: [roll.pick(...world.resourceIds)] } : {},
  courier: (roll) => ({ courierPenalty: roll.int(5, 400) }),
  modifier: (roll) => ({ travelTimeModifier: modifier(roll) }),
  cutting: (roll, world) => ({
    fixedVisitDuration: lasting(roll, 90, world.days > 1 ? roll.pick(300, 900) : 300),
    minDuration: roll.pick("01:00", "03:00"),
    ...(roll.chance(0.8) && { minPartDuration: roll.pick(15, 45, 90) }),
  }),
  frequency(roll, world) {
    if (world.days === 1) return {};
    const period = roll.int(2, Math.min(world.days + 1, 7));
    const frequency = `${roll.pick(1, roll.int(1, Math.min(period, 3)))}/${period}${roll.pick("", "*")}`;
    const history = { tsOrderLastVisit: -roll.int(0, period + 1), tsOrderMinimumSpacing: roll.int(0, period) };
    return { frequency, ...(roll.chance(0.5) && history) };
  },
  inactive: (roll) => ({ active: roll.chance(0.7) }),
};

export const RESOURCE_RULES = {
  otherEnd(roll, world) {
    const { x, y } = world.somewhere();
    return { endX: x, endY: y };
  },
  optimumStart: () => ({ optimumStartTime: true }),
  dailyWork: (roll) => ({ dailyWorkTime: timed(roll, 240, 540) }),
  weeklyWork: (roll, world) => ({ weeklyWorkTime: timed(roll, 300, 400 * Math.min(world.days, 5)) }),
  overtime(roll) {
    const bands = roll.int(1, 2);
    return {
      overtimeDurations: roll.many(bands, () => timed(roll, 20, 120)),
      overtimePenalties: roll.many(bands, () => roll.int(0, 20)),
    };
  },
  otherDays(roll, world) {
    if (world.days === 1) return {};
    const [last, start] = [world.days, world.morning + roll.int(-120, 120)];
    return {
      workingDays: `${world.nameDay(1)}=>${world.nameDay(last - 1)}`,
      otherWorkingDays: [world.nameDay(last)],
      otherWorkStartTimes: [at(start)],
      otherWorkEndTimes: [at(start + roll.int(200, 600))],
    };
  },
  lunch(roll, world) {
    const [start, duration] = [world.morning + roll.int(90, 300), roll.pick(20, 30, 45, 60)];
    const end = roll.chance(0.75) && { end: at(start + duration + roll.pick(0, 15, 60, 120)) };
    return { lunch: { start: at(start), duration, ...end } };
  },
  briefing: (roll) => ({ briefingDuration: timed(roll, 5, 30) }),
  debriefing: (roll) => ({ debriefingDuration: timed(roll, 5, 30) }),
  legalRest: (roll) => ({
    legalMaxDriveDuration: timed(roll, 40, 270),
    legalDriveRestDuration: timed(roll, 20, 45),
    ...(roll.chance(0.6) && { legalMinRestDuration: timed(roll, 5, 20) }),
    driveRestAtCustomer: roll.chance(0.5),
    driveRestAtDepot: roll.chance(0.5),
  }),
  dailyDrive: (roll) => ({ legalDailyDriveDuration: timed(roll, 180, 540) }),
  dailyRest: (roll) => ({ legalDailyRestDuration: timed(roll, 600, 1080) }),
  nights: (roll) => ({
    maxNightsOutPerJourney: roll.int(1, 3),
    nightPenalty: roll.int(0, 90),
    ...(roll.chance(0.4) && { overnightMinDriving: timed(roll, 20, 120) }),
  }),
  openStart: (roll) => ({ [roll.pick("openStart", "openTimeStart", "openDistanceStart")]: true }),
  openStop: (roll) => ({ [roll.pick("openStop", "openTimeStop", "openDistanceStop")]: true }),
  modifier(roll) {
    const fields = roll.some(["travelTimeModifier", "startTravelTimeModifier", "stopTravelTimeModifier"]);
    return Object.fromEntries(fields.map((field) => [field, modifier(roll)]));
  },
  speed: (roll) => ({ speedAdjustment: roll.int(70, 130) }),
  minDrive: (roll) => ({ minDriveDuration: timed(roll, 2, 25) }),
  maxDistance: (roll, world) => ({ maximumDistance: roll.int(2 * world.radius, 6 * world.radius) }),
  maxVisits: (roll) => ({ maximumVisits: roll.int(2, 6) }),
  globalCapacity: (roll) => ({ globalCapacity: roll.int(12, 30), useAllCapacities: roll.chance(0.5) }),
  minimumQuantity: (roll, world) => (world.dimensions ? { minimumQuantity: roll.int(1, 8) / 4 } : {}),
  noReload: () => ({ noReload: true }),
  loadBefore: () => ({ loadBeforeDeparture: true }),
  loadAfter: () => ({ loadOnReturn: true }),
  loading: (roll) => ({ fixedLoadingDuration: timed(roll, 1, 30), loadingDurationPerUnit: roll.int(0, 90) }),
  unloading: (roll) =>
    roll.pick({ fixedUnloadingDuration: timed(roll, 1, 15) }, { unloadingDurationPerUnit: "00:01:10" }),
  maxReloads: (roll) => ({
    maximumReloads: roll.int(0, 1),
    ...(roll.chance(0.7) && { maximumReloadsPenalty: roll.int(1, 90) }),
  }),
  rates: (roll) => ({ travelPenalty: roll.pick(0, 0.4, 1, 2.5), workPenalty: roll.pick(0, 12, 35) }),
  distanceBands: (roll, world) => ({
    extraTravelPenalties: roll.many(roll.int(1, 3), (band) => ({
      distance: (band + 1) * world.radius,
      penalty: roll.int(1, 12) / 4,
    })),
  }),
  wholeDay: () => ({ payWholeDay: true }),
  use: (roll) => ({ usePenalty: roll.int(1, 150) }),
  nonUse: (roll) => ({ nonUsePenalty: roll.int(1, 150) }),
  useInPlanning: (roll) => ({ useInPlanningPenalty: roll.int(1, 300) }),
  visitFee: (roll) => ({ penaltyPerVisit: roll.int(1, 60) / 2 }),
  additionalCosts: (roll) => ({
    additionalCostOrderCustomDataName: "kind",
    additionalCostOperator: roll.pick("SUM", "MAX", "MIN", "AVERAGE"),
    additionalCosts: roll.some(["a", "b", "c"]).map((type) => ({ type, value: roll.int(1, 20) })),
  }),
  fuel: (roll) => ({ avgConsumption: roll.int(5, 30), fuelType: roll.int(0, 4) }),
};

export const DEPOT_RULES = {
  openingDays: (roll, world) => ({ openingDays: [daysOf(roll, world)] }),
  hours: (roll, world) => opening(roll, world, "openingDays", 90, 600),
  loading: (roll) => ({ fixedLoadingDuration: timed(roll, 1, 40), loadingDurationPerUnit: roll.int(0, 120) }),
  stock: (roll, world) => ({ deliveryQuantities: amounts(roll, world, 4, 30).slice(0, roll.int(1, 3)) }),
  space: (roll, world) => ({ pickupQuantities: amounts(roll, world, 2, 15) }),
  members: (roll, world) => ({ resourceNames: roll.some(world.resourceIds).join(",") }),
  excluded: (roll, world) => ({ excludeResources: roll.pick(...world.resourceIds) }),
  products: (roll) => ({ requiredProducts: roll.some(["fuel", "ice"]).join(), allProductsRequired: roll.chance(0.5) }),
  priority: (roll) => ({ priority: roll.int(1, 5) }),
  modifier: (roll) => ({ travelTimeModifier: modifier(roll) }),
  unavailable: (roll) => ({ availability: roll.chance(0.6) }),
};

export const OPTION_RULES = {
  miles: () => ({ distanceType: "MILES" }),
  noReload: (roll) => ({ noReload: roll.chance(0.4) }),
  reloadDuration: (roll) => ({ reloadDuration: lasting(roll, 5, 30) }),
  depotFees: (roll) => ({ countDepotsInDeliveryCost: roll.pick("NONE", "ALL", "FIRST", "ALLBUTFIRST") }),
  sameLocation: () => ({ countVisitCostOnceIfSameLocation: true }),
  topCostIsFree: () => ({ excludeVisitCostIfMaxAdditionalCost: true }),
  fuel: (roll) => ({ fuelCode: roll.pick("diesel", "unleaded", "undefined") }),
};

export function plainOrder(roll, world, index) {
  return {
    id: `o${index + 1}`,
    ...world.somewhere(),
    fixedVisitDuration: lasting(roll, 0, 50),
    quantities: amounts(roll, world, 0, 7),
    customDataMap: { kind: roll.pick("a", "b", "c") },
  };
}

export function plainResource(roll, world, index) {
  const { x, y } = roll.chance(0.7) ? world.base : world.somewhere();
  const start = world.morning + roll.pick(0, 0, -45, 70);
  const allDays = `${world.nameDay(1)}=>${world.nameDay(world.days)}`;
  return {
    id: world.resourceIds[index],
    startX: x,
    startY: y,
    workingDays: index && roll.chance(0.4) ? daysOf(roll, world) : allDays,
    workStartTime: at(start),
    workEndTime: at(start + roll.int(330, 690)),
    capacities: amounts(roll, world, 7, 22),
    providedSkills: (index ? roll.some(SKILLS) : SKILLS).join(),
    providedProducts: roll.some(["fuel", "ice"]).join(),
  };
}
