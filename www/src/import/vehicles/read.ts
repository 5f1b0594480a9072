// Reads a sheet's vehicles under a layout.
import type { Vehicle } from "../../types.ts";
import type { Days } from "../dates.ts";
import { QUANTITIES } from "../fields.ts";
import { Gazetteer } from "../gazetteer.ts";
import { bodyOf, type Layout, rejectionsOf } from "../layout.ts";
import { settleAxes } from "../places.ts";
import { byAddress, locate, type Located } from "../placing.ts";
import { Inquiry } from "../questions.ts";
import { dimensionsOf, prefixedSources, Row, sourcesOf } from "../readers.ts";
import { type Report, reportOn } from "../report.ts";
import { isVoid } from "../sheet.ts";
import { quoted, t } from "../texts/index.ts";
import { DAY } from "../times.ts";
import { askAboutColumns } from "../unknown-columns.ts";
import { windowsIn } from "../windows.ts";
import { isTotal } from "../words.ts";
import { NO_LIMIT } from "./capacities.ts";
import { kindIn } from "./kinds.ts";

export interface ListedVehicle {
  row: number;
  faults: string[];
  name: string;
  isAvailable: boolean;
  start: Located | undefined;
  end: Located | undefined;
  /** In seconds. Each is absent where the row does not say. */
  opens: number | undefined;
  closes: number | undefined;
  /** The gap between two spells of work. */
  lunch: { opens: number; closes: number } | undefined;
  days: Days | undefined;
  capacities: number[];
  skills: string[];
  vehicle: Vehicle;
}

export interface FleetReading extends Report {
  vehicles: ListedVehicle[];
}

const SIZES = ["height", "width", "length", "weight"] as const;

function hoursIn(row: Row): Pick<ListedVehicle, "opens" | "closes" | "lunch" | "days"> {
  const windows = windowsIn(row).sort((a, b) => a.opens - b.opens);
  const [first, second] = windows;
  const [opens, closes] = [first?.opens, windows.at(-1)?.closes];
  if ((closes ?? 0) - (opens ?? 0) > DAY) row.faults.push(t.row.overtime);
  if (windows.length > 2) row.faults.push(t.row.tooManyWindows(2));
  if (second && String(first?.days?.values) !== String(second.days?.values)) row.faults.push(t.row.otherDays);
  const has = (end: "opens" | "closes"): boolean => (row.read(end) ?? row.read("window")) !== undefined;
  return {
    opens: has("opens") ? opens : undefined,
    closes: has("closes") ? closes : undefined,
    lunch: first && second && second.opens > first.closes ? { opens: first.closes, closes: second.opens } : undefined,
    days: row.read("days") ?? first?.days,
  };
}

/** The API tells vehicles apart by name, so a row for several, or a name that is used twice, gets numbers. */
function named(rows: (ListedVehicle & { count: number })[]): ListedVehicle[] {
  const all = rows.flatMap(({ count, ...vehicle }) => Array.from({ length: count }, () => vehicle));
  const [taken, written] = [new Set<string>(), all.map(({ name }) => name)];
  return all.map((vehicle) => {
    const stem = vehicle.name;
    let name = written.indexOf(stem) === written.lastIndexOf(stem) ? stem : "";
    for (let number = 1; !name || taken.has(name) || (name !== stem && written.includes(name)); number++)
      name = stem ? `${stem} ${number}` : t.names.van(number);
    taken.add(name);
    return { ...vehicle, name };
  });
}

function settleBlankCapacities(vehicles: ListedVehicle[], inquiry: Inquiry): void {
  const blank = vehicles.filter(({ capacities }) => capacities.some(Number.isNaN));
  if (blank.length === 0) return;
  const answer = inquiry.choose({
    id: "blank capacity",
    text: t.ask.blankCapacity,
    rows: blank.map(({ row }) => row),
    options: [
      ["none", t.ask.carriesNone],
      ["any", t.ask.noLimit],
    ],
    likeliest: blank.some(({ capacities }) => capacities.every(Number.isNaN)) ? "any" : "none",
  });
  for (const vehicle of blank)
    vehicle.capacities = vehicle.capacities.map((amount) =>
      Number.isNaN(amount) ? (answer === "any" ? NO_LIMIT : 0) : amount,
    );
}

export function readVehicles(layout: Layout, gazetteer = new Gazetteer()): FleetReading {
  const inquiry = new Inquiry(layout.answers);
  const body = bodyOf(layout, inquiry);
  try {
    settleAxes(body.mapped, inquiry);
  } catch (error) {
    return { ...reportOn(body, {}, inquiry), ignored: [], vehicles: [], blocker: (error as Error).message };
  }
  askAboutColumns(body, layout, inquiry);
  const sources = sourcesOf(body.mapped, inquiry);
  const [unknownKinds, kindsByName] = [new Set<string>(), new Set<string>()];

  function vehicleIn(row: Row, name: string): Vehicle {
    const written = row.read("kind");
    // People call any van a lorry, so a name is believed only where it says that there is no engine.
    const byName = [kindIn(name)].find((kind) => !written && (kind === "bicycle" || kind === "pedestrian"));
    const vehicleCode = written ? kindIn(written) : byName;
    if (written && !vehicleCode) unknownKinds.add(written);
    if (byName) kindsByName.add(name);
    const parts = [["vehicleCode", vehicleCode], ...SIZES.map((size) => [size, row.read(size)])];
    return Object.fromEntries(parts.filter(([, value]) => value !== undefined));
  }

  const rows = [...body.rows].map(([number, cells]) => {
    const row = new Row(cells, sources, body.faultsOf(cells));
    const name = row.read("id") ?? "";
    const filled = body.columns.filter(({ index }) => !isVoid(cells[index]));
    if (filled.length < 2 && body.mapped.size > 2) row.faults.push(t.row.remark);
    if (isTotal(name)) row.faults.push(t.row.total);
    return {
      row: number,
      faults: row.faults,
      name: name || (row.read("kind") ?? ""),
      count: row.read("count") ?? 1,
      isAvailable: row.read("available") ?? true,
      start: locate(row, gazetteer),
      end: locate(new Row(cells, prefixedSources(sources, "end"), row.faults), gazetteer),
      ...hoursIn(row),
      capacities: QUANTITIES.filter((field) => sources[field]?.column.cells.length).map(
        (field) => row.read(field) ?? NaN,
      ),
      skills: row.read("skills") ?? [],
      vehicle: vehicleIn(row, name),
    };
  });
  const vehicles = named(rows.filter(({ faults }) => faults.length === 0));
  settleBlankCapacities(vehicles, inquiry);
  if (unknownKinds.size > 0) inquiry.notes.push(t.note.unknownKinds(quoted([...unknownKinds])));
  if (kindsByName.size > 0) inquiry.notes.push(t.note.kindsByName(quoted([...kindsByName])));
  return {
    ...reportOn(body, sources, inquiry),
    vehicles,
    dimensions: dimensionsOf(sources),
    rejected: rejectionsOf(rows),
    addresses: byAddress(
      rows.flatMap((each) => [each.start, each.end].map((place) => ({ ...each, placement: place?.placement }))),
    ),
    blocker: rows.length === 0 ? t.blocker.noVehicles : undefined,
  };
}
