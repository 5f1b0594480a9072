// WebKitGTK's MiniBrowser on a virtual display, driven by WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { findBrowserProgram } from "../../scripts/browsers.mjs";
import { serve } from "./server.mjs";

const LIMIT_MS = 120_000;

/** WebKit has no switch that keeps it to loopback, so serve each page with these headers. */
export const LOOPBACK_ONLY = {
  "Content-Security-Policy": "default-src http://127.0.0.1:* blob: data: 'unsafe-inline' 'unsafe-eval'",
};

/** Asks until the answer is truthy, and gives it. */
export async function eventually(ask) {
  for (const began = Date.now(); Date.now() - began < LIMIT_MS; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`this never came true: ${ask}`);
}

/** Keeps one window for the calling test file. Pages on a new port have fresh storage. */
export function useWebKit() {
  const programs = [];
  let home, root;

  async function command(path, body, method = "POST") {
    const { value } = await (await fetch(root + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  before(async () => {
    home = mkdtempSync(join(tmpdir(), "tscloud-webkit-"));
    const screen = ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp"];
    programs.push(spawn(findBrowserProgram("XVFB"), screen, { stdio: ["ignore", "pipe", "ignore"] }));
    const display = String(await once(programs[0].stdout, "data")).trim();
    const spare = await serve(() => {});
    await spare.close();
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${display}`, NO_AT_BRIDGE: "1", GIO_USE_VFS: "local" };
    const options = { stdio: "ignore", env: { ...env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" } };
    programs.push(spawn(findBrowserProgram("WEBKITDRIVER"), [`--port=${new URL(spare.url).port}`], options));
    root = spare.url;
    await eventually(() => command("/status", undefined, "GET").catch(() => undefined));
    const { sessionId } = await command("/session", {
      capabilities: { alwaysMatch: { timeouts: { script: LIMIT_MS } } },
    });
    root += `/session/${sessionId}`;
  });

  after(async () => {
    await command("", undefined, "DELETE").catch(() => {});
    for (const program of programs.toReversed()) if (program.kill()) await once(program, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  return {
    goto: (url) => command("/url", { url }),
    reload: () => command("/refresh", {}),
    back: () => command("/back", {}),
    screenshot: async () => Buffer.from(await command("/screenshot", undefined, "GET"), "base64"),
    async click(selector) {
      const [element] = Object.values(await command("/element", { using: "css selector", value: selector }));
      await command(`/element/${element}/click`, {});
    },
    /** As Playwright's, for what JSON can hold. */
    async evaluate(work, argument) {
      const script = `const [text, done] = arguments;
        (async () => (${work})(JSON.parse(text)[0]))().then(
          (value) => done(JSON.stringify({ value })),
          (error) => done(JSON.stringify({ thrown: String(error) })));`;
      const { value, thrown } = JSON.parse(
        await command("/execute/async", { script, args: [JSON.stringify([argument])] }),
      );
      if (thrown) throw new Error(thrown);
      return value;
    },
  };
}
