/** Excel takes 31 characters for a sheet's name, and a number may follow. */
const LONGEST = 26;

/** Names that any file system and Excel take, and that differ in more than letter case. */
export function safeNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const cleaned = name.replace(/[\p{C}\\/:*?"<>|[\]]+/gu, " ").replace(/^[\s.']+/, "");
    const stem = cleaned.slice(0, LONGEST).replace(/[\p{C}\s.']+$/u, "") || "_";
    let safe = stem;
    for (let number = 2; taken.has(safe.toLowerCase()); number++) safe = `${stem} (${number})`;
    taken.add(safe.toLowerCase());
    return safe;
  });
}
