import type { Write } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import { toBoolean } from '../values/boolean.js';
import { bytesOf } from '../values/bytes.js';
import type { Coerce } from '../values/cell.js';
import { timeOf, timestampOf, toDay } from '../values/dates.js';
import { toJson } from '../values/json.js';
import { decimalOf, floatOf, integerOf } from '../values/numbers.js';
import { textOf, toText, toUuid } from '../values/text.js';
import { toBinaryJson } from './json.js';
import type { MysqlColumn } from './tables.js';

const BYTES = /^(\w*blob|(var)?binary)\b/;
const INTEGER_BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 };

/** Every value travels as text. This is the SQL that turns `text` back, for the types that need it. */
export function conversionOf({ type }: MysqlColumn, text: string): string | undefined {
  if (BYTES.test(type)) return `UNHEX(${text})`;
  return type.startsWith('bit') ? `CAST(${text} AS UNSIGNED)` : undefined;
}

/** For each column, a function from a row's position to its checked text. */
export function cellReaders({
  columns,
  fields,
  rows,
}: Write<MysqlColumn>): ((row: number) => string | null)[] {
  return columns.map((column, index) => {
    const field = fields[index] as string;
    const coerce = coercionOf(column);
    return (row) => {
      const value = rows[row]?.[field];
      if (value !== null) return `${coerce(value, row, column.name)}`;
      // The server would put the time or the next number in some such columns, without a warning.
      if (!column.isNullable) throw unfitValue(row, column.name, 'is null, which the column does not allow');
      return null;
    };
  });
}

function coercionOf({ type, isJson }: MysqlColumn): Coerce<string | number | bigint> {
  if (isJson) return type === 'json' ? toBinaryJson : toJson;
  const [, name = '', first, second] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?/.exec(type) ?? [];
  const size = Number(first ?? 0);
  const bits = name === 'bit' ? size : INTEGER_BITS[name];
  if (bits !== undefined) {
    const toInteger = integerOf(bits, name === 'bit' || type.includes('unsigned'));
    return (value, row, column) => {
      const isWord = size === 1 && typeof value === 'string' && /^[a-z]/i.test(value);
      if (typeof value === 'boolean' || isWord) return toBoolean(value, row, column) ? 1 : 0;
      return toInteger(value, row, column);
    };
  }
  if (BYTES.test(type)) {
    const toBytes = bytesOf(size || undefined);
    return (value, row, column) => {
      const bytes = toBytes(value, row, column);
      if (name === 'binary' && bytes.length < size)
        throw unfitValue(row, column, `would be padded to ${size} bytes`);
      return bytes.toString('hex');
    };
  }
  switch (name) {
    case 'decimal':
      return decimalOf(size, Number(second ?? 0));
    case 'float':
    case 'double': {
      const toFloat = floatOf(name === 'float' ? 32 : 64);
      if (second === undefined) return toFloat;
      const toDecimal = decimalOf(size, Number(second));
      // It reads back with all of its decimal places. Just under half of the last one keeps clear of ties.
      const tolerance = 0.499 / 10 ** Number(second);
      return (value, row, column) => {
        const number = toFloat(value, row, column);
        if (name === 'float' && Math.abs(Math.fround(number) - number) > tolerance)
          throw unfitValue(row, column, 'would be rounded in a 32-bit float');
        return toDecimal(number, row, column);
      };
    }
    case 'datetime':
    case 'timestamp':
      return timestampOf(size);
    case 'date':
      return toDay;
    case 'time':
      return durationOf(size);
    case 'year':
      return refusing(integerOf(16), /^\d{1,3}$/, 'is not a year of four digits');
    case 'uuid':
      return toUuid;
    case 'char':
      return refusing(textOf(size), / $/, 'ends in a space, which CHAR would drop');
    case 'varchar':
      return textOf(size);
    case 'enum':
    case 'set':
      return memberOf(type, name === 'set');
    default:
      return toText;
  }
}

function refusing<T>(coerce: Coerce<T>, pattern: RegExp, problem: string): Coerce<T> {
  return (value, row, column) => {
    const result = coerce(value, row, column);
    if (pattern.test(String(result))) throw unfitValue(row, column, problem);
    return result;
  };
}

// TIME is also a signed span of up to 838 hours.
function durationOf(digits: number): Coerce<string> {
  const toTime = timeOf(digits);
  return (value, row, column) => {
    const hours = typeof value === 'string' ? /^-?\d{2,3}(?=:)/.exec(value)?.[0] : undefined;
    if (hours === undefined) return toTime(value, row, column);
    return hours + toTime(`00${String(value).slice(hours.length)}`, row, column).slice(2);
  };
}

// The server would read a number as a position in the list, and ignore case.
function memberOf(type: string, allowsMany: boolean): Coerce<string> {
  const quoted = type.match(/'(?:[^']|'')*'/g) ?? [];
  const members = new Set(quoted.map((text) => text.slice(1, -1).replace(/(['\\])\1/g, '$1')));
  return (value, row, column) => {
    const text = toText(value, row, column);
    const parts = allowsMany ? text.split(',').filter(Boolean) : [text];
    if (parts.every((part) => members.has(part))) return text;
    throw unfitValue(row, column, "is not one of the column's members");
  };
}
