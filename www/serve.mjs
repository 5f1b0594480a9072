// Builds the demo and serves it. PORT (default 8080) and HOST (default 127.0.0.1) say where.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";
import { buildDemo } from "./build.mjs";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

/**
 * @param {string} message
 * @returns {never}
 */
function quit(message) {
  console.error(message);
  process.exit(1);
}

const host = process.env.HOST || "127.0.0.1";
const port = Number(process.env.PORT || 8080);
if (!Number.isInteger(port) || port < 0 || port > 65535) quit(`PORT must be a port number, not "${process.env.PORT}".`);
const folder = await buildDemo();

const server = createServer(async (request, response) => {
  const [path = "/"] = (request.url ?? "/").split("?");
  const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
  const body = file.startsWith(folder + sep) ? await readFile(file).catch(() => undefined) : undefined;
  if (body) response.writeHead(200, { "Content-Type": TYPES[extname(file)], "Cache-Control": "no-cache" }).end(body);
  else if (path === "/legacy") response.writeHead(302, { Location: "/legacy/" }).end();
  else response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
});

server.on("error", (error) => quit(`The demo cannot be served (${error.message}). Set PORT to a free port.`));
server.listen(port, host, () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The demo is at http://${process.env.HOST || "localhost"}:${address.port}/`);
});
