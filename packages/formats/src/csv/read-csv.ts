import { checkOptions } from '@rivulet/core/internal';
import type { Columns, CsvRow } from '../columns/options.js';
import type { Input } from '../input/options.js';
import { type RowReader, readRows } from '../input/rows.js';
import type { StandardSchema } from '../input/schema.js';
import { type CsvSettings, type ReadCsvOptions, readCsvRules } from './options.js';
import { CsvParser } from './parser.js';

/** Reads CSV rows that `schema` has checked and typed. It receives them after `columns` is applied. */
export function readCsv<Row>(
  input: Input,
  options: ReadCsvOptions & { schema: StandardSchema<Row>; columns?: Columns | undefined },
): RowReader<Row>;
/** Reads CSV rows with the named `columns` typed, and the others as strings. An empty typed cell is `null`. */
export function readCsv<Types extends Columns>(
  input: Input,
  options: ReadCsvOptions & { columns: Types; schema?: undefined },
): RowReader<CsvRow<Types>>;
/**
 * Reads CSV lazily, as one object for each row. The encoding, delimiter, line endings and a title above the
 * header are detected. Values are strings unless `columns` or `schema` types them.
 *
 * ```ts
 * for await (const { price } of readCsv('orders.csv', { columns: { price: 'number' } })) console.log(price);
 * ```
 */
export function readCsv(
  input: Input,
  options?: ReadCsvOptions & { columns?: undefined; schema?: undefined },
): RowReader<Record<string, string>>;
export function readCsv(input: Input, options: CsvSettings = {}): RowReader<unknown> {
  checkOptions(options, readCsvRules);
  return readRows(input, options, (file) => new CsvParser({ ...options }, file));
}
