import { markCallersFault } from '@rivulet/core/internal';

/** A value that the format or encoding cannot hold as it is. The message never repeats the value. */
export class UnwritableError extends Error {
  override readonly name: string = 'UnwritableError';
  readonly code = 'RIVULET_UNWRITABLE' as const;
  /** The path being written, if the output is one. */
  readonly file: string | undefined;
  /** The item's position in the source, from 0. Unset when the fault is in no item. */
  readonly index: number | undefined;

  constructor(
    reason: string,
    { file, index }: { file?: string | undefined; index?: number | undefined } = {},
  ) {
    super(
      `Cannot write ${index === undefined ? '' : `the row at index ${index} `}to ${file ?? 'the stream'}: ${reason}`,
    );
    this.file = file;
    this.index = index;
    markCallersFault(this);
  }
}

/** Thrown by code that knows what is wrong but not where. The writer makes an `UnwritableError` of it. */
export class Refusal extends Error {}

export function locate(error: unknown, file: string | undefined, index?: number): unknown {
  return error instanceof Refusal ? new UnwritableError(error.message, { file, index }) : error;
}
