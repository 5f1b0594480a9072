// The settings and the calls. The service's own shapes are generated from the Rust types.
import type * as wire from "./generated/wire.js";
import type { Itinerary } from "./itinerary.js";
import type { Balance, From, Progress, Suggestions, WithChanges } from "./replanning.js";

export type EngineName = "cloud" | "local";

export type ExportFormat = "csv" | "geojson" | "ics" | "gpx" | "xml";

/** Longitude, then latitude. */
export type Location = [x: number, y: number];

/** Row = from, column = to; `null` = no road. */
export interface TravelTables {
  /** Seconds. */
  durations: ReadonlyArray<ArrayLike<number | null>>;
  /** Metres. */
  distances: ReadonlyArray<ArrayLike<number | null>>;
}

/** Where the local engine gets its travel times. */
export type Travel =
  | { estimate: { detour?: number; speedKmh?: number } }
  | { roads: ({ url: string | URL } | { bytes: Uint8Array | ArrayBuffer }) & { speeds?: "typical" | "empty" } }
  | { osrm: { url: string; profile?: string } }
  | { matrix: TravelTables & { locations: ReadonlyArray<readonly number[]> } }
  | ((locations: Location[]) => TravelTables | Promise<TravelTables>);

/** How a fleet's real times differ from those of its `travel`. It holds for motor vehicles. */
export interface Traffic {
  /** Each leg takes so many times as long. Default 1. */
  factor?: number;
  /** Added to each leg between two different places. Default 0. */
  secondsPerLeg?: number;
  /** From each time of day, such as `"07:30"`, driving takes so many times as long. The last holds until the first. */
  hours?: Record<string, number>;
}

/** What one resource drives. It replaces the request's `vehicleCode`, that code's size, and the call's `travel`. */
export interface Vehicle {
  vehicleCode?: wire.Options["vehicleCode"];
  /** Metres, like the next two. */
  height?: number;
  width?: number;
  length?: number;
  /** Tonnes. */
  weight?: number;
  travel?: Travel;
}

/** A drive from one place to the next, with no stop on the way. */
export interface DrivenTrip {
  from: readonly number[];
  to: readonly number[];
  /** On the driver's clock, such as `"2027-03-01T08:10"`. Only the time of day counts. */
  departure: string;
  seconds: number;
}

export interface LearntTraffic {
  traffic: Traffic;
  /** The median error of `travel` alone, in per cent. */
  errorBefore: number;
  /** The same with `traffic`, on trips that were left out of the fit. */
  errorAfter: number;
}

/** A client's `config`, or one call's `options`. */
export interface Settings {
  /** Default `"auto"`: the cloud when there is a key, and the local solver without one or during an outage. */
  engine?: "auto" | EngineName;
  /** The cloud's root URL, which ends in `/toursolver/` and differs by region. */
  baseUrl?: string | URL;
  /** Where the key travels. Default `"query"`, since the cloud's CORS rules may not allow the header. */
  keyIn?: "query" | "header";
  /** Milliseconds for each attempt at a cloud call. Default 30,000. */
  timeoutMs?: number;
  /** Further attempts after a 429, and after a read that met an outage. Default 3. */
  maxRetries?: number;
  /** Milliseconds for which `solve` keeps asking a cloud that fails to answer. Default 30,000. */
  maxOutageMs?: number;
  /** The most orders that `"auto"` takes over from the cloud. Default 1,000. */
  fallbackMaxOrders?: number;
  /** Default `{ estimate: {} }`: straight lines with a detour factor. */
  travel?: Travel;
  /** Corrects the times of `travel`. `learnTraffic` fits it to your own trips. */
  traffic?: Traffic;
  /** A mixed fleet, by resource id. Local only, like `from`. */
  vehicles?: Record<string, Vehicle>;
  /** Tours to start from, and what must not change. Local only: it makes `"auto"` choose the local engine. */
  from?: From;
  /** Evens out the work. Local only, like `from`. */
  balance?: Balance;
  /** With `maxIterations` and one thread, the same seed gives the same plan. */
  seed?: number;
  /** Ends a local search after this many iterations. */
  maxIterations?: number;
  /** Workers for one local task, from 1 to 64. The default depends on the cores. */
  threads?: number;
  /** Rejects the call with `aborted`; `solve` also stops its task. */
  signal?: AbortSignal;
  /** Gets each status while `solve` follows its task. */
  onProgress?: (status: wire.Status, task: { taskId: string; engine: EngineName }) => void;
  /** The IANA name of the zone that the plan's times are in, for `getItinerary` and `exportPlan`. */
  timeZone?: string;
  /** Gets the result of a local task that has `sendResultToWebhook`. */
  webhookUrl?: string | URL;
  /** Whether local tasks and road maps are kept in the browser's storage. Default `true`. */
  persist?: boolean;
  /** Where `tscloud_wasm.wasm` is served. The `/slim` entry needs it. */
  wasmUrl?: string | URL;
  /** Where `worker.js` is served, for a policy that forbids `blob:` workers. */
  workerUrl?: string | URL;
  /** Where `tsCloudApi.engine.js` is served, for the cloud entry. By default it lies beside that entry. */
  engineUrl?: string | URL;
}

export interface ClientConfig extends Settings {
  /** With none, everything runs locally. */
  apiKey?: string | null;
}

export interface SolveResult extends WithChanges {
  taskId: string;
  engine: EngineName;
  /** The task's last status. */
  status: wire.Status;
  plannedOrders: wire.Stop[];
  tours: wire.Tour[];
  unplannedOrders: wire.UnplannedOrder[];
  warnings: wire.Warning[];
}

/** A plan that was kept outside this package, in place of a task's id. A whole result with its `request` will do. */
export interface SavedPlan {
  request: wire.OptimizeRequest | string;
  tours: readonly wire.Tour[];
  unplannedOrders?: readonly wire.UnplannedOrder[] | null;
  warnings?: readonly wire.Warning[] | null;
}

export interface ExportOptions extends Settings {
  /** Keeps this resource's tours, and nothing of the others or of unplanned orders. */
  resourceId?: string | number;
}

export interface Validation {
  errors: wire.InputError[];
  warnings: wire.Warning[];
}

/** They mean what they do in a request's `options`. */
export type RoadOptions = Pick<
  wire.Options,
  "vehicleCode" | "allowToll" | "allowTunnel" | "allowBridge" | "routingMethod"
>;

export interface TravelTablesResult {
  /** Seconds. Row = from, column = to; `null` = no road. */
  durations: Array<Array<number | null>>;
  /** Metres. */
  distances: Array<Array<number | null>>;
  warnings: wire.Warning[];
}

export interface ResourcesQuery {
  /** One resource; `teamName` is then ignored. */
  resourceName?: string;
  teamName?: string;
}

/** Dates are text such as `"2026-03-02T08:00:00"`. A `Date` is written so, in UTC. */
export interface FulfillmentQuery {
  startDate?: string | Date;
  endDate?: string | Date;
  /** Only what has changed since. */
  lastUpdate?: string | Date;
  /** Only this mobile user's. */
  userLogin?: string;
}

export interface CloudCall {
  /** Default `"GET"`, or `"POST"` with a body. */
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** A `Date` is written as `"2026-03-02T08:00:00"`, in UTC. `null` and `undefined` are left out. */
  query?: Record<string, string | number | boolean | Date | null | undefined>;
  /** Sent as JSON. Text is sent as it is, as JSON or XML. */
  body?: unknown;
}

/** Requests and parameters are objects, or JSON or XML text. Every call rejects with a `TsCloudError`. */
export interface Client {
  /** Starts a task. */
  optimize(request: wire.OptimizeRequest | string, options?: Settings): Promise<wire.OptimizeResult>;
  /** Starts a task, follows it to its end, and fetches its plan. */
  solve(request: wire.OptimizeRequest | string, options?: Settings): Promise<SolveResult>;
  /** The best places for one order in the tours of `from`. It moves no other visit, and leaves no task. */
  suggest(
    request: wire.OptimizeRequest | string,
    orderId: string | number,
    options?: Settings & {
      /** The most places to give. Default 10. */
      limit?: number;
    },
  ): Promise<Suggestions>;
  /** Turns an answer of `getFulfillment` into `from.progress`. `timeZone` is the drivers', by default the page's. */
  readProgress(
    fulfillment: wire.FulfillmentResult,
    options?: Settings & {
      /** As given to `exportToOperationalPlanning`. */
      resourceMapping?: ReadonlyArray<wire.ResourceMapping>;
    },
  ): Promise<Progress[]>;
  /** Lists what the local engine finds wrong or doubtful in a request, without solving it. */
  validate(request: unknown, options?: Settings): Promise<Validation>;
  /** Reads JSON or XML text as a request object, without checking its values. */
  parseRequest(text: string, options?: Settings): Promise<wire.OptimizeRequest>;
  getStatus(taskId: string, options?: Settings): Promise<wire.Status>;
  /** The stops of a task that has ended. */
  getResult(taskId: string, options?: Settings): Promise<wire.OptimResult & WithChanges>;
  /** The same, by resource and day. */
  getToursResult(taskId: string, options?: Settings): Promise<wire.ToursResult & WithChanges>;
  /** The best plan so far of a local task, running or not. A cloud task must have ended. */
  getCurrentPlan(taskId: string, options?: Settings): Promise<wire.ToursResult & WithChanges>;
  /** A plan in a shape for showing to people. A running local task gives its best so far. */
  getItinerary(
    plan: string | SavedPlan,
    options?: ExportOptions & {
      /** Adds each leg's line: along the roads with a road map, and otherwise straight. */
      shapes?: boolean;
    },
  ): Promise<Itinerary>;
  /** Asks a task to end with its best plan so far. */
  stop(taskId: string, options?: Settings): Promise<wire.StopResult>;
  /** Adds orders to a cloud simulation, or to a local task, which then plans again. */
  addVisits(params: wire.AddVisitsRequest | string, options?: Settings): Promise<wire.AddVisitsResult>;
  /** The plan as the text of a file. */
  exportPlan(plan: string | SavedPlan, format: ExportFormat, options?: ExportOptions): Promise<string>;
  /** Sends a plan to the drivers' app. It needs a key; a local plan costs one cloud optimisation. */
  exportToOperationalPlanning(
    params: wire.OperationalExportRequest | string,
    options?: Settings,
  ): Promise<wire.ServiceResult & { cloudTaskId?: string }>;
  /** Another name for `exportToOperationalPlanning`. */
  export: Client["exportToOperationalPlanning"];
  /** The account's resources. Cloud only. */
  getResources(query?: ResourcesQuery, options?: Settings): Promise<wire.ResourcesResult>;
  /** What drivers have done, and where they are. Cloud only. */
  getFulfillment(query?: FulfillmentQuery, options?: Settings): Promise<wire.FulfillmentResult>;
  /** A token that opens the cloud's own interface, valid for 30 s. Cloud only. */
  getLoginToken(options?: Settings): Promise<wire.LoginTokenResult>;
  /** The travel times and distances between places, from any `travel` source. It never asks the cloud. */
  getTravelTables(
    locations: ReadonlyArray<readonly number[]>,
    options?: Settings & RoadOptions,
  ): Promise<TravelTablesResult>;
  /** Fits the `traffic` setting to at least 20 trips that were really driven. It never asks the cloud. */
  learnTraffic(trips: readonly DrivenTrip[], options?: Settings & RoadOptions): Promise<LearntTraffic>;
  /** Calls any other endpoint below `baseUrl`, with the usual key, retries and errors. Cloud only. */
  callCloud<Answer = Record<string, unknown>>(
    path: string,
    call?: CloudCall & Settings,
    options?: Settings,
  ): Promise<Answer>;
}

export interface Api extends Client {
  /** Configures the default client. There is no need to await it: it resolves once the module has loaded. */
  init(apiKey?: string | null, config?: Settings): Promise<void>;
  /** A client with settings of its own. */
  createClient(config?: ClientConfig): Client;
}
