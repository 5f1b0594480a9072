import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { root, serve } from "../support/server.mjs";

const start = (PORT) =>
  spawn(process.execPath, [join(root, "www", "serve.mjs")], { env: { ...process.env, PORT, HOST: "" } });

test("npm start's server honours PORT, and says when it is taken", async (t) => {
  const other = await serve(() => {});
  const { port } = new URL(other.url);
  assert.match(await text(start(port).stderr), /Set PORT to a free port/);
  await other.close();

  const server = start(port);
  t.after(() => server.kill());
  assert.match(String(await once(server.stdout, "data")), new RegExp(`http://localhost:${port}/`));
  const answer = async (path) => {
    const { status, headers } = await fetch(other.url + path);
    return `${status} ${headers.get("content-type").split(";")[0]}`;
  };
  const answers = await Promise.all(
    ["/", "/assets/main.js", "/legacy", "/legacy/tsCloudApi.js", "/build.mjs"].map(answer),
  );
  assert.deepEqual(answers, [
    "200 text/html",
    "200 text/javascript",
    "200 text/html",
    "200 text/javascript",
    "404 text/plain",
  ]);
});

test("the demo imports nothing of the library but its public entries", () => {
  const source = join(root, "www", "src");
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const imports = files.flatMap((name) =>
    [...readFileSync(join(source, name), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, path]) =>
      path.startsWith(".") ? join(source, name, "..", path) : path,
    ),
  );
  assert.deepEqual([...new Set(imports.filter((path) => /tscloud/.test(path) && !path.startsWith(root)))].toSorted(), [
    "tscloud-wasm",
    "tscloud-wasm/addresses",
    "tscloud-wasm/roads",
  ]);
  assert.deepEqual(
    imports.filter((path) => path.startsWith(root) && !path.startsWith(source)),
    [],
  );
});
