import { unfitValue } from '../unfit-value.js';
import type { Coerce } from './cell.js';

const INTEGER = /^([+-]?\d{1,40})(?:\.0*)?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,4}))?$/;
const NOT_FINITE = /^(?:NaN|[+-]?Infinity)$/;

/** Gives a number where that is exact, and otherwise a bigint. */
export function integerOf(bits: number, unsigned = false): Coerce<number | bigint> {
  const min = unsigned ? 0n : -(1n << BigInt(bits - 1));
  const max = (1n << BigInt(unsigned ? bits : bits - 1)) - 1n;
  const low = Number(min);
  const high = Number(max);
  return (value, row, column) => {
    if (Number.isSafeInteger(value) && (value as number) >= low && (value as number) <= high)
      return value as number;
    let whole: bigint | undefined;
    if (typeof value === 'bigint') whole = value;
    else if (Number.isSafeInteger(value)) whole = BigInt(value as number);
    else if (typeof value === 'string') {
      const digits = INTEGER.exec(value)?.[1];
      if (digits !== undefined) whole = BigInt(digits);
    }
    if (whole === undefined) throw unfitValue(row, column, 'is not an exact integer');
    if (whole < min || whole > max) throw unfitValue(row, column, `is outside the range ${min} to ${max}`);
    const near = Number(whole);
    return Number.isSafeInteger(near) ? near : whole;
  };
}

/** Decimal text without an exponent or needless zeros, or undefined if it is not a number. */
export function plainDecimal(text: string): string | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const digits = whole + fraction;
  let start = 0;
  let end = digits.length;
  while (start < end && digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  if (start === end) return '0';
  const kept = digits.slice(start, end);
  const point = whole.length + Number(exponent) - start;
  const minus = sign === '-' ? '-' : '';
  if (point <= 0) return `${minus}0.${'0'.repeat(-point)}${kept}`;
  if (point >= kept.length) return minus + kept.padEnd(point, '0');
  return `${minus}${kept.slice(0, point)}.${kept.slice(point)}`;
}

/** Gives `plainDecimal` text. Without a precision any size fits. */
export function decimalOf(precision?: number, scale = 0): Coerce<string> {
  return (value, row, column) => {
    const numeric = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
    const text = numeric ? plainDecimal(String(value)) : undefined;
    if (text === undefined) throw unfitValue(row, column, 'is not a decimal number');
    if (precision === undefined || text === '0') return text;
    const [whole = '', fraction = ''] = text.replace('-', '').split('.');
    // Either count is negative where zeros lie next to the point, as a scale may be negative or exceed the precision.
    const after = fraction === '' ? lastNonZero(whole) + 1 - whole.length : fraction.length;
    const before = whole === '0' ? -fraction.search(/[1-9]/) : whole.length;
    if (after > scale) throw unfitValue(row, column, `has more than ${scale} decimal places`);
    if (before > precision - scale) throw unfitValue(row, column, `is too large for ${precision} digits`);
    return text;
  };
}

function lastNonZero(digits: string): number {
  let index = digits.length - 1;
  while (digits[index] === '0') index--;
  return index;
}

/** A value fits if the float that is stored, printed to as many digits, reads the same. */
export function floatOf(bits: 32 | 64, allowNotFinite = false): Coerce<number> {
  return (value, row, column) => {
    const number = typeof value === 'number' ? value : parseExactly(value, row, column);
    if (!Number.isFinite(number)) {
      if (allowNotFinite) return number;
      throw unfitValue(row, column, 'is not a finite number');
    }
    if (bits === 32 && Math.fround(number) !== number && !readsAs(Math.fround(number), String(number))) {
      throw unfitValue(row, column, 'would be rounded in a 32-bit float');
    }
    return number;
  };
}

function parseExactly(value: unknown, row: number, column: string): number {
  if (typeof value !== 'string' && typeof value !== 'bigint')
    throw unfitValue(row, column, 'is not a number');
  const text = String(value);
  const number = Number(text);
  if (String(number) === text && (text.length < 16 || typeof value === 'string')) return number;
  if (NOT_FINITE.test(text)) return number;
  if (!DECIMAL.test(text)) throw unfitValue(row, column, 'is not a number');
  const exact =
    typeof value === 'bigint' ? Number.isFinite(number) && BigInt(number) === value : readsAs(number, text);
  if (!exact) throw unfitValue(row, column, 'would be rounded in a 64-bit float');
  return number;
}

function readsAs(number: number, text: string): boolean {
  const plain = plainDecimal(text) ?? '';
  const digits = plain.replace(/[-.]/g, '');
  const significant = lastNonZero(digits) + 1 - digits.search(/[1-9]/);
  return plainDecimal(number.toPrecision(Math.min(100, Math.max(1, significant)))) === plain;
}
