// Prints each trade's iterations a second with `speedPattern`, as a share of those without. Given another built
// checkout, it also prints the rate without as a share of that one's.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { TRADES, travelFor } from "./trades/requests.mjs";

const SEEDS = [1, 2, 3];
const ITERATIONS = 25_000;
const load = (/** @type {string} */ checkout) => import(pathToFileURL(resolve(checkout, "pkg", "node.mjs")).href);
const ours = await load(resolve(import.meta.dirname, ".."));
const other = process.argv[2] && (await load(process.argv[2]));
const kinds = [[ours, {}], [ours, { speedPattern: "default_profile" }], ...(other ? [[other, {}]] : [])];

for (const [name, make] of Object.entries(TRADES)) {
  const request = make(1);
  const settings = { engine: "local", threads: 1, travel: travelFor(request) };
  const spent = kinds.map(() => 0);
  // Seed 0 warms the compiler up, and a solve of one iteration shows what is not search.
  for (const seed of [0, ...SEEDS]) {
    for (const [index, [api, more]] of kinds.entries()) {
      const options = { ...request.options, ...more, maxOptimDuration: "00:10:00" };
      const timed = async (/** @type {number} */ maxIterations) => {
        const started = performance.now();
        await api.solve({ ...request, options }, { ...settings, seed, maxIterations });
        return performance.now() - started;
      };
      if (seed === 0) await timed(ITERATIONS / 5);
      else spent[index] += (await timed(ITERATIONS)) - (await timed(1));
    }
  }
  const [plain, inTraffic, others] = spent;
  console.log(name.padEnd(12), (plain / inTraffic).toFixed(2), others ? (others / plain).toFixed(2) : "");
}
