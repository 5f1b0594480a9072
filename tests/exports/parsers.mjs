// Strict parsers that share nothing with the writers. Each throws on a malformed file.
import { check } from "@placemarkio/check-geojson";
import { parse } from "csv-parse/sync";
import ICAL from "ical.js";
import { SaxesParser } from "saxes";

/** The root, as `{ name, uri, attributes, text, children }`. */
function readXml(file) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ text: "", children: [] }];
  parser.on("opentag", ({ name, uri, attributes }) => {
    const values = Object.fromEntries(Object.entries(attributes).map(([key, { value }]) => [key, value]));
    const element = { name, uri, attributes: values, text: "", children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on("text", (text) => (open.at(-1).text += text));
  parser.on("closetag", () => open.pop());
  parser.write(file).close();
  return open[0].children[0];
}

export const childrenOf = (element, name) => element.children.filter((child) => child.name === name);
export const textOf = (element, name) => childrenOf(element, name)[0]?.text;

export const parsers = {
  csv: (file) => parse(file, { bom: true, columns: true }),
  geojson: check,
  ics: (file) => new ICAL.Component(ICAL.parse(file)),
  gpx: readXml,
  xml: readXml,
};

/** The file as it reads once it has been saved as UTF-8. */
export async function readBack(client, taskId, format) {
  return parsers[format](Buffer.from(await client.exportPlan(taskId, format)).toString());
}
