import { unfitValue } from '../unfit-value.js';
import { toBoolean } from '../values/boolean.js';
import { bytesOf } from '../values/bytes.js';
import type { Coerce } from '../values/cell.js';
import { instantOf, toDay } from '../values/dates.js';
import { toJson } from '../values/json.js';
import { decimalOf, floatOf, integerOf, plainDecimal } from '../values/numbers.js';
import { toText, toUuid } from '../values/text.js';
import { bindable } from './driver.js';

const toInteger = integerOf(64);
const toFloat = floatOf(64);
const toInstant = instantOf(9);
const toBytes = bytesOf();

// What a column of NUMERIC affinity turns from text into a number.
const LOOKS_NUMERIC = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*(?:\0|$)/i;

/** The integer or float that reads back as this `plainDecimal` text, so that SQLite never does the rounding. */
function exactNumber(plain: string, row: number, column: string): number | bigint {
  if (!plain.includes('.') && BigInt.asIntN(64, BigInt(plain)) === BigInt(plain)) return BigInt(plain);
  const float = Number(plain);
  if (plainDecimal(String(float)) === plain) return float;
  throw unfitValue(row, column, 'has more digits than SQLite keeps in a number: use a DECIMAL_TEXT column');
}

const timestamp: Coerce<unknown> = (value, row, column) => {
  if (value instanceof Date) return toText(value, row, column);
  toInstant(value, row, column);
  return value;
};

const untyped: Coerce<unknown> = (value, row, column) => {
  if (value instanceof Uint8Array) return bindable(value);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(toInteger(value, row, column));
  if (typeof value === 'number') return toFloat(value, row, column);
  return typeof value === 'boolean' ? BigInt(value) : toText(value, row, column);
};

/** Follows SQLite's rules for affinity, in their order, and then what the declared name means. */
export function encoderFor(declared: string, strict: boolean): Coerce<unknown> {
  const type = declared.toUpperCase();
  if (type.includes('INT')) {
    return (value, row, column) =>
      typeof value === 'boolean' ? Number(value) : toInteger(value, row, column);
  }
  const named = namedEncoder(type);
  if (/CHAR|CLOB|TEXT/.test(type)) return named ?? toText;
  if (type.includes('BLOB')) return (value, row, column) => bindable(toBytes(value, row, column));
  if (type === '' || (type === 'ANY' && strict)) return untyped;
  if (/REAL|FLOA|DOUB/.test(type)) return toFloat;
  if (type.startsWith('BOOL')) return (value, row, column) => Number(toBoolean(value, row, column));
  if (named === timestamp) return named;
  const encode = named ?? untyped;
  const isDecimal = /^(?:DECIMAL|NUMERIC)/.test(type);
  return (value, row, column) => {
    const encoded = encode(value, row, column);
    if (typeof encoded !== 'string' || !LOOKS_NUMERIC.test(encoded)) return encoded;
    if (isDecimal || plainDecimal(encoded) === encoded) return exactNumber(encoded, row, column);
    // JSON writes a very large or small number with an exponent.
    if (String(Number(encoded)) === encoded) return Number(encoded);
    throw unfitValue(row, column, 'would be rewritten as a number');
  };
}

function namedEncoder(type: string): Coerce<unknown> | undefined {
  if (type.startsWith('JSON')) return toJson;
  if (type.startsWith('UUID')) return toUuid;
  if (/^(?:TIMESTAMP|DATETIME)/.test(type)) return timestamp;
  if (type === 'DATE') return toDay;
  if (!/^(?:DECIMAL|NUMERIC)/.test(type)) return undefined;
  const [, precision, scale = 0] = /\(\s*(\d+)\s*(?:,\s*(\d+))?/.exec(type) ?? [];
  return decimalOf(precision === undefined ? undefined : Number(precision), Number(scale));
}
