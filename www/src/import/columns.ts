import { type Cell, isBlank, simplify, textOf } from "./sheet.ts";

const OPENS =
  "window start|time window start|tw start|start|start time|begin|begin time|from|time from|earliest|open|opens|opening|opening time|ready time|début|heure début|début créneau|créneau début|ouverture|heure ouverture|au plus tôt|de";
const CLOSES =
  "window end|time window end|tw end|end|end time|to|time to|until|latest|close|closes|closing|closing time|due time|fin|heure fin|fin créneau|créneau fin|fermeture|heure fermeture|au plus tard|à";
const LOADS =
  "quantity|quantities|qty|quantité|qté|demand|demande|load|charge|units|parcels|packages|colis|nb colis|nombre colis|boxes|crates|pallets|palettes|weight|weight kg|poids|poids kg|volume";
const numbered = (names: string, number: number): string => names.replaceAll("|", ` ${number}|`) + ` ${number}`;

/** What a column can hold, and the English and French headings it is known by, the surest first. */
export const FIELDS = {
  id: {
    title: "Order id",
    names:
      "order id|id|order number|order no|order ref|reference|ref|order|identifiant|n° commande|no commande|num commande|numéro commande|id commande|réf commande|commande|code|number|numéro|n°|no|customer id|code client",
  },
  label: {
    title: "Name",
    names:
      "label|name|customer name|client name|customer|client|company|recipient|libellé|nom|nom client|raison sociale|société|destinataire",
  },
  latitude: { title: "Latitude", names: "latitude|lat|y|gps lat|coord y" },
  longitude: { title: "Longitude", names: "longitude|lon|lng|long|x|gps lon|coord x" },
  position: {
    title: "Latitude, longitude",
    names: "coordinates|lat lon|lat lng|lat long|latitude longitude|gps|coordonnées|coordonnées gps",
  },
  quantity: { title: "Quantity", names: `${numbered(LOADS, 1)}|${LOADS}` },
  quantity2: { title: "Quantity 2", names: `${numbered(LOADS, 2)}|${LOADS}` },
  quantity3: { title: "Quantity 3", names: `${numbered(LOADS, 3)}|${LOADS}` },
  duration: {
    title: "Visit duration",
    names:
      "duration|visit duration|fixed visit duration|service time|service duration|service minutes|service|visit time|stop time|minutes|duration min|duration minutes|durée|durée visite|durée service|durée min|temps service|temps visite|temps sur place|temps arrêt",
  },
  opens: { title: "Window start", names: `${OPENS}|${numbered(OPENS, 1)}` },
  closes: { title: "Window end", names: `${CLOSES}|${numbered(CLOSES, 1)}` },
  opens2: { title: "Second window start", names: numbered(OPENS, 2) },
  closes2: { title: "Second window end", names: numbered(CLOSES, 2) },
  window: {
    title: "Window (start-end)",
    names:
      "time window|time windows|window|slot|time slot|opening hours|créneau|créneau horaire|plage horaire|horaires",
  },
  days: { title: "Days", names: "days|day|visit days|possible visit days|jours|jour|jours visite" },
  skills: { title: "Skills", names: "skills|skill|required skills|compétences|compétence|compétences requises" },
  type: {
    title: "Delivery or pickup",
    names: "delivery or pickup|order type|visit type|operation|type visite|type opération|type",
  },
  resource: {
    title: "Assigned vehicle",
    names: "assigned vehicle|assign resources|vehicle|resource|driver|véhicule|ressource|chauffeur",
  },
  address: { title: "Address", names: "address|street|delivery address|adresse|adresse livraison|rue" },
  postcode: { title: "Postcode", names: "postcode|postal code|zip|zip code|code postal|cp" },
  city: { title: "Town", names: "city|town|ville|commune" },
  phone: { title: "Phone", names: "phone|phone number|telephone|tel|mobile|portable" },
  notes: {
    title: "Notes",
    names: "notes|note|comment|comments|instructions|commentaire|commentaires|remarque|remarques",
  },
} as const;

export type Field = keyof typeof FIELDS;

/** The field of each column, or `undefined` for a column that is not imported. */
export type Mapping = (Field | undefined)[];

/** For a heading that is not known whole, such as "Customer latitude", one word of it can tell. */
const TELLING_WORDS: [Field, RegExp][] = [
  ["latitude", /\b(latitude|lat)\b/],
  ["longitude", /\b(longitude|lon|lng)\b/],
  ["duration", /\b(duration|duree)\b/],
  ["opens", /\b(start|begin|from|opens?|earliest|debut|ouverture|heure min)\b/],
  ["closes", /\b(end|until|closes?|latest|fin|fermeture|heure max|(window|tw|delivery|deliver) to)\b/],
  ["quantity", /\b(quantity|qty|demand|weight|parcels|pallets|quantite|qte|poids|colis|palettes)\b/],
  ["phone", /\b(phone|telephone|tel)\b/],
  ["id", /\b(id|ref|reference)\b/],
  ["label", /\b(name|nom)\b/],
];

const HEADER_SEARCH_ROWS = 30;

/** Drops units in brackets and French linking words: "Durée de la visite (min)" is "durée visite". */
function headingKey(heading: string): string {
  return simplify(heading.replace(/\(.*?\)|\[.*?\]/g, "").replace(/[\s_](?:(?:de|du|la)(?=[\s_])|[dl]['’])/gi, " "));
}

function wordsOf(heading: string): string {
  return heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .split(/[\s_'’./()-]+/)
    .map(simplify)
    .join(" ");
}

const KEYS = Object.entries(FIELDS).map(
  ([field, { names }]) => [field as Field, names.split("|").map(headingKey)] as const,
);

export function guessMapping(header: Cell[]): Mapping {
  const headings = header.map((cell) => headingKey(textOf(cell)));
  const mapping: Mapping = header.map(() => undefined);
  for (const [field, keys] of KEYS) {
    const free = (key: string): number => headings.findIndex((heading, column) => heading === key && !mapping[column]);
    const column = keys.map(free).find((index) => index >= 0);
    if (column !== undefined) mapping[column] = field;
  }
  const phrases = header.map((cell) => wordsOf(textOf(cell))).map((words) => (/\bdate\b/.test(words) ? "" : words));
  for (const [field, telling] of TELLING_WORDS) {
    const column = phrases.findIndex((words, index) => !mapping[index] && telling.test(words));
    if (column >= 0 && !mapping.includes(field)) mapping[column] = field;
  }
  return mapping;
}

/** The row with the most known headings, which need not be the first: `row` counts from 1. */
export function findHeader(rows: Cell[][]): { row: number; known: number } {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const scores = top.map((cells) => guessMapping(cells).filter(Boolean).length);
  const known = Math.max(0, ...scores);
  if (known >= 2) return { row: scores.indexOf(known) + 1, known };

  const filled = top.map((cells) => cells.filter((cell) => !isBlank(cell)));
  const widest = Math.max(0, ...filled.map((cells) => cells.length));
  const first = filled.findIndex((cells) => cells.length > widest / 2);
  // A row with numbers in it is an order: the file has no header.
  const isData = filled[first]?.some((cell) => /^-?\d+([.,]\d+)?$/.test(textOf(cell)));
  return { row: Math.max(0, isData ? first : first + 1), known };
}
