import { markCallersFault, type Task } from '@rivulet/core/internal';
import type { BatchTask } from './types.js';

/** A batcher's task did not give one entry for each item, so no entry can be matched to its caller. */
export class BatchResultError extends Error {
  override readonly name: string = 'BatchResultError';
  readonly code = 'RIVULET_BATCH_RESULT' as const;
}

export function checkResults<T, R>(task: BatchTask<T, R>): Task<T[], readonly (R | Error)[]> {
  return async (items, context) => {
    // A copy, so that a retry gets the whole batch even if the task has emptied it.
    const results = await task([...items], context);
    if (Array.isArray(results) && results.length === items.length) return results;
    const received = Array.isArray(results)
      ? `an array of ${results.length}`
      : `${results === null ? 'null' : typeof results}, not an array`;
    const error = new BatchResultError(
      `A batcher's task must return one result for each item, in order: it was given ${items.length} and returned ${received}`,
    );
    // The work may well have been done, so it is not retried, and says nothing of the service's health.
    markCallersFault(error);
    throw error;
  };
}
