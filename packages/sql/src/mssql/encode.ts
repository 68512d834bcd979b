import type { Column } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';

export interface MssqlColumn extends Column {
  /** -1 for `max`. */
  readonly bytes: number;
  readonly precision: number;
  readonly scale: number;
  readonly collation: string | null;
  readonly identity: boolean;
}

const LIMITS: Readonly<Record<string, bigint>> = {
  tinyint: 256n,
  smallint: 2n ** 15n,
  int: 2n ** 31n,
  bigint: 2n ** 63n,
  smallmoney: 2n ** 31n,
  money: 2n ** 63n,
};
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?$/;

export const isBinary = ({ type }: Column): boolean => /binary$|^image$/.test(type);

function exact(text: string, { type, precision, scale }: MssqlColumn): string | undefined {
  const match = /^([+-]?)(\d{1,60})(?:\.(\d{1,60}))?(?:e([+-]?\d\d?))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const shift = scale + Number(exponent) - fraction.length;
  const given = BigInt(whole + fraction);
  const power = 10n ** BigInt(Math.abs(shift));
  if (shift < 0 && given % power !== 0n) return undefined;
  const units = shift < 0 ? given / power : given * power;
  const negative = sign === '-' && units > 0n;
  const limit = LIMITS[type];
  if (units >= (limit ? limit + BigInt(negative) : 10n ** BigInt(precision))) return undefined;
  if (negative && type === 'tinyint') return undefined;
  const digits = String(units).padStart(scale + 1, '0');
  return (negative ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

function moment(text: string, { type, scale }: MssqlColumn): string | undefined {
  const match = MOMENT.exec(type === 'time' ? `2000-01-01T${text}` : text);
  if (!match) return undefined;
  const [, day = '', minute = '00:00', second = '00', digits = '', zone = 'Z'] = match;
  const fraction = digits.slice(0, 7).replace(/0+$/, '');
  const local = `${day}T${minute}:${second}`;
  if (/[1-9]/.test(digits.slice(scale)) || !new Date(`${local}Z`).toJSON()?.startsWith(local))
    return undefined;
  const tail = fraction && `.${fraction}`;
  if (type === 'datetimeoffset') return local + tail + zone;
  const utc: string | undefined = new Date(local + zone).toJSON()?.slice(0, 19);
  if (!utc || !/^(?!0000)\d{4}-/.test(utc)) return undefined;
  if (type === 'time') return utc.slice(11) + tail;
  if (type === 'date') return utc.endsWith('T00:00:00') ? utc.slice(0, 10) : undefined;
  if (type === 'smalldatetime' && (second !== '00' || utc < '1900' || utc >= '2079-06-07')) return undefined;
  // datetime counts in three-hundredths of a second.
  if (type === 'datetime' && (utc < '1753' || !/[037]/.test(fraction[2] ?? '0'))) return undefined;
  return utc + tail;
}

function convert(value: unknown, column: MssqlColumn): string | Buffer | undefined {
  const { type, bytes } = column;
  if (isBinary(column)) {
    if (!(value instanceof Uint8Array)) return undefined;
    const fits =
      type === 'binary' ? value.length === bytes : type === 'image' || bytes < 0 || value.length <= bytes;
    return fits ? Buffer.from(value.buffer, value.byteOffset, value.length) : undefined;
  }
  let text: string | null = String(value);
  if (value instanceof Date) text = value.toJSON();
  else if (typeof value === 'object') {
    if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
    try {
      text = JSON.stringify(value);
    } catch {
      return undefined;
    }
  } else if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (text === null) return undefined;
  if (/int$|money$|^decimal$|^numeric$/.test(type)) {
    return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
      ? undefined
      : exact(text, column);
  }
  if (/date|time/.test(type)) return moment(text, column);
  if (type === 'bit') return /^(1|true)$/i.test(text) ? '1' : /^(0|false)$/i.test(text) ? '0' : undefined;
  if (type === 'float' || type === 'real') {
    const held = type === 'real' ? Math.fround(Number(text)) : Number(text);
    const fits = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) && Number.isFinite(held);
    return fits && (held !== 0 || Number(text) === 0) ? String(Number(text)) : undefined;
  }
  if (type === 'uniqueidentifier')
    return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text : undefined;
  return /^n(var)?char$/.test(type) && bytes >= 0 && text.length * 2 > bytes ? undefined : text;
}

/** Text that the server converts exactly: the driver's own encoders round decimals and times. */
export function encode(value: unknown, column: MssqlColumn, row: number): string | Buffer | null {
  if (value === null) return null;
  const encoded = convert(value, column);
  if (encoded === undefined)
    throw unfitValue(row, column.name, `does not fit this ${column.type} column exactly`);
  return encoded;
}
