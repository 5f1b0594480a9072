// tsCloudApi.engine.js: the cloud entry's second file. It exports nothing, so that any kind of loader can run it.
import { entryRuntime } from "./whole.js";

Object.assign(globalThis, { [Symbol.for(ENGINE_KEY)]: entryRuntime });
