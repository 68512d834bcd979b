export type { Columns, CsvRow } from './columns/options.js';
export type { ReadCsvOptions } from './csv/options.js';
export { readCsv } from './csv/read-csv.js';
export { FormatError } from './errors.js';
export type { BadRow, Input, ReadOptions } from './input/options.js';
export type { RowReader } from './input/rows.js';
export type { SchemaIssue, StandardSchema } from './input/schema.js';
export type { ReadValuesOptions } from './input/values.js';
export { type ReadJsonOptions, readJson } from './json/read-json.js';
export { readJsonLines } from './json/read-json-lines.js';
export { type LinePatterns, type LineRecord, lineParser } from './lines/line-parser.js';
export { type ReadLinesOptions, readLines } from './lines/read-lines.js';
export type { Output, WriteOptions, WriteResult } from './output/options.js';
export { UnwritableError } from './output/unwritable-error.js';
export { readCsvParallel, transformCsvParallel, writeCsvParallel } from './parallel/csv.js';
export { readJsonParallel, transformJsonParallel, writeJsonParallel } from './parallel/json.js';
export type {
  ReadRowsResult,
  RowsToRead,
  RowsToTransform,
  RowsToWrite,
  RowsTransform,
  TransformRowsResult,
  WriteRowsResult,
} from './parallel/many-files.js';
export { type WriteCsvOptions, writeCsv } from './writers/write-csv.js';
export { type WriteJsonOptions, writeJson, writeJsonLines } from './writers/write-json.js';
export { writeLines } from './writers/write-lines.js';
export { writeYaml } from './writers/write-yaml.js';
export { type ReadYamlOptions, readYaml } from './yaml/read-yaml.js';
