import type { Operator } from '../options/plan.js';
import type { RunOptions } from '../options/types.js';
import type { Source, Task } from '../types.js';
import { itemWork, runToArray, runToStream } from './launch.js';

const SELECT: Operator = { name: 'selectParallel' };
const SELECT_STREAM: Operator = { name: 'selectParallelStream', streams: true };

/**
 * Runs `task` on every item, 16 at a time by default, and gives the results in input order.
 * The first failure aborts the other tasks, waits for them, and rejects.
 *
 * @example
 * ```ts
 * const doubled = await selectParallel([1, 2, 3], async (n) => n * 2, { concurrency: 2, retry: 3 });
 * ```
 */
export function selectParallel<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options?: NoInfer<RunOptions<T, R>>,
): Promise<R[]> {
  return runToArray(() => itemWork(SELECT, source, task, options));
}

/**
 * Like `selectParallel`, but yields results as they finish, or in input order with `ordered: true`.
 * It starts on the first `next()`, reads at most `concurrency + bufferSize` ahead, and stops on `break`.
 *
 * @example
 * ```ts
 * for await (const doubled of selectParallelStream([1, 2, 3], async (n) => n * 2)) console.log(doubled);
 * ```
 */
export function selectParallelStream<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options?: NoInfer<RunOptions<T, R>>,
): AsyncIterableIterator<R> {
  return runToStream(itemWork(SELECT_STREAM, source, task, options));
}
