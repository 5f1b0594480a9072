// The TypeScript layer and the binaries, as the files of pkg/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { compress } from "lzma1";
import { fail, root, run } from "./shell.mjs";

const pkg = join(root, "pkg");
const sources = join(root, "src", "js");
const ENGINE_FILE = "tsCloudApi.engine.js";
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The entries that have every call. */
const CLIENTS = ["index", "node", "slim", "cloud"];
/**
 * The entries that stand alone. Each has a binary of its name, and a file of that name in src/js, which imports
 * `built:NAME-binary` and `built:NAME-bindings`.
 */
const TOOLS = ["roads", "addresses"];
const COMMAND = "command.ts";
const banner = "/*! tscloud-wasm | MIT OR Apache-2.0 */";

/** The syntax is still simplified, which drops the binary that an entry does not use. */
const READABLE = { minify: false, minifySyntax: true };
/** Node prints the line that an uncaught error comes from. */
const LINE_LIMIT = 200;

/**
 * @param {string} entry A path from src/js.
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [join(sources, entry)],
    bundle: true,
    minify: true,
    lineLimit: LINE_LIMIT,
    write: false,
    target: "es2020",
    format: "iife",
    logLevel: "warning",
    ...options,
  });
  return outputFiles?.[0]?.text ?? fail(`esbuild wrote nothing for ${entry}`);
}

/**
 * wasm-bindgen's glue holds one instance for good. As a function it can make another after a crash, and route the
 * instance's exports through a guard that notices the crash.
 * @param {string} name A binary's.
 */
async function bindingsFactory(name) {
  const glue = await bundle(join("generated", name, "tscloud_wasm.js"), {
    globalName: "bindings",
    minify: false,
    lineLimit: 0,
  });
  const [before, after, ...others] = glue.split("wasm = instance.exports;");
  if (after === undefined || others.length > 0) fail("wasm-bindgen's glue has changed shape: see bindingsFactory.");
  return `import { textCodecs } from "./binary.js";
    export default function (guard) {
      const { TextDecoder, TextEncoder } = textCodecs();
      ${before} wasm = guard(instance.exports); ${after}
      return bindings;
    }`;
}

/**
 * Gives a `bundle` that serves the modules which src/js/built.d.ts declares.
 * @param {Record<string, string>} modules
 * @param {Record<string, Uint8Array>} binaries Each is given as base64.
 * @returns {typeof bundle}
 */
function bundlerWith(modules, binaries) {
  const names = Object.keys(binaries);
  // A binary goes in afterwards, as one line of its own: esbuild would fold it, which spoils its compression.
  const contentsOf = (/** @type {string} */ path) =>
    modules[path] ?? `export default /* @__PURE__ */ BINARY_${names.indexOf(path)}()`;
  /** @type {import("esbuild").Plugin} */
  const plugin = {
    name: "built",
    setup(builder) {
      builder.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
      builder.onLoad({ filter: /./, namespace: "built" }, ({ path }) => ({
        contents: contentsOf(path),
        resolveDir: sources,
      }));
    },
  };
  const base64 = Object.values(binaries).map((bytes) => Buffer.from(bytes).toString("base64"));
  return async (entry, options) =>
    (await bundle(entry, { plugins: [plugin], ...options })).replace(
      /(?:\/\* @__PURE__ \*\/ )?BINARY_(\d+)\(\)/g,
      (_, index) => `(\n"${base64[index]}"\n)`,
    );
}

/**
 * @param {string} name
 * @param {string | Buffer} contents
 */
const write = (name, contents) => writeFileSync(join(pkg, name), contents);

/**
 * The form that src/js/unpack.ts unpacks.
 * @param {Buffer} wasm
 */
async function pack(wasm) {
  const source = await bundle("streams.ts", { format: "esm" });
  /** @type {typeof import("../src/js/streams.js")} */
  const { splitStreams, joinStreams } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  const sorted = splitStreams(wasm);
  if (!wasm.equals(await joinStreams(sorted, () => {})))
    fail("The binary has an instruction that streams.ts misreads.");
  return compress(sorted, 8);
}

/**
 * Writes in the calls that src/js/engine-file.ts declares. esbuild would follow the first, and strip the comments that
 * keep other bundlers from following the second.
 * @param {string} code
 * @param {"esm" | "cjs"} format
 */
function withImports(code, format) {
  const engine = format === "esm" ? `import("./${ENGINE_FILE}")` : `require("./${ENGINE_FILE}")`;
  return code
    .replace(/IMPORT_ENGINE\(\s*\)/g, engine)
    .replaceAll("IMPORT_URL(", "import(/* webpackIgnore: true */ /* @vite-ignore */ ");
}

/**
 * @param {Buffer} engine
 * @param {Buffer} cloud
 * @param {boolean} quick
 */
async function writeClients(engine, cloud, quick) {
  const worker = await bundle("worker.ts", { external: ["node:worker_threads"] });
  const modules = {
    "built:bindings": await bindingsFactory("engine"),
    "built:cloud-bindings": await bindingsFactory("cloud"),
    "built:worker": `export default ${JSON.stringify(worker)}`,
  };
  const binaries = {
    "built:deflated": deflateSync(engine, { level: quick ? 0 : 9 }),
    "built:packed": quick ? engine : await pack(engine),
    "built:cloud-packed": quick ? cloud : await pack(cloud),
  };

  /**
   * @param {string} file
   * @param {"whole" | "cloud"} runtime
   * @param {string} entry
   * @param {import("esbuild").BuildOptions} [options]
   */
  async function client(file, runtime, entry, options) {
    const define = { ENTRY: JSON.stringify(entry), ENGINE_KEY: JSON.stringify(`tscloud-wasm/engine/${version}`) };
    const own = { ...modules, "built:runtime": `export { entryRuntime } from "./${runtime}.js"` };
    const code = await bundlerWith(own, binaries)(file, { define, ...options });
    return withImports(code, options?.format === "cjs" ? "cjs" : "esm");
  }

  /** @param {"whole" | "cloud"} runtime */
  async function script(runtime) {
    const code = await client("classic.ts", runtime, "script");
    // Outside the bundle, because esbuild gives any file that names `module` one of its own.
    return `${banner}\n(function(hostModule){${code}})(typeof module=="object"?module:void 0);\n`;
  }

  write("tscloud_wasm.wasm", engine);
  write("worker.js", `${banner}\n${worker}`);
  write("tsCloudApi.js", await script("whole"));
  write("tsCloudApi.cloud.js", await script("cloud"));
  write(ENGINE_FILE, await client("engine.ts", "whole", "engine", { banner: { js: banner } }));
  for (const entry of CLIENTS) {
    const runtime = entry === "cloud" ? "cloud" : "whole";
    // Nobody downloads Node's entry, and its traces keep their names.
    const options = { banner: { js: banner }, ...(entry === "node" && READABLE) };
    write(`${entry}.mjs`, await client("index.ts", runtime, entry, { ...options, format: "esm" }));
    write(`${entry}.cjs`, await client("index.ts", runtime, entry, { ...options, format: "cjs", platform: "node" }));
  }
}

/** @param {(name: string) => Buffer} binaryOf */
async function writeTools(binaryOf) {
  const bindings = await Promise.all(
    TOOLS.map(async (name) => [`built:${name}-bindings`, await bindingsFactory(name)]),
  );
  const binaries = TOOLS.map((name) => [`built:${name}-binary`, binaryOf(name)]);
  const bundleEntry = bundlerWith(Object.fromEntries(bindings), Object.fromEntries(binaries));
  const options = { ...READABLE, banner: { js: banner } };
  for (const name of TOOLS) {
    write(`${name}.mjs`, await bundleEntry(`${name}.ts`, { ...options, format: "esm" }));
    write(`${name}.cjs`, await bundleEntry(`${name}.ts`, { ...options, format: "cjs", platform: "node" }));
  }
  const command = await bundleEntry(COMMAND, { ...options, format: "cjs", platform: "node" });
  writeFileSync(join(pkg, "command.cjs"), `#!/usr/bin/env node\n${command}`, { mode: 0o755 });
}

/**
 * @param {(name: string) => Buffer} binaryOf
 * @param {boolean} quick Trades the size for build time.
 */
export async function writeBundles(binaryOf, quick) {
  await writeClients(binaryOf("engine"), binaryOf("cloud"), quick);
  await writeTools(binaryOf);
}

/** Keeps the declarations that the entries reach, and no others. */
export function writeDeclarations() {
  run("tsc", ["--project", "src/js/tsconfig.declarations.json"]);
  const types = join(pkg, "types");
  const reached = new Set(["index", ...TOOLS].map((name) => join(types, `${name}.d.ts`)));
  for (const file of reached) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(/"(\.[^"]+)\.js"/g)) {
      reached.add(join(file, "..", `${name}.d.ts`));
    }
  }
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && !reached.has(join(types, name))) rmSync(join(types, name));
  }
  for (const entry of [...CLIENTS, ...TOOLS]) {
    const source = CLIENTS.includes(entry) ? "index" : entry;
    for (const ending of ["mts", "cts"]) write(`${entry}.d.${ending}`, `export * from "./types/${source}.js";\n`);
  }
}
