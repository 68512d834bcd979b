import { checkOptions, type Rules, rule } from '@rivulet/core/internal';
import type { Input } from '../input/options.js';
import { type RowReader, readRows } from '../input/rows.js';
import { planValues, type ReadValuesOptions, valueRules } from '../input/values.js';
import { ArrayParser } from './array-parser.js';

export interface ReadJsonOptions<Row = unknown> extends ReadValuesOptions<Row> {
  /** Where the array is: `'data.items'`, or `['data', 'items']` for keys that hold dots. Default: the top. */
  arrayPath?: string | readonly (string | number)[] | undefined;
}

const isStep = (step: unknown): boolean => typeof step === 'string' || Number.isInteger(step);

export const readJsonRules: Rules<ReadJsonOptions> = {
  ...valueRules,
  arrayPath: rule("keys such as 'data.items' or ['data', 'items']", (path) =>
    Array.isArray(path) ? path.every(isStep) : typeof path === 'string' && path !== '',
  ),
};

/**
 * Streams the items of a JSON array, at the top or at `arrayPath`. With no `arrayPath`, any other value is one row.
 *
 * @example
 * ```ts
 * for await (const order of readJson('export.json', { arrayPath: 'data.orders' })) console.log(order);
 * ```
 */
export function readJson<Row = unknown>(input: Input, options: ReadJsonOptions<Row> = {}): RowReader<Row> {
  checkOptions(options, readJsonRules);
  const { arrayPath } = options;
  const path = typeof arrayPath === 'string' ? arrayPath.split('.') : arrayPath?.map(String);
  return readRows(input, options, (file) => new ArrayParser(file, planValues(options), path));
}
