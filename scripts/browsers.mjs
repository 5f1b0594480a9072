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
  WEBKITDRIVER: { names: ["WebKitWebDriver"], debian: "webkit2gtk-driver" },
  XVFB: { names: ["Xvfb"], debian: "xvfb" },
};

/** @param {keyof typeof PROGRAMS} variable */
export function findBrowserProgram(variable) {
  return process.env[variable] ?? which(...PROGRAMS[variable].names);
}

/** WebKit's tests drive its Linux port, so other systems go without them. */
export const HAS_WEBKIT = process.platform === "linux";

export function ensureBrowsers() {
  const missing = Object.entries(PROGRAMS).filter(
    ([variable, { names }]) =>
      (HAS_WEBKIT || !/WEBKIT|XVFB/.test(variable)) && !process.env[variable] && !which(...names),
  );
  if (missing.length === 0 || aptInstall(missing.map(([, { debian }]) => debian))) return true;
  const advice = missing.map(
    ([variable, { names }]) => `  ${names[0]}: put it on the PATH, or its path in ${variable}`,
  );
  return fail(`The tests need these programs:\n${advice.join("\n")}`);
}
