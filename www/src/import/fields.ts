// What a column can hold, and the English, French, German and Spanish headings that it goes by.
import { t } from "./texts/index.ts";

export interface About {
  /** Whole headings that leave no doubt, the surest first. */
  names?: string;
  /** Patterns for a heading's phrase, the surest first. They count only if the cells suit the field. */
  hints?: RegExp[];
  /** Words that rule a hint out. */
  unless?: RegExp | undefined;
}

export const words = (list: string): RegExp => new RegExp(`\\b(${list})\\b`);
export const whole = (list: string): RegExp => new RegExp(`^(${list})$`);
/** German joins its words, so a stem may sit anywhere. */
export const wordsOrStems = (list: string, stems: string): RegExp => new RegExp(`\\b(${list})\\b|${stems}`);

const FLEET =
  "driver|courier|agent|person|rider|vehicle|truck|van|shift|route|tour|tournee|trip|chauffeur|livreur|vehicule|conductor|vehiculo|ruta|fahrer\\w*|fahrzeug\\w*";
/** Records of what happened, which are no wishes for the plan. */
const HISTORY =
  "actual|real|reel\\w*|created|creation|updated|modified|accept\\w*|placed|ordered|purchase|received|completed|delivered|picked|taken|eta|invoice|facture|birth|naissance|bestell\\w*|erstell\\w*";
const NOT_A_TIME = words(
  `${FLEET}|${HISTORY}|break|lunch|pause|soft|violation|cost|penalty|duration|duree|service min|(mon|tues|wednes|thurs|fri|satur|sun)day|(lun|mar|mercre|jeu|vendre|same)di|[3-9]`,
);
const NOT_A_PLACE = "e ?mail|mail|web|url|ip|billing|facturation|rechnung\\w*|id";
const NUMBER = "id|no|nr|num|number|numero|nummer|code|codigo|ref|reference|referencia";
const NOT_A_LINK = wordsOrStems(
  "quantit\\w+|qty|qte|demand|weight|volume|load|poids|colis|cantidad|peso|time|duration|window|date|days?|heure|duree|hora|fecha|complete|deliver|status|priority",
  "menge|zeit|datum",
);
export const CUSTOMER = "cust|kd|customer|client|cliente|account|kunden?|site|store|location";

const OPENS = wordsOrStems(
  "start\\w*|begin\\w*|from|opens?|opening|earl(y|iest)\\w*|ready|after|etw|debut|ouverture|tot|de$|von|ab|desde|inici\\w+|apertura|(time|tw|window|heure|horaire|hora|creneau) mini?(ma)?|min time",
  "beginn|fruhest|offnung$",
);
const CLOSES = wordsOrStems(
  "end|endtime|to|until|till|clos(es?|ing)|late(st)?|due|deadline|before|by|ltw|fin|fermeture|tard|limite|a$|bis|hasta|final|cierre|(time|tw|window|heure|horaire|hora|creneau) maxi?(ma)?|max time",
  "ende\\b|endzeit|spatest|schluss",
);
const WINDOW = wordsOrStems(
  "windows?|tw|slot|timeslot|hours|availability|creneaux?|plages?|horaires?|fenetre|horarios?|franja|ventana",
  "zeitfenster|offnungszeit|lieferzeit|annahmezeit",
);
const APPOINTMENT = wordsOrStems(
  "appointment|rdv|rendez vous|cita|^(time|heure|hora)$|(delivery|visit|requested|preferred|scheduled) time|(heure|hora) (livraison|passage|entrega|visita)",
  "uhrzeit|termin\\b",
);
/** An amount in one list, and the number of a lorry-load in another. */
export const SHIPMENT = words("loads?|charge$|carga|ladung");
const LOAD: About = {
  hints: [
    wordsOrStems(
      "quantit(y|ies|es?)|(needed|required|demand|load) amount|amount (needed|required)|qty|qte|demand[ea]?s?|weight|wt|volumen?|vol|parcels?|packages?|pieces|pcs|boxes|crates|cartons|cases|pallets?|poids|colis|palettes?|caisses|cantidad|peso|bultos|paquetes|cajas|palets?|pales",
      "menge|gewicht|paletten|pakete|packstuck|kolli|volumen",
    ),
    words("units|items|articles|kgs?|lbs?|m3|cbm|lit(re|er|ro)s|kilos|unidades|anzahl|stuck|bedarf|^size$"),
    SHIPMENT,
  ],
  unless: words(
    `${FLEET}|id|ref|code|type|unit|per|price|prix|precio|cost|value|max|limit|capacity|time|duration|temps|duree|date|(delivery|service) charge`,
  ),
};

/** TourSolver's own import numbers its windows from 1 to 4, and gives each its days. */
const vendor = {
  opens: (number: number) => `opening time ${number}|heure d'ouverture ${number}`,
  closes: (number: number) => `closing time ${number}|heure de fermeture ${number}`,
  days: (number: number) =>
    ["possible visit days", "opening days", "jours d'ouverture", "jour d'ouverture"]
      .map((name) => `${name} ${number}`)
      .join("|"),
};

const ABOUT = {
  latitude: {},
  longitude: {},
  position: {},
  depot: {
    hints: [/^(is |est |ist |es )?(depot|warehouse|hub|entrepot|lager|almacen|deposito)( flag)?$/],
  },
  type: {
    names: "delivery or pickup|pickup or delivery",
    hints: [
      wordsOrStems(
        "type|kind|role|operation|action|activity|task|nature|sens|tipo|operacion|pickup delivery",
        "typ\\b|art$",
      ),
      whole("(is )?(pick ?up|collection|collecte|enlevement|abholung|recogida)"),
    ],
    unless: words(FLEET),
  },
  houseNumber: {
    names:
      "house number|house no|house nr|street number|street no|building number|addr housenumber|n° rue|numéro rue|n° voie|numéro voie|num voie|Hausnummer|Hausnr|Haus-Nr|número exterior|número calle",
    hints: [whole("no|nr|num|number|numero|nummer")],
  },
  id: {
    names:
      "order id|id|order number|order no|order ref|order reference|reference|ref|identifiant|n° commande|num commande|numéro commande|id commande|réf commande|Auftragsnummer|Auftragsnr|Bestellnummer|Referenz|id pedido|n° pedido|número pedido|referencia",
    hints: [
      new RegExp(
        `^(?=.*\\b(order|job|stop|task|shipment|delivery|tracking|visit|commande|livraison|pedido|orden|auftrags?)\\b).*\\b(${NUMBER})\\b|(sendungs|lieferschein)(nr|nummer)`,
      ),
      whole("order|job|stop|task|node|commande|auftrag|pedido|code|codigo"),
      new RegExp(`^(?=.*\\b(${CUSTOMER})\\b).*\\b(${NUMBER})\\b|(kunden|kd)(nr|nummer)`),
      words("id|uid|uuid|objectid|ref|reference|identifier"),
      whole(NUMBER),
    ],
    unless: words(
      `${FLEET}|depot|warehouse|hub|region|zone|area|city|country|state|postal|zip|product|item|sku|category|type|status|phone|tel|telephone|house|street|day|week|sequence|items|parcels|packages`,
    ),
  },
  firstName: {
    names: "first name|given name|forename|prénom|Vorname",
    hints: [words("first name|prenom")],
  },
  lastName: {
    names: "last name|surname|family name|nom de famille|Nachname|Familienname|apellidos|apellido",
    hints: [words("last name|surname")],
  },
  label: {
    names:
      "label|name|customer name|client name|company|company name|recipient|libellé|nom client|raison sociale|société|nom|destinataire|Kundenname|Firma|Empfänger|nombre cliente|razón social|empresa|destinatario",
    hints: [
      whole(
        "customer|client|cliente|kunde|nombre|consignee|alias|title|titre|titulo|bezeichnung|designation|enseigne|etablissement|patient",
      ),
      /\b(nom|nombre)\b|name\b/,
      whole("store|shop|site|place|location|stop|business|contact|school|magasin|lieu|filiale|standort|tienda|lugar"),
    ],
    unless: words(
      `${FLEET}|street|road|rue|voie|city|town|ville|commune|country|state|region|zone|area|product|item|file|user|day|depot|warehouse|calle`,
    ),
  },
  after: {
    names: "ts order before|comes after order",
    hints: [
      wordsOrStems(
        "pick ?up|after|predecessor|previous|preced\\w+|depends|linked|related|sibling|parent|paired|apres|liee?|enlevement|collecte|recogida|despues|vinculado|nach",
        "abhol|vorganger|verknupft",
      ),
    ],
    unless: NOT_A_LINK,
  },
  before: {
    names: "comes before order",
    hints: [
      wordsOrStems(
        "delivery|drop ?off|before|successor|next|avant|livraison|entrega|antes|vor",
        "lieferung|nachfolger",
      ),
    ],
    unless: NOT_A_LINK,
  },
  duration: {
    names:
      "duration|visit duration|fixed visit duration|service time|service duration|durée|durée visite|durée fixe de visite|durée service|temps service|Dauer|Servicezeit|Standzeit|duración|tiempo de servicio",
    hints: [
      wordsOrStems(
        "duration|dur|duree|duracion|dwell|(service|stop|unload\\w*|handling|visit|site|job|work) (time|mins?|minutes|s|secs?|seconds|hours)|servicetime|time (at|on|per) \\w+|temps|tiempo",
        "dauer|(service|stand|entlade|ablade|halte|stopp|aufenthalts|besuchs)zeit",
      ),
      whole(
        "service|servicio|((nb|nombre|number|no|anzahl) )?(minutes|mins|minuten|minutos)|(nb|nombre|number|no|anzahl) (heures|hours|stunden|horas)",
      ),
    ],
    unless: wordsOrStems(
      `${FLEET}|${HISTORY}|travel|drive|driving|transit|wait\\w*|break|pause|max|total|trajet|parcours|attente|viaje|espera|start|end|from|to|window|debut|fin|inicio`,
      "fahr|warte",
    ),
  },
  opens: {
    names: `window start|time window start|tw start|heure début|${vendor.opens(1)}`,
    hints: [OPENS],
    unless: NOT_A_TIME,
  },
  closes: {
    names: `window end|time window end|tw end|heure fin|${vendor.closes(1)}`,
    hints: [CLOSES],
    unless: NOT_A_TIME,
  },
  opens2: { names: vendor.opens(2), hints: [OPENS], unless: NOT_A_TIME },
  closes2: { names: vendor.closes(2), hints: [CLOSES], unless: NOT_A_TIME },
  opens3: { names: vendor.opens(3) },
  closes3: { names: vendor.closes(3) },
  opens4: { names: vendor.opens(4) },
  closes4: { names: vendor.closes(4) },
  window: {
    names: "time window|time windows|créneau|créneau horaire|plage horaire|Zeitfenster|franja horaria|ventana horaria",
    hints: [WINDOW, APPOINTMENT],
    unless: NOT_A_TIME,
  },
  window2: { hints: [WINDOW], unless: NOT_A_TIME },
  date: {
    names: "delivery date|visit date|date livraison|date visite|Lieferdatum|fecha de entrega",
    hints: [
      /^(?=.*\b(date|fecha)\b).*\b(deliver\w*|visit\w*|service|schedul\w*|plan\w*|due|request\w*|appointment|livraison|passage|intervention|prevue|souhaitee|entrega|programada)\b|(liefer|besuchs|wunsch)(termin|datum)/,
      wordsOrStems("date|dates|fecha|deadline|echeance", "datum|termin\\b"),
    ],
    unless: words(
      `${HISTORY}|order|commande|pedido|auftrags\\w*|start|end|from|to|debut|fin|last|derniere?|open\\w*|ouverture|maj|mise|expir\\w*|ship\\w*`,
    ),
  },
  days: {
    names: `visit days|possible visit days|delivery days|delivery day|jours visite|jour livraison|jours livraison|Liefertag|día de entrega|jour d'ouverture|jours d'ouverture|${vendor.days(1)}`,
    hints: [
      /^(?=.*\b(days?|jours?|dias?)\b).*\b(possibles?|posibles?|allowed|deliver\w*|livraisons?|visit\w*|entrega)\b/,
      wordsOrStems("days?|weekdays?|dow|jours?|dias?|tage?", "(wochen|liefer|besuchs|abhol)tag"),
    ],
    unless: words(
      `${HISTORY}|order|closed|closing|off|fermeture|ferme|cierre|per|par|since|for|lead|late|number|nb|nombre|every|frequency`,
    ),
  },
  days2: { names: vendor.days(2) },
  days3: { names: vendor.days(3) },
  days4: { names: vendor.days(4) },
  frequency: {
    names: "visit frequency|fréquence de visite",
    hints: [wordsOrStems("frequen\\w+|frecuencia", "haufigkeit")],
  },
  collected: {},
  quantity: { names: "quantity|qty|quantité|qté|demand|Menge|cantidad", ...LOAD },
  quantity2: { ...LOAD },
  quantity3: { ...LOAD },
  allSkills: {
    names:
      "require all skills to be compatible|all skills required|exiger que toutes les compétences soient compatibles",
  },
  skills: {
    names:
      "compatibility with the resources|compatibility with resources|compatibilité avec les ressources|required skills",
    hints: [
      wordsOrStems("skills?|competences?|habilidad(es)?|competencias?|qualifications?", "qualifikation|fae?higkeit"),
    ],
  },
  excluded: { hints: [/^exclu\w+ (les )?(ress?ources?|vehic\w+)$|^(ressources?|vehicules?) exclu\w*$/] },
  resource: {
    hints: [
      /^(assign(ed|er)? (les )?|affecter (les )?|id |nom )?(vehicle|resources?|driver|technician|truck|van|vehicule|ressources?|chauffeur|livreur|technicien|intervenante?|soignante?|carer|engineer|mitarbeiter|fahrzeug|fahrer|techniker|vehiculo|conductor|repartidor|tecnico)( (id|name|no|number|affectee?s?|asignado))?$|^assigned to$/,
    ],
  },
  email: { hints: [words("e ?mail|mail|courriel|correo")], unless: words(FLEET) },
  phone: {
    hints: [
      wordsOrStems("phone|telephone|tel|mobile|cell|portable|handy|movil|celular|contact (no|number)", "telefon"),
    ],
    unless: words(FLEET),
  },
  postcode: {
    hints: [
      wordsOrStems(
        "post ?code|postal ?code|code postal|zip|zipcode|cp|c p|plz|npa|codigo postal|pin ?code",
        "postleitzahl",
      ),
    ],
    unless: words(NOT_A_PLACE),
  },
  city: {
    hints: [
      words(
        "city|town|suburb|locality|ville|commune|localite|ort|stadt|wohnort|lieferort|ciudad|localidad|poblacion|municipio|comuna",
      ),
    ],
    unless: words(`${NOT_A_PLACE}|code|insee|type`),
  },
  address: {
    names: "address|address 1|address line 1|street|adresse|adresse 1|rue|voie|Straße|dirección|calle",
    hints: [
      wordsOrStems("address|addr|street|road|rue|voie|direccion|domicilio|calle|str", "adresse|strasse|anschrift"),
    ],
    unless: words(`${NOT_A_PLACE}|2|3|complement|type|state|country`),
  },
  address2: {
    hints: [
      /\b(address|addr|street|adresse|direccion) ((line|ligne) )?2\b|\b(complement|apartment|apt|suite|floor|etage|batiment|piso)\b|zusatz/,
    ],
    unless: words(NOT_A_PLACE),
  },
  notes: {
    hints: [
      wordsOrStems(
        "notes?|comments?|instructions?|remarks?|commentaires?|remarques?|consignes?|observations?|notas?|comentarios?|observaciones|instrucciones",
        "bemerkung|hinweis|notiz|kommentar|anmerkung",
      ),
      words("description|details|descripcion|beschreibung"),
    ],
  },
  pair: {
    hints: [
      wordsOrStems(
        "pair\\w*|link\\w*|shipment|job|request|consignment|transport|order|course|lien|liaison|commande|envio|par|pedido",
        "sendung|paar|auftrag",
      ),
    ],
    unless: NOT_A_LINK,
  },
} satisfies Record<string, About>;

export type OwnField = keyof typeof ABOUT;

/** In the order in which they claim columns. */
export const FIELDS: Record<OwnField, About> = ABOUT;

/** What a row that holds both ends of a job can say of its pickup. */
export const PICKUP_FIELDS = [
  "latitude",
  "longitude",
  "position",
  "label",
  "duration",
  "opens",
  "closes",
  "window",
  "phone",
  "postcode",
  "city",
  "address",
] as const satisfies OwnField[];

/** What a vehicle's row can say of where it ends. */
type EndField = "latitude" | "longitude" | "position" | "address" | "postcode" | "city";

/** A list of vehicles shares the other fields with one of orders: its hours are a window, and a capacity a quantity. */
export type PlainField = OwnField | "kind" | "count" | "available" | "height" | "width" | "length" | "weight";

export type Field = PlainField | `pickup ${(typeof PICKUP_FIELDS)[number]}` | `end ${EndField}`;

export type ListKind = "orders" | "vehicles";

/** The field of each column, or `undefined` for a column that is not imported. */
export type Mapping = (Field | undefined)[];

export const ownField = (field: Field): PlainField => field.replace(/^(pickup|end) /, "") as PlainField;
export const isPickupField = (field: Field | undefined): boolean => field?.startsWith("pickup ") ?? false;

export function titleOf(field: Field, kind: ListKind): string {
  if (kind === "vehicles") return t.vehicleFields[field as keyof typeof t.vehicleFields];
  const title = t.fields[ownField(field) as OwnField];
  return isPickupField(field) ? t.pickupField(title) : title;
}

export const QUANTITIES = ["quantity", "quantity2", "quantity3"] as const;
export const CLOSING_TIMES = ["closes", "closes2", "closes3", "closes4"] as const;
export const TIMES = ["opens", "opens2", "opens3", "opens4", ...CLOSING_TIMES, "window", "window2"] as const;
