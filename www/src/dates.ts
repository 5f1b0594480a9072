// Dates are text such as "2027-03-01", on the dispatcher's own calendar.

export const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;

const localTime = (): number => Date.now() - new Date().getTimezoneOffset() * 60_000;
const dateAt = (time: number): string => new Date(time).toISOString().slice(0, 10);

export const today = (): string => dateAt(localTime());
/** Seconds since midnight, cut to the minute. */
export const timeOfDay = (): number => Math.floor((localTime() % DAY_MS) / 60_000) * 60;
export const addDays = (date: string, days: number): string => dateAt(Date.parse(date) + days * DAY_MS);
export const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;
export const mondayAfter = (date: string): string => addDays(date, 7 - ((new Date(date).getUTCDay() + 6) % 7));
