// Writes lines, each before an extract or an index's contents, for the fuzzer to start from: node address-seeds.mjs <folder>
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { buildAddresses } from "../../pkg/addresses.mjs";
import { plan } from "../addresses/towns.mjs";

const LINES = [
  "Bât 2, 12 bis r. du Gal de Gaulle\t45100\tValmorin",
  "Alte Haupstr. 5a, Valmorin-Nord",
  "C/ Dos de Mayo nº 7, 3º B (Valmorin)",
  "4-6 W 23rd St #2, 10016-1234",
];

const map = plan();
const names = ["Rue du Général de Gaulle", "Alte Hauptstraße", "Calle Dos de Mayo", "West 23rd Street"];
const [road] = names.map((name, row) =>
  map.street(name, [0, 100 * row], ["5a", "12-14"], row % 2 ? { "addr:city": "Valmorin" } : {}),
);
map.node([200, 0], { place: "village", name: "Valmorin" });
map.boundary([-50, -50], [500, 250], {
  boundary: "administrative",
  admin_level: 8,
  name: "Valmorin",
  postal_code: "45100",
});
map.line([map.house([0, 290], "2"), map.house([90, 290], "10")], {
  "addr:interpolation": "even",
  "addr:street": names[3],
});
map.relation({ type: "associatedStreet" }, [
  ["way", road, "street"],
  ["node", map.house([9, 9], "1"), "house"],
]);

// A fuzzer gets nowhere inside compressed data.
const pbf = map.pbf({ isPlain: true });
const index = Buffer.from(await buildAddresses(pbf));
const contents = inflateRawSync(index.subarray(index.indexOf("copyright\n") + "copyright\n".length));
LINES.forEach((line, at) => {
  const head = Buffer.alloc(64, " ");
  head.write(line);
  for (const [name, body] of Object.entries({ pbf, contents }))
    writeFileSync(join(process.argv[2], `seed-${name}-${at}`), Buffer.concat([head, body]));
});
