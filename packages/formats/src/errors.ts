import { markCallersFault } from '@rivulet/core/internal';
import type { SchemaIssue } from './input/schema.js';

/** Where in its input a fault lies. */
export interface Place {
  /** The path, or `undefined` for a stream that has none. */
  readonly file?: string | undefined;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column?: number | undefined;
}

/** The input is malformed, over a limit, or refused by `schema` or `columns`. It is not retried by default. */
export class FormatError extends Error {
  override readonly name: string = 'FormatError';
  readonly code = 'RIVULET_FORMAT' as const;
  /** The path, or `undefined` for a stream that has none. */
  readonly file: string | undefined;
  /** From 1. */
  readonly line: number;
  /** From 1: the field in CSV, otherwise the character. */
  readonly column: number;
  /** What `schema` found, if it refused the row. Not printed when the error is logged. */
  declare readonly issues?: readonly SchemaIssue[];

  constructor(reason: string, { file, line, column = 1 }: Place, options?: { cause?: unknown }) {
    super(`${file === undefined ? 'Line' : `${file}, line`} ${line}, column ${column}: ${reason}`, options);
    this.file = file;
    this.line = line;
    this.column = column;
    markCallersFault(this);
  }
}
