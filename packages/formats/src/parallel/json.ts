import type { RunOptions, Source } from '@rivulet/core';
import { type ReadJsonOptions, readJson, readJsonRules } from '../json/read-json.js';
import { type WriteJsonOptions, writeJson, writeJsonRules } from '../writers/write-json.js';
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

const JSON_FILES: Format = {
  name: 'Json',
  read: readJson,
  readRules: readJsonRules,
  write: writeJson,
  writeRules: writeJsonRules,
};

/**
 * Reads whole JSON files, 16 at a time by default. It takes the options of core and of `readJson`.
 *
 * @example
 * ```ts
 * const files = await readJsonParallel(['a.json', { path: 'b.json', options: { arrayPath: 'data.items' } }]);
 * ```
 */
export function readJsonParallel<Row = unknown>(
  files: Source<RowsToRead<ReadJsonOptions<Row>>>,
  options: PerFile<ReadJsonOptions<Row>> &
    NoInfer<RunOptions<RowsToRead<ReadJsonOptions<Row>>, ReadRowsResult<Row>>> = {},
): Promise<ReadRowsResult<Row>[]> {
  return readMany(JSON_FILES, files, options);
}

/**
 * Writes JSON arrays, 16 files at a time by default. It takes the options of core and of `writeJson`.
 *
 * @example
 * ```ts
 * await writeJsonParallel([{ path: 'a.json', rows: [1, 2] }], { overwrite: true });
 * ```
 */
export function writeJsonParallel(
  files: Source<RowsToWrite<unknown, WriteJsonOptions>>,
  options: PerFile<WriteJsonOptions> &
    RunOptions<RowsToWrite<unknown, WriteJsonOptions>, WriteRowsResult> = {},
): Promise<WriteRowsResult[]> {
  return writeMany(JSON_FILES, files, options);
}

/**
 * Streams each JSON array through `transform` into another, 16 files at a time by default.
 *
 * @example
 * ```ts
 * await transformJsonParallel([{ from: 'a.json', to: 'out/a.json' }], async function* (items) {
 *   for await (const item of items) if (item !== null) yield item;
 * });
 * ```
 */
export function transformJsonParallel<Row = unknown>(
  files: Source<RowsToTransform<ReadJsonOptions<Row>, WriteJsonOptions>>,
  transform: RowsTransform<NoInfer<Row>, unknown>,
  options: TransformRowsOptions<ReadJsonOptions<Row>, WriteJsonOptions> = {},
): Promise<TransformRowsResult[]> {
  return transformMany(JSON_FILES, files, transform, options);
}
