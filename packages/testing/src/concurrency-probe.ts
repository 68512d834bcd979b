import { checkTask } from '@rivulet/core/internal';

export interface ConcurrencyProbe {
  /** Calls that have started. */
  readonly calls: number;
  /** Calls that have started and not settled. */
  readonly active: number;
  /** The most that were ever active at once. */
  readonly peak: number;
  /** Gives a task that counts toward this probe. Any number of tasks can share it. */
  wrap<Args extends unknown[], R>(task: (...args: Args) => R | PromiseLike<R>): (...args: Args) => Promise<R>;
}

/**
 * Counts the calls of the tasks that it wraps, and how many of them overlap.
 *
 * @example
 * ```ts
 * const probe = concurrencyProbe();
 * await selectParallel(ids, probe.wrap(async (id) => id), { concurrency: 4 });
 * console.log(probe.peak); // at most 4
 * ```
 */
export function concurrencyProbe(): ConcurrencyProbe {
  const probe = { calls: 0, active: 0, peak: 0, wrap };

  function wrap<Args extends unknown[], R>(
    task: (...args: Args) => R | PromiseLike<R>,
  ): (...args: Args) => Promise<R> {
    checkTask(task);
    return async (...args: Args): Promise<R> => {
      probe.calls++;
      probe.peak = Math.max(probe.peak, ++probe.active);
      try {
        return await task(...args);
      } finally {
        probe.active--;
      }
    };
  }

  return probe;
}
