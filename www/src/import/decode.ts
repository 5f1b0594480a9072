import { analyse } from "chardet";

export interface Decoded {
  text: string;
  /** The code page assumed, when the text is not sound Unicode. */
  assumed?: string | undefined;
}

/**
 * Turns a file's bytes into text: the one place that deals with encodings and line ends. A short list has too few
 * accents to tell one code page from another, so that choice is the user's.
 */
export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const unicode = analyse(bytes).find(({ name }) => /^UTF-(8|16)/.test(name))?.name;
  const encoding = chosen ?? unicode ?? "windows-1252";
  const text = new TextDecoder(encoding).decode(bytes);
  const isSure = encoding === unicode && !text.includes("\uFFFD");
  return {
    text: text.replace(/\r+\n|\r/g, "\n").normalize("NFC"),
    assumed: isSure ? undefined : encoding.toLowerCase(),
  };
}
