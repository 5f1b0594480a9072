/** Encodings to offer when a file does not say which it uses. */
export const CODE_PAGES = {
  "windows-1252": "Western (1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  macintosh: "Mac Roman",
  "utf-8": "UTF-8 with damaged characters",
};

export interface Decoded {
  text: string;
  /** The code page assumed, when the bytes do not settle the encoding. */
  assumed?: string;
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, Latin text in UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 400);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  if (mostlyZero(1)) return "utf-16le";
  return mostlyZero(0) ? "utf-16be" : undefined;
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  return /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
}

/** Text in a code page is almost never valid UTF-8 by chance, so a few good sequences outweigh a bad one. */
function likelyEncoding(bytes: Uint8Array): string {
  const accents = new TextDecoder().decode(bytes).match(/[\u0080-\uFFFF]/g) ?? [];
  return accents.filter((letter) => letter === "\uFFFD").length * 2 <= accents.length ? "utf-8" : "windows-1252";
}

/** Turns a file's bytes into text: the one place that deals with encodings and line ends. */
export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const declared = declaredEncoding(bytes);
  const certain = tryDecode(bytes, utf16Order(bytes) ?? "utf-8") ?? (declared && tryDecode(bytes, declared));
  const assumed = certain === undefined ? (chosen ?? likelyEncoding(bytes)) : undefined;
  const text = certain ?? new TextDecoder(assumed).decode(bytes);
  if (text.includes("\0")) {
    throw new Error("This is not text in an encoding that can be read. Save it as CSV (UTF-8), XLSX, JSON or XML.");
  }
  const clean = text
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n|\r/g, "\n")
    .normalize("NFC");
  return { text: clean, assumed };
}
