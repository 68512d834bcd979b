import { fieldOf } from '../errors.js';
import type { BatchTuner } from '../policies/batch-tuner.js';
import { now } from '../time/clock.js';
import type { Task, TaskContext } from '../types.js';

/** Wraps a task so that the tuner hears how long each batch took. */
export function timeBatches<T, R>(task: Task<T[], R>, tuner: BatchTuner, hasTimeout: boolean): Task<T[], R> {
  return async (batch: T[], context: TaskContext): Promise<R> => {
    // The task may empty its batch.
    const { length } = batch;
    const startedAt = now();
    const noteTimeout = (error: unknown): void => {
      if (fieldOf(error, 'name') === 'TimeoutError') tuner.timedOut(length, now() - startedAt);
    };
    // A task that has timed out may never settle, and then only its signal tells.
    const signal = hasTimeout ? context.signal : undefined;
    signal?.addEventListener('abort', () => noteTimeout(signal.reason));
    try {
      const result = await task(batch, context);
      if (!signal?.aborted) tuner.succeeded(length, now() - startedAt);
      return result;
    } catch (error) {
      if (!signal?.aborted) noteTimeout(error);
      throw error;
    }
  };
}
