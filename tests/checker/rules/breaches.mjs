// Who may break a hard rule: an evaluation, and a tour under way that is only going home. The warnings say just which.
import { flag } from "../values.mjs";

/** A visit that is barred from its resource in several ways gets one warning. */
const BARS = ["missingSkills", "resourceNotAssigned", "resourceExcluded", "belowMinimumQuantity"];

/** The warnings that may report each hard rule. */
const CODES = {
  skills: BARS,
  assigned: BARS,
  excluded: BARS,
  "minimum-quantity": BARS,
  "visit-day": ["notAVisitDay"],
  "working-day": ["notAWorkingDay"],
  "no-road": ["noRoad"],
  capacity: ["capacityExceeded"],
  "global-capacity": ["globalCapacityExceeded"],
  "delivery-first": ["deliveryAfterPickup"],
  "max-delay": ["maxDelayExceeded"],
  "shift-end": ["shiftEndExceeded"],
  "daily-work": ["dailyWorkTimeExceeded"],
  "weekly-work": ["weeklyWorkTimeExceeded"],
  "daily-drive": ["dailyDriveExceeded"],
  "daily-rest": ["dailyRestTooShort"],
  "lunch-missing": ["lunchMissed"],
  "lunch-window": ["lunchMissed"],
  "max-distance": ["maximumDistanceExceeded"],
  "max-visits": ["maximumVisitsExceeded"],
  "depot-hours": ["depotClosed"],
  "depot-stock": ["depotStockExceeded"],
  "depot-space": ["depotSpaceExceeded"],
  "minimum-spacing": ["visitsTooClose", "notAVisitDay"],
  "chain-whole": ["linkBroken"],
  "link-order": ["linkBroken"],
  "link-circle": ["linkBroken"],
  "greatest-spacing": ["linkSpacingExceeded"],
  "fixed-start": ["fixedOrderMoved"],
  "fixed-resource": ["fixedOrderMoved"],
  "fixed-day": ["fixedOrderMoved"],
  "allowed-depot": ["depotNotAllowed"],
  "depot-drop": ["depotDropTooLate"],
  "goods-from-nowhere": ["goodsNotAboard"],
  "visits-per-period": ["notAVisitDay"],
};

/** A fixed order that is late has moved, and an order in a circle has no day at all. */
function isReportedAs(rule, { orders, from }, detail) {
  const order = orders.find(({ id }) => detail.includes(`, ${id} at `));
  // Once a visit has begun, the rest of its chain is locked to its tour.
  if (rule === "link-order" && from?.now) return ["lockBroken"];
  if (rule === "max-delay" && order?.isFixed) return CODES["fixed-start"];
  return rule === "visit-day" && order?.inCircle ? CODES["link-circle"] : [];
}

/** Whether a stop is on a journey that has begun, and that makes no new visit up to the end of that stop's day. */
function isOnTheWayHome(stop, { journeys }) {
  const { stops } = journeys.find(({ tours }) => tours.includes(stop?.tour)) ?? {};
  const isNewVisit = ({ isFirstPart, isPast, tour }) => isFirstPart && !isPast && tour.day <= stop.tour.day;
  return stops?.[0].isPast && !stops.some(isNewVisit);
}

export function checkBreaches(problem, plan, { fact }, { breaches, doubts }) {
  const warned = plan.result.warnings.map((warning) => warning.i18nMessageCode);
  for (const { rule, detail, stop } of breaches) {
    const codes = [...(CODES[rule] ?? []), ...isReportedAs(rule, problem, detail)];
    const isWarned = codes.some((code) => warned.includes(code));
    if (flag(problem.options.evaluation) || isOnTheWayHome(stop, plan)) fact(isWarned, `unreported-${rule}`, detail);
    else fact(false, rule, detail);
  }
  const broken = [...breaches.map(({ rule }) => rule), ...doubts].flatMap((rule) => CODES[rule] ?? []);
  for (const { i18nMessageCode: code, message } of plan.result.warnings) {
    const isHardRule = Object.values(CODES).flat().includes(code);
    fact(!isHardRule || broken.includes(code), "breach-invented", `${code}: ${message}`);
  }
}
