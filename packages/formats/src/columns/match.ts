/** A name without its case and spacing: `Unit Price`, `unit_price` and `unitPrice` are one. */
export function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Cf}-]/gu, '');
}

/** Gives each wanted name to its key: the one spelled the same, or else the first free one that matches loosely. */
export function matchNames(keys: readonly string[], wanted: readonly string[]): string[] {
  const missing = [...new Set(wanted)].filter((name) => !keys.includes(name));
  return keys.map((key) => {
    if (missing.length === 0 || wanted.includes(key)) return key;
    const loose = looseName(key);
    const at = missing.findIndex((name) => looseName(name) === loose);
    return at === -1 ? key : missing.splice(at, 1)[0]!;
  });
}
