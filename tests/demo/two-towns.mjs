// A small day whose best plan is plain, and ways to read a plan off the page.
import { loadRequest, optimize } from "./support.mjs";

/** Each tour's visits, by name. */
export const toursOn = (page) =>
  page
    .locator(".lane:not(.axis)")
    .evaluateAll((lanes) =>
      Object.fromEntries(
        lanes.map((lane) => [
          lane.querySelector("button").textContent,
          [...lane.querySelectorAll(".block[draggable]")].map(({ title }) => title.slice(6).split(" · ")[0]),
        ]),
      ),
    );

export const NORTH = ["Ash", "Beech", "Cèdre"];
export const SOUTH = ["Dock", "Estuary", "Ferry"];

/** Two vans 20 km apart, each with three orders of an hour beside it, and a spare van that costs much to use. */
export function twoTowns() {
  const van = (id, startY, more) => ({
    id,
    startX: 2.35,
    startY,
    workStartTime: "08:00",
    workEndTime: "18:00",
    capacities: [10],
    ...more,
  });
  const orders = (labels, y) =>
    labels.map((label, index) => ({
      id: label.toUpperCase(),
      label,
      x: 2.36 + 0.02 * index,
      y: y + 0.01 * (index % 2),
      quantities: [2],
      fixedVisitDuration: "01:00",
      customDataMap: { address: `${index + 1} ${label} Road` },
    }));
  return {
    resources: [van("North", 48.95), van("South", 48.77), van("Spare", 48.86, { usePenalty: 500 })],
    orders: [...orders(NORTH, 48.95), ...orders(SOUTH, 48.77)],
  };
}

/** A page with a plan, tall enough to show the map and the timeline together. */
export async function openPlanned(open, t, request = twoTowns(), options = {}) {
  const page = await open(t, { viewport: { width: 1440, height: 1300 }, ...options });
  await loadRequest(page, request);
  await optimize(page, 1);
  return page;
}

export const block = (page, name) => page.locator(`#timeline .block[draggable][title*=" ${name} "]`);
export const head = (page, name) => page.locator("button.tour-head", { hasText: name });
/** When a visit starts, as "HH:MM". */
export const timeOf = async (page, name) => (await block(page, name).last().getAttribute("title")).slice(0, 5);
