import type { Column } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import { toBoolean } from '../values/boolean.js';
import { bytesOf } from '../values/bytes.js';
import type { Coerce } from '../values/cell.js';
import { instantOf, timeOf, toDay } from '../values/dates.js';
import { toJson } from '../values/json.js';
import { decimalOf, floatOf, integerOf } from '../values/numbers.js';
import { textOf, toText, toUuid } from '../values/text.js';

export interface MssqlColumn extends Column {
  /** -1 for `max`. */
  readonly bytes: number;
  readonly precision: number;
  readonly scale: number;
  readonly collation: string | null;
  readonly identity: boolean;
  readonly nullable: boolean;
  readonly hasDefault: boolean;
}

export type Cell = string | Buffer | null;

export const isBinary = ({ type }: Column): boolean => /binary$|^image$/.test(type);

function momentOf({ type, scale }: MssqlColumn): Coerce<string> {
  const toInstant = instantOf(scale);
  return (value, row, column) => {
    const { ms, nanos } = toInstant(value, row, column);
    const iso = new Date(ms).toISOString().slice(0, -1);
    // A year of more than four digits starts with a sign. datetime counts in three-hundredths of a second.
    const unfit =
      iso < '0001' ||
      (type === 'datetime' && (iso < '1753' || !/[037]$/.test(iso))) ||
      (type === 'smalldatetime' && (ms % 60_000 !== 0 || iso < '1900' || iso >= '2079-06-07'));
    if (unfit) throw unfitValue(row, column, `does not fit a ${type} column exactly`);
    return (
      iso + (nanos ? String(nanos).padStart(6, '0').slice(0, 4) : '') + (type === 'datetimeoffset' ? 'Z' : '')
    );
  };
}

function moneyOf({ bytes, precision }: MssqlColumn): Coerce<string> {
  const toDecimal = decimalOf(precision, 4);
  return (value, row, column) => {
    const text = toDecimal(value, row, column);
    const [whole, fraction = ''] = text.split('.');
    integerOf(bytes * 8)(BigInt(whole + fraction.padEnd(4, '0')), row, column);
    return text;
  };
}

function coercionOf(column: MssqlColumn): Coerce<unknown> {
  const { type, bytes, precision, scale } = column;
  if (type === 'binary') {
    const toBytes = bytesOf(bytes);
    return (value, row, name) => {
      const given = toBytes(value, row, name);
      if (given.length < bytes)
        throw unfitValue(row, name, 'is shorter than the column, and would be padded');
      return given;
    };
  }
  if (isBinary(column)) return bytesOf(type === 'image' || bytes < 0 ? undefined : bytes);
  if (/^(tiny|small|big)?int$/.test(type)) return integerOf(bytes * 8, type === 'tinyint');
  if (type === 'decimal' || type === 'numeric') return decimalOf(precision, scale);
  if (/^(small)?money$/.test(type)) return moneyOf(column);
  if (type === 'float' || type === 'real') return floatOf(type === 'real' ? 32 : 64);
  if (type === 'bit') return (value, row, name) => Number(toBoolean(value, row, name));
  if (type === 'date')
    return (value, row, name) => {
      const day = toDay(value, row, name);
      if (day < '0001') throw unfitValue(row, name, 'is before the year 1');
      return day;
    };
  if (type === 'time') return timeOf(scale);
  if (type.includes('datetime')) return momentOf(column);
  if (type === 'uniqueidentifier') return toUuid;
  // JSON is kept in nvarchar(max).
  if (type === 'nvarchar' && bytes < 0)
    return (value, row, name) =>
      (typeof value === 'object' && !(value instanceof Date) ? toJson : toText)(value, row, name);
  return /^n(var)?char$/.test(type) && bytes >= 0 ? textOf(bytes / 2, 'UTF-16 units') : toText;
}

/** Gives text that the server converts exactly: the driver's own encoders round decimals and times. */
export function encoderOf(column: MssqlColumn): (value: unknown, row: number) => Cell {
  const coerce = coercionOf(column);
  return (value, row) => {
    if (value === null) {
      if (column.nullable) return null;
      throw unfitValue(row, column.name, 'is null, which the column does not allow');
    }
    const cell = coerce(value, row, column.name);
    return Buffer.isBuffer(cell) ? cell : String(cell);
  };
}
