// Checks format, lints and types. The generated types must be there: `npm run lint` builds first.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BINARIES } from "./compile.mjs";
import { attempt, root, runSteps } from "./shell.mjs";
import { ensureRustLinters, ensureWasmTarget, WASM_TARGET } from "./tools.mjs";

const DENY = ["--", "-D", "warnings"];
const FUZZING = ["--manifest-path", join(root, "tests", "fuzz", "Cargo.toml")];

ensureRustLinters();

function clippyForWasm() {
  const { cargo, env } = ensureWasmTarget({ withClippy: true });
  const clippy = (/** @type {string[]} */ args) =>
    attempt(cargo, ["clippy", "--locked", "--target", WASM_TARGET, "--lib", ...args, ...DENY], env);
  const alone = BINARIES.filter(({ name }) => name !== "engine").map(({ feature }) => `--features=${feature}`);
  return [["--test", "browser"], ...alone.map((feature) => ["--no-default-features", feature])]
    .map(clippy)
    .every(Boolean);
}

/** The fuzz targets are a crate of their own, which no other step compiles. */
function clippyForFuzzing() {
  const flags = ["--locked", "--no-default-features", "--target-dir", join(root, "target")];
  return attempt("cargo", ["clippy", ...FUZZING, ...flags, ...DENY]);
}

const projects = [".", "www"].filter((folder) => existsSync(join(root, folder, "tsconfig.json")));

await runSteps({
  rustfmt: () => [[], FUZZING].map((crate) => attempt("cargo", ["fmt", ...crate, "--check"])).every(Boolean),
  prettier: () => attempt("prettier", ["--check", "--log-level", "warn", "**/*.{ts,mjs,js,css}"]),
  oxlint: () => attempt("oxlint", ["--deny-warnings"]),
  tsc: () => projects.map((folder) => attempt("tsc", ["--project", folder])).every(Boolean),
  clippy: () => attempt("cargo", ["clippy", "--locked", "--all-targets", ...DENY]),
  "clippy-wasm": clippyForWasm,
  "clippy-fuzz": clippyForFuzzing,
});
