// Coordinates, and which of the two comes first.
import type { Place } from "../request.ts";
import { phraseOf } from "./headings.ts";
import { readDegrees, splitSide } from "./numbers.ts";
import type { Inquiry } from "./questions.ts";
import { attempt, type Cell, type Column, fold, type Reader, textOf } from "./sheet.ts";
import { quoted, t } from "./texts/index.ts";

const degrees = (value: number, sides: string | string[]): string =>
  `${Number(Math.abs(value).toFixed(5))}° ${sides[value < 0 ? 1 : 0]}`;
const placeText = ({ x, y }: Place): string => `${degrees(y, "NS")}, ${degrees(x, ["E", t.value.west])}`;

interface Pair {
  parts: [string, string];
  /** Where the cell's form tells. */
  isLongitudeFirst?: boolean;
}

function pairIn(cell: Cell): Pair {
  const whole = textOf(cell);
  const [, link] =
    /^(?:https?:.*?(?:@|[?&](?:q|query|ll|destination)=)|geo:)(-?[\d.]+(?:,|%2C)-?[\d.]+)/i.exec(whole) ?? [];
  const [, shape] =
    /^(?:srid=4326;)?point ?\((.*)\)$|^\{.*"coordinates": ?\[(.*)\].*\}$/i.exec(whole)?.filter(Boolean) ?? [];
  const text = (link?.replace(/%2C/i, ",") ?? shape ?? whole.replace(/^[([](.*)[)\]]$/, "$1")).trim();
  const separators = [/ ?[;|/] ?/, /, /, /,/, / /, /(?<=[NSEW]) (?=\d)/, / (?=[NSEW] ?\d)/];
  const [first, second] =
    separators
      .map((separator) => text.split(separator))
      // A comma between two whole numbers is a decimal mark.
      .find((parts) => parts.length === 2 && parts.some((part) => /\d[.,°º]/.test(part))) ?? [];
  if (!first || !second) throw new Error(t.cell.notPosition);
  const side = splitSide(first)[1];
  return {
    parts: [first, second],
    isLongitudeFirst: side ? /[EWO]/.test(side) : link ? false : shape ? true : undefined,
  };
}

export function readPosition(cell: Cell, isLongitudeFirst: boolean, oIsEast = false): Place {
  const pair = pairIn(cell);
  const [latitude = "", longitude = ""] =
    (pair.isLongitudeFirst ?? isLongitudeFirst) ? pair.parts.toReversed() : pair.parts;
  return { x: readDegrees(longitude, 180, oIsEast), y: readDegrees(latitude, 90) };
}

function meansEast({ index, heading, cells, rows }: Column, inquiry: Inquiry): boolean {
  const first = cells.findIndex((cell) => /[\d°'"″′ ]O$|(^| )O ?\d/.test(textOf(cell)));
  if (first < 0) return false;
  const answer = inquiry.choose({
    id: `side ${index}`,
    text: t.ask.letterO(heading),
    rows: rows.slice(first, first + 1),
    options: [
      ["west", t.ask.west],
      ["east", t.ask.east],
    ],
    likeliest: /lae?nge|koord/.test(fold(heading)) ? "east" : "west",
  });
  return answer === "east";
}

function askOrder(column: Column, text: string, { x, y }: Place, isLikelySwapped: boolean, inquiry: Inquiry): boolean {
  const answer = inquiry.choose({
    id: `order ${column.index}`,
    text,
    rows: column.rows.slice(0, 1),
    options: [
      ["kept", placeText({ x, y })],
      ["swapped", t.ask.swapThem(placeText({ x: y, y: x }))],
    ],
    likeliest: isLikelySwapped ? "swapped" : "kept",
  });
  return answer === "swapped";
}

/** Polar, or in the Arabian Sea: where Europe and the Americas land when their coordinates are swapped. */
const isUnlikely = ({ x, y }: Place): boolean => y < -56 || y > 71 || (y > -10 && y < 12 && x > 50 && x < 62);

export function positionReader(column: Column, inquiry: Inquiry): Reader<Place> {
  const { heading, cells } = column;
  const oIsEast = meansEast(column, inquiry);
  const open = cells.filter((cell) => attempt(pairIn, cell)?.isLongitudeFirst === undefined);
  const [asWritten = [], swapped = []] = [false, true].map((order) =>
    open.flatMap((cell) => attempt((each) => readPosition(each, order), cell) ?? []),
  );
  const [, firstNamed] = /\b(lat|lon|lng|x\b|y\b).*(lat|lon|lng|\bx|\by)/.exec(phraseOf(heading)) ?? [];
  let isLongitudeFirst = swapped.length > 2 * asWritten.length || /^(lon|lng|x)/.test(firstNamed ?? "");
  const [first] = asWritten;
  if (first && !firstNamed && !isLongitudeFirst && 2 * swapped.length >= asWritten.length) {
    isLongitudeFirst = askOrder(column, t.ask.unnamedAxes(heading), first, isUnlikely(first), inquiry);
  }
  return { read: (cell) => readPosition(cell, isLongitudeFirst, oIsEast), show: placeText };
}

export const latitudeReader: Reader<number> = {
  read: (cell) => readDegrees(cell, 90),
  show: (value) => degrees(value, "NS"),
};

export function longitudeReader(column: Column, inquiry: Inquiry): Reader<number> {
  const oIsEast = meansEast(column, inquiry);
  return { read: (cell) => readDegrees(cell, 180, oIsEast), show: (value) => degrees(value, ["E", t.value.west]) };
}

const valuesIn = ({ cells }: Column): number[] =>
  cells.map((cell) => Number(splitSide(cell)[0].replace(",", "."))).filter((value) => Number.isFinite(value));
const mostly = (values: number[], test: (value: number) => boolean): boolean =>
  2 * values.filter(test).length > values.length;

/** Whether the two columns hold each other's values. Asks, if there is a sign of it. */
export function areSwapped(latitude: Column, longitude: Column, inquiry: Inquiry): boolean {
  const [ys, xs] = [valuesIn(latitude), valuesIn(longitude)];
  const first = { x: xs.find(Boolean) ?? 0, y: ys.find(Boolean) ?? 0 };
  const names = quoted([latitude.heading, longitude.heading]);
  if (!first.y || mostly(xs, (x) => Math.abs(x) > 90)) return false;
  if (mostly(ys, (y) => Math.abs(y) > 90)) {
    inquiry.notes.push(t.note.swapped(names));
    return true;
  }
  const isNamed = /lat|breit/.test(fold(latitude.heading));
  const couldBeEurope = first.y > -10 && first.y < 17 && first.x > 43 && first.x < 60;
  if (isNamed && !couldBeEurope && !isUnlikely(first)) return false;
  return askOrder(latitude, t.ask.swappedAxes(names), first, isUnlikely(first) && first.y < 80 && !isNamed, inquiry);
}

/** Why two columns of numbers cannot be degrees, if so. */
export function gridFault(latitude: Column, longitude: Column): string | undefined {
  const values = [...valuesIn(latitude), ...valuesIn(longitude)];
  const names = quoted([latitude.heading, longitude.heading]);
  if (mostly(values, (value) => Math.abs(value) > 180)) {
    return t.blocker.grid(names);
  }
  return values.length >= 10 && values.every(Number.isInteger) ? t.blocker.wholeNumbers(names) : undefined;
}
