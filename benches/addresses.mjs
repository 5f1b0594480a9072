// The size and speed of an index of 500,000 generated houses. Build the package first, and not with TSCLOUD_DEV.
//   node benches/addresses.mjs
import { buildAddresses, geocode } from "../pkg/addresses.mjs";
import { metresFrom, plan } from "../tests/addresses/towns.mjs";
import { dice } from "../tests/roads/sketch.mjs";

const [TOWNS, STREETS, HOUSES, QUERIES] = [100, 200, 25, 1000];
const SYLLABLES = "ba bel bre cha cor dan du fon gar gre la lin ma mer mon nau pa pier ro sau ta tour val ver".split(
  " ",
);
const KINDS = ["Rue", "Rue", "Rue de la", "Avenue", "Chemin du", "Impasse des", "Allée"];

const random = dice(2024);
const pick = (items) => items[Math.floor(random() * items.length)];
const word = (length) =>
  Array.from({ length }, () => pick(SYLLABLES))
    .join("")
    .replace(/^./, (first) => first.toUpperCase());
const streetName = () => `${pick(KINDS)} ${random() < 0.4 ? `${word(2)} ` : ""}${word(pick([2, 3, 3, 4]))}`;

/** Towns 5 km apart. A third of their streets have names that other towns have too, and no house has its town tagged. */
function region() {
  const [map, doors, common] = [plan(), [], Array.from({ length: 300 }, streetName)];
  for (let town = 0; town < TOWNS; town++) {
    const [name, postcode, centre] = [
      word(4),
      String(45_000 + 10 * town),
      [5000 * (town % 10), 5000 * Math.floor(town / 10)],
    ];
    map.node(centre, { place: "town", name });
    const names = new Set();
    while (names.size < STREETS) names.add(random() < 0.33 ? pick(common) : streetName());
    for (const street of names) {
      const [start, angle] = [centre.map((metres) => metres + 3000 * (random() - 0.5)), 2 * Math.PI * random()];
      const point = (along, across) => [
        start[0] + along * Math.cos(angle) - across * Math.sin(angle),
        start[1] + along * Math.sin(angle) + across * Math.cos(angle),
      ];
      map.way([point(0, 0), point(400, 0)], { highway: "residential", name: street });
      for (let count = 0, number = 0; count < HOUSES; count++) {
        number += pick([1, 1, 1, 2, 3]);
        const place = point(9 * number + 8 * random(), (number % 2 ? 1 : -1) * (8 + 15 * random()));
        map.house(place, number, street, random() < 0.3 ? { "addr:postcode": postcode } : {});
        doors.push({ number, street, town: `${postcode} ${name}`, place });
      }
    }
  }
  return { pbf: map.pbf(), doors };
}

/** One line in five has two letters out of turn. */
function typed({ number, street, town }) {
  const name = random() < 0.2 ? street.replace(/(.)(.)(..)$/, "$2$1$3") : street;
  return `${number} ${name.replace("Avenue", "av.")}, ${town}`.toUpperCase();
}

async function timed(work) {
  const start = performance.now();
  return [await work(), Math.round(performance.now() - start)];
}

const { pbf, doors } = region();
const wanted = Array.from({ length: QUERIES }, () => pick(doors));
const lines = wanted.map(typed);
const [bytes, building] = await timed(() => buildAddresses(pbf));
const [, opening] = await timed(() => geocode([], { addresses: { bytes } }));
const [answers, finding] = await timed(() => geocode(lines, { addresses: { bytes } }));
const errors = answers.flatMap(({ match }, at) => (match ? metresFrom(match, wanted[at].place) : []));
const right = errors.filter((metres) => metres < 5).length;
console.log(
  `${doors.length} houses: ${(bytes.length / 1e6).toFixed(2)} MB, built in ${building} ms, opened in ${opening} ms`,
);
console.log(
  `${QUERIES} addresses: ${finding} ms; ${right} right, ${errors.length - right} wrong, ${QUERIES - errors.length} in doubt`,
);
