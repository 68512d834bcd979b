import { markCallersFault } from '@rivulet/core/internal';

/** A value that the format or encoding cannot hold as it is. The message never repeats the value. */
export class UnwritableError extends Error {
  override readonly name = 'UnwritableError';
  readonly code = 'RIVULET_UNWRITABLE';
  /** The path being written, if the output is one. */
  readonly file: string | undefined;
  /** The item's position in the source, from 1. Unset when the fault is in no item. */
  readonly row: number | undefined;

  constructor(reason: string, { file, row }: { file?: string | undefined; row?: number | undefined } = {}) {
    super(`Cannot write ${row === undefined ? '' : `row ${row} `}to ${file ?? 'the stream'}: ${reason}`);
    this.file = file;
    this.row = row;
    markCallersFault(this);
  }
}

/** Thrown by code that knows what is wrong but not where. The writer makes an `UnwritableError` of it. */
export class Refusal extends Error {}

export function locate(error: unknown, file: string | undefined, row?: number): unknown {
  return error instanceof Refusal ? new UnwritableError(error.message, { file, row }) : error;
}
