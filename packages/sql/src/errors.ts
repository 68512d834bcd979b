import { messageOf } from '@rivulet/core/internal';

/** Positions in the source, from 0: `start` is included and `end` is not. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

interface LoadFacts {
  readonly committed: readonly RowRange[];
  readonly unknown: readonly RowRange[];
  readonly index?: number | undefined;
  readonly column?: string | undefined;
}

/** A load stopped. Rows that are in neither `committed` nor `unknown` were not written. */
export class BulkLoadError extends Error {
  override readonly name: string = 'BulkLoadError';
  readonly code = 'RIVULET_BULK_LOAD' as const;
  readonly committed: readonly RowRange[];
  /** Rows whose COMMIT was sent and never answered. */
  readonly unknown: readonly RowRange[];
  /** The position in the source of the row at fault, from 0, if one was. */
  readonly index: number | undefined;
  readonly column: string | undefined;

  constructor(cause: unknown, facts: LoadFacts) {
    super(placed(cause, facts.index, facts.column), { cause });
    this.committed = facts.committed;
    this.unknown = facts.unknown;
    this.index = facts.index;
    this.column = facts.column;
  }
}

/** One row was refused. `cause` is the reason. */
export class BadRowError extends Error {
  override readonly name: string = 'BadRowError';
  readonly code = 'RIVULET_BAD_ROW' as const;
  /** Its position in the source, from 0. */
  readonly index: number;
  readonly column: string | undefined;

  constructor(cause: unknown, index: number, column: string | undefined) {
    super(placed(cause, index, column), { cause });
    this.index = index;
    this.column = column;
  }
}

/** The server may or may not have committed, so the work was not tried again. */
export class UnknownCommitError extends Error {
  override readonly name: string = 'UnknownCommitError';
  readonly code = 'RIVULET_UNKNOWN_COMMIT' as const;

  constructor(cause: unknown) {
    super(`It is not known whether the server committed: ${messageOf(cause)}`, { cause });
  }
}

function placed(cause: unknown, index: number | undefined, column: string | undefined): string {
  if (index === undefined) return messageOf(cause);
  return `Row ${index}${column === undefined ? '' : `, column ${JSON.stringify(column)}`}: ${messageOf(cause)}`;
}
