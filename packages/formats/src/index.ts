export { FormatError } from './errors.js';
export type { BadRow, Input, ReadOptions } from './input/options.js';
export type { RowReader } from './input/rows.js';
export type { StandardSchema } from './input/schema.js';
export type { ReadValuesOptions } from './input/values.js';
export { type ReadJsonOptions, readJson } from './json/read-json.js';
export { readJsonLines } from './json/read-json-lines.js';
export { type ReadLinesOptions, readLines } from './lines/read-lines.js';
export { type ReadYamlOptions, readYaml } from './yaml/read-yaml.js';
