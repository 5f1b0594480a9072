// Finds, or installs, the browsers that the tests drive.
import { fail, which } from "./shell.mjs";
import { aptInstall } from "./tools.mjs";

/** Loopback, and nothing else. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** By the environment variable that can name each. */
const PROGRAMS = {
  CHROMIUM: { names: ["chromium", "chromium-browser", "google-chrome"], debian: "chromium" },
  CHROMEDRIVER: { names: ["chromedriver"], debian: "chromium-driver" },
  FIREFOX: { names: ["firefox-esr", "firefox"], debian: "firefox-esr" },
};

/** @param {keyof typeof PROGRAMS} variable */
export function findBrowserProgram(variable) {
  return process.env[variable] ?? which(...PROGRAMS[variable].names);
}

export function ensureBrowsers() {
  const missing = Object.entries(PROGRAMS).filter(
    ([variable, { names }]) => !process.env[variable] && !which(...names),
  );
  if (missing.length === 0 || aptInstall(missing.map(([, { debian }]) => debian))) return;
  const advice = missing.map(
    ([variable, { names }]) => `  ${names[0]}: put it on the PATH, or its path in ${variable}`,
  );
  fail(`The tests need these programs:\n${advice.join("\n")}`);
}
