// Whether a column's cells bear out what its heading hints at.
import { readDays, splitDate } from "./dates.ts";
import { type Field, SHIPMENT } from "./fields.ts";
import { phraseOf } from "./headings.ts";
import { readAmount, readDegrees } from "./numbers.ts";
import { readPosition } from "./positions.ts";
import { splitUnit } from "./quantities.ts";
import { attempt, type Cell, type Column, countsOf, fold, textOf } from "./sheet.ts";
import { BARE_NUMBER, readDuration, readMoment, readRanges } from "./times.ts";
import { mentionsDepot, readFlag, readFrequency, readStopType } from "./words.ts";

/** Cells that tell a column's kind. More would only slow a large file. */
const SAMPLE = 200;

type Test = (cell: Cell) => unknown;

/** Whether half of the cells pass. An empty column passes, since it does no harm. */
export function mostly({ cells }: Column, test: Test): boolean {
  const sample = cells.slice(0, SAMPLE);
  return 2 * sample.filter((cell) => attempt(test, cell)).length >= sample.length;
}

const eitherWay =
  (read: (cell: Cell, isReversed: boolean) => unknown): Test =>
  (cell) =>
    [false, true].some((isReversed) => attempt(() => read(cell, isReversed), cell));

export const isNumber: Test = (cell) => BARE_NUMBER.test(textOf(cell));
const isMoment = eitherWay((cell, isMonthFirst) => readMoment(cell, { isMonthFirst }));
/** A bare number is a time under "Window to", and not under "Distance to depot". */
const TIME_WORD =
  /^(\d|[a-z]|tw|[el]tw|time|window|slot|start|begin|from|open(s|ing)?|earl(y|iest)|ready|after|end|to|until|clos(es?|ing)|late(st)?|due|date|deadline|before|deliver[y]?|pick|up|pickup|collection|shift|work|customer|service|arrival|visit|drop|off|dropoff|mini?|maxi?|mins|minutes?|secs?|seconds?|hours?|hhmm|since|midnight|heure|horaire|creneau|plage|fenetre|livraison|de|debut|fin|ouverture|fermeture|au|plus|tot|tard|von|bis|ab|hora|horario|ventana|desde|hasta|inicio|inicial|final|apertura|cierre|minut\w+|\w*(zeit|beginn|ende|time)\w*)$/;
export const isAmount: Test = (cell) => readAmount(textOf(splitUnit(cell)[0]).replace(/^-/, ""), { sure: "." }) >= 0;
export const isWindow: Test = (cell) =>
  !isNumber(cell) && eitherWay((each, isMonthFirst) => readRanges(each, { isMonthFirst, number: () => 0 }))(cell);
export const isDate = eitherWay((cell, isMonthFirst) => splitDate(fold(textOf(cell)), isMonthFirst)[0]);
const isPosition = eitherWay(readPosition);
export const isDegrees: Test = (cell) =>
  ([90, 180] as const).some((limit) => attempt(() => readDegrees(cell, limit), cell) !== undefined);
export const isPrecise: Test = (cell) => /[.,]\d\d|°/.test(textOf(cell));

/** "1.250,5" and "8.30/12.00" could be read as pairs too, so it takes a telling heading or many decimals. */
export function holdsPositions(column: Column): boolean {
  const isNamed = /coord|koord|gps|geo|posi|locali|location|ubica|standort|wkt|point|lat|lng/.test(
    phraseOf(column.heading),
  );
  return mostly(column, (cell) => (isNamed || /([.,]\d{3}|°).*([.,]\d{3}|°)/.test(textOf(cell))) && isPosition(cell));
}

const daysAre = (test: (kind: string) => boolean): Test =>
  eitherWay((cell, isMonthFirst) => test(readDays(cell, isMonthFirst).kind));

export const isDays = daysAre(() => true);

/** "12 rue Mercière", "Hauptstraße 5", "Calle Mayor, 5". */
export const looksLikeAddress = (cell: Cell): boolean =>
  /^\d+\w{0,3},? (\p{L}.* )?(rue|av|avenue|bd|boulevard|place|chemin|impasse|allee|route|quai|street|st|road|rd|ave|lane)\b|(strasse|str\.?|weg|platz|gasse|allee) ?\d+\w?(,| \d{5}|$)|^(calle|c\/|avda|avenida|plaza|paseo)\W.*\p{L}{3}.*\d/u.test(
    fold(textOf(cell)),
  );

/** Whole numbers that count up a row at a time. */
export const isSerial = ({ cells }: Column): boolean =>
  cells.length > 1 && cells.every((cell, row) => /^\d+$/.test(textOf(cell)) && Number(cell) === Number(cells[0]) + row);

const CELL_TESTS: Partial<Record<Field, Test>> = {
  label: (cell) => /\p{L}/u.test(textOf(cell)) && !isPosition(cell),
  duration: (cell) => readDuration(cell, 60, { sure: "." }, 60) >= 0 && !/[ap]m$/i.test(textOf(cell)),
  window: isWindow,
  window2: isWindow,
  date: daysAre((kind) => kind !== "number"),
  days: isDays,
  frequency: readFrequency,
  collected: isAmount,
  email: (cell) => textOf(cell).includes("@"),
  city: (cell) => !isNumber(cell),
  address: (cell) => !isNumber(cell),
};

/** A column of yes and no that marks the pickups. */
export const marksPickups = ({ heading }: Column): boolean =>
  /^(is )?(pick ?up|collection|collecte|enlevement|abholung|recogida)$/.test(phraseOf(heading));

/** Beside "depot", words such as "shop" and "school" are kinds of customer. */
export function onlyMarksDepots({ cells }: Column): boolean {
  const types = [...new Set(cells)].map((cell) => attempt(readStopType, cell));
  const depots = cells.filter((cell) => mentionsDepot(textOf(cell))).length;
  return types.includes("depot") && !types.includes("pickup") && 2 * depots <= cells.length;
}

const texts = ({ cells }: Column): string[] => cells.map((cell) => textOf(cell));

function namesOtherRows(column: Column, ids: Column | undefined): boolean {
  if (!ids) return false;
  const [own, known] = [texts(ids), new Set(texts(ids))];
  const named = texts(column).filter((text) => !/^(0|-1)$/.test(text));
  const isCopy = column.cells.length === own.length && texts(column).every((text, row) => text === own[row]);
  return (
    named.length > 0 &&
    !isCopy &&
    new Set(named).size > named.length / 3 &&
    named.filter((id) => known.has(id)).length >= 0.8 * named.length
  );
}

function isHouseNumber(column: Column, street: Column | undefined): boolean {
  const isRowCount = column.cells.length > 1 && texts(column).every((text, row) => Number(text) === row + 1);
  return (
    !!street &&
    Math.abs(street.index - column.index) === 1 &&
    !isRowCount &&
    mostly(column, (cell) => /^[1-9]\d{0,3}(?!\d)/.test(textOf(cell))) &&
    mostly(street, (cell) => !/^\d|\d ?[a-z]?$/.test(textOf(cell)))
  );
}

/** `found` gives the column that a field has so far. */
export function suits(field: Field, column: Column, found: (field: Field) => Column | undefined): boolean {
  const { cells } = column;
  switch (field) {
    case "depot": {
      const flags = cells.map((cell) => attempt(readFlag, cell));
      // A column of depot numbers has many a 1.
      return !flags.includes(undefined) && flags.filter(Boolean).length <= Math.max(1, cells.length / 4);
    }
    case "type":
      if (marksPickups(column)) return cells.every((cell) => attempt(readFlag, cell) !== undefined);
      if (onlyMarksDepots(column)) return true;
      // "Type" as often holds the kind of customer, in words or in numbers.
      return (
        cells.length > 0 && mostly(column, (cell) => !isNumber(cell) && readStopType(cell)) && !isLetterCode(column)
      );
    case "after":
    case "before":
      return namesOtherRows(column, found("id") ?? found("label"));
    case "pair": {
      const sizes = [...countsOf(texts(column)).values()];
      return !!found("type") && sizes.length > 0 && 2 * sizes.filter((size) => size === 2).length > sizes.length;
    }
    case "opens":
    case "closes":
    case "opens2":
    case "closes2": {
      const isAboutTime = phraseOf(column.heading)
        .split(" ")
        .every((word) => TIME_WORD.test(word));
      return mostly(column, (cell) => (isNumber(cell) ? isAboutTime : isMoment(cell)));
    }
    case "quantity":
    case "quantity2":
    case "quantity3": {
      const isBare = SHIPMENT.test(phraseOf(column.heading)) && !phraseOf(column.heading).includes(" ");
      return (
        mostly(column, isAmount) && !(isBare && (field !== "quantity" || (isSerial(column) && Number(cells[0]) > 100)))
      );
    }
    case "houseNumber":
      return isHouseNumber(column, found("address"));
    default:
      return mostly(column, CELL_TESTS[field] ?? (() => true));
  }
}

/** Classes such as A, B, C, D, where "D" is no delivery. */
const isLetterCode = (column: Column): boolean =>
  texts(column).some((text) => text.length === 1 && !attempt(readStopType, text));
