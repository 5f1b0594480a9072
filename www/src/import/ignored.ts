// Points out the columns that are not imported and yet seem to bear on the plan.
import { isWeekday } from "./dates.ts";
import { phraseOf } from "./headings.ts";
import { type Column, textOf } from "./sheet.ts";
import { holdsPositions, isDate, isWindow, mostly } from "./column-checks.ts";
import { t } from "./texts/index.ts";

export interface Ignored {
  index: number;
  heading: string;
  /** The kind of rule that it looks like. */
  rule?: string | undefined;
}

const RULES: [rule: string, phrase: RegExp][] = [
  [t.rules.priority, /\bprio|urgen|dringend|\b(vip|mandatory|obligatoire|express|penalty|optional)\b/],
  [t.rules.frequency, /frequen|frecuencia|recurr|period|rhythm|haufigkeit|intervall?|turnus|per week|par semaine/],
  [
    t.rules.link,
    /\b(link\w*|pair\w*|sibling|predecessor|successor|preced\w+|depends|related|(pick ?up|delivery) (id|index))\b/,
  ],
  [t.rules.sequence, /sequen|secuencia|reihenfolge|\b(seq|rank|rang|ordre|stop (no|number|order))\b/],
  [
    t.rules.status,
    /\b(status|statut|etat|estado|active?|actif|aktiv|activo|availab\w*|disponib\w*|cancel\w*|annul\w*|storn\w*)\b/,
  ],
  [
    t.rules.need,
    /skill|compet|equip|refriger|frozen|chill|temperat|frigo|froid|kuhl|tail ?lift|liftgate|hayon|hebebuhne|hazard|fragil|vehic|fahrzeug|truck|camion|\b(adr|van|cold|frio|access|acces|height|requires?|requirements?|restrictions?)\b/,
  ],
  [
    t.rules.round,
    /driver|fahrer|chauffeur|livreur|conductor|territor|gebiet|\b(courier|route|ruta|tour|tournee|zone|zona|sector|secteur|depot|warehouse|hub|lager|almacen)\b/,
  ],
  [
    t.rules.load,
    /quantit|weight|volum|capaci|kapazit|demand|pallet|palet|poids|menge|gewicht|cantidad|\b(qty|qte|load|peso|kg|colis|parcels)\b/,
  ],
  [t.rules.type, /^(is )?(pick ?up|collecte?|enlevement|recogida|abholung|((order|stop|task|job) )?type)$/],
  [t.rules.limit, /\b(costs?|couts?|costes?|break|lunch|pause|max\w*|limit\w*|range|autonomie)\b|kosten|reichweite/],
  [t.rules.duration, /durat|duree|dauer|duracion|service time/],
  [
    t.rules.time,
    /window|creneau|horai|horario|zeit|termin|datum|deadline|appointment|ferm|ouvert|geschlossen|ruhetag|cerrado|\b(time|hours?|heure|hora|date|fecha|days?|jours?|dias?|rdv|slot|open\w*|clos\w+|earliest|latest|due)\b/,
  ],
];

function ruleIn(column: Column): string | undefined {
  const phrase = phraseOf(column.heading);
  if (/\b(lat|latitude?|lon|lng|longitude?)\b/.test(phrase) || holdsPositions(column)) return t.rules.place;
  const named = RULES.find(([, words]) => words.test(phrase))?.[0];
  const holdsTimes = mostly(column, (cell) => isDate(cell) || (/\d[:h]|[ap]m/i.test(textOf(cell)) && isWindow(cell)));
  return named ?? (holdsTimes || isWeekday(phrase) ? t.rules.time : undefined);
}

/** Empty columns lose nothing, and are not listed. */
export const describeIgnored = (columns: Column[]): Ignored[] =>
  columns
    .filter(({ cells }) => cells.length > 0)
    .map((column) => ({ index: column.index, heading: column.heading, rule: ruleIn(column) }));
