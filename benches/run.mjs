// `npm run bench`: installs the peers, builds the package, and hands over to race.py.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureBrowsers } from "../scripts/browsers.mjs";
import { attempt, cache, fail, root, run, which } from "../scripts/shell.mjs";

const requirements = join(root, "benches", "requirements.txt");

/** A Python that has the peers. */
function ensurePeers() {
  const folder = join(cache, "peers");
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const stamp = join(folder, "installed.txt");
  const wanted = readFileSync(requirements, "utf8");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return python;
  console.error(`Installing Commiv, PyVRP, VROOM and OR-Tools into ${folder}.`);
  run(which("python3", "python") ?? fail("The benchmark needs Python 3.11 or later."), ["-m", "venv", folder]);
  run(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements]);
  writeFileSync(stamp, wanted);
  return python;
}

const args = process.argv.slice(2);
const python = process.env.TSCLOUD_PEERS_PYTHON ?? ensurePeers();
if (args.length > 0 && !args.some((arg) => ["--no-build", "--help", "-h"].includes(arg))) {
  run(process.execPath, ["scripts/build.mjs"], { TSCLOUD_DEV: "0" });
}
// An installer's output would otherwise mix with a part's results.
const parts = /--parts[ =](\S+)/.exec(args.join(" "))?.[1] ?? "page";
if (args.length > 0 && !args.includes("--help") && /page|behaviour/.test(parts)) ensureBrowsers();
// Ctrl-C reaches race.py too, which prints what it has measured.
process.on("SIGINT", () => {});
const caller = { INIT_CWD: process.env.INIT_CWD ?? process.cwd() };
process.exitCode = attempt(python, ["-B", "benches/race.py", ...args], caller) ? 0 : 1;
