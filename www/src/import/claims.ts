// How fields claim columns, by their headings and their cells.
import { holdsPositions, isDegrees, isPrecise, mostly } from "./column-checks.ts";
import type { About, Field } from "./fields.ts";
import { keyOf, originRank, phraseOf } from "./headings.ts";
import type { Column } from "./sheet.ts";

export interface Candidate extends Column {
  phrase: string;
  key: string;
}

export type Found = Map<Field, Candidate>;

const AXES = {
  latitude: [
    /\b(lat|latitud|latitude|latt?itude)\b|breitengrad|(latitude|[a-z]{4}lat)$/,
    /\b(y|ycoord|coordy|ylat)\b|breite$/,
  ],
  longitude: [
    /\b(lon|lng|long|longitud|longt?itude)\b|lae?ngengrad|(longitude|[a-z]{4}lng)$/,
    /\b(x|xcoord|coordx|xlong)\b|lae?nge$/,
  ],
} as const;
const POSITION = /^(gps|position|coord(inates|onnees|enadas)|koordinaten|wkt|geom|lat\w*l(on|ng)|lon\w*lat)/;

export const candidatesOf = (columns: Column[]): Candidate[] =>
  columns.map((column) => ({ ...column, phrase: phraseOf(column.heading), key: keyOf(column.heading) }));

function axisColumns(columns: Candidate[], axis: keyof typeof AXES): Candidate[] {
  const [named, vague] = AXES[axis];
  const isBare = ({ phrase }: Candidate): boolean => /^([xy]|[xy] ?coord\w*|coord\w* ?[xy])$/.test(phrase);
  const sound = columns.filter(
    (column) =>
      mostly(column, isDegrees) &&
      (named.test(column.phrase) || (vague.test(column.phrase) && mostly(column, isPrecise))),
  );
  // Columns that cannot be read are still the ones to complain about.
  return sound.length > 0
    ? sound
    : columns
        .filter((column) => named.test(column.phrase) || (vague.test(column.phrase) && isBare(column)))
        .slice(0, 1);
}

/** Each place that a row gives, as its column or its two columns, the likeliest destination first. */
export function placesIn(columns: Candidate[]): Found[] {
  const both = columns.filter((column) =>
    column.cells.length > 0 ? holdsPositions(column) : POSITION.test(column.key),
  );
  const rest = columns.filter((column) => !both.includes(column));
  const longitudes = axisColumns(rest, "longitude");
  const pairs = axisColumns(rest, "latitude").flatMap((latitude): Found[] => {
    const [longitude] = longitudes
      .filter((column) => column !== latitude)
      .sort((a, b) => Number(rankOf(a) !== rankOf(latitude)) - Number(rankOf(b) !== rankOf(latitude)));
    if (!longitude) return [];
    longitudes.splice(longitudes.indexOf(longitude), 1);
    return [
      new Map<Field, Candidate>([
        ["latitude", latitude],
        ["longitude", longitude],
      ]),
    ];
  });
  const places = [...pairs, ...both.map((column): Found => new Map<Field, Candidate>([["position", column]]))];
  const isUsable = (place: Found): boolean =>
    [...place].every(
      ([field, column]) => column.cells.length > 0 && (field === "position" || mostly(column, isDegrees)),
    );
  const usable = places.filter(isUsable);
  return (usable.length > 0 ? usable : places.slice(0, 1)).sort((a, b) => placeRank(a) - placeRank(b));
}

export const rankOf = ({ phrase }: Candidate): number => originRank(phrase);
export const placeRank = (place: Found): number => Math.max(0, ...[...place.values()].map(rankOf));

const keys = new WeakMap<About, string[]>();

function keysOf(about: About): string[] {
  if (!keys.has(about)) keys.set(about, about.names?.split("|").map(keyOf) ?? []);
  return keys.get(about) ?? [];
}

/** Gives each field a free column: first by the names that leave no doubt, then by a hint that `fits` bears out. */
export function claim(
  fields: Partial<Record<Field, About>>,
  columns: Candidate[],
  found: Found,
  fits: (field: Field, column: Candidate) => boolean,
): void {
  const entries = Object.entries(fields) as [Field, About][];
  const isFree = (column: Candidate): boolean => ![...found.values()].includes(column);
  const take = (field: Field, choices: (Candidate | undefined)[]): void => {
    const column = choices.find(Boolean);
    if (column) found.set(field, column);
  };
  for (const [field, about] of entries)
    take(
      field,
      keysOf(about).map((key) => columns.find((column) => column.key === key && isFree(column))),
    );
  for (const [field, { hints = [], unless }] of entries) {
    const open = found.has(field) ? [] : columns.filter((column) => isFree(column) && !unless?.test(column.phrase));
    take(
      field,
      hints.map((hint) => open.find((column) => hint.test(column.phrase) && fits(field, column))),
    );
  }
}
