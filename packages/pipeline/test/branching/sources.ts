/** Counts from 0 for ever, and records how it was used. */
export function counter() {
  const seen = { read: 0, closed: 0 };
  function* count() {
    try {
      for (;;) yield seen.read++;
    } finally {
      seen.closed++;
    }
  }
  return { seen, source: count() };
}

export const range = (length) => [...Array(length).keys()];
export const delay = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const turn = () => new Promise((resolve) => setImmediate(resolve));

export async function collect(items, limit = Infinity, into = []) {
  for await (const item of items) if (into.push(item) >= limit) break;
  return into;
}
