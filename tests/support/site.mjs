// Pages in Chromium that take the package from another origin, as from a CDN.
import { after, before } from "node:test";
import { launchChromium, openPage } from "./browser.mjs";
import { entry } from "./entry.mjs";
import { root, serveFiles } from "./server.mjs";

/**
 * Keeps a browser and a CDN (`site.cdn`, serving the checkout) for the calling test file.
 * `site.open(html, { pages, headers })` opens `html` on an origin of its own.
 */
export function useSite() {
  let browser;
  const servers = [];
  const site = {
    async open(html, { pages, headers } = {}) {
      const server = await serveFiles(root, { pages: { "/": `<!doctype html>${html}`, ...pages }, headers });
      servers.push(server);
      return openPage(browser, `${server.url}/`);
    },
    script: (path = entry.script) => `<script src="${site.cdn}/${path}"></script>`,
  };
  before(async () => {
    browser = await launchChromium();
    servers.push(await serveFiles(root, { headers: { "Access-Control-Allow-Origin": "*" } }));
    site.cdn = servers[0].url;
  });
  after(() => Promise.all([browser?.close(), ...servers.map((server) => server.close())]));
  return site;
}
