// Joins pickups to their deliveries.
import type { Inquiry } from "./questions.ts";
import type { Sources } from "./readers.ts";
import { fold } from "./sheet.ts";
import { isSound, type Stop } from "./stop.ts";
import { t } from "./texts/index.ts";

const ABOUT_GOODS = /pick|collect|enlev|abhol|recogida|deliver|drop|livraison|liefer|entrega/;

function groupsOf(stops: Stop[], keyFor: (stop: Stop) => string | undefined): Map<string, Stop[]> {
  const groups = new Map<string, Stop[]>();
  for (const stop of stops) {
    const key = keyFor(stop);
    if (key === undefined) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(stop);
  }
  return groups;
}

function join(first: Stop, second: Stop): void {
  if (second.follows && second.follows !== first) {
    const fault = t.row.twoPredecessors(second.row, second.follows.row, first.row);
    for (const { faults } of [first, second]) faults.push(fault);
  }
  second.follows ??= first;
}

function joinByName(stops: Stop[], sources: Sources): void {
  const named = groupsOf(stops, ({ id, name }) => id ?? name);
  for (const field of ["after", "before"] as const) {
    const heading = sources[field]?.column.heading ?? "";
    const movesGoods = ABOUT_GOODS.test(fold(heading));
    for (const stop of stops) {
      const name = stop.links[field];
      const other = name === undefined ? undefined : named.get(name)?.find((each) => each !== stop);
      // 0 and -1 stand for "none", and so does a row's own id.
      if (name === undefined || (!other && /^(0|-1)$/.test(name)) || (!other && name === stop.id)) continue;
      if (!other) {
        stop.faults.push(t.cell.fault(heading, name, t.cell.unknownId));
        continue;
      }
      // A column such as "Linked order" is filled on both rows, so their types tell which is first.
      const isReversed =
        stop.type === "pickup" ? other.type === "delivery" : stop.type === "delivery" && other.type === "pickup";
      const [first, second] = (isReversed ? stop.type === "pickup" : field === "before")
        ? [stop, other]
        : [other, stop];
      if (movesGoods) [first.type, second.type] = [first.type ?? "pickup", second.type ?? "delivery"];
      join(first, second);
    }
  }
}

/** Rows that share a job's reference, or an id. */
function joinByJob(stops: Stop[]): void {
  for (const [job, group] of groupsOf(stops, ({ links, id }) => links.pair ?? id)) {
    const [pickups, deliveries] = [
      group.filter(({ type }) => type === "pickup"),
      group.filter(({ type }) => type !== "pickup"),
    ];
    for (const pickup of deliveries.length > 0 ? pickups : []) {
      for (const delivery of deliveries) join(pickup, delivery);
      if (deliveries.some(({ id }) => id === job) && pickup.id === job) pickup.id = t.names.pickupId(job);
    }
  }
}

function refuseCircles(stops: Stop[]): void {
  const walkOf = new Map<Stop, Stop>();
  for (const start of stops) {
    let stop: Stop | undefined = start;
    for (; stop && !walkOf.has(stop); stop = stop.follows) walkOf.set(stop, start);
    if (stop && walkOf.get(stop) === start) stop.faults.push(t.row.circle);
  }
}

export function linkStops(stops: Stop[], sources: Sources): void {
  joinByName(stops, sources);
  joinByJob(stops);
  refuseCircles(stops);
  const takers = groupsOf(stops, ({ follows }) => follows && String(follows.row));
  // The amount is often written on one of the two rows only.
  for (const stop of stops) {
    const { follows } = stop;
    if (follows?.type !== "pickup" || stop.type === "pickup" || takers.get(String(follows.row))?.length !== 1) continue;
    if (stop.quantities.length === 0) stop.quantities = follows.quantities;
    if (follows.quantities.length === 0) follows.quantities = stop.quantities;
  }
}

/** Half a job is worse than none: a delivery without its pickup would be loaded at the depot. */
export function keepJobsWhole(stops: Stop[], inquiry: Inquiry): void {
  const linked = stops.filter(({ follows }) => follows);
  for (let hasSpread = true; hasSpread;) {
    hasSpread = false;
    for (const stop of linked) {
      const other = stop.follows ?? stop;
      if (isSound(stop) === isSound(other)) continue;
      const [sound, faulty] = isSound(stop) ? [stop, other] : [other, stop];
      sound.faults.push(t.row.linkedToFaulty(faulty.row));
      hasSpread = true;
    }
  }
  const count = linked.filter(isSound).length;
  if (count > 0) inquiry.notes.push(t.note.linked(count));
}
