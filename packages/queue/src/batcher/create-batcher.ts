import { types } from 'node:util';
import {
  anAmount,
  type BatchOptions,
  BatchTuner,
  batchRules,
  checkBatchOptions,
  checkTask,
  inBatchesRules,
  keepShapes,
  now,
  type Outcome,
  type Output,
  OverflowError,
  openIntake,
  planRun,
  type Rules,
  Scheduler,
  settleRules,
  submitterMarks,
  timeBatches,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { QueueClosedError } from '../errors.js';
import { checkResults } from './check-results.js';
import { type BatchedCall, Gatherer } from './gatherer.js';
import type { Batcher, BatcherOptions, BatchTask } from './types.js';

const { ordered: _, maxFailures: __, total: ___, errorMode: ____, ...coreRules } = settleRules;
const batcherRules: Rules<BatcherOptions> = {
  ...coreRules,
  ...inBatchesRules,
  batchSize: batchRules.batchSize,
  capacity: wholeOrInfinite(1),
};
// The marks have tracing treat it as a queue, whose caps on spans do not run out for good.
const OPERATOR = { name: 'createBatcher', settles: true, batches: true, marks: submitterMarks() };

/**
 * Gathers single calls into batches, by size, weight or time, and gives each caller its own result or error.
 * Up to 16 batches run at once by default, in the async context that created the batcher.
 *
 * @example
 * ```ts
 * const lengths = createBatcher(async (words: string[]) => words.map((word) => word.length), { batchSize: 100 });
 * const [three, five] = await Promise.all([lengths.run('one'), lengths.run('three')]);
 * await lengths.close();
 * ```
 */
export function createBatcher<T, R>(
  task: BatchTask<T, R>,
  options: NoInfer<BatcherOptions<T, R>>,
): Batcher<T, R> {
  type Results = readonly (R | Error)[];
  checkTask(task);
  checkBatchOptions(options as BatchOptions<never>, batcherRules);
  const { batchSize, batchTimeoutMs = 0, maxBatchWeight = Infinity, weigh, capacity = Infinity } = options;
  const { timeoutMs = Infinity } = options;
  const sizing = typeof batchSize === 'number' ? { size: batchSize } : new BatchTuner(batchSize, timeoutMs);
  const checked = checkResults(task);
  const limits = { sizing, weight: maxBatchWeight, timeoutMs: batchTimeoutMs };
  const gatherer = new Gatherer<T>(limits, () => scheduler.wake());
  const { batches } = gatherer;
  let stop: { error?: unknown } | undefined;
  let isClosed = false;
  let markEnded: () => void;
  const ended = new Promise<void>((resolve) => {
    markEnded = resolve;
  });

  const output: Output<Outcome<T[], Results>> = {
    // An output that has this is woken in the run's own async context, and never synchronously.
    hasRoom: () => true,
    put(index, outcome) {
      settle(batches.get(index) ?? [], outcome);
      batches.delete(index);
      if (batches.size === 0 && gatherer.size === 0) scheduler.setAwaited(false);
    },
    skip() {},
    undelivered: () => [],
    stopping(ending) {
      stop = ending;
      gatherer.rejectWaiting(ending.error);
    },
    end({ error }) {
      for (const calls of batches.values()) for (const call of calls) call.reject(error);
      batches.clear();
      markEnded();
    },
  };

  keepShapes();
  const plan = planRun<T[], Results>(OPERATOR, options);
  const scheduler: Scheduler<T[], Results> = new Scheduler(
    plan,
    sizing instanceof BatchTuner ? timeBatches(checked, sizing, timeoutMs < Infinity) : checked,
    (host) => openIntake(gatherer, plan, host),
    output,
  );
  scheduler.start();
  scheduler.setAwaited(false);

  const run = (item: T): Promise<R> =>
    new Promise<unknown>((resolve, reject) => {
      if (stop) throw stop.error;
      if (isClosed) throw new QueueClosedError(`"${plan.name}" is closed, and takes no more calls`);
      if (gatherer.size >= capacity)
        throw new OverflowError(capacity, `"${plan.name}" is full: ${capacity} calls are waiting`);
      const weight = weigh ? weigh(item) : 0;
      if (weigh) anAmount(weight, 'What weigh returns');
      if (gatherer.size === 0) scheduler.setAwaited(true);
      gatherer.add({ item, weight, dueAt: now() + batchTimeoutMs, resolve, reject });
    }) as Promise<R>;

  const close = (): Promise<void> => {
    isClosed = true;
    gatherer.end();
    return ended;
  };

  return {
    run,
    flush: () => gatherer.flush(),
    stats: () => scheduler.stats(),
    close,
    [Symbol.asyncDispose]: close,
  };
}

function settle<T>(calls: BatchedCall<T>[], outcome: Outcome<T[], readonly unknown[]>): void {
  for (const [position, call] of calls.entries()) {
    const result = outcome.ok ? outcome.value[position] : outcome.error;
    if (!outcome.ok || isError(result)) call.reject(result);
    else call.resolve(result);
  }
}

/** Errors of another realm too, which Node's own are under Jest. */
function isError(value: unknown): boolean {
  return value instanceof Error || types.isNativeError(value);
}
