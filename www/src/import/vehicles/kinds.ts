// A vehicle's kind and size, as people write them.
import { decimal } from "../../format.ts";
import { phraseOf } from "../headings.ts";
import { type MarkHints, readAmount } from "../numbers.ts";
import { splitUnit } from "../quantities.ts";
import { type Column, type Reader, textOf } from "../sheet.ts";
import { t } from "../texts/index.ts";

export type Kind = keyof typeof t.kinds;

export const VAN = "deliveryLightCommercialVehicle";

/** The first that fits counts: a "cargo bike" is no lorry, and a "light truck" no 26-tonner. */
const KINDS: [Kind, string][] = [
  ["car", "motor ?(bike|cycle)|motos?|scooter|motorrad|roller"],
  ["bicycle", "e?bike|bicycle|cycl(e|ing)|cargobike|velos?|vae|triporteur|\\w*(fahr|lasten)rad|bici(cleta)?"],
  ["pedestrian", "foot|walk(er|ing)?|pedestrian|pied|pieton|fuss|fussganger|pie|peaton"],
  [
    VAN,
    "e?(mini)?vans?|lcv|light commercial|camionn?ett?[ea]|fourgon(nette)?|utilitaire|vul|(klein)?transporter|sprinter|kastenwagen|lieferwagen|furgon(eta)?",
  ],
  ["deliveryIntermediateVehicle", "intermediate|(light|small) (truck|lorry)|petit porteur|7 5 ?t"],
  ["truck", "trucks?|lorry|hgv|camion|poids lourd|s?pl|porteur|semi|lkw|sattelzug|trailer"],
  ["bus", "bus|autocar|autobus"],
  ["taxi", "taxi"],
  ["car", "car|auto|voiture|vl|pkw|coche|turismo"],
];
const PATTERNS = KINDS.map(([kind, list]) => [kind, new RegExp(`\\b(${list})\\b`)] as const);

export function kindIn(text: string): Kind | undefined {
  const phrase = phraseOf(text);
  return PATTERNS.find(([, pattern]) => pattern.test(phrase))?.[0];
}

/** A kind that is not known is kept as text, for a note. */
export const kindReader = (): Reader<string> => ({ read: textOf, show: (text) => t.kinds[kindIn(text) ?? VAN] });

interface Measure {
  symbol: string;
  units: Record<string, number>;
  /** The units that a bare number may be in. Only one of them gives a size that a vehicle can have. */
  usual: number[];
  range: [number, number];
  fault: string;
}

const sizeReader =
  ({ symbol, units, usual, range: [least, most], fault }: Measure) =>
  ({ heading }: Column, hints: MarkHints): Reader<number> => ({
    read(cell) {
      const [
        amount,
        written = phraseOf(heading)
          .split(" ")
          .findLast((word) => Object.hasOwn(units, word)),
      ] = splitUnit(cell);
      const value = readAmount(amount, hints);
      const sizes = (written ? [units[written] ?? NaN] : usual).map((unit) => Number((value * unit).toFixed(3)));
      const size = sizes.find((each) => each >= least && each <= most);
      if (size === undefined) throw new Error(fault);
      return size;
    },
    show: (size) => `${decimal(size, 2)} ${symbol}`,
  });

const metres = (most: number) =>
  sizeReader({
    symbol: "m",
    units: { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 },
    usual: [1, 0.01, 0.001],
    range: [0.4, most],
    fault: t.cell.notLength,
  });

export const SIZE_READERS = {
  height: metres(5),
  width: metres(4),
  length: metres(26),
  weight: sizeReader({
    symbol: "t",
    units: { t: 1, to: 1, tonnes: 1, kg: 0.001, lb: 0.000454, lbs: 0.000454 },
    usual: [1, 0.001],
    range: [0.05, 60],
    fault: t.cell.notWeight,
  }),
};
