import { locale } from "./language/current.ts";

const plurals = new Intl.PluralRules(locale);
const pad = (value: number): string => String(value).padStart(2, "0");

export function decimal(value: number, digits = 0): string {
  return value.toLocaleString(locale, { maximumFractionDigits: digits });
}

/** "08:30", and "25:30" past midnight. */
export function clock(seconds: number): string {
  return `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}`;
}

/** A time as the API reads it, with seconds only where there are some. */
export function apiTime(seconds: number): string {
  return seconds % 60 === 0 ? clock(seconds) : `${clock(seconds)}:${pad(seconds % 60)}`;
}

/** Reads the API's "h:mm", "hh:mm:ss" or bare minutes. */
export function secondsOf(value: unknown): number | undefined {
  const parts = String(value ?? "")
    .trim()
    .split(":");
  if (parts[0] === "") return undefined;
  const [first = 0, minutes = 0, seconds = 0] = parts.map(Number);
  const total = parts.length === 1 ? first * 60 : first * 3600 + minutes * 60 + seconds;
  return Number.isFinite(total) ? Math.round(total) : undefined;
}

/** Cut to the minute, as the package's files are. */
export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0 && seconds > 0) return "<1 min";
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${pad(minutes % 60)}`;
}

export function distance(metres: number): string {
  return `${decimal(metres / 1000, metres < 100_000 ? 1 : 0)} km`;
}

/** In metres where tenths of a kilometre would read 0. */
export const legLength = (metres: number): string => (metres < 100 ? `${decimal(metres)} m` : distance(metres));

/** "1 order", "2 orders". French has the singular for 0 too. */
export function count(amount: number, one: string, several = `${one}s`): string {
  return `${decimal(amount)} ${plurals.select(amount) === "one" ? one : several}`;
}

/** "A, B and C". */
export const listed = (items: string[]): string => new Intl.ListFormat(locale).format(items);

/** "+4.2" or "−4.2". */
export function signed(value: number, write: (value: number) => string): string {
  const size = write(Math.abs(value));
  return size === write(0) ? size : `${value < 0 ? "−" : "+"}${size}`;
}

/** "Mon 2 Mar", from "2026-03-02". */
export function shortDate(date: string, year?: "numeric"): string {
  const parts = { weekday: "short", day: "numeric", month: "short", year, timeZone: "UTC" } as const;
  return new Date(date).toLocaleDateString(locale, parts).replace(",", "");
}

/** The parts that there are, with a dot between them. */
export const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" · ");

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
