// Headless Chromium that can reach loopback and nothing else.
import { chromium } from "playwright-core";
import { CHROMIUM_FLAGS, findBrowserProgram } from "../../scripts/browsers.mjs";

export function launchChromium({ args = [], ...options } = {}) {
  return chromium.launch({
    executablePath: findBrowserProgram("CHROMIUM"),
    args: [...CHROMIUM_FLAGS, ...args],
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
