import type { RetryOptions, Task, TaskContext } from '@rivulet/core';
import {
  aFunction,
  Backoff,
  checkOptions,
  isObject,
  planRetry,
  type Rules,
  retryAfterOf,
  retryRules,
  sleep,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import pRetry from 'p-retry';
import { createPolicy, refuseTask } from '../policy.js';
import type { Policy } from '../types.js';

export interface RetryPolicyOptions<Result = unknown> extends RetryOptions {
  /** Results to retry as if they were errors. When no retry is left, the last one is returned. Default: none. */
  isTransientResult?: ((result: Result) => boolean) | undefined;
}

const rules: Rules<RetryPolicyOptions> = { ...retryRules, isTransientResult: aFunction };

/**
 * Carries an attempt's error or result through p-retry, which would replace anything that is not an
 * `Error`, unwrap its own `AbortError` and give up on a `TypeError`.
 */
class Setback extends Error {
  readonly value: unknown;
  /** `'fatal'` is an error of `isTransientResult` itself. */
  readonly kind: 'error' | 'result' | 'fatal';

  constructor(value: unknown, kind: Setback['kind']) {
    super();
    this.value = value;
    this.kind = kind;
  }
}

/**
 * Calls the task again when it fails. It takes a count, or core's `retry` options with their defaults
 * (3 retries, exponential backoff with jitter from 100 ms), and can retry on a result too.
 *
 * @example
 * ```ts
 * const retried = retry({ isTransientResult: (response: Response) => response.status === 503 });
 * const head = retried((url: string, { signal }) => fetch(url, { method: 'HEAD', signal }));
 * await head('https://example.com');
 * ```
 */
export function retry<Result = unknown>(
  options: number | RetryPolicyOptions<Result> = {},
): Policy<unknown, NoInfer<Result>> {
  refuseTask(options, 'retry');
  if (isObject(options)) checkOptions(options, rules);
  else wholeOrInfinite(0, ', or an object such as { retries }')(options, 'retries');
  const plan = planRetry(options, 0);
  const isTransientResult = typeof options === 'object' ? options.isTransientResult : undefined;

  return createPolicy(async (task: Task<unknown, Result>, item: unknown, { index, signal }: TaskContext) => {
    let isResult = false;
    let backoff: Backoff | undefined;
    const isTransient = (error: unknown): boolean => isResult || plan.isTransient(error);

    const call = async (attempt: number): Promise<Result> => {
      let result: Result;
      try {
        signal.throwIfAborted();
        result = await task(item, { index, attempt, signal });
      } catch (error) {
        throw new Setback(error, 'error');
      }
      try {
        if (!isTransientResult?.(result)) return result;
      } catch (error) {
        throw new Setback(error, 'fatal');
      }
      throw new Setback(result, 'result');
    };

    // The wait is here because p-retry's own knows one formula, no retryAfterMs and no delay over 24 days.
    const shouldRetry = async ({ error }: { error: Error }): Promise<boolean> => {
      if (!(error instanceof Setback) || error.kind === 'fatal' || signal.aborted) return false;
      isResult = error.kind === 'result';
      backoff ??= new Backoff({ ...plan, isTransient });
      const delayMs = backoff.next(error.value, retryAfterOf(error.value), false);
      if (delayMs !== undefined) await sleep(delayMs, signal);
      return delayMs !== undefined;
    };

    try {
      return await pRetry(call, { retries: plan.retries, minTimeout: 0, factor: 1, shouldRetry });
    } catch (error) {
      if (!(error instanceof Setback)) throw error;
      if (error.kind === 'result' && !signal.aborted) return error.value;
      throw error.value;
    }
  });
}
