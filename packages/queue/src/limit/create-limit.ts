import { aBoolean, checkOptions, isObject, type Rule, type Rules, rule } from '@rivulet/core/internal';
import type { Callee } from './call-line.js';
import { Limiter } from './limiter.js';
import type { LimitFunction, LimitOptions } from './types.js';

// A TypeError even for a number out of range, as p-limit throws.
const aConcurrency: Rule = rule(
  'a whole number from 1, or Infinity',
  (value) => typeof value === 'number' && value >= 1 && Math.floor(value) === value,
);
const limitRules: Rules<LimitOptions> = { concurrency: aConcurrency, rejectOnClear: aBoolean };

/**
 * Runs at most `concurrency` functions at once, in the order of their calls. It stands in for p-limit.
 *
 * @example
 * ```ts
 * const limit = createLimit(2);
 * const doubled = await Promise.all([1, 2, 3].map((n) => limit(async () => n * 2)));
 * ```
 */
export function createLimit(concurrency: number | LimitOptions): LimitFunction {
  const options = (isObject(concurrency) ? concurrency : { concurrency }) as LimitOptions;
  checkOptions(options, limitRules, '', ['concurrency']);
  const { rejectOnClear } = options;
  const limiter = new Limiter(options.concurrency);

  const limit = (fn: Callee, ...args: unknown[]): Promise<unknown> => limiter.submit(fn, args);

  const clearQueue = (): void => limiter.clear(rejectOnClear ? AbortSignal.abort().reason : undefined);

  const map = async (items: Iterable<unknown>, mapper: Callee): Promise<unknown[]> => {
    const results: Promise<unknown>[] = [];
    try {
      // `Array.from`, because p-limit thereby takes array-likes too.
      Array.from(items, (item, index) => results.push(limit(mapper, item, index)));
    } catch (error) {
      // The calls already made still run, and nobody else will hear of their failures.
      void Promise.allSettled(results);
      throw error;
    }
    return Promise.all(results);
  };

  return Object.defineProperties(limit, {
    activeCount: { get: () => limiter.activeCount },
    pendingCount: { get: () => limiter.pendingCount },
    concurrency: {
      get: () => limiter.concurrency,
      set(value: number) {
        aConcurrency(value, 'concurrency');
        limiter.concurrency = value;
      },
    },
    clearQueue: { value: clearQueue },
    map: { value: map },
  }) as LimitFunction;
}

/**
 * Gives `fn` a limit of its own, like p-limit's function of this name.
 *
 * @example
 * ```ts
 * const double = limitFunction(async (n: number) => n * 2, { concurrency: 1 });
 * const doubled = await Promise.all([double(1), double(2)]);
 * ```
 */
export function limitFunction<Args extends unknown[], R>(
  fn: (...args: Args) => PromiseLike<R> | R,
  options: LimitOptions,
): ((...args: Args) => Promise<R>) & Pick<LimitFunction, 'clearQueue'> {
  const limit = createLimit(options);
  const limited = (...args: Args): Promise<R> => limit(fn, ...args);
  return Object.defineProperty(limited, 'clearQueue', { value: limit.clearQueue }) as typeof limited &
    Pick<LimitFunction, 'clearQueue'>;
}
