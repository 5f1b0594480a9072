// The plan's date, rush hours and balance.
import type { Desk } from "../desk.ts";
import { shortDate } from "../format.ts";
import { t } from "../language/texts.ts";
import type { Store } from "../store.ts";
import type { Request } from "../types.ts";
import { act, edited, revise } from "./act.ts";

/** The cloud's name for its usual speeds by hour. The local engine has a curve of its own for it. */
const RUSH_HOURS = "default_profile";

export const withSpeedPattern = (request: Request, speedPattern: string | undefined): Request => ({
  ...request,
  options: { ...request.options, speedPattern },
});

export function setDate(store: Store, date: string): void {
  void act(store, "edit", t.day.notSet, (desk) => {
    const { request } = desk.problem;
    const problem = request.beginDate ? edited(desk, { ...request, beginDate: date }) : desk.problem;
    // The clock's time was that of the old date.
    const now = desk.followsClock && !desk.reportedAt ? undefined : desk.now;
    return revise(store, t.day.dateSet(shortDate(date, "numeric")), { problem, date, now });
  });
}

export function setRushHours(store: Store, isOn: boolean): void {
  void act(store, "edit", t.day.notSet, ({ problem }) => {
    const request = withSpeedPattern(problem.request, isOn ? RUSH_HOURS : undefined);
    return revise(store, isOn ? t.day.rushOn : t.day.rushOff, { problem: { ...problem, request } });
  });
}

export function setBalance(store: Store, balance: Desk["balance"]): void {
  void act(store, "edit", t.day.notSet, ({ plan }) => {
    const step = balance ? t.day.balanceOn(balance.by === "visits", balance.useAll === true) : t.day.balanceOff;
    return revise(store, plan ? `${step} ${t.day.updateToApply}` : step, { balance });
  });
}
