// The page's language. It is fixed until the next load, so texts can be constants.

export const LANGUAGES = { en: "English", fr: "Français" };
export type Language = keyof typeof LANGUAGES;

const LOCALES: Record<Language, string> = { en: "en-GB", fr: "fr-FR" };
const KEY = "tscloud-demo.v1.language";

function remembered(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function preferred(): Language {
  if (typeof document === "undefined") return "en";
  const tags = [new URLSearchParams(location.search).get("lang"), remembered(), ...navigator.languages];
  const codes = tags.map((tag) => tag?.slice(0, 2).toLowerCase() ?? "");
  return codes.find((code): code is Language => code in LANGUAGES) ?? "en";
}

export const language = preferred();
export const locale = LOCALES[language];

/** The catalogue of the page's language. The English one gives the type, so a missing text does not compile. */
export const inLanguage = <Texts>(catalogues: { en: Texts } & Record<Language, NoInfer<Texts>>): Texts =>
  catalogues[language];

/** Loads the page again in another language. */
export function switchTo(wanted: Language): void {
  const address = new URL(location.href);
  try {
    localStorage.setItem(KEY, wanted);
    address.searchParams.delete("lang");
  } catch {
    address.searchParams.set("lang", wanted);
  }
  address.hash = "";
  location.replace(address);
}
