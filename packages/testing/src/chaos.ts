import type { Task, TaskContext } from '@rivulet/core';
import {
  aFunction,
  anAmount,
  checkOptions,
  checkTask,
  invalid,
  onAbort,
  type Rules,
  sleep,
} from '@rivulet/core/internal';
import { ChaosError } from './errors.js';
import { aProbability, aSeed, randomFor } from './random.js';

export interface ChaosOptions<T = unknown> {
  /** With an item's index and attempt, decides what happens to it. */
  seed: number;
  /** The share of attempts that fail without calling the task. Default 0. */
  errorRate?: number | undefined;
  /** The share of attempts that do nothing until their signal aborts. Default 0. */
  hangRate?: number | undefined;
  /** The share of attempts that first wait, whatever happens next. Default 0, or 1 if `maxDelayMs` is given. */
  delayRate?: number | undefined;
  /** Delays are spread evenly up to this. Default 100. */
  maxDelayMs?: number | undefined;
  /** Makes what a failing attempt throws. Default: a `ChaosError`. */
  createError?: ((item: T, context: TaskContext) => unknown) | undefined;
}

const RULES: Rules<ChaosOptions> = {
  seed: aSeed,
  errorRate: aProbability,
  hangRate: aProbability,
  delayRate: aProbability,
  maxDelayMs: anAmount,
  createError: aFunction,
};

/**
 * Wraps a task so that some attempts fail, wait or hang; by default none do. Which ones depends only on
 * the seed, the item's index and the attempt, so a failing test repeats at any concurrency.
 *
 * @example
 * ```ts
 * const flaky = chaos((id: number) => id * 2, { seed: 1, errorRate: 0.2, hangRate: 0.05 });
 * await selectParallel(ids, flaky, { retry: 10, timeoutMs: 100 });
 * ```
 */
export function chaos<T, R>(
  task: Task<T, R>,
  options: ChaosOptions<T>,
): (item: T, context: TaskContext) => Promise<R> {
  checkTask(task);
  checkOptions(options, RULES, '', ['seed']);
  const { seed, errorRate = 0, hangRate = 0, maxDelayMs = 100, createError } = options;
  const { delayRate = options.maxDelayMs === undefined ? 0 : 1 } = options;
  if (errorRate + hangRate > 1) {
    throw invalid('errorRate + hangRate', 'at most 1', errorRate + hangRate, RangeError);
  }

  return async (item: T, context: TaskContext): Promise<R> => {
    if (typeof context?.index !== 'number' || typeof context.attempt !== 'number') {
      throw invalid('context', "the task's second argument, { index, attempt, signal }", context);
    }
    const { index, attempt } = context;
    const random = randomFor(seed, index, attempt);
    const fate = random();
    if (random() < delayRate) await sleep(random() * maxDelayMs, context.signal);
    if (fate < errorRate) {
      throw createError
        ? createError(item, context)
        : new ChaosError(`Injected failure of item ${index}, attempt ${attempt}, with seed ${seed}`);
    }
    // Taken from the far end, so that changing one rate does not move the other's victims.
    if (fate >= 1 - hangRate) await hang(context.signal);
    return task(item, context);
  };
}

/** Sets no timer, so a virtual clock reports a hang that nothing will end as a stall. */
function hang(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.throwIfAborted();
    const unwatch = onAbort(signal, (): void => {
      unwatch();
      reject(signal.reason);
    });
  });
}
