// Running programs from the project's root.
import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const generated = join(root, "src", "js", "generated");
export const target = resolvePath(root, process.env.CARGO_TARGET_DIR ?? "target");

/** Tools are kept outside the checkout, so that every clone shares them. */
export const cache =
  process.env.TSCLOUD_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "tscloud-wasm");

const isWindows = process.platform === "win32";
const toolFolders = [join(cache, "tools", "bin"), join(root, "node_modules", ".bin")];
process.env.PATH = [...toolFolders, process.env.PATH, join(homedir(), ".cargo", "bin")].join(delimiter);

/**
 * The full path of the first of these programs that is on the PATH.
 * @param {...string} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const endings = isWindows ? [".exe", ".cmd"] : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isProgram);
}

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The arguments of `spawn` and `spawnSync`.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").StdioOptions} stdio
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {[string, string[], import("node:child_process").CommonSpawnOptions]}
 */
function command(program, args, stdio, env) {
  // Windows starts npm's .cmd wrappers only through a shell.
  const shell = isWindows && Boolean(which(program)?.endsWith(".cmd"));
  const options = { cwd: root, shell, stdio, env: { ...process.env, ...env } };
  return [program, shell ? args.map((arg) => `"${arg}"`) : args, options];
}

/** @type {Set<import("node:child_process").ChildProcess>} */
const launched = new Set();
process.on("exit", () => launched.forEach((child) => child.kill()));

/**
 * Runs a program beside others, and gives what it prints. A failure ends this process, and the others with it.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env] Added to this process's.
 */
export async function launch(program, args, env) {
  const child = spawn(...command(program, args, ["ignore", "pipe", "inherit"], env));
  launched.add(child);
  let printed = "";
  child.stdout?.setEncoding("utf8").on("data", (text) => (printed += text));
  const status = await new Promise((resolve) => child.on("close", resolve).on("error", resolve));
  launched.delete(child);
  return status === 0 ? printed : fail(`Failed: ${program} ${args.join(" ")}`);
}

/**
 * Runs a program with its output shown, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env] Added to this process's.
 */
export function attempt(program, args, env) {
  return spawnSync(...command(program, args, "inherit", env)).status === 0;
}

/**
 * As `attempt`, but a failure ends this process.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(program, args, env) {
  if (!attempt(program, args, env)) fail(`Failed: ${program} ${args.join(" ")}`);
}

/**
 * What a program prints, or `undefined` if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 */
export function output(program, args) {
  const { status, stdout } = spawnSync(...command(program, args, ["ignore", "pipe", "inherit"]));
  return status === 0 ? stdout.toString().trim() : undefined;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs the steps named on the command line, or all. A failure ends this process, once the other steps have run.
 * @param {Record<string, () => boolean | Promise<boolean>>} steps
 */
export async function runSteps(steps) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
  const failed = [];
  for (const name of names) {
    const step = steps[name] ?? fail(`There is no step named ${name}. The steps: ${Object.keys(steps).join(", ")}.`);
    console.log(`\n== ${name}`);
    if (!(await step())) failed.push(name);
  }
  if (failed.length > 0) fail(`\nFailed: ${failed.join(", ")}`);
}
