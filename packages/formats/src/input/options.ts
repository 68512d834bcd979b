import { aFunction, aSignal, type Rules, rule, wholeOrInfinite } from '@rivulet/core/internal';
import { isEncoding } from '../encodings.js';
import type { FormatError } from '../errors.js';
import { aSchema, type StandardSchema } from './schema.js';

/** A path, a `file:` URL, bytes, or a Node stream, web stream or iterable of bytes or text. */
export type Input =
  | string
  | URL
  | Uint8Array
  | Iterable<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | { getReader(): unknown };

/** A row that could not be read. */
export interface BadRow {
  /** The row as far as it was understood: its text if it is malformed, otherwise its value. */
  row: unknown;
  error: FormatError;
}

/** What every reader takes. */
export interface ReadOptions {
  /** Such as `'shift_jis'`. By default UTF-8, UTF-16 or Windows-1252, as found. A byte-order mark overrides it. */
  encoding?: string | undefined;
  /** Receives each bad row while reading continues. It is awaited; if it throws, reading stops. */
  onBadRow?: ((bad: BadRow) => unknown) | undefined;
  /** The most characters in a row. Default 16,777,216. */
  maxRowLength?: number | undefined;
  /** Stops reading, which rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export interface SchemaOption<Row = unknown> {
  /** A Standard Schema, such as zod's, that checks and types each row. */
  schema?: StandardSchema<Row> | undefined;
}

export const MAX_ROW_LENGTH: number = 16 * 1024 * 1024;

export const readRules: Rules<ReadOptions & SchemaOption> = {
  encoding: rule("an encoding, such as 'utf-8', 'utf-16le' or 'windows-1252'", isEncoding),
  onBadRow: aFunction,
  maxRowLength: wholeOrInfinite(1),
  signal: aSignal,
  schema: aSchema,
};

export function tooLong(maxRowLength: number): string {
  return `the row is longer than ${maxRowLength} characters. If it is meant to be, raise maxRowLength`;
}
