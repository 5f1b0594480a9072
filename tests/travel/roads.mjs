// A tiny road network: a town, a village reached by a toll road or a long free one, and an island.

const STEP = 0.002;

/** The crossing in that column and row of the town's 12 by 12 grid. Its southernmost street runs only east. */
export const town = (column, row) => ({ x: round(2 + column * STEP), y: round(48 + row * STEP) });
export const village = { x: 2.1, y: 48 };
export const island = { x: 2.003, y: 47.9 };
/** In the fields, about 1.1 km north of the town. */
export const farm = { x: 2.01, y: 48.032 };

const round = (degrees) => Number(degrees.toFixed(6));

export function roadsXml() {
  const nodes = new Map();
  const ways = [];
  function way(points, tags) {
    const refs = points.map(({ x, y }) => {
      const at = `lon="${x}" lat="${y}"`;
      if (!nodes.has(at)) nodes.set(at, nodes.size + 1);
      return `<nd ref="${nodes.get(at)}"/>`;
    });
    const pairs = Object.entries(tags).map(([key, value]) => `<tag k="${key}" v="${value}"/>`);
    ways.push(`<way id="${ways.length + 1}" version="1">${refs.join("")}${pairs.join("")}</way>`);
  }

  const street = { highway: "residential" };
  const along = [...Array(12).keys()];
  for (const line of along) {
    const row = along.map((column) => town(column, line));
    const column = along.map((index) => town(line, index));
    way(row, { ...street, oneway: line === 0 ? "yes" : "no" });
    way(column, street);
  }
  const junction = { x: 2.098, y: 48 };
  way([town(11, 0), junction], { highway: "trunk", toll: "yes" });
  way([town(11, 11), { x: 2.06, y: 48.08 }, junction], street);
  way([junction, village, { x: 2.102, y: 48 }], street);
  const shore = [0, 1, 2, 3].map((corner) => ({ x: corner % 3 ? 2.006 : 2, y: corner < 2 ? 47.9 : 47.896 }));
  shore.forEach((corner, index) => way([corner, shore[(index + 1) % 4]], { ...street, name: `shore ${index}` }));
  way([shore[0], shore[2]], street);

  const points = [...nodes].map(([at, id]) => `<node id="${id}" version="1" ${at}/>`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n${[...points, ...ways].join("\n")}\n</osm>\n`;
}
