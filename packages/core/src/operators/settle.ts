import type { Operator } from '../options/plan.js';
import type { SettleOptions } from '../options/types.js';
import type { Outcome, Source, Task } from '../types.js';
import { itemWork, runToArray, runToStream } from './launch.js';

const SETTLE: Operator = { name: 'settleParallel', settles: true };
const SETTLE_STREAM: Operator = { name: 'settleParallelStream', settles: true, streams: true };

/**
 * Runs `task` on every item and gives each one's outcome, in input order. A failed item is a value, not a
 * rejection; only an abort, `stop()`, `maxFailures` or an error of the source rejects.
 *
 * @example
 * ```ts
 * const outcomes = await settleParallel(['{}', '{'], (text) => JSON.parse(text));
 * const bad = outcomes.filter((outcome) => !outcome.ok).map((outcome) => outcome.item);
 * ```
 */
export function settleParallel<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options?: NoInfer<SettleOptions<T, R>>,
): Promise<Outcome<T, R>[]> {
  return runToArray(() => itemWork(SETTLE, source, task, options));
}

/**
 * Like `settleParallel`, but yields outcomes as they come, or in input order with `ordered: true`.
 *
 * @example
 * ```ts
 * for await (const outcome of settleParallelStream(['{}', '{'], (text) => JSON.parse(text))) {
 *   if (!outcome.ok) console.error(outcome.item, outcome.error);
 * }
 * ```
 */
export function settleParallelStream<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options?: NoInfer<SettleOptions<T, R>>,
): AsyncIterableIterator<Outcome<T, R>> {
  return runToStream(itemWork(SETTLE_STREAM, source, task, options));
}
