// The demo's file reader, compiled for Node.
import { build } from "esbuild";
import { root } from "../support/server.mjs";

const contents = 'export * from "./www/src/import/file.ts"; export * from "./www/src/import/table.ts";';
const { outputFiles } = await build({
  stdin: { contents, resolveDir: root },
  bundle: true,
  format: "esm",
  write: false,
});
export const { readFile, bestSheet, layoutOf, readOrders } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

/** Reads a list of orders as the import dialog first proposes to. */
export async function readList(contents, { codePage, ...choices } = {}) {
  const { sheets, assumedCodePage } = await readFile("orders", new Uint8Array(Buffer.from(contents)), codePage);
  return { ...readOrders({ ...layoutOf(bestSheet(sheets)), ...choices }), assumedCodePage };
}
