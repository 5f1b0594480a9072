// Cuts a failing job down to what its fault needs.
import { range } from "./values.mjs";

// A window or a lunch without one of its fields is another rule, not a smaller case of the same one. So each part has
// a depth at which the cutting stops.
const DEPTHS = { changes: 4, request: 3, settings: 3 };
const ESSENTIAL = ["id", "x", "y", "startX", "startY", "orders", "resources", "time"];

function* pathsIn(value, depth, path = []) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value).reverse()) {
    if (!ESSENTIAL.includes(key)) yield [...path, key];
    if (path.length + 1 < depth) yield* pathsIn(value[key], depth, [...path, key]);
  }
}

function without(request, path) {
  const copy = structuredClone(request);
  const parent = path.slice(0, -1).reduce((value, key) => value?.[key], copy);
  if (parent?.[path.at(-1)] === undefined) return undefined;
  if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  return copy;
}

function withoutUnusedPlaces(job) {
  const { orders, resources, depots = [] } = job.request;
  const used = new Set([...orders, ...resources, ...depots].flatMap((item) => [item.x, item.startX, item.endX]));
  const cutDown = ({ locations, durations, distances }) => {
    const keep = (row) => row.filter((_, index) => used.has(locations[index][0]));
    return { locations: keep(locations), durations: keep(durations).map(keep), distances: keep(distances).map(keep) };
  };
  return JSON.parse(JSON.stringify(job, (key, value) => (key === "matrix" ? cutDown(value) : value)));
}

/** Removes the `paths` of one part that can go. It tries them all at once, and halves a group that cannot. */
async function removeFrom(job, part, paths, stillFails) {
  const rest = paths.reduce((value, path) => without(value, path) ?? value, job[part]);
  if (rest === job[part]) return job;
  if (await stillFails({ ...job, [part]: rest })) return { ...job, [part]: rest };
  if (paths.length === 1) return job;
  const half = Math.ceil(paths.length / 2);
  return removeFrom(await removeFrom(job, part, paths.slice(0, half), stillFails), part, paths.slice(half), stillFails);
}

/** Removes items, then fields and settings, for as long as `stillFails` holds. */
export async function shrink(job, stillFails) {
  const quick = { ...job, iterations: 10 };
  if (await stillFails(quick)) job = quick;
  for (let before; before !== job;) {
    before = job;
    for (const length of range(1, 4)) {
      for (const part of Object.keys(DEPTHS).filter((name) => DEPTHS[name] >= length)) {
        const paths = [...pathsIn(job[part], length)].filter((path) => path.length === length);
        job = await removeFrom(job, part, paths, stillFails);
      }
    }
  }
  const smaller = withoutUnusedPlaces(job);
  return (await stillFails(smaller)) ? smaller : job;
}
