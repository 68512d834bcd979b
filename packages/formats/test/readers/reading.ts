import fc from 'fast-check';

export const seeded = { seed: 6, numRuns: 300 };
export const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 8 });

export function split(whole, lengths) {
  const pieces = [];
  for (let at = 0, turn = 0; at < whole.length; turn++) {
    const end = at + lengths[turn % lengths.length];
    pieces.push(whole.slice(at, end));
    at = end;
  }
  return pieces;
}

export async function all(reader) {
  const rows = [];
  for await (const row of reader) rows.push(row);
  return rows;
}

/** All that a user could see: rows, bad rows and the final error, in order. */
export async function transcript(read, input, options = {}) {
  const seen = [];
  const onBadRow = ({ row, error }) => seen.push({ bad: row, message: error.message });
  try {
    for await (const row of read(input, { ...options, onBadRow })) seen.push({ row });
  } catch (error) {
    if (error.code !== 'RIVULET_FORMAT') throw error;
    seen.push({ fatal: error.message });
  }
  return seen;
}

export function* endless(first, piece) {
  yield first;
  for (;;) yield piece;
}
