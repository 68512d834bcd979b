import { aBoolean, fieldOf, isObject, type Rules, rule, wholeNumber } from '@rivulet/core/internal';
import { aColumnMap, type Columns, type Spelling, spellingRules } from '../columns/options.js';
import { type ReadOptions, readRules, type SchemaOption } from '../input/options.js';

/** What `readCsv` takes beside `columns` and `schema`. */
export interface ReadCsvOptions extends ReadOptions, Spelling {
  /** One character. By default that of a `sep=` line, or else comma, semicolon, tab or bar, as found. */
  delimiter?: string | undefined;
  /** For a file without a header: its column names, or `false` for `column_1`, `column_2`, …. Default `true`. */
  header?: boolean | readonly string[] | undefined;
  /** Lines to pass over before the table. By default a title is found and passed over. */
  skipLines?: number | undefined;
  /** Removes white space around values. By default only if a space follows each delimiter, as in `a, b`. */
  trim?: boolean | undefined;
}

export interface CsvSettings extends ReadCsvOptions, SchemaOption {
  columns?: Columns | undefined;
}

export const readCsvRules: Rules<CsvSettings> = {
  ...readRules,
  ...spellingRules,
  columns: aColumnMap,
  delimiter: rule(
    'one character other than a quote or a line break',
    (value) => typeof value === 'string' && /^[^"\r\n\ufeff]$/.test(value),
  ),
  header: rule(
    'true, false or an array of column names',
    (value) =>
      typeof value === 'boolean' ||
      (Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string')),
  ),
  skipLines: wholeNumber(0),
  trim: aBoolean,
};

/** Standard Schema does not list an object's keys, but zod and Valibot do. */
export function schemaKeys(schema: unknown): string[] {
  const shape = fieldOf(schema, 'shape') ?? fieldOf(schema, 'entries');
  return isObject(shape) ? Object.keys(shape) : [];
}
