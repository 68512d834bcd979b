import { fieldOf } from '../../errors.js';
import {
  aDuration,
  aFunction,
  isObject,
  oneOf,
  type Rule,
  type Rules,
  wholeOrInfinite,
} from '../../options/rules.js';
import { answerAtOnce } from '../../thenable.js';
import { isTransientByDefault } from '../classify.js';
import { BACKOFFS, type BackoffName } from './backoffs.js';

export interface RetryOptions {
  /** Attempts after the first. Default 3. */
  retries?: number | undefined;
  /** How delays grow, or a function from the failed attempt to milliseconds. Default `'exponential-jitter'`. */
  backoff?: BackoffName | ((attempt: number, error: unknown) => number) | undefined;
  /** Default 100. */
  baseDelayMs?: number | undefined;
  /** Default 30000, or `baseDelayMs` if that is more. A `backoff` function is capped only if this is given. */
  maxDelayMs?: number | undefined;
  /** An error whose `retryAfterMs` is above this fails its item. Default 300000. */
  maxRetryAfterMs?: number | undefined;
  /** Default: all errors but `PermanentError`, `CircuitOpenError`, and a 4xx `status` other than 408 and 429. */
  isTransient?: ((error: unknown) => boolean) | undefined;
}

export type RetryPlan = { readonly [Name in keyof RetryOptions]-?: NonNullable<RetryOptions[Name]> };

const aBackoffName: Rule = oneOf(Object.keys(BACKOFFS), ', or a function');

export const retryRules: Rules<RetryOptions> = {
  retries: wholeOrInfinite(0),
  backoff: (value, name) => typeof value === 'function' || aBackoffName(value, name),
  baseDelayMs: aDuration,
  maxDelayMs: aDuration,
  maxRetryAfterMs: aDuration,
  isTransient: aFunction,
};

/** `outageRetries` is the default count when a breaker waits out outages, and otherwise 0. */
export function planRetry(retry: number | RetryOptions | undefined, outageRetries: number): RetryPlan {
  const options: RetryOptions = typeof retry === 'object' ? retry : { retries: retry ?? outageRetries };
  const { backoff = 'exponential-jitter', baseDelayMs = 100 } = options;
  return {
    retries: options.retries ?? (outageRetries || 3),
    backoff,
    baseDelayMs,
    maxDelayMs:
      options.maxDelayMs ?? (typeof backoff === 'function' ? Infinity : Math.max(30_000, baseDelayMs)),
    maxRetryAfterMs: options.maxRetryAfterMs ?? 300_000,
    isTransient: options.isTransient ?? isTransientByDefault,
  };
}

export function retryAfterOf(error: unknown): number | undefined {
  const value = fieldOf(error, 'retryAfterMs');
  return typeof value === 'number' && value >= 0 ? value : undefined;
}

const RETRIED: symbol = Symbol.for('rivulet.retried');

/** Tells outer runs that an inner one has retried this error, so that attempts do not multiply. */
export function markRetried(error: unknown): void {
  if (isObject(error)) Reflect.defineProperty(error, RETRIED, { value: true });
}

/** The retries of one item. */
export class Backoff {
  readonly #plan: RetryPlan;
  #failures = 0;
  #spent = 0;
  #previousMs = 0;

  constructor(plan: RetryPlan) {
    this.#plan = plan;
  }

  /** The delay before the next attempt, or undefined if there is to be none. Throws what the user's callbacks do. */
  next(error: unknown, retryAfterMs: number | undefined, isFree: boolean): number | undefined {
    const { retries, backoff, baseDelayMs, maxDelayMs, maxRetryAfterMs, isTransient } = this.#plan;
    const retry = this.#spent + 1;
    this.#failures++;
    if (fieldOf(error, RETRIED)) return undefined;
    if (!isFree && ++this.#spent > retries) return undefined;
    if ((retryAfterMs ?? 0) > maxRetryAfterMs || !answerAtOnce('retry.isTransient', isTransient(error)))
      return undefined;
    if (retryAfterMs !== undefined) return retryAfterMs;
    if (typeof backoff === 'function') {
      const delayMs = answerAtOnce('retry.backoff', backoff(this.#failures, error));
      aDuration(delayMs, 'What retry.backoff returns');
      return Math.min(delayMs, maxDelayMs);
    }
    this.#previousMs = BACKOFFS[backoff](retry, baseDelayMs, maxDelayMs, this.#previousMs);
    return this.#previousMs;
  }
}
