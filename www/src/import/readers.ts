// The reader of each imported column.
import { apiTime } from "../format.ts";
import { dateText, daysReader, hasMonthFirst } from "./dates.ts";
import { CLOSING_TIMES, type Field, type PlainField, ownField, QUANTITIES, TIMES } from "./fields.ts";
import { decimalMarkOf, type MarkHints, readAmount } from "./numbers.ts";
import { latitudeReader, longitudeReader, positionReader } from "./positions.ts";
import { dimensionName, markOf, quantityReader } from "./quantities.ts";
import type { Inquiry } from "./questions.ts";
import { attempt, type Cell, type Column, isVoid, type Reader, textOf } from "./sheet.ts";
import { marksPickups, onlyMarksDepots } from "./column-checks.ts";
import { clockStyleOf, durationReader } from "./time-doubts.ts";
import { type ClockStyle, DAY, type Moment, type Range, readMoment, readRanges } from "./times.ts";
import { readFlag, readFrequency, readNames, readStopType, type StopType } from "./words.ts";
import { t } from "./texts/index.ts";
import { kindReader, SIZE_READERS } from "./vehicles/kinds.ts";

/** What holds for the whole file. */
interface Context {
  inquiry: Inquiry;
  clock: ClockStyle;
  marks(column: Column): MarkHints;
  /** Lists of linked orders often write a delivery as a negative amount. */
  isSigned: boolean;
}

const MOST_ON_A_ROW = 500;
const TIME_IN_DATE = /[ T](?!00?[:h]00)\d\d?[:h]\d\d/;

const momentText = ({ seconds, date }: Moment): string =>
  `${date === undefined ? "" : `${dateText(date)}, `}${apiTime(seconds)}`;

function rangeText([opens, closes]: Range): string {
  const end = closes.date === opens.date ? apiTime(closes.seconds || DAY) : momentText(closes);
  return `${momentText(opens)}–${end}`;
}

const text = (): Reader<string> => ({ read: textOf, show: String });
const names = (): Reader<string[]> => ({ read: readNames, show: (list) => list.join(" + ") });
const moment = (_: Column, { clock }: Context): Reader<Moment> => ({
  read: (cell) => readMoment(cell, clock),
  show: momentText,
});
const ranges = (_: Column, { clock }: Pick<Context, "clock">): Reader<Range[]> => ({
  read: (cell) => readRanges(cell, clock),
  show: (list) => list.map(rangeText).join(", "),
});
const days = (column: Column, { clock }: Context) => daysReader(column, clock.isMonthFirst ?? false);
const amount = (column: Column, { marks, isSigned }: Context) => quantityReader(column, marks(column), isSigned);

function stopType(column: Column): Reader<StopType> {
  const isLenient = onlyMarksDepots(column);
  const isFlag = marksPickups(column);
  const read = (cell: Cell): StopType => {
    if (isFlag) return readFlag(cell) ? "pickup" : "delivery";
    return isLenient ? (attempt(readStopType, cell) ?? "delivery") : readStopType(cell);
  };
  return { read, show: (type) => t.value[type] };
}

const flag = (): Reader<boolean> => ({ read: readFlag, show: (isSo) => (isSo ? t.value.yes : t.value.no) });
const size =
  (field: keyof typeof SIZE_READERS) =>
  (column: Column, { marks }: Context) =>
    SIZE_READERS[field](column, marks(column));

function frequency(): Reader<string> {
  const show = (written: string): string =>
    t.value.frequency(parseInt(written, 10), parseInt(written.split("/")[1] ?? "", 10));
  return { read: readFrequency, show };
}

function count(): Reader<number> {
  const read = (cell: Cell): number => {
    const amount = readAmount(cell, {});
    if (!Number.isInteger(amount) || amount > MOST_ON_A_ROW) throw new Error(t.cell.notCount(MOST_ON_A_ROW));
    return amount;
  };
  return { read, show: String };
}

const READERS = {
  latitude: () => latitudeReader,
  longitude: (column, { inquiry }) => longitudeReader(column, inquiry),
  position: (column, { inquiry }) => positionReader(column, inquiry),
  depot: (): Reader<boolean> => ({ read: readFlag, show: (isDepot) => (isDepot ? t.value.depot : t.value.order) }),
  type: stopType,
  duration: (column, { marks, inquiry }) => durationReader(column, marks(column), inquiry),
  opens: moment,
  closes: moment,
  opens2: moment,
  closes2: moment,
  opens3: moment,
  closes3: moment,
  opens4: moment,
  closes4: moment,
  window: ranges,
  window2: ranges,
  date: days,
  days,
  days2: days,
  days3: days,
  days4: days,
  frequency,
  collected: amount,
  quantity: amount,
  quantity2: amount,
  quantity3: amount,
  skills: names,
  allSkills: flag,
  resource: names,
  excluded: names,
  kind: kindReader,
  count,
  available: flag,
  height: size("height"),
  width: size("width"),
  length: size("length"),
  weight: size("weight"),
} satisfies Partial<Record<PlainField, (column: Column, context: Context) => Reader<unknown>>>;

type ValueOf<Name> = Name extends keyof typeof READERS
  ? ReturnType<ReturnType<(typeof READERS)[Name]>["read"]>
  : string;

export interface Source {
  column: Column;
  reader: Reader<unknown>;
}

export type Sources = Partial<Record<Field, Source>>;

export function sourcesOf(columns: Map<Field, Column>, inquiry: Inquiry): Sources {
  const holding = (fields: readonly PlainField[]): Column[] =>
    [...columns].filter(([field]) => fields.includes(ownField(field))).map(([, column]) => column);
  const likely = decimalMarkOf(columns.get("latitude")?.cells ?? []);
  const isMonthFirst = hasMonthFirst(holding(["date", "days", "days2", "days3", "days4", ...TIMES]), inquiry);
  const context: Context = {
    inquiry,
    clock: clockStyleOf(
      holding(TIMES).filter(({ cells }) => cells.length > 0),
      holding(CLOSING_TIMES),
      isMonthFirst,
      inquiry,
    ),
    marks: (column) => markOf(column, likely, inquiry),
    isSigned: holding(["after", "before", "pair"]).length > 0,
  };
  const readers: Partial<Record<PlainField, (column: Column, context: Context) => Reader<unknown>>> = READERS;
  const sources: Sources = Object.fromEntries(
    [...columns].map(([field, column]) => [
      field,
      { column, reader: (readers[ownField(field)] ?? text)(column, context) },
    ]),
  );
  return { ...sources, ...appointments(columns.get("date"), holding(TIMES).length > 0, context) };
}

/** A date's time of day is the time of the visit, unless other columns give that. */
function appointments(column: Column | undefined, hasWindows: boolean, { clock, inquiry }: Context): Sources {
  const first = column?.cells.findIndex((cell) => TIME_IN_DATE.test(textOf(cell))) ?? -1;
  if (!column || first < 0) return {};
  if (hasWindows) {
    inquiry.notes.push(t.note.dateOnly(column.heading));
    return {};
  }
  const answer = inquiry.choose({
    id: "appointment",
    text: t.ask.appointment(column.heading, textOf(column.cells[first])),
    rows: column.rows.slice(first, first + 1),
    options: [
      ["time", t.ask.isAppointment],
      ["date", t.ask.isDateOnly],
    ],
    likeliest: "time",
  });
  const { read, show } = ranges(column, { clock });
  const reader: Reader<Range[]> = { read: (cell) => (TIME_IN_DATE.test(textOf(cell)) ? read(cell) : []), show };
  return answer === "time" ? { window: { column, reader } } : {};
}

/** The name of each quantity. What is only collected is the first. */
export function dimensionsOf(sources: Sources): string[] {
  const loads = QUANTITIES.flatMap((field) => (sources[field]?.column.cells.length ? sources[field] : []));
  return (loads.length > 0 ? loads : [sources.collected ?? []].flat()).map(({ column }) => dimensionName(column));
}

/** The columns of a row's second place, under the usual names. */
export function prefixedSources(sources: Sources, prefix: "pickup" | "end"): Sources {
  const own = (Object.entries(sources) as [Field, Source][]).filter(([field]) => field.startsWith(`${prefix} `));
  return Object.fromEntries(own.map(([field, source]) => [ownField(field), source]));
}

/** What a row says of its pickup, under the usual names. The goods and the rules are those of the delivery. */
export function pickupSources(sources: Sources): Sources {
  const shared: Field[] = [
    "id",
    "date",
    "days",
    "quantity",
    "quantity2",
    "quantity3",
    "skills",
    "resource",
    "duration",
  ];
  const common = Object.entries(sources).filter(([field]) => shared.includes(field as Field));
  return { ...Object.fromEntries(common), ...prefixedSources(sources, "pickup") };
}

/** One row's cells, and everything found wrong with them. */
export class Row {
  readonly faults: string[];
  readonly #cells: Cell[];
  readonly #sources: Sources;

  constructor(cells: Cell[], sources: Sources, faults: string[] = []) {
    this.#cells = cells;
    this.#sources = sources;
    this.faults = faults;
  }

  /** The field's value, or `undefined` if it is void or at fault. */
  read<Name extends PlainField>(field: Name): ValueOf<Name> | undefined {
    const source = this.#sources[field];
    const cell = (source && this.#cells[source.column.index]) ?? null;
    if (!source || isVoid(cell)) return undefined;
    try {
      return source.reader.read(cell) as ValueOf<Name>;
    } catch (error) {
      this.faults.push(t.cell.fault(source.column.heading, textOf(cell), (error as Error).message));
      return undefined;
    }
  }

  /** Whether any row has a value for the field. */
  has(field: PlainField): boolean {
    return Boolean(this.#sources[field]?.column.cells.length);
  }

  /** Whether one column is to the left of another. */
  precedes(first: PlainField, second: PlainField): boolean {
    return (this.#sources[first]?.column.index ?? 0) < (this.#sources[second]?.column.index ?? 0);
  }
}
