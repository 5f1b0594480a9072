import { inLanguage } from "./current.ts";
import { en } from "./en.ts";
import { fr } from "./fr.ts";

/** The page's texts, in its language. */
export const t = inLanguage({ en, fr });
