// Addresses as people type them, and those that must not be guessed at.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildAddresses, geocode } from "../../pkg/addresses.mjs";
import { door, fourTowns, metresFrom } from "./towns.mjs";

const addresses = { bytes: await buildAddresses(fourTowns()) };
const find = async (address) => (await geocode([address], { addresses }))[0];

// prettier-ignore
const HOUSES = [
  ["Rue de la République", 12, [
    "12, R. DE LA REPUBLIQUE 45100 VALMORIN CEDEX 2", "rue de la République 12", "n°12 rue République, Valmorin, France",
    "12 rue de la Répubilque", "12 reu de la République", "12rue de la République", "12-14 rue de la République à Valmorin",
    "Hôtel de Saint-Aubrac, 12 rue de la République", "Boulangerie Victor Hugo 12 rue de la République Valmorin",
    "Bât. 4, Apt 20, 12 rue de la République, 3e étage", "2ème étage 12 rue de la République", "12 République, Valmorn",
    "12 rue de la République, chez Mme Morel", "12 rue de la République BP 45290 45100 Valmorin",
    "ZI Nord\n12 rue de la République\n45100 Valmorin", "45100 Valmorin, 12 rue de la République",
    "12 rue de la République, Fleurs Martin, Valmorin", "12 rue de la République - Valmorin (45)",
    { address: "12 rue de la République", postcode: 45100, city: "VALMORIN" },
  ]],
  ["Rue de la République", 17, ["12 bis rue de la République", "12B rue de la République", "12bis, rue de la République"]],
  ["Rue Victor Hugo", 5, ["5 rue V. Hugo", "5 rue Hugo"]],
  ["Avenue du Général de Gaulle", 20, ["20 av du Gal de Gaulle", "20 avenue de Gaulle", "20 avneue Général-de-Gaulle"]],
  ["Rue du 8 Mai 1945", 2, ["2 rue du 8 mai 1945 45100 Valmorin", "2 rue du Huit Mai", "2 rue du 8 mai 45"]],
  ["Rue de l'Église", 5, ["5 RUE DE L EGLISE VALMORIN", "5 rue de l’église 45100"]],
  ["Boulevard Saint-Michel", 5, ["5 bd St Michel", "5 boul. Saint Michel"]],
  ["Rue Jean-Jacques Rousseau", 5, ["5 rue J.-J. Rousseau", "5 rue Rousseau", "5 rue JJ Rousseau"]],
  ["Rue du Docteur Émile Roux", 5, ["5 RUE DU DR ROUX"]],
  ["Quai de la Fontaine", 5, ["5 quai Lafontaine"]],
  ["Rue du Faubourg Saint-Antoine", 5, ["5 rue du Fbg St-Antoine", "5 faubourg Saint-Antoine"]],
  ["Rue de Saint-Aubrac", 5, ["5 rue de St Aubrac Valmorin"]],
  ["Allée des Sœurs", 5, ["5 all. des Soeurs"]],
  ["Rond-Point des Trois Frères", 5, ["5 rond point des 3 Frères"]],
  ["Hauptstraße", 12, [
    "Hauptstr. 12", "HAUPTSTRASSE 12, D-69117 MUEHLHAUSEN", "Haupt Str 12", "Hauptstr.12", "Haupstraße 12", "Hauptstrase 12",
    "Bäckerei Müller Hauptstraße 12", "Filiale 5, Hauptstraße 12, 2. OG links", "12 Hauptstraße", "Hauptstraße Nr. 12, Mühlhausen-Nord",
    "69117 Mühlhausen Hauptstraße 12",
  ]],
  ["Hauptstraße", 9, ["Hauptstraße 5a", "Hauptstraße 5 A, Mühlhausen"]],
  ["Hauptstraße", 30, ["Hauptstraße 30", "Hauptstraße 28-32"]],
  ["Alte Hauptstraße", 12, ["Alte Hauptstr. 12"]],
  ["Friedrich-Ebert-Anlage", 5, ["Friedrich Ebert Anlage 5", "Friedr.-Ebert-Anlage 5", "Friedrichebertanlage 5"]],
  ["Berliner Straße", 5, ["Berlinerstr. 5"]],
  ["Mühlweg", 5, ["Muehlweg 5", "Muhlweg 5", "Mühlwge 5"]],
  ["Am Markt", 5, ["Am Markt 5", "Markt 5"]],
  ["Dr.-Konrad-Adenauer-Platz", 2, ["Konrad-Adenauer-Pl. 2", "Adenauerplatz 2"]],
  ["Straße des 17. Juni", 20, ["Str. des 17. Juni 20"]],
  ["An der Kirche", 2, ["An der Kirche 2", "A. d. Kirche 2"]],
  ["Lindenallee", 2, ["Linden-Allee 2"]],
  ["Goethestraße", 2, ["Göthestr. 2"]],
  ["Calle Mayor", 5, [
    "C/ Mayor, 5, 3º B, 08013 Villaseca", "c/Mayor nº 5 - 2ºA", "Calle Mayor 5 piso 2 puerta 12", "CL MAYOR 5 BAJO, VILLASECA (BARCELONA)",
    "Bar Pepe, Calle Mayor núm. 5", "Mayor 5, Villaseca", { address: "C. Mayor 5", postcode: "8013" },
  ]],
  ["Avenida de la Constitución", 12, ["Avda. Constitucion, 12"]],
  ["Plaza de España", 2, ["Pza. España 2", "Pl. de Espana, 2, Villaseca, España"]],
  ["Calle de Miguel de Cervantes", 2, ["Calle Cervantes 2", "C/ Miguel de Cerbantes 2"]],
  ["Gran Vía", 20, ["Gran Via 20", "C/ Gran Vía, 20"]],
  ["Paseo de la Castellana", 20, ["Pº de la Castellana 20", "Pso. Castellana, 20"]],
  ["Calle Dos de Mayo", 5, ["Calle 2 de Mayo, 5"]],
  ["Calle del Doctor Esquerdo", 5, ["C/ Dr. Esquerdo 5"]],
  ["Carretera de Muñoz", 5, ["Ctra. Munoz 5"]],
  ["Calle Alfonso XII", 5, ["Calle Alfonso XII, 5", "Calle Alfonso 12, 5"]],
  ["West 23rd Street", 12, ["12 W 23RD ST, MILLBROOK 10016", "12 W. 23 St Apt 5", "12 West 23rd", "12 23rd St W", "12 W 23rd St #20, Millbrook, NY 10016-1234"]],
  ["5th Avenue", 20, ["20 Fifth Ave", "20 5 Ave, 2nd Floor"]],
  ["Broadway", 5, ["Acme Inc., 5 Broadway, Suite 1200", "5 Braodway"]],
  ["St. Mark's Place", 5, ["5 Saint Marks Pl"]],
  ["Park Avenue", 5, ["5 Park Ave"]],
  ["Park Avenue South", 5, ["5 Park Ave S"]],
  ["Avenue A", 5, ["5 Ave A"]],
  ["Martin Luther King Jr. Boulevard", 5, ["5 Dr Martin Luther King Jr Blvd", "5 Martin Luther King Blvd"]],
  ["Mill Road", 12, ["Flat 2, 12 Mill Rd", "12 Mill Raod"]],
  ["West Street", 12, ["12 West St"]],
];

for (const [street, number, lines] of HOUSES) {
  test(`${street} ${number}, however it is typed`, async () => {
    const answers = await geocode(lines, { addresses });
    const isThere = ({ match }) => match?.precision === "house" && metresFrom(match, door(street, number)) < 3;
    assert.deepEqual(
      lines.filter((_, at) => !isThere(answers[at])),
      [],
    );
  });
}

// prettier-ignore
const DOUBTS = {
  "two streets of one name": ["5 rue de l'Église", "12 23rd St", "12 Mill"],
  "a street of another town": [
    "12 rue de la République, Saint-Aubrac", "5 rue des Tilleuls, Valmorin", "12 rue de la République 45290",
    "12 rue de la République, 45290 Valmorin", "Hauptstraße 12, Villaseca",
  ],
  "a town or a postcode that the index lacks": [
    "12 rue de la République, Paris", "12 rue de la République 75011", "Hauptstraße 12, 10115 Berlin", "Calle Mayor 5, Getafe, Villaseca",
    "5 rue des Tilleuls, Saint-Aubrac-sur-Mer", "12 Mill Road, New Millbrook", { address: "12 rue de la République", city: "Bar-le-Duc" },
  ],
  "another kind of street": ["12 avenue de la République", "Hauptweg 12", "12 Mill Street", "Plaza Mayor 5", "5 impasse du Chemin Vert"],
  "a longer or a shorter name": [
    "5 rue Jean Moulin", "5 rue du Moulin à Vent, Valmorin", "5 rue Victor", "5 rue Adèle Hugo", "5 bd Michel", "Neue Hauptstraße 12",
    "Wieblinger Hauptstraße 12", "Karl-Ebert-Anlage 5", "5 West Broadway", "5 Park Ave N", "12 W 24th St", "2 rue du 9 Mai 1945",
  ],
  "a name that only a firm or a town shares": ["Café Victor Hugo, 5 rue Inconnue", "4 impasse des Lilas, Les Granges"],
  "a slip that no town or number bears out": ["Möhlweg 300", "rue Hugo"],
  "no street at all": ["", "12", "45100 Valmorin", "???", "rue", `${"x".repeat(900)} de la`],
};

for (const [kind, lines] of Object.entries(DOUBTS)) {
  test(`${kind} is no match`, async () => {
    const answers = await geocode(lines, { addresses });
    assert.deepEqual(
      lines.flatMap((line, at) => (answers[at].match ? [[line, answers[at].match.label]] : [])),
      [],
    );
  });
}

test("labels are in each language's order, and tell candidates apart", async () => {
  assert.equal((await find("12b r republique")).match.label, "12 bis Rue de la République, 45100 Valmorin");
  assert.equal((await find("5A hauptstr")).match.label, "Hauptstraße 5a, 69117 Mühlhausen");
  assert.deepEqual((await find("5 rue de l'Église")).candidates.map(({ label }) => label).sort(), [
    "5 Rue de l'Église, 45100 Valmorin",
    "5 Rue de l'Église, 45290 Saint-Aubrac-sur-Loire",
  ]);
});

test("a number that is not mapped is placed as well as can be, and says so", async () => {
  for (const [line, precision, point] of [
    ["16 rue Victor Hugo", "interpolated", door("Rue Victor Hugo", 16)],
    ["12 ter rue Victor Hugo", "interpolated", door("Rue Victor Hugo", 12)],
    ["300 rue Victor Hugo", "street", [200, 100]],
    ["rue Victor Hugo, 45100 Valmorin", "street", [200, 100]],
    ["Calle Mayor s/n, Villaseca", "street", [60_200, 0]],
    ["Lieu-dit Les Granges, 45290 St Aubrac", "street", [2500, 1500]],
  ]) {
    const { match } = await find(line);
    assert.deepEqual([line, match?.precision, match && metresFrom(match, point) < 15], [line, precision, true]);
  }
});
