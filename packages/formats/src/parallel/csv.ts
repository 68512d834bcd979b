import type { RunOptions, Source } from '@rivulet/core';
import type { Columns, CsvRow } from '../columns/options.js';
import { type ReadCsvOptions, readCsvRules } from '../csv/options.js';
import { readCsv } from '../csv/read-csv.js';
import type { StandardSchema } from '../input/schema.js';
import { type WriteCsvOptions, writeCsv, writeCsvRules } from '../writers/write-csv.js';
import {
  type Format,
  type ReadRowsResult,
  type RowsToRead,
  type RowsToTransform,
  type RowsToWrite,
  type RowsTransform,
  readMany,
  type TransformRowsOptions,
  type TransformRowsResult,
  transformMany,
  type WriteRowsResult,
  writeMany,
} from './many-files.js';
import type { PerFile } from './run-files.js';

type Reading<Types, Row> = ReadCsvOptions & {
  columns?: Types | undefined;
  schema?: StandardSchema<Row> | undefined;
};

type RowOf<Types extends Columns, Row> = [Row] extends [never]
  ? [Types] extends [never]
    ? Record<string, string>
    : CsvRow<Types>
  : Row;

const CSV_FILES: Format = {
  name: 'Csv',
  read: readCsv,
  readRules: readCsvRules,
  write: writeCsv,
  writeRules: writeCsvRules,
};

/**
 * Reads whole CSV files, 16 at a time by default. It takes the options of core and of `readCsv`.
 *
 * @example
 * ```ts
 * const files = await readCsvParallel(['a.csv', { path: 'b.csv', options: { delimiter: ';' } }]);
 * ```
 */
export function readCsvParallel<const Types extends Columns = never, Row = never>(
  files: Source<RowsToRead<Reading<Types, Row>>>,
  options: PerFile<Reading<Types, Row>> &
    NoInfer<RunOptions<RowsToRead<Reading<Types, Row>>, ReadRowsResult<RowOf<Types, Row>>>> = {},
): Promise<ReadRowsResult<RowOf<Types, Row>>[]> {
  return readMany(CSV_FILES, files, options);
}

/**
 * Writes CSV files, 16 at a time by default. It takes the options of core and of `writeCsv`.
 *
 * @example
 * ```ts
 * await writeCsvParallel([{ path: 'a.csv', rows: [{ id: 1 }] }], { overwrite: true });
 * ```
 */
export function writeCsvParallel(
  files: Source<RowsToWrite<object, WriteCsvOptions>>,
  options: PerFile<WriteCsvOptions> & RunOptions<RowsToWrite<object, WriteCsvOptions>, WriteRowsResult> = {},
): Promise<WriteRowsResult[]> {
  return writeMany(CSV_FILES, files, options);
}

/**
 * Streams each CSV file through `transform` into another, 16 files at a time by default.
 *
 * @example
 * ```ts
 * await transformCsvParallel([{ from: 'a.csv', to: 'out/a.csv' }], async function* (rows) {
 *   for await (const row of rows) if (row.email) yield row;
 * });
 * ```
 */
export function transformCsvParallel<const Types extends Columns = never, Row = never>(
  files: Source<RowsToTransform<Reading<Types, Row>, WriteCsvOptions>>,
  transform: RowsTransform<NoInfer<RowOf<Types, Row>>, object>,
  options: TransformRowsOptions<Reading<Types, Row>, WriteCsvOptions> = {},
): Promise<TransformRowsResult[]> {
  return transformMany(CSV_FILES, files, transform, options);
}
