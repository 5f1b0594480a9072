// The `tscloud-wasm` command.
import { createReadStream, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type AddressesProgress, buildAddresses } from "./addresses.js";
import { messageOf, type TsCloudError } from "./error.js";
import { buildRoads, type BuildRoadsOptions, type RoadsProgress } from "./roads.js";

const USAGE = `Usage: tscloud-wasm roads <region.osm.pbf> <map.roads> [--bbox west,south,east,north] [--quiet]
       tscloud-wasm addresses <region.osm.pbf> <index.addresses> [--bbox west,south,east,north] [--quiet]

From OpenStreetMap data, "roads" builds a road map for the setting travel: { roads: { url } },
and "addresses" builds an address index for geocode.

  --bbox    Keeps only what lies within these longitudes and latitudes, such as 4.6,45.6,5.1,45.9
  --quiet   Shows no progress

With - as the input, it reads standard input.`;

const COMMANDS = {
  roads: { product: "map", build: buildRoads },
  addresses: { product: "index", build: buildAddresses },
};
const STAGES = { reading: "Reading", ordering: "Ordering the roads", indexing: "Indexing the streets" };

interface Order {
  command: keyof typeof COMMANDS;
  input: string;
  output: string;
  bbox?: BuildRoadsOptions["bbox"];
  isQuiet: boolean;
}

function stop(message: string, code: number): never {
  console.error(message);
  process.exit(code);
}

/** Node's own parser takes a bbox that starts with a minus for another option. */
function readOrder([command, ...words]: string[]): Order {
  const misuse = (fault: string) => stop(`${fault}\n\n${USAGE}`, 2);
  if (command !== "roads" && command !== "addresses")
    return misuse(command ? `There is no command named ${command}.` : "Name a command.");
  const { product } = COMMANDS[command];
  const [files, flags]: [string[], Pick<Order, "bbox" | "isQuiet">] = [[], { isQuiet: false }];
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--quiet") flags.isQuiet = true;
    else if (/^--bbox(=|$)/.test(word)) {
      const parts = (word.slice("--bbox=".length) || words.shift() || "").split(",");
      flags.bbox = parts.map((part) => (part.trim() ? Number(part) : NaN)) as unknown as Order["bbox"];
    } else if (/^-./.test(word)) misuse(`There is no option named ${word}.`);
    else files.push(word);
  }
  const [input, output] = files;
  if (!input || !output || files.length > 2)
    return misuse(`Name the .osm.pbf file to read, then the ${product} to write.`);
  if (/\.pbf$/i.test(output) || resolve(input) === resolve(output)) misuse(`The ${product} would overwrite ${output}.`);
  return { command, input, output, ...flags };
}

/** A terminal gets one line that changes; a log gets a line for each tenth. */
function progressPrinter(inputBytes: number): (progress: RoadsProgress | AddressesProgress) => void {
  let shown = "";
  return ({ stage, bytesRead, share = bytesRead / inputBytes }) => {
    const step = process.stderr.isTTY ? 1 : 10;
    const rounded = (amount: number) => Math.floor(amount / step) * step;
    const amount = Number.isFinite(share) ? `${rounded(share * 100)}%` : `${rounded(bytesRead / 1e6)} MB`;
    const line = `${STAGES[stage]}: ${amount}`;
    if (line !== shown) process.stderr.write(process.stderr.isTTY ? `\x1b[K${line}\r` : `${line}\n`);
    shown = line;
  };
}

async function build({ command, input, output, bbox, isQuiet }: Order): Promise<void> {
  // A file that is being served is replaced whole, and a folder that cannot be written to shows before the long work.
  const partial = `${output}.${process.pid}.part`;
  try {
    writeFileSync(partial, "");
    rmSync(partial);
  } catch (thrown) {
    stop(`${output} cannot be written (${(thrown as NodeJS.ErrnoException).code}).`, 1);
  }
  try {
    const onProgress = isQuiet ? undefined : progressPrinter(input === "-" ? 0 : statSync(input).size);
    const bytes = await COMMANDS[command].build(input === "-" ? process.stdin : createReadStream(input), {
      bbox,
      onProgress,
    });
    writeFileSync(partial, bytes);
    renameSync(partial, output);
    if (isQuiet) return;
    console.log(`Wrote ${output}, ${Math.ceil(bytes.length / 1000).toLocaleString("en")} KB.`);
    console.log("Where you use it, show the credit: © OpenStreetMap contributors, ODbL.");
  } catch (thrown) {
    rmSync(partial, { force: true });
    const problem = (thrown as TsCloudError).problems?.[0];
    const subject = problem?.path === "bbox" ? "--bbox" : input === "-" ? "The input" : input;
    stop(problem ? `${subject} ${problem.message}.` : messageOf(thrown), 1);
  }
}

const words = process.argv.slice(2);
if (words.includes("--help") || words.includes("-h")) console.log(USAGE);
else void build(readOrder(words));
