// Reads the value formats of a request. Requests are assumed valid: refusals are tested elsewhere.
export const DAY = 86400;

export const isSet = (value) => value != null && value !== "" && value !== false;
export const number = (value, fallback) => (isSet(value) ? Number(value) : fallback);
export const flag = (value, fallback = false) => (value == null || value === "" ? fallback : String(value) === "true");
export const sum = (items, of = (item) => item) => items.reduce((total, item) => total + of(item), 0);
export const range = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, step) => from + step);

export function list(value) {
  if (!isSet(value)) return [];
  return Array.isArray(value) ? value : String(value).split(",");
}

export const names = (value) => list(value).map((name) => String(name).trim());
export const tags = (value) => names(value).map((name) => name.toLowerCase());

/** Quantities are held in thousandths, so that they add exactly. */
export const thousandths = (value) => Math.round(Number(value) * 1000);

export function seconds(value, fallback, bareUnit = 60) {
  if (!isSet(value)) return fallback;
  if (!String(value).includes(":")) return Number(value) * bareUnit;
  const [hours, minutes, rest = 0] = value.split(":").map(Number);
  return hours * 3600 + minutes * 60 + rest;
}

export function clock(time) {
  const two = (part) => String(Math.floor(part)).padStart(2, "0");
  return `${two(time / 3600)}:${two((time % 3600) / 60)}`;
}

const DATE = /(\d\d?)\/(\d\d?)\/(\d{4})|(\d{4})-(\d\d)-(\d\d)/g;

/** The dates in a text, as days since 1970-01-01. */
export function datesIn(text) {
  return [...String(text ?? "").matchAll(DATE)].map(
    ([, d, m, y, isoY, isoM, isoD]) => Date.UTC(y ?? isoY, (m ?? isoM) - 1, d ?? isoD) / (DAY * 1000),
  );
}

/** Day numbers, from 1, where `firstDate` is day 1. */
export function days(value, firstDate) {
  const numbered = String(value).replace(DATE, (date) => datesIn(date)[0] - firstDate + 1);
  return numbered.split(",").flatMap((part) => {
    const [from, to = from] = part.split(/=>|-/).map(Number);
    return range(from, to);
  });
}
