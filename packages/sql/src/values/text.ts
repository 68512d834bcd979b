import { unfitValue } from '../unfit-value.js';
import type { Coerce } from './cell.js';
import { isoText } from './iso-text.js';

const UUID = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i;

/** Numbers, booleans and dates become the text that says the same. Objects are refused. */
export function toText(value: unknown, row: number, column: string): string {
  if (typeof value === 'string') {
    // UTF-8 would turn half a surrogate pair into U+FFFD.
    if ((value as string & { isWellFormed(): boolean }).isWellFormed()) return value;
    throw unfitValue(row, column, 'is not well-formed Unicode');
  }
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return isoText(value);
  throw unfitValue(row, column, 'is not text');
}

export function textOf(
  maxLength: number,
  unit: 'characters' | 'UTF-8 bytes' | 'UTF-16 units' = 'characters',
): Coerce<string> {
  return (value, row, column) => {
    const text = toText(value, row, column);
    let length = text.length;
    if (unit === 'UTF-8 bytes' && length * 3 > maxLength) length = Buffer.byteLength(text);
    else if (unit === 'characters' && length > maxLength) {
      for (const character of text) length -= character.length - 1;
    }
    if (length > maxLength) throw unfitValue(row, column, `is longer than ${maxLength} ${unit}`);
    return text;
  };
}

/** In lower case, with hyphens. */
export function toUuid(value: unknown, row: number, column: string): string {
  const match = typeof value === 'string' ? UUID.exec(value) : null;
  if (match === null) throw unfitValue(row, column, 'is not a UUID');
  return (match[0].length === 36 ? match[0] : match.slice(1).join('-')).toLowerCase();
}
