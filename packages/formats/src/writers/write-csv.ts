import type { Source } from '@rivulet/core';
import { aBoolean, type Rules, rule } from '@rivulet/core/internal';
import { onFreshLine } from '../output/layout.js';
import { type Output, type WriteOptions, type WriteResult, writeRules } from '../output/options.js';
import { write } from '../output/write.js';
import { csvLayout } from './csv-layout.js';

export interface WriteCsvOptions extends WriteOptions {
  /** The columns to write, in order; other keys are left out. Defaults to the first row's keys. */
  columns?: readonly string[] | undefined;
  /** Whether the file has a header row. Defaults to true, but for arrays with no `columns`. */
  header?: boolean | undefined;
  /** Defaults to `','`, or in an append to the file's own. */
  delimiter?: string | undefined;
  /** Put `'` before text that a spreadsheet would run as a formula. Defaults to true. */
  escapeFormulas?: boolean | undefined;
}

export const writeCsvRules: Rules<WriteCsvOptions> = {
  ...writeRules,
  columns: rule(
    "an array of different names, such as ['id', 'name']",
    (value) =>
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((name) => typeof name === 'string') &&
      new Set(value).size === value.length,
  ),
  header: aBoolean,
  delimiter: rule(
    'one character other than a letter, a digit, a quote or a line break',
    (value) => typeof value === 'string' && /^[^"\r\na-zA-Z0-9]$/.test(value),
  ),
  escapeFormulas: aBoolean,
};

/**
 * Writes objects or arrays as CSV, quoted by RFC 4180. The first row's keys are the header, and a column
 * that first appears later is an error. So is a file that exists, without `overwrite` or `append`.
 *
 * @example
 * ```ts
 * const { rows, bytes } = await writeCsv('people.csv', [{ name: 'Ada', born: 1815 }]);
 * ```
 */
export function writeCsv(
  output: Output,
  source: Source<object>,
  options: WriteCsvOptions = {},
): Promise<WriteResult> {
  return write(output, source, options, writeCsvRules, (setting) =>
    onFreshLine(setting, csvLayout(setting, options)),
  );
}
