import { dateReader } from './dates.js';
import { integerReader, numberReader } from './numbers.js';
import type { Columns, Spelling } from './options.js';
import { Misfit } from './refusals.js';

export type Convert = (text: string) => unknown;

/** A converter serves one column of one input, since it learns the column's spelling as it goes. */
export function converterFor(type: Columns[string], spelling: Spelling, delimiter: string): Convert {
  if (typeof type === 'function') return type;
  switch (type) {
    case 'string':
      return (text) => text;
    case 'number':
      return orNull(numberReader(spelling.decimal, delimiter));
    case 'integer':
      return orNull(integerReader(spelling.decimal, delimiter));
    case 'boolean':
      return orNull(readBoolean);
    case 'date':
      return orNull(dateReader(spelling.dateOrder));
  }
}

function orNull(convert: Convert): Convert {
  return (text) => {
    const trimmed = text.trim();
    return trimmed === '' ? null : convert(trimmed);
  };
}

function readBoolean(text: string): boolean {
  if (/^(true|t|yes|y|on|1)$/i.test(text)) return true;
  if (/^(false|f|no|n|off|0)$/i.test(text)) return false;
  throw new Misfit('is not true or false, yes or no, on or off, or 1 or 0');
}
