import type { Coerce } from '../../values/cell.js';
import { decimalOf } from '../../values/numbers.js';
import type { PgType } from '../catalog.js';
import type { Output } from '../output.js';
import { type Codec, codec } from './codec.js';

const MAX_WHOLE_DIGITS = 131_072;
const MAX_SCALE = 16_383;
const SPECIAL_SIGNS = new Map([
  ['NaN', 0xc000],
  ['Infinity', 0xd000],
  ['-Infinity', 0xf000],
]);
const DOLLARS = /^-?\$?\d{1,3}(?:(?:,\d{3})*|\d*)(?:\.\d*)?$/;

export function numeric({ modifier }: PgType): Codec {
  const isFree = modifier < 4;
  const finite = isFree
    ? keepingScale(decimalOf(MAX_WHOLE_DIGITS + MAX_SCALE, MAX_SCALE))
    : decimalOf((modifier - 4) >> 16, (((modifier - 4) & 0x7ff) ^ 1024) - 1024);
  const coerce: Coerce<string> = (value, row, column) =>
    SPECIAL_SIGNS.has(value as string) || (typeof value === 'number' && !Number.isFinite(value))
      ? String(value)
      : finite(value, row, column);
  return codec(coerce, { text: String, binary: putNumeric, isExact: isFree });
}

/** A column without a scale keeps each value's own, so that 1.50 stays 1.50. */
function keepingScale(coerce: Coerce<string>): Coerce<string> {
  return (value, row, column) => {
    const text = coerce(value, row, column);
    const [, given = '', exponent = 0] = /(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(String(value))!;
    const scale = Math.min(MAX_SCALE, given.length - Number(exponent));
    const [whole, fraction = ''] = text.split('.');
    return scale > fraction.length ? `${whole}.${fraction.padEnd(scale, '0')}` : text;
  };
}

/** The count of base-10,000 digits, the first one's weight, the sign, the scale, and the digits. */
function putNumeric(out: Output, text: string): void {
  const special = SPECIAL_SIGNS.get(text);
  const isNegative = text[0] === '-';
  const [whole = '', fraction = ''] = special ? [] : text.slice(isNegative ? 1 : 0).split('.');
  const before = Math.ceil(whole.length / 4);
  const count = before + Math.ceil(fraction.length / 4);
  const digits = (whole.padStart(before * 4, '0') + fraction).padEnd(count * 4, '0');
  const at = out.field(8 + count * 2);
  const { view } = out;
  view.setUint16(at, count);
  view.setInt16(at + 2, before - 1);
  view.setUint16(at + 4, special ?? (isNegative ? 0x4000 : 0));
  view.setUint16(at + 6, fraction.length);
  for (let i = 0; i < count; i++) view.setUint16(at + 8 + i * 2, Number(digits.slice(i * 4, i * 4 + 4)));
}

/** The server reads money by its locale, in which a full stop may be a thousands separator. */
export function money({ modifier, point = '.' }: PgType): Codec {
  const coerce = decimalOf(19, modifier);
  return {
    text(value, row, column) {
      const isPrinted = point === '.' && typeof value === 'string' && DOLLARS.test(value);
      return coerce(isPrinted ? value.replace(/[$,]/g, '') : value, row, column).replace('.', point);
    },
    isExact: false,
  };
}
