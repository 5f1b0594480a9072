// The forms in which `from` takes a plan's tours.
const LOCAL_ONLY = [
  "stopStartSeconds",
  "stopDurationSeconds",
  "stopDriveSeconds",
  "stopLateSeconds",
  "stopLoadChange",
  "stopCarried",
  "stopLinkName",
  "stopPromisedSeconds",
  "stopSecondsLeft",
  "tourCost",
];

const asFromCloud = (item) => Object.fromEntries(Object.entries(item).filter(([key]) => !LOCAL_ONLY.includes(key)));

/** A visit that is cut into parts is listed once, on its first day. */
const asList = ({ wire: { resourceId, dayId }, stops }) => ({
  resourceId,
  dayId,
  orders: stops.filter((stop) => stop.isFirstPart).map((stop) => stop.order.id),
});

export const SHAPES = {
  local: (plan) => plan.result.tours,
  cloud: (plan) =>
    plan.result.tours.map((tour) => ({ ...asFromCloud(tour), plannedOrders: tour.plannedOrders.map(asFromCloud) })),
  lists: (plan) => plan.tours.map(asList).filter(({ orders }) => orders.length),
};
