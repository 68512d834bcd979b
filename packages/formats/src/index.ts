export { FormatError } from './errors.js';
export type { BadRow, Input, ReadOptions } from './input/options.js';
export type { RowReader } from './input/rows.js';
export type { StandardSchema } from './input/schema.js';
