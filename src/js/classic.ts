// tsCloudApi.js and tsCloudApi.cloud.js: the drop-in script, as a global, an AMD module or a CommonJS one.
import { entryRuntime } from "built:runtime";
import { createApi } from "./api.js";
import { TsCloudError } from "./error.js";
import { StopStatus, StopType } from "./itinerary.js";
import { legacyStyle } from "./legacy.js";

declare const define: undefined | (((...args: unknown[]) => void) & { amd?: object });
declare const requirejs: unknown;

const tsCloudApi = { ...createApi(entryRuntime(), legacyStyle), TsCloudError, StopType, StopStatus };
const isCommonJs = typeof hostModule?.exports === "object";

if (isCommonJs) hostModule.exports = tsCloudApi;
if (!isCommonJs || typeof window === "object") Object.assign(globalThis, { tsCloudApi });
if (typeof define === "function" && define.amd) {
  // RequireJS throws on an anonymous module that it did not ask for, as when a script tag loads this file.
  const script = globalThis.document?.currentScript;
  const isUnasked = typeof requirejs === "function" && script && !script.hasAttribute("data-requiremodule");
  if (isUnasked) define("tsCloudApi", [], () => tsCloudApi);
  else define([], () => tsCloudApi);
}
