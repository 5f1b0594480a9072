// The module entries. The slim one is this file, built without the embedded binary.
import { createApi } from "./api.js";
import { embeddedBinary } from "./embedded.js";
import { createRuntime } from "./runtime.js";

declare const IS_SLIM: boolean;

const api = createApi(createRuntime(IS_SLIM ? undefined : embeddedBinary));

/** Configures the default client. With no key, everything runs locally. There is no need to await it. */
export const init = api.init;
/** A client with settings of its own, and the same calls. */
export const createClient = api.createClient;
/** Starts a task. The request is an object, or JSON or XML text. */
export const optimize = api.optimize;
/** Starts a task, follows it to its end, and fetches its plan. */
export const solve = api.solve;
export const { validate, parseRequest, getStatus, getResult, getToursResult, getCurrentPlan, stop, addVisits } = api;
export const { exportPlan, exportToOperationalPlanning, getResources, getFulfillment, getLoginToken } = api;
export { exportToOperationalPlanning as export };
export { type ErrorKind, TsCloudError } from "./error.js";
export type * from "./generated/wire.js";
export type * from "./types.js";
