// What one row says, before the other rows are known.
import type { Days } from "./dates.ts";
import { QUANTITIES } from "./fields.ts";
import type { Gazetteer } from "./gazetteer.ts";
import { addressIn, joined, type Located, mustLocate } from "./placing.ts";
import type { Row } from "./readers.ts";
import { rowsText, t } from "./texts/index.ts";
import { type Window, windowsIn } from "./windows.ts";
import type { StopType } from "./words.ts";

/** A visit or a depot. It is only usable if it has no faults, which it shares with the other stops of its row. */
export interface Stop extends Located {
  row: number;
  faults: string[];
  id: string | undefined;
  /** What tells it from the other orders of its row. */
  idSuffix?: string;
  name: string;
  type: StopType | undefined;
  quantities: number[];
  seconds: number | undefined;
  windows: Window[];
  days: Days | undefined;
  frequency?: string | undefined;
  skills?: string[] | undefined;
  needsAllSkills?: boolean | undefined;
  excluded?: string[] | undefined;
  resources?: string[] | undefined;
  contact: { phone: string | undefined; email: string | undefined };
  details: { address: string; town: string; notes: string };
  /** As the file writes them. */
  links: { after?: string | undefined; before?: string | undefined; pair?: string | undefined };
  /** The stop that must come earlier in the same tour. */
  follows?: Stop | undefined;
}

function nameIn(row: Row): string {
  const [label, person] = [row.read("label"), joined(" ", row.read("firstName"), row.read("lastName"))];
  return label?.includes(person) ? label : joined(", ", label, person);
}

export function stopIn(row: Row, number: number, gazetteer: Gazetteer): Stop {
  const place = mustLocate(row, gazetteer);
  const amounts = QUANTITIES.filter((field) => row.has(field)).map((field) => row.read(field));
  const type = row.read("type");
  return {
    ...place,
    row: number,
    faults: row.faults,
    id: row.read("id"),
    name: nameIn(row),
    type: row.read("depot") ? "depot" : type,
    quantities: amounts
      .slice(0, amounts.findLastIndex((amount) => amount !== undefined) + 1)
      .map((amount) => amount ?? 0),
    seconds: row.read("duration"),
    windows: windowsIn(row),
    days: row.read("date") ?? row.read("days"),
    frequency: row.read("frequency"),
    skills: row.read("skills"),
    needsAllSkills: row.read("allSkills"),
    excluded: row.read("excluded"),
    resources: row.read("resource"),
    contact: { phone: row.read("phone"), email: row.read("email") },
    details: {
      address: addressIn(row),
      town: joined(" ", row.read("postcode"), row.read("city")),
      notes: row.read("notes") ?? "",
    },
    links: { after: row.read("after"), before: row.read("before"), pair: row.read("pair") },
  };
}

/** A row that both delivers and collects is two orders at one place, since an order does one or the other. */
export function withCollection(stop: Stop, amount: number | undefined): Stop[] {
  if (!amount || stop.type === "depot") return [stop];
  const collection: Stop = { ...stop, type: "pickup", quantities: [amount] };
  if (!stop.quantities.some(Boolean)) return [collection];
  const [id, name] = [stop.id && t.names.pickupId(stop.id), stop.name && t.names.pickup(stop.name)];
  return [stop, { ...collection, id, name, seconds: 0, links: {}, follows: stop }];
}

/** The two ends of a job that one row holds. */
export function asJob(pickup: Stop, delivery: Stop): Stop[] {
  const name = pickup.name || pickup.details.address ? pickup.name : delivery.name && t.names.pickupFor(delivery.name);
  const first: Stop = { ...pickup, name, type: "pickup", id: pickup.id && t.names.pickupId(pickup.id) };
  return [first, { ...delivery, type: "delivery", follows: first }];
}

export const isSound = ({ faults }: Stop): boolean => faults.length === 0;

export const rowsOf = (stops: Stop[]): number[] => stops.map(({ row }) => row);

/** How messages name a stop. */
export const titleFor = ({ name, id, details, row }: Stop): string => name || id || details.address || rowsText([row]);
