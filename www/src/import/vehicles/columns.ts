// Tells a list of vehicles from one of orders, and guesses what its columns hold.
import { type Candidate, candidatesOf, claim, type Found, placesIn } from "../claims.ts";
import { isAmount, isDays, mostly, suits } from "../column-checks.ts";
import { type About, FIELDS, type Field, type Mapping, whole, words, wordsOrStems } from "../fields.ts";
import { type Column, textOf } from "../sheet.ts";
import { readFlag } from "../words.ts";
import { kindIn } from "./kinds.ts";

const VEHICLE = "vehicles?|vehicules?|fahrzeuge?|vehiculos?|vans?|trucks?|camions?|lkw|ress?ources?|recursos?";
const DRIVER =
  "drivers?|chauffeurs?|livreurs?|fahrer|conductor(es)?|repartidor|technicians?|techniciens?|techniker|couriers?";
const PLATE = wordsOrStems("plate|registration|reg|immat\\w*|plaque|matricula|placa", "kennzeichen");
const CAPACITY = wordsOrStems(
  "capac\\w+|cap|payload|charge utile|cu|carga (util|max\\w*)|max\\w* (load|weight|volume)",
  "kapazit|nutzlast|zuladung|ladevolumen|stellpl",
);
const GROSS = wordsOrStems(
  "gross|gvwr?|gvm|mam|ptac|ptra|mma|pma|zgg|zgm|tonnage|(poids|peso) (total|bruto)|vehicle weight|poids vehicule",
  "gesamt(gewicht|masse)",
);
const SHIFT = wordsOrStems("shift|work\\w*|travail\\w*|poste|turno|jornada", "schicht|arbeits|dienst");
const END = /\b(end|stop|finish|return|dest\w*|arrivee|retour|fin|final|llegada)\b|\b(ziel|end)/;
const ABOUT_ORDERS = wordsOrStems(
  "customers?|clients?|clientes?|orders?|commandes?|pedidos?|demand\\w*|recipient|destinataire|service (time|duration)|visite?",
  "kunde|auftrag",
);
const NO_CAPACITY = wordsOrStems(
  "cost|cout|coste?|price|prix|per|par|km|distance|range|hours?|time|duree|battery|batterie|fuel|tank|empty|vide|tare|stops|visites?|orders",
  "kosten|leer",
);
const NO_TIME = wordsOrStems(
  "break|lunch|pause|repas|dejeuner|descanso|comida|cost|max\\w* \\w+|overtime|[2-9]",
  "pause",
);

const PLACE = /\b(lat\w*|[xy]|gps|coord\w*|street|rue|calle|direccion)\b|add?ress|strasse|breite/;
const DAYS = wordsOrStems("days?|weekdays?|jours?|dias?|dates?", "tage?\\b");

const load: About = { hints: [CAPACITY, ...(FIELDS.quantity.hints ?? [])], unless: NO_CAPACITY };

/** In the order in which they claim columns. */
const VEHICLE_FIELDS = {
  kind: {
    hints: [
      wordsOrStems(
        "type|kind|profile?|class|categor\\w+|mode|gabarit|vehicle code|tipo|perfil|clase",
        "typ\\b|(\\b|fahrzeug)art$|klasse",
      ),
      whole(VEHICLE),
    ],
  },
  count: {
    hints: [
      whole(
        `(count|number|nb|nombre|anzahl|cantidad|numero|qty|quantity) (${VEHICLE})|(${VEHICLE}) count|count|anzahl|nb|fleet size`,
      ),
    ],
  },
  id: {
    names: "name|nom|nombre|vehicle name|vehicle id|nom du véhicule",
    hints: [
      whole(`((id|no|nom|name|nombre) )?(${VEHICLE})( (id|name|no|nr|number|code))?`),
      whole("id|label|libelle|bezeichnung|code|ref|reference|identifiant|no|nr"),
      words(DRIVER),
      PLATE,
      words("id|name|nom|nombre"),
    ],
    unless: words("depot|type|phone|tel|e ?mail|address|adresse|start|end"),
  },
  available: { hints: [wordsOrStems("availab\\w+|active?|actif|disponib\\w+|activo|en service", "verfugbar|aktiv")] },
  weight: { hints: [GROSS] },
  height: { hints: [wordsOrStems("height|hauteur|altura|alto", "hoe?he")] },
  width: { hints: [wordsOrStems("width|largeur|anchura|ancho", "breite\\b")] },
  length: { hints: [wordsOrStems("length|longueur|largo", "lae?nge\\b")], unless: SHIFT },
  opens: { hints: [...(FIELDS.opens.hints ?? []), words("depart|departure|prise|salida|abfahrt")], unless: NO_TIME },
  closes: {
    hints: [...(FIELDS.closes.hints ?? []), words("finish|return|retour|arrivee|llegada|ruckkehr")],
    unless: NO_TIME,
  },
  window: {
    hints: [...(FIELDS.window.hints ?? []).slice(0, 1), SHIFT],
    unless: new RegExp(`${NO_TIME.source}|${DAYS.source}`),
  },
  days: {
    hints: [DAYS],
    unless: words("off|repos|conge|libres?|frei\\w*|per|par|max|cost|nb|[2-9]"),
  },
  quantity: load,
  quantity2: load,
  quantity3: load,
  skills: {
    hints: [
      ...(FIELDS.skills.hints ?? []),
      wordsOrStems("features?|equip\\w+|caracteristi\\w+|capabilit\\w+", "ausstattung"),
    ],
  },
  postcode: FIELDS.postcode,
  city: FIELDS.city,
  address: {
    hints: [
      ...(FIELDS.address.hints ?? []),
      words("depot|base|home|start|depart|domicile|garage|standort|salida|origen"),
    ],
    unless: FIELDS.address.unless,
  },
} satisfies Partial<Record<Field, About>>;

const END_FIELDS = {
  postcode: FIELDS.postcode,
  city: FIELDS.city,
  address: { hints: [...(FIELDS.address.hints ?? []), END] },
};

const isKind = (column: Column): boolean => mostly(column, (cell) => kindIn(textOf(cell)));
const isUnique = ({ cells }: Column): boolean => new Set(cells.map(textOf)).size === cells.length;

function fits(field: Field, column: Candidate): boolean {
  switch (field) {
    case "kind":
      // "Véhicule" holds kinds only if it does not hold names, such as "Camion 1".
      return whole(VEHICLE).test(column.phrase)
        ? !isUnique(column) && isKind(column)
        : mostly(column, (cell) => /\p{L}{2}/u.test(textOf(cell)));
    case "available":
      return mostly(column, (cell) => readFlag(cell) !== undefined);
    case "count":
    case "weight":
    case "height":
    case "width":
    case "length":
      return mostly(column, isAmount);
    case "days":
      return mostly(column, isDays);
    case "opens":
    case "closes":
      return (
        mostly(column, (cell) => /^\d+$/.test(textOf(cell)) && SHIFT.test(column.phrase)) ||
        suits(field, column, () => undefined)
      );
    case "address":
      return mostly(
        column,
        (cell) =>
          /\p{L}{3}/u.test(textOf(cell)) &&
          (/\d/.test(textOf(cell)) ||
            (suits("address", column, () => undefined) && FIELDS.address.hints?.[0]?.test(column.phrase))),
      );
    default:
      return suits(field, column, () => undefined);
  }
}

const isEnd = (place: Found): boolean => [...place.values()].some(({ phrase }) => END.test(phrase));

export function guessVehicleMapping(all: Column[]): Mapping {
  // "Breite" and "Länge" are a lorry's width and length too.
  const isSize = (column: Candidate): boolean =>
    /^(breite|lae?nge)\b/.test(column.phrase) && !mostly(column, (cell) => /[.,]\d{3}/.test(textOf(cell)));
  const columns = candidatesOf(all);
  const places = placesIn(columns.filter((column) => !isSize(column)));
  const placed = places.flatMap((place) => [...place.values()]);
  const [start = new Map() as Found, end = new Map() as Found] = [
    places.find((place) => !isEnd(place)),
    places.find(isEnd),
  ];
  const free = columns.filter((column) => !placed.includes(column));
  claim(
    END_FIELDS,
    free.filter(({ phrase }) => END.test(phrase)),
    end,
    (field, column) => column.cells.length > 0 && fits(field, column),
  );
  claim(
    VEHICLE_FIELDS,
    free.filter((column) => ![...end.values()].includes(column)),
    start,
    fits,
  );
  // Beside a height or a payload, a bare "Weight" is the vehicle's own.
  const weight = free.find(({ phrase }) => /^(weight|poids|gewicht|peso)( t| kg)?$/.test(phrase));
  const hasPayload = free.some(
    ({ phrase }) => CAPACITY.test(phrase) && /weight|kg|payload|utile?|nutzlast|zuladung/.test(phrase),
  );
  if (weight && !start.has("weight") && (hasPayload || start.has("height"))) {
    for (const [field, column] of start) if (column === weight) start.delete(field);
    start.set("weight", weight);
  }
  // Two columns that give the hours leave no room for a third.
  if (start.has("opens") && start.has("closes")) start.delete("window");

  const mapping: Mapping = all.map(() => undefined);
  for (const [field, { index }] of start) mapping[index] = field;
  for (const [field, { index }] of end) mapping[index] = `end ${field}` as Field;
  return mapping;
}

/** It takes two signs, since a list of orders may well have a vehicle's capacity or a driver on each row. */
export function looksLikeFleet(name: string, all: Column[]): boolean {
  const columns = candidatesOf(all);
  const [title] = candidatesOf([{ index: 0, heading: name, cells: [], rows: [] }]);
  const has = (pattern: RegExp): boolean => columns.some(({ phrase }) => pattern.test(phrase));
  const isOwnName = (column: Candidate): boolean =>
    isUnique(column) &&
    (words(`${VEHICLE}|${DRIVER}`).test(column.phrase) ||
      mostly(column, (cell) => /^(veh|van|truck|camion|lkw|fahrzeug|driver|techni|chauffeur)/i.test(textOf(cell))));
  const signs = [
    wordsOrStems(
      `fleet|flotte|flota|parc|vehicles|vehicules|vehiculos|drivers|chauffeurs|ress?ources`,
      "fuhrpark|fahrzeuge",
    ).test(title?.phrase ?? ""),
    columns.slice(0, 1).some(isOwnName) && !columns.slice(1).some(({ phrase }) => /^(name|nom|nombre)$/.test(phrase)),
    has(CAPACITY),
    // A customer with a capacity, such as a bin, has a place and seldom hours.
    has(CAPACITY) && (!has(PLACE) || has(FIELDS.opens.hints?.[0] ?? SHIFT)),
    has(PLATE) || has(GROSS),
    has(SHIFT),
    columns.slice(1).some((column) => column.cells.length > 0 && isKind(column)),
    has(
      /\b(start|depart|home)\b.*\b(lat\w*|address|adresse)\b|\b(lat\w*|adresse)\b.*\bdepart\b|startadresse|domicile|^home$/,
    ),
  ];
  const isAboutOrders = columns.some(({ phrase }) => ABOUT_ORDERS.test(phrase) && !/\b(max\w*|per|par)\b/.test(phrase));
  return signs.filter(Boolean).length >= (isAboutOrders ? 4 : 2);
}
