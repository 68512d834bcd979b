import { toJson } from '../values/json.js';
import { floatOf } from '../values/numbers.js';

const toDouble = floatOf(64);

/** MySQL, unlike MariaDB, keeps a JSON number as a 64-bit integer or a double, and rounds without a warning. */
export function toBinaryJson(value: unknown, row: number, column: string): string {
  const text = toJson(value, row, column);
  // The numbers of a serialized value were doubles already.
  if (typeof value !== 'string') return text;
  let isQuoted = false;
  for (const [token] of text.matchAll(/\\.|"|-?\d[\d.eE+-]*/g)) {
    if (token === '"') isQuoted = !isQuoted;
    else if (!isQuoted && !isInteger64(token)) toDouble(token, row, column);
  }
  return text;
}

function isInteger64(token: string): boolean {
  if (!/^-?\d{1,20}$/.test(token)) return false;
  return token.length < 19 || (BigInt(token) >= -(2n ** 63n) && BigInt(token) < 2n ** 64n);
}
