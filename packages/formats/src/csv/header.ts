/** One distinct key for each header cell. A repeat gets `_2`, `_3`, …, and a nameless cell `column_` and its place. */
export function keysFor(cells: readonly string[]): string[] {
  const taken = new Set(cells);
  const repeats = new Map<string, number>();
  return cells.map((cell, index) => {
    const name = cell || `column_${index + 1}`;
    let count = repeats.get(name) ?? 0;
    let key = name;
    if (count++ > 0 || (cell === '' && taken.has(name))) {
      count = Math.max(count, 2);
      while (taken.has(`${name}_${count}`)) count++;
      key = `${name}_${count}`;
    }
    repeats.set(name, count);
    taken.add(key);
    return key;
  });
}
