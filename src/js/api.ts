// The public functions, over a runtime.
import type { Runtime, Success } from "./runtime.js";
import { isObject, shallowCopy, snapshot } from "./snapshot.js";
import type { Api, Client, ClientConfig, Settings } from "./types.js";

type Copier = (argument: unknown, isLenient: boolean) => unknown;

/** Calls the function with what follows it: its data arguments, then the options. */
export type Send = (args: unknown[], isLenient?: boolean) => Promise<Success>;

/** Gives a call its calling convention. `arity` counts its data arguments. */
export type Style = (send: Send, arity: number) => (...args: unknown[]) => unknown;

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;
const asIs: Copier = (argument) => argument;
const copyPlan: Copier = (plan) => (isObject(plan) ? snapshot(plan, false) : plan);
const copyPairs: Copier = (list) =>
  Array.isArray(list) ? list.map((pair: unknown) => (Array.isArray(pair) ? pair.slice() : pair)) : list;
const copyTrips: Copier = (list) => (Array.isArray(list) ? list.map(shallowCopy) : list);

/** Copies plain objects two levels deep. What lies below, such as a vehicle's `travel`, may be large. */
function copyNested(value: unknown, depth = 2): unknown {
  if (depth === 0 || Object.prototype.toString.call(value) !== "[object Object]") return value;
  return Object.fromEntries(Object.entries(value as object).map(([name, item]) => [name, copyNested(item, depth - 1)]));
}

/** How each call's data arguments are copied. */
const CALLS: Record<Exclude<keyof Client, "export">, Copier[]> = {
  optimize: [snapshot],
  solve: [snapshot],
  suggest: [snapshot, asIs],
  readProgress: [snapshot],
  validate: [snapshot],
  parseRequest: [snapshot],
  getStatus: [asIs],
  getResult: [asIs],
  getToursResult: [asIs],
  getCurrentPlan: [asIs],
  getItinerary: [copyPlan],
  stop: [asIs],
  addVisits: [snapshot],
  exportPlan: [copyPlan, asIs],
  exportToOperationalPlanning: [snapshot],
  getResources: [shallowCopy],
  getFulfillment: [shallowCopy],
  getLoginToken: [],
  getTravelTables: [copyPairs],
  learnTraffic: [copyTrips],
  callCloud: [asIs],
};

const ROAD_OPTIONS = { vehicleCode: asIs, allowToll: asIs, allowTunnel: asIs, allowBridge: asIs, routingMethod: asIs };

/** Options that only one call has, and how each is copied. They reach Rust as one more data argument. */
const OWN_OPTIONS: Record<string, Record<string, Copier> | undefined> = {
  getTravelTables: ROAD_OPTIONS,
  learnTraffic: ROAD_OPTIONS,
  suggest: { limit: asIs },
  readProgress: { resourceMapping: (resourceMapping) => snapshot({ resourceMapping }, false) },
  getItinerary: { shapes: asIs, resourceId: asIs },
  exportPlan: { resourceId: asIs },
  callCloud: { method: asIs, query: shallowCopy, body: snapshot },
};

const promiseStyle: Style =
  (send) =>
  async (...args) =>
    (await send(args)).body;

function copySettings<T extends Settings | undefined>(settings: T): T {
  const copy = shallowCopy(settings);
  if (!isObject(copy) || Array.isArray(copy)) return copy;
  const { from, balance, traffic, vehicles, onProgress } = copy;
  Object.assign(copy, { traffic: copyNested(traffic), vehicles: copyNested(vehicles) });
  if (isGiven(from)) Object.assign(copy, { from: snapshot({ from }, false) });
  if (isGiven(balance)) Object.assign(copy, { balance: snapshot({ balance }, false) });
  if (typeof onProgress !== "function") return copy;
  copy.onProgress = (status, task) => {
    try {
      onProgress(status, task);
    } catch (thrown) {
      // It is the caller's to see, and no reason to lose a task.
      (globalThis.reportError ?? console.error)(thrown);
    }
  };
  return copy;
}

function takeOut(options: unknown, copiers: Record<string, Copier> = {}): Record<string, unknown> {
  const own: Record<string, unknown> = {};
  if (!isObject(options)) return own;
  const all = options as Record<string, unknown>;
  for (const [name, copy] of Object.entries(copiers)) {
    if (isGiven(all[name])) own[name] = copy(all[name], false);
    delete all[name];
  }
  return own;
}

/** `callCloud`'s settings may stand beside its method and body, or after them. */
function joined(first: unknown, second: unknown): unknown {
  if (isObject(first) && isObject(second)) return { ...first, ...second };
  return isObject(first) ? (second ?? first) : (first ?? second);
}

export function createApi(runtime: Runtime, style: Style = promiseStyle): Api {
  function clientOf(config: () => ClientConfig | undefined): Client {
    const methods = Object.entries(CALLS).map(([name, copiers]) => {
      const hasParts = name === "callCloud";
      const send: Send = async (args, isLenient = false) => {
        const calledAt = performance.now();
        const data = copiers.map((copy, i) => copy(args[i], isLenient));
        const given = hasParts ? joined(args[1], args[2]) : args[copiers.length];
        const options = copySettings(given as Settings | undefined);
        return runtime(name, [...data, takeOut(options, OWN_OPTIONS[name])], config(), options, calledAt);
      };
      return [name, style(send, copiers.length + Number(hasParts))];
    });
    const client = Object.fromEntries(methods) as Client;
    return { ...client, export: client.exportToOperationalPlanning };
  }

  let defaults: ClientConfig | undefined;
  return {
    ...clientOf(() => defaults),
    init(apiKey, config) {
      defaults = copySettings(config) ?? {};
      if (isObject(defaults)) defaults.apiKey = apiKey ?? defaults.apiKey;
      const ready = runtime("init", [], defaults).then(() => undefined);
      // Few callers await this, and each later call fails in the same way.
      ready.catch(() => undefined);
      return ready;
    },
    createClient(config) {
      const own = copySettings(config);
      return clientOf(() => own);
    },
  };
}
