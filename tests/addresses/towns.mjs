// Invented towns in four languages, drawn in metres.
import { writePbf } from "../roads/pbf.mjs";
import { at } from "../roads/sketch.mjs";

export const metresFrom = ({ x, y }, point) =>
  Math.hypot((x - at(...point)[0]) * 74_625, (y - at(...point)[1]) * 111_190);

export function plan() {
  const [nodes, ways, relations] = [[], [], []];
  const node = (point, tags) => nodes.push({ id: nodes.length + 1, x: at(...point)[0], y: at(...point)[1], tags });
  const line = (ids, tags) => ways.push({ id: ways.length + 1, nodes: ids, tags });
  const way = (points, tags) =>
    line(
      points.map((point) => node(point)),
      tags,
    );
  const numbered = (number, street) => ({ "addr:housenumber": number, ...(street && { "addr:street": street }) });
  const house = (point, number, street, tags) => node(point, { ...numbered(number, street), ...tags });
  const relation = (tags, members) =>
    relations.push({
      id: relations.length + 1,
      tags,
      members: members.map(([type, ref, role]) => ({ type, ref, role })),
    });
  const cornersOf = ([west, south], [east, north]) =>
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ].map((point) => node(point));
  return {
    node,
    line,
    way,
    house,
    relation,
    outline(low, high, tags) {
      const corners = cornersOf(low, high);
      return line([...corners, corners[0]], tags);
    },
    /** In two untagged ways, as real ones are. */
    boundary(low, high, tags) {
      const [a, b, c, d] = cornersOf(low, high);
      relation(
        { type: "boundary", ...tags },
        [line([a, b, c]), line([a, d, c])].map((ref) => ["way", ref, "outer"]),
      );
    },
    /** It runs 400 m east, and number N stands 10 × N metres along it. */
    street(name, [east, north], numbers = ["2", "5", "12", "20"], houseTags, roadTags) {
      for (const number of numbers) house([east + 10 * parseInt(number, 10), north + 10], number, name, houseTags);
      return way(
        [
          [east, north],
          [east + 400, north],
        ],
        { highway: "residential", name, ...roadTags },
      );
    },
    /** `locationsOnWays` puts each node's place on its ways, and leaves out the nodes that have no tags. */
    pbf({ locationsOnWays, ...options } = {}) {
      if (!locationsOnWays) return writePbf({ nodes, ways, relations }, options);
      const located = ways.map((each) => ({ ...each, places: each.nodes.map((id) => nodes[id - 1]) }));
      return writePbf({ nodes: nodes.filter(({ tags }) => tags), ways: located, relations }, options);
    },
  };
}

const commune = (name, more) => ({ boundary: "administrative", admin_level: 8, name, ...more });

// prettier-ignore
const STREETS = {
  Valmorin: [
    "Rue de la République", "Rue Victor Hugo", "Avenue du Général de Gaulle", "Rue du 8 Mai 1945", "Rue de l'Église",
    "Boulevard Saint-Michel", "Rue du Moulin", "Rue Jean-Jacques Rousseau", "Chemin Vert", "Quai de la Fontaine",
    "Rue du Faubourg Saint-Antoine", "Rue de Saint-Aubrac", "Allée des Sœurs", "Rond-Point des Trois Frères",
    "Rue du Docteur Émile Roux",
  ],
  Mühlhausen: [
    "Hauptstraße", "Alte Hauptstraße", "Friedrich-Ebert-Anlage", "Berliner Straße", "Mühlweg", "Am Markt", "Marktstraße",
    "Dr.-Konrad-Adenauer-Platz", "Straße des 17. Juni", "An der Kirche", "Lindenallee", "Goethestraße",
  ],
  Villaseca: [
    "Calle Mayor", "Avenida de la Constitución", "Plaza de España", "Calle de Miguel de Cervantes", "Gran Vía",
    "Paseo de la Castellana", "Calle Dos de Mayo", "Calle del Doctor Esquerdo", "Carretera de Muñoz", "Calle Alfonso XII",
  ],
  Millbrook: [
    "West 23rd Street", "East 23rd Street", "5th Avenue", "Broadway", "St. Mark's Place", "Park Avenue", "Park Avenue South",
    "Avenue A", "Martin Luther King Jr. Boulevard", "Mill Road", "Mill Lane", "West Street",
  ],
};
const TOWNS = {
  Valmorin: [0, "45100"],
  Mühlhausen: [30_000, "69117"],
  Villaseca: [60_000, "08013"],
  Millbrook: [90_000, "10016"],
};

/** Where a number stands in one of `STREETS`. */
export function door(street, number) {
  const town = Object.keys(STREETS).find((name) => STREETS[name].includes(street));
  return [TOWNS[town][0] + 10 * number, 100 * STREETS[town].indexOf(street) + 10];
}

/** Valmorin has a boundary, Mühlhausen tags on its houses, and the others only a `place` node and postcodes. */
export function fourTowns(fileOptions) {
  const map = plan();
  for (const [name, [east, postcode]] of Object.entries(TOWNS)) {
    const tags = { Valmorin: {}, Mühlhausen: { "addr:city": name, "addr:postcode": postcode } }[name] ?? {
      "addr:postcode": postcode,
    };
    STREETS[name].forEach((street, row) => map.street(street, [east, 100 * row], undefined, tags));
    if (name !== "Mühlhausen") map.node([east + 200, 500], { place: "town", name });
  }
  map.boundary([-500, -500], [900, 2000], commune("Valmorin", { postal_code: "45100" }));
  map.boundary([900, -500], [3000, 2000], commune("Saint-Aubrac-sur-Loire", { postal_code: "45290" }));
  map.street("Rue de l'Église", [1500, 0]);
  map.street("Rue des Tilleuls", [1000, 300]);
  map.house([170, 10], "12 bis", "Rue de la République");
  map.house([30_090, 10], "5a", "Hauptstraße");
  map.house([30_300, 10], "28-32", "Hauptstraße");
  map.node([2500, 1500], { place: "hamlet", name: "Les Granges" });
  return map.pbf(fileOptions);
}
