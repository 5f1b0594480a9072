// Headless Chromium that can reach loopback and nothing else.
import { chromium } from "playwright-core";
import { findBrowserProgram } from "../../scripts/tools.mjs";

export function launchChromium({ args = [], ...options } = {}) {
  return chromium.launch({
    executablePath: findBrowserProgram("CHROMIUM"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      ...args,
    ],
    ...options,
  });
}

/**
 * Opens `url` in a browser (with fresh storage) or in a context (sharing its storage).
 * `page.errors` collects uncaught exceptions and unhandled rejections.
 */
export async function openPage(browserOrContext, url, options) {
  const page = await browserOrContext.newPage(options);
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.setDefaultTimeout(60_000);
  await page.goto(url);
  return page;
}
