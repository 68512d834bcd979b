import type { Scheduler } from '../engine/scheduler.js';
import { checkSource, checkTask } from '../options/arguments.js';
import { type Operator, planRun } from '../options/plan.js';
import { batchRules, checkBatchOptions, inBatchesRules } from '../options/run-rules.js';
import type { BatchOptions, InBatchesOptions } from '../options/types.js';
import { BatchTuner } from '../policies/batch-tuner.js';
import { Batcher } from '../sources/batcher.js';
import { lengthOf, openReader } from '../sources/open.js';
import type { Source, Task } from '../types.js';
import { runToArray, runToStream, type Work } from './launch.js';
import { timeBatches } from './time-batches.js';

const BATCH: Operator = { name: 'batchParallel', batches: true };
const BATCH_STREAM: Operator = { name: 'batchParallelStream', batches: true, streams: true };
const IN_BATCHES: Operator = { name: 'inBatches', batches: true, hidden: true };

function batchWork<T, R>(
  operator: Operator,
  source: Source<T>,
  task: Task<T[], R>,
  options: BatchOptions<T, R>,
): Work<T[], R> {
  const isPlumbing = operator === IN_BATCHES;
  checkSource(source);
  checkTask(task);
  checkBatchOptions(options as BatchOptions<never>, isPlumbing ? inBatchesRules : batchRules);
  const { batchSize, batchTimeoutMs, maxBatchWeight, weigh, timeoutMs = Infinity } = options;
  const sizing = typeof batchSize === 'number' ? { size: batchSize } : new BatchTuner(batchSize, timeoutMs);
  const batching = { sizing, batchTimeoutMs, maxBatchWeight, weigh, flushOnError: isPlumbing };
  return {
    plan: planRun(operator, options, lengthOf(source)),
    task: sizing instanceof BatchTuner ? timeBatches(task, sizing, timeoutMs < Infinity) : task,
    read: (host) => new Batcher((batcher) => openReader(source, batcher), batching, host),
    expected: 0,
  };
}

/**
 * Groups items into batches and runs `task` on each batch, 16 at a time by default. Gives one result for
 * each batch, in input order.
 *
 * @example
 * ```ts
 * const sizes = await batchParallel([1, 2, 3], async (batch) => batch.length, { batchSize: 2 });
 * ```
 */
export function batchParallel<T, R>(
  source: Source<T>,
  task: Task<T[], R>,
  options: NoInfer<BatchOptions<T, R>>,
): Promise<R[]> {
  return runToArray(() => batchWork(BATCH, source, task, options));
}

/**
 * Like `batchParallel`, but yields each batch's result as it finishes, or in order with `ordered: true`.
 *
 * @example
 * ```ts
 * const options = { batchSize: 100, batchTimeoutMs: 50 };
 * for await (const size of batchParallelStream([1, 2, 3], (batch) => batch.length, options)) console.log(size);
 * ```
 */
export function batchParallelStream<T, R>(
  source: Source<T>,
  task: Task<T[], R>,
  options: NoInfer<BatchOptions<T, R>>,
): AsyncIterableIterator<R> {
  return runToStream(batchWork(BATCH_STREAM, source, task, options));
}

/** `batchParallelStream` for Rivulet's own packages, whose tasks may need their scheduler. */
export function scheduleBatches<T, R>(
  source: Source<T>,
  task: Task<T[], R>,
  options: BatchOptions<T, R>,
): { scheduler: Scheduler<T[], R>; results: AsyncIterableIterator<R> } {
  let scheduler!: Scheduler<T[], R>;
  const results = runToStream<T[], R, R>(batchWork(BATCH_STREAM, source, task, options), false, (made) => {
    scheduler = made;
  });
  return { scheduler, results };
}

/**
 * Groups a source into batches, for any operator or a plain loop. It reads only when asked for a batch.
 * If the source throws, the items read before that come first, as a last batch.
 *
 * @example
 * ```ts
 * const outcomes = await settleParallel(inBatches([1, 2, 3], { batchSize: 2 }), (batch) => batch.length);
 * ```
 */
export function inBatches<T>(source: Source<T>, options: NoInfer<InBatchesOptions<T>>): AsyncIterable<T[]> {
  return runToStream(
    batchWork(IN_BATCHES, source, (batch: T[]) => batch, options),
    true,
  );
}
