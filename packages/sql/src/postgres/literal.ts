import type { PgColumn } from './catalog.js';

/** Completes "The value …". The encoder adds the row and column. */
export class Unfit extends Error {}

const NOT_TEXT = /[\0\p{Surrogate}]/u;
const DECIMAL = /^\s*[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;
const TIMES = new Set(['date', 'timestamp', 'timestamptz', 'time', 'timetz', 'interval']);

export function checkedText(text: string, { base, modifier }: PgColumn): string {
  if (NOT_TEXT.test(text)) throw new Unfit('has a NUL or a lone surrogate');
  if (modifier < 4 || text.length <= modifier - 4 || (base !== 'varchar' && base !== 'bpchar')) return text;
  // The server would cut trailing spaces.
  if ([...text].length > modifier - 4) throw new Unfit(`is longer than ${modifier - 4} characters`);
  return text;
}

/** The significant digits, and how many places after the point the last one stands. */
function measure(text: string): { digits: number; places: number } {
  const [, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  const all = whole + fraction;
  let end = all.length;
  while (all[end - 1] === '0') end--;
  if (end === 0) return { digits: 0, places: -Infinity };
  return { digits: end - all.search(/[1-9]/), places: end - whole.length - Number(exponent) };
}

function checkNumber(text: string, { base, modifier }: PgColumn): void {
  if (base === 'numeric' && modifier >= 4) {
    const scale = (((modifier - 4) & 0x7ff) ^ 1024) - 1024;
    if (measure(text).places > scale) throw new Unfit(`has more than ${scale} decimal places`);
  } else if (base === 'float4' || base === 'float8') {
    const number = Number(text);
    const { digits } = measure(text);
    const stored = base === 'float4' ? Math.fround(number) : number;
    if (digits === 0 || (base === 'float4' ? stored === number : digits <= 15)) return;
    if (digits > 100 || Number(stored.toPrecision(digits)) !== number) throw new Unfit('would be rounded');
  }
}

function checkTime(text: string, { base, modifier }: PgColumn): void {
  const precision = modifier < 0 ? 6 : Math.min(6, modifier & 0xffff);
  if (/[1-9]/.test(/:\d\d\.(\d+)/.exec(text)?.[1]?.slice(precision) ?? ''))
    throw new Unfit('would be rounded');
  if (base === 'date' && /[1-9]/.test(/\d\d?:[\d:.]+/.exec(text)?.[0] ?? ''))
    throw new Unfit('has a time of day');
  if (
    (base === 'timestamp' || base === 'time') &&
    /[1-9]/.test(/:\d\d(?:\.\d+)? ?[+-]([\d:]+)/.exec(text)?.[1] ?? '')
  )
    throw new Unfit('has an offset from UTC, which the column would ignore');
}

function dateText(date: Date): string {
  const year = date.getUTCFullYear();
  if (Number.isNaN(year)) throw new Unfit('is an invalid date');
  const era = year < 1 ? ' BC' : '';
  return `${String(era ? 1 - year : year).padStart(4, '0')}${date.toISOString().slice(-20, -1)}+00${era}`;
}

function jsonText(value: unknown): string {
  try {
    const text = JSON.stringify(value, (_, part) => {
      if (part instanceof Map || part instanceof Set || (typeof part === 'number' && !Number.isFinite(part)))
        throw new TypeError();
      return part;
    });
    if (text !== undefined) return text;
  } catch {}
  throw new Unfit('cannot be written as JSON');
}

function scalar(value: unknown, column: PgColumn): string {
  const { base } = column;
  let text: string;
  if (typeof value === 'string') text = value;
  else if (base === 'json' || base === 'jsonb') text = jsonText(value);
  else if (base === 'bytea') {
    if (!(value instanceof Uint8Array)) throw new Unfit('is not bytes');
    return `\\x${Buffer.from(value.buffer, value.byteOffset, value.length).toString('hex')}`;
  } else if (typeof value === 'number') {
    if (base === 'int8' && !Number.isSafeInteger(value)) throw new Unfit('is not a safe integer');
    text = Object.is(value, -0) && base.startsWith('float') ? '-0' : String(value);
  } else if (typeof value === 'bigint' || typeof value === 'boolean') text = String(value);
  else if (value instanceof Date && (base === 'date' || base.startsWith('timestamp'))) text = dateText(value);
  else throw new Unfit(`cannot be stored as ${column.type}`);
  if (TIMES.has(base)) checkTime(text, column);
  else checkNumber(text, column);
  return checkedText(text, column);
}

function list(values: readonly unknown[], column: PgColumn): string {
  const parts = Array.from(values, (value) => {
    if (value === null || value === undefined) return 'NULL';
    if (Array.isArray(value) && !column.base.startsWith('json')) return list(value, column);
    return `"${scalar(value, column).replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${parts.join(column.delimiter)}}`;
}

/** The server's text for a value, refusing what the server would change in silence. */
export function literal(value: unknown, column: PgColumn): string {
  if (!column.array) return scalar(value, column);
  if (Array.isArray(value)) return list(value, column);
  // The elements of a ready-made literal cannot be checked against a length or precision.
  if (typeof value === 'string' && column.modifier < 0) return checkedText(value, column);
  throw new Unfit('is not an array');
}
