// Cells that hold one of a few words.
import { type Cell, fold, simplify, textOf } from "./sheet.ts";
import { t } from "./texts/index.ts";

export type StopType = "delivery" | "pickup" | "depot";

const DEPOT =
  "depots?|warehouse|hub|dc|distribution cent(er|re)|base|entrepot|(zentral|haupt)?lager|betriebshof|almacen|deposito|bodega|cedis";
const TYPES: [StopType, RegExp][] = [
  [
    "delivery",
    /^(0|d|l|del|deliver(y|ies)?|drop(off)?|unload|customer|client|cliente|kunde|stop|visite?|visita|service|livraison|livrer|depose|(an|aus)?lieferung|zustellung|entrega|reparto)$/,
  ],
  [
    "pickup",
    /^(1|p|pu|pick(ups?)?|collect(ion|e)?|load|return|enlevement|ramasse|ramassage|retrait|reprise|retour|abholung|abholen|recogida|recoleccion|retiro)$/,
  ],
  ["depot", new RegExp(`^(${DEPOT.replaceAll(" ", "")}|start|origin|depart)$`)],
];

export function readStopType(cell: Cell): StopType {
  const word = simplify(textOf(cell));
  const type = TYPES.find(([, words]) => words.test(word))?.[0];
  if (!type) throw new Error(t.cell.notStopType);
  return type;
}

export function readFlag(cell: Cell): boolean {
  const word = fold(textOf(cell)).replace(/\.$/, "");
  if (/^(1(\.0)?|x|y|t|yes|true|o|oui|vrai|j|ja|wahr|si|verdadero|available|disponible|verfugbar)$/.test(word))
    return true;
  if (/^(0(\.0)?|n|f|no|false|non|faux|nein|falsch|falso|unavailable|indisponible)$/.test(word)) return false;
  throw new Error(t.cell.notFlag);
}

const DEPOT_NAME = new RegExp(`^((main|central|our|the|start) )?(${DEPOT})(?![a-z])|^(start|depart|origin)$`);
const DEPOT_WORD = new RegExp(`(?<![a-z])(${DEPOT})(?![a-z])`);

/** "Depot North" is likely one, "Home Depot" only might be. */
export const startsAsDepot = (name: string): boolean => DEPOT_NAME.test(fold(name));
export const mentionsDepot = (name: string): boolean => DEPOT_WORD.test(fold(name));

export const isTotal = (name: string): boolean => /^((grand)?totals?|totaux|sum|summe|gesamt)$/.test(simplify(name));

export const isVehicleKind = (name: string): boolean =>
  /^(e|electric|small|large|big|cargo|mini)?(van|truck|lorry|car|bike|bicycle|motorcycle|motorbike|scooter|hgv|lgv|camion(nette|eta)?|fourgon(nette)?|voiture|velo|moto|vl|pl|vul|lkw|pkw|transporter|sprinter|fahrrad|furgon(eta)?|coche|bici(cleta)?)$/.test(
    simplify(name),
  );

/** Names separated by commas, semicolons or bars, also as a program prints a list: `['a', 'b']`. */
export function readNames(cell: Cell): string[] {
  return textOf(cell)
    .replace(/^\[(.*)\]$/, (_, inside: string) => inside.replace(/["']/g, ""))
    .split(/ ?[,;|] ?/)
    .filter(Boolean);
}

/** "2/5" is two visits in every five days. A star after it asks for one vehicle for them all. */
export function readFrequency(cell: Cell): string {
  const text = textOf(cell).replaceAll(" ", "");
  const [, visits, days] = /^([1-9]\d?)\/([1-9]\d?)\*?$/.exec(text) ?? [];
  if (!visits || Number(visits) > Number(days)) throw new Error(t.cell.notFrequency);
  return text;
}
