import { hasMethod } from '@rivulet/core/internal';
import { toJson } from './values.js';

/** Spreadsheets skip leading spaces, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^ *-(?:[\d.,]*\d\.?(?:e[+-]?\d+)?%?)?$/i;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

function quote(text: string): string {
  return `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

export type CellWriter = (value: unknown, column: string | number) => string;

export function cellWriter(delimiter: string, escapeFormulas: boolean): CellWriter {
  // Every common delimiter is quoted, or a reader that guesses could split the cell and expose a formula.
  const own = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const special = new RegExp(`["\\r\\n,;\\t|${own}]`);
  const fromText = (given: string): string => {
    if (given === '') return given;
    const first = given.charCodeAt(0);
    const startsPlainly = first > 64 ? first < 127 : first >= 48 && first <= 57;
    if (startsPlainly) return special.test(given) ? quote(given) : given;
    const text = escapeFormulas ? escapeFormula(given) : given;
    return special.test(text) || /^\s/.test(text) ? quote(text) : text;
  };
  const fromNumber = /[.+-]/.test(delimiter) ? quote : (text: string): string => text;

  return (value, column) => {
    switch (typeof value) {
      case 'string':
        return fromText(value);
      case 'number':
      case 'bigint':
        return fromNumber(Object.is(value, -0) ? '-0' : `${value}`);
      case 'boolean':
        return value ? 'true' : 'false';
      case 'undefined':
        return '';
    }
    if (value === null) return '';
    const json = toJson(value, [String(column)]);
    // A Date, a URL or a decimal stands for a string.
    return fromText(hasMethod(value, 'toJSON') && json.startsWith('"') ? JSON.parse(json) : json);
  };
}
