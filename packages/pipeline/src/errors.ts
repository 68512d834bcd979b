import { messageOf } from '@rivulet/core/internal';

/** A stage failed. `cause` is its task's error, or a `ParallelError` under `'collect'` and `maxFailures`. */
export class StageError extends Error {
  override readonly name: string = 'StageError';
  readonly code = 'RIVULET_STAGE' as const;
  /** The stage's `name`, or else its kind: `'select'`, then `'select-2'` and so on. */
  readonly stage: string;
  /** What other stages had gathered under `errorMode: 'collect'` when the pipeline ended. */
  readonly others: StageError[] = [];

  constructor(stage: string, cause: unknown) {
    super(`Stage "${stage}" failed: ${messageOf(cause)}`, { cause });
    this.stage = stage;
  }
}
