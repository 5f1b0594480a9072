// Finds and runs the cloud entry's second file, in whichever way the host allows.
import { download, nodeModule } from "./binary.js";
import { messageOf } from "./error.js";
import { trusted } from "./trusted.js";

/** scripts/bundle.mjs writes these as `import()`: the first for the user's bundler to follow, the second to leave. */
declare function IMPORT_ENGINE(): Promise<unknown>;
declare function IMPORT_URL(url: string): Promise<unknown>;
declare const importScripts: ((url: string) => void) | undefined;

const FILE = "tsCloudApi.engine.js";

/** A page names it only while this script first runs. Markup can pose as it: `<img name="currentScript">`. */
const current = ENTRY === "script" ? globalThis.document?.currentScript : undefined;
const ownTag = current?.tagName === "SCRIPT" ? (current as HTMLScriptElement) : undefined;
let failedUrl: string | undefined;
let retries = 0;

export async function runEngineFile(url: string | undefined): Promise<unknown> {
  if (url) return run(url);
  if (ENTRY !== "script") return importBeside();
  if (hostModule?.require) return hostModule.require(`./${FILE}`);
  // The query stays, as it may be what tells one release from another in a cache.
  const own = ownTag?.src || (globalThis.document ? undefined : globalThis.location?.href);
  if (!own) throw new Error(`set engineUrl to where ${FILE} is served`);
  return run(own.replace(/[^/?#]*(?=[?#]|$)/, FILE));
}

async function importBeside(): Promise<unknown> {
  try {
    // Chromium remembers that a module's URL has failed, and would not ask again.
    return await (failedUrl ? IMPORT_URL(`${failedUrl}retry=${++retries}`) : IMPORT_ENGINE());
  } catch (thrown) {
    const url = /dynamically imported module: (\S+)/.exec(messageOf(thrown))?.[1];
    failedUrl ??= url && url + (url.includes("?") ? "&" : "?");
    throw thrown;
  }
}

async function run(url: string): Promise<unknown> {
  const failure = (why: string) => new Error(`${url.split("?")[0]} ${why}; see the engineUrl setting`);
  const unreadable = (thrown: unknown) => Promise.reject(failure(`could not be run (${messageOf(thrown)})`));
  // Before the page's way, since a simulated DOM loads no scripts.
  if (nodeModule("node:fs")) {
    const text = download(url).then((bytes) => Buffer.from(new Uint8Array(bytes)).toString());
    return text.then((source) => Function(source)()).catch(unreadable);
  }
  try {
    if (globalThis.document)
      return addTag(url).catch(() => Promise.reject(failure("is missing, blocked or out of reach")));
    if (typeof importScripts === "function") return importScripts(trusted(url));
  } catch {
    // A module worker has only `import()`, and so has a page whose Trusted Types leave us no policy.
  }
  return IMPORT_URL(new URL(url, globalThis.location?.href).href).catch(unreadable);
}

/** A tag needs no CORS headers, unlike `import()`. */
function addTag(url: string): Promise<unknown> {
  const tag = document.createElement("script");
  tag.nonce = (ownTag ?? document.querySelector<HTMLScriptElement>("script[nonce]"))?.nonce ?? "";
  tag.src = trusted(url);
  return new Promise((resolve, reject) => {
    tag.addEventListener("load", resolve);
    tag.addEventListener("error", reject);
    document.documentElement.appendChild(tag).remove();
  });
}
