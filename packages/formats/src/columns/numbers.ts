import type { DecimalMark } from './options.js';
import { Ambiguity, Misfit } from './refusals.js';

const WHOLE = /^[+-]?\d+$/;
const UNUSUAL = /[\uff0b-\uff19−]|[)-]$/;
const UNGROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
/** Thousands, and India's lakhs. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9](?:\d{0,2}([,'’\s])\d{3}(?:\1\d{3}){0,9}|\d?(?:,\d\d){1,9},\d{3})(?:\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3}){0,9}(?:,\d+)?$/,
};
const AMBIGUOUS = "has a mark that could set off decimals or thousands. Set decimal to '.' or ','";

/** Full-width digits, the typographic minus, and accountants' `(12)` and `12-`. */
function plainlySpelled(text: string): string {
  return text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace('−', '-')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

function readWith(mark: DecimalMark, text: string): number | undefined {
  let value = Number.NaN;
  if (UNGROUPED[mark].test(text)) value = Number(mark === '.' ? text : text.replace(',', '.'));
  else if (GROUPED[mark].test(text)) {
    value = Number(text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.'));
  }
  return Number.isFinite(value) ? value : undefined;
}

export function numberReader(decimal: DecimalMark | undefined, delimiter: string): (text: string) => number {
  let sawPoint = false;
  let sawComma = false;
  return (cell) => {
    if (cell.length < 300 && WHOLE.test(cell)) return Number(cell);
    const text = UNUSUAL.test(cell) ? plainlySpelled(cell) : cell;
    const point = decimal === ',' ? undefined : readWith('.', text);
    const comma = decimal === '.' ? undefined : readWith(',', text);
    if (point === undefined || comma === undefined || point === comma) {
      sawPoint ||= comma === undefined && point !== undefined;
      sawComma ||= point === undefined && comma !== undefined;
      const value = point ?? comma;
      if (value !== undefined) return value;
      throw new Misfit(decimal ? `is not a number with the decimal mark '${decimal}'` : 'is not a number');
    }
    if (sawPoint !== sawComma) return sawPoint ? point : comma;
    // Programs write 1.234 for a fraction. Spreadsheets that mean a thousand by it separate fields with semicolons.
    if (!sawComma && delimiter !== ';' && text.includes('.')) return point;
    throw new Ambiguity(AMBIGUOUS);
  };
}

export function integerReader(decimal: DecimalMark | undefined, delimiter: string): (text: string) => number {
  const readNumber = numberReader(decimal, delimiter);
  return (text) => {
    const value = readNumber(text);
    // A spreadsheet shows a long number as 1.23457E+11, and saves it without its last digits.
    if (!Number.isInteger(value) || /e/i.test(text)) throw new Misfit('is not a whole number in full');
    if (!Number.isSafeInteger(value)) {
      throw new Misfit('is too large to hold exactly. Give the column the function BigInt');
    }
    return value;
  };
}
