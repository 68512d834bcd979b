import { unfitValue } from '../unfit-value.js';
import { toBoolean } from '../values/boolean.js';
import { bytesOf } from '../values/bytes.js';
import type { Coerce } from '../values/cell.js';
import { instantOf, toDay } from '../values/dates.js';
import { toJson } from '../values/json.js';
import { decimalOf, floatOf, integerOf, plainDecimal } from '../values/numbers.js';
import { toText, toUuid } from '../values/text.js';

const toInteger = integerOf(64);
const toFloat = floatOf(64);
const toInstant = instantOf(9);

/** A number, if SQLite would read the text as one, so that it never does the rounding itself. */
const numeric: Coerce<unknown> = (value, row, column) => {
  if (typeof value !== 'string') return value;
  const plain = plainDecimal(value.trim());
  if (plain === undefined) return value;
  return (plain.includes('.') ? toFloat : toInteger)(plain, row, column);
};

const timestamp: Coerce<unknown> = (value, row, column) => {
  if (value instanceof Date) return toText(value, row, column);
  toInstant(value, row, column);
  return value;
};

const untyped: Coerce<unknown> = (value, row, column) => {
  if (value instanceof Uint8Array) return value;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(toInteger(value, row, column));
  if (typeof value === 'number') return toFloat(value, row, column);
  return typeof value === 'boolean' ? BigInt(value) : toText(value, row, column);
};

/** Follows SQLite's rules for affinity, in their order, and then what the declared name means. */
export function encoderFor(declared: string): Coerce<unknown> {
  const type = declared.toUpperCase();
  if (type.includes('INT')) {
    return (value, row, column) =>
      typeof value === 'boolean' ? Number(value) : toInteger(value, row, column);
  }
  const named = namedEncoder(type);
  if (/CHAR|CLOB|TEXT/.test(type)) return named ?? toText;
  if (type.includes('BLOB')) return bytesOf();
  if (type === '' || type === 'ANY') return untyped;
  if (/REAL|FLOA|DOUB/.test(type)) return toFloat;
  if (type.startsWith('BOOL')) return (value, row, column) => Number(toBoolean(value, row, column));
  if (named === timestamp) return named;
  const encode = named ?? untyped;
  const isDecimal = /^(?:DECIMAL|NUMERIC)/.test(type);
  return (value, row, column) => {
    const encoded = encode(value, row, column);
    const stored = numeric(encoded, row, column);
    if (!isDecimal && typeof encoded === 'string' && String(stored) !== encoded) {
      throw unfitValue(row, column, 'would be rewritten as a number');
    }
    return stored;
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
