// `buildRoads`, and the command as a user installs it.
import assert from "node:assert/strict";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { getTravelTables, TsCloudError } from "../../pkg/node.mjs";
import { buildRoads } from "../../pkg/roads.mjs";
import { codes, paths, refusal } from "../local/support.mjs";
import { useFolder } from "../package/consumer.mjs";
import { at, randomTown, sketch } from "./sketch.mjs";

const { pbf } = randomTown(5, 40);
const map = await buildRoads(pbf);
const bbox = [...at(-100, -100), ...at(1500, 1500)];

const street = sketch();
street.way([0, 500, 9000].map((east) => [east, 0]));

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

test("every form of input gives the same map, which credits OpenStreetMap", async () => {
  const blob = new Blob([pbf]);
  for (const input of [await blob.arrayBuffer(), blob, blob.stream(), Readable.from([pbf]), inPieces(pbf, 7)]) {
    assert.deepEqual(await buildRoads(input), map);
  }
  assert.match(Buffer.from(map).toString(), /© OpenStreetMap contributors.*ODbL/);
});

test("plain nodes, no compression, another order and two files joined make no difference", async () => {
  const usual = await buildRoads(street.pbf());
  const twice = Buffer.concat([street.pbf(), street.pbf()]);
  for (const input of [street.pbf({ isPlain: true }), street.pbf({ waysFirst: true }), twice]) {
    assert.deepEqual(await buildRoads(input), usual);
  }
});

test("a bbox keeps only the roads within it", async () => {
  const bytes = await buildRoads(pbf, { bbox });
  assert.ok(bytes.length < map.length / 5);
  const tables = await getTravelTables([at(200, 200), at(1200, 1200), at(5000, 5000)], {
    travel: { roads: { bytes } },
  });
  assert.deepEqual([codes(tables), tables.warnings[0].id], [["offMap"], "2"]);
});

test("locations on ways give the same map, and a file that has lost its nodes is refused", async () => {
  const [located, stripped] = [true, false].map(
    (it) => randomTown(5, 40, { onlyTagged: true, locationsOnWays: it }).pbf,
  );
  for (const options of [{}, { bbox }]) {
    assert.deepEqual(await buildRoads(located, options), await buildRoads(pbf, options));
    assert.match((await refusal(buildRoads(stripped, options))).message, /lacks most of its roads' nodes/);
  }
});

test("progress rises to the end of each stage", async () => {
  const shares = { reading: [], ordering: [] };
  await buildRoads(pbf, { onProgress: ({ stage, share }) => shares[stage].push(share) });
  for (const list of Object.values(shares)) assert.deepEqual([list.at(-1), list], [1, list.toSorted((a, b) => a - b)]);
});

test("an abort ends the build, even while a stream is silent, and cancels that stream", async () => {
  const [controller, late] = [new AbortController(), new AbortController()];
  let isCancelled = false;
  const source = { pull: () => new Promise(() => controller.abort()), cancel: () => (isCancelled = true) };
  const errors = [
    await refusal(buildRoads(new ReadableStream(source, { highWaterMark: 0 }), { signal: controller.signal })),
    await refusal(buildRoads(pbf, { signal: late.signal, onProgress: () => late.abort() })),
    await refusal(buildRoads(pbf, { signal: AbortSignal.abort() })),
  ];
  assert.deepEqual([errors.map(({ kind }) => kind), isCancelled], [["aborted", "aborted", "aborted"], true]);
});

test("bad input gets an error that names it", async () => {
  const spoiled = Buffer.from(pbf).fill(0, 2000, 2100);
  for (const [path, pattern, input, options] of [
    ["pbf", /must be the bytes/, "region.osm.pbf"],
    ["pbf", /not of text/, Readable.from(["text"])],
    ["pbf", /could not be read: ENOENT/, () => createReadStream("no-such.osm.pbf")],
    ["pbf", /is not an \.osm\.pbf/, Buffer.from('<?xml version="1.0"?><osm></osm>')],
    ["pbf", /is not an \.osm\.pbf/, map],
    ["pbf", /is not an \.osm\.pbf/, new Uint8Array()],
    ["pbf", /is cut off/, pbf.subarray(0, -10)],
    ["pbf", /is damaged/, spoiled],
    ["pbf", /HistoricalInformation/, street.pbf({ features: ["HistoricalInformation"] })],
    ["pbf", /has no roads/, sketch().pbf()],
    ["bbox", /has no roads in it/, pbf, { bbox: [47, 1, 49, 3] }],
    ["bbox", /west < east/, pbf, { bbox: [3, 47, 1, 49] }],
    ["bbox", /four numbers/, pbf, { bbox: "1,47,3,49" }],
    ["box", /is not one of/, pbf, { box: bbox }],
  ]) {
    const error = await refusal(buildRoads(typeof input === "function" ? input() : input, options));
    assert.deepEqual([error instanceof TsCloudError, error.kind, paths(error)], [true, "invalid-request", [path]]);
    assert.match(error.message, pattern);
  }
});

test("the packed command builds a map outside the checkout, and leaves no file when it fails", async () => {
  const folder = useFolder();
  await folder.installPacked();
  folder.write("town.osm.pbf", pbf);
  const command = (...words) => folder.run("npx", ["--no-install", "tscloud-wasm", ...words]);
  const western = [-1, ...bbox.slice(1)];
  assert.match(
    await command("roads", "town.osm.pbf", "town.roads", "--bbox", western.join()),
    /Wrote town.roads.*ODbL/s,
  );
  assert.deepEqual(
    new Uint8Array(readFileSync(join(folder.path, "town.roads"))),
    await buildRoads(pbf, { bbox: western }),
  );

  const before = readdirSync(folder.path);
  for (const [pattern, ...words] of [
    [/Name the \.osm\.pbf file.*Usage/s, "town.osm.pbf"],
    [/would overwrite/, "town.roads", "town.osm.pbf"],
    [/package\.json is not an \.osm\.pbf/, "package.json", "new.roads"],
    [/--bbox must be four numbers/, "town.osm.pbf", "new.roads", "--bbox=1,2,3"],
    [/cannot be written/, "town.osm.pbf", "missing/new.roads"],
  ]) {
    await assert.rejects(command("roads", ...words), pattern);
  }
  assert.deepEqual(readdirSync(folder.path), before);
});
