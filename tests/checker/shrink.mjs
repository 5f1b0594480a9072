// Cuts a failing job down to what its fault needs.
const ESSENTIAL = ["id", "x", "y", "startX", "startY", "orders", "resources"];

function* pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value).reverse()) {
    if (!ESSENTIAL.includes(key)) yield [...path, key];
    // A window or a lunch without one of its fields is another rule, not a smaller case of the same one.
    if (path.length < 2) yield* pathsIn(value[key], [...path, key]);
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

function withoutUnusedPlaces({ request, matrix }) {
  const items = [...request.orders, ...request.resources, ...(request.depots ?? [])];
  const used = new Set(items.flatMap((item) => [item.x, item.startX, item.endX]));
  const keep = (row) => row.filter((_, index) => used.has(matrix.locations[index][0]));
  const [durations, distances] = [matrix.durations, matrix.distances].map((table) => keep(table).map(keep));
  return { request, matrix: { locations: keep(matrix.locations), durations, distances } };
}

/** Removes items and fields, one at a time, for as long as `stillFails` holds. */
export async function shrink({ request, matrix }, stillFails) {
  for (let before; before !== request;) {
    before = request;
    for (const path of pathsIn(before)) {
      const smaller = without(request, path);
      if (smaller && (await stillFails({ request: smaller, matrix }))) request = smaller;
    }
  }
  return withoutUnusedPlaces({ request, matrix });
}
