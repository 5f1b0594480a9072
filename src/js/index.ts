// The module entries. They differ only in their runtime.
import { entryRuntime } from "built:runtime";
import { createApi } from "./api.js";

const api = createApi(entryRuntime());

/** Configures the default client. With no key, everything runs locally. There is no need to await it. */
export const init = api.init;
/** A client with settings of its own, and the same calls. */
export const createClient = api.createClient;
/** Starts a task. The request is an object, or JSON or XML text. */
export const optimize = api.optimize;
/** Starts a task, follows it to its end, and fetches its plan. */
export const solve = api.solve;
/** The best places for one order in the tours of `from`. It moves no other visit, and leaves no task. */
export const suggest = api.suggest;
/** Turns an answer of `getFulfillment` into `from.progress`. */
export const readProgress = api.readProgress;
/** Lists what the local engine finds wrong or doubtful in a request, without solving it. */
export const validate = api.validate;
/** Reads JSON or XML text as a request object, without checking its values. */
export const parseRequest = api.parseRequest;
/** A task's state, and the figures of its first and best plans. */
export const getStatus = api.getStatus;
/** The stops of a task that has ended. */
export const getResult = api.getResult;
/** The stops of a task that has ended, by resource and day. */
export const getToursResult = api.getToursResult;
/** The best plan so far of a local task, running or not. A cloud task must have ended. */
export const getCurrentPlan = api.getCurrentPlan;
/** A plan in a shape for showing to people. A running local task gives its best so far. */
export const getItinerary = api.getItinerary;
/** Asks a task to end with its best plan so far. */
export const stop = api.stop;
/** Adds orders to a cloud simulation, or to a local task, which then plans again. */
export const addVisits = api.addVisits;
/** The plan as the text of a file. */
export const exportPlan = api.exportPlan;
/** Sends a plan to the drivers' app. It needs a key; a local plan costs one cloud optimisation. */
export const exportToOperationalPlanning = api.exportToOperationalPlanning;
/** The account's resources. Cloud only. */
export const getResources = api.getResources;
/** What drivers have done, and where they are. Cloud only. */
export const getFulfillment = api.getFulfillment;
/** A token that opens the cloud's own interface, valid for 30 s. Cloud only. */
export const getLoginToken = api.getLoginToken;
/** The travel times and distances between places, from any `travel` source. */
export const getTravelTables = api.getTravelTables;
/** Fits the `traffic` setting to trips that were really driven. */
export const learnTraffic = api.learnTraffic;
/** Calls any other endpoint below `baseUrl`, with the usual key, retries and errors. Cloud only. */
export const callCloud = api.callCloud;
export { exportToOperationalPlanning as export };
export * from "./itinerary.js";
export { type ErrorKind, TsCloudError } from "./error.js";
export type * from "./generated/wire.js";
export type * from "./replanning.js";
export type * from "./types.js";
