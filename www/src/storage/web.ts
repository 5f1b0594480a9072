// Small values in web storage. It can be full or forbidden, and the page then only forgets them.

const PREFIX = "tscloud-demo.v1.";

const AREAS = {
  /** Never the API key. */
  settings: () => localStorage,
  /** The id of the desk that this tab shows. */
  shown: () => sessionStorage,
  /** These three are only read, to take over what releases 0.1 and 0.2 kept. */
  desk: () => sessionStorage,
  problem: () => sessionStorage,
  task: () => sessionStorage,
};

type Slot = keyof typeof AREAS;

export function recall<Value>(slot: Slot): Value | undefined {
  try {
    return JSON.parse(AREAS[slot]().getItem(PREFIX + slot) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(slot: Slot, value: unknown): void {
  try {
    if (value === undefined) AREAS[slot]().removeItem(PREFIX + slot);
    else AREAS[slot]().setItem(PREFIX + slot, JSON.stringify(value));
  } catch {
    // Forgetting is harmless.
  }
}

export function forgetValues(): void {
  for (const slot of Object.keys(AREAS)) remember(slot as Slot, undefined);
}
