import { checkOptions } from '../../options/check.js';
import { aPositiveNumber, type Rules } from '../../options/rules.js';
import { now } from '../../time/clock.js';
import { aCost, Budget, type Cost, checkFixedCost, ROUNDING } from './budget.js';
import { BudgetGate } from './budget-gate.js';

export interface TokenBucketOptions<T = unknown> {
  tokensPerSecond: number;
  /** The most tokens that can be saved up. Default: one second's worth, and at least 1. It starts full. */
  burst?: number | undefined;
  /** Tokens for each attempt. Default 1. */
  cost?: Cost<T> | undefined;
}

const rules: Rules<TokenBucketOptions> = {
  tokensPerSecond: aPositiveNumber,
  burst: aPositiveNumber,
  cost: aCost,
};

export function checkBucket(options: unknown, path: string): void {
  checkOptions(options, rules, path, ['tokensPerSecond']);
  checkFixedCost(Bucket, options);
}

export class Bucket extends Budget {
  capacity: number;
  protected readonly capacityName = 'burst';
  readonly #burst: number | undefined;
  #tokensPerMs: number;
  #tokens: number;
  #refilledAt = -Infinity;

  constructor({ tokensPerSecond, burst }: TokenBucketOptions<never>) {
    super();
    this.#burst = burst;
    this.#tokensPerMs = tokensPerSecond / 1000;
    this.capacity = this.#tokens = burst ?? Math.max(1, tokensPerSecond);
  }

  periodMs(cost: number): number {
    return cost / this.#tokensPerMs;
  }

  spend(amount: number, time: number): void {
    this.#refill(time);
    this.#tokens = Math.min(this.capacity, this.#tokens - amount);
  }

  setRate(tokensPerSecond: number): void {
    this.#refill(now());
    this.#tokensPerMs = tokensPerSecond / 1000;
    this.capacity = this.#burst ?? Math.max(1, tokensPerSecond);
    this.#tokens = Math.min(this.#tokens, this.capacity);
    this.line.wakeFirst();
  }

  protected msUntilAffordable(cost: number, time: number): number {
    this.#refill(time);
    const missing = cost - this.#tokens - ROUNDING;
    return missing > 0 ? missing / this.#tokensPerMs : 0;
  }

  #refill(time: number): void {
    if (time <= this.#refilledAt) return;
    this.#tokens = Math.min(this.capacity, this.#tokens + (time - this.#refilledAt) * this.#tokensPerMs);
    this.#refilledAt = time;
  }
}

/**
 * A steady rate with room for a burst, shared by every run that receives it. In any span of time, the
 * cost of the attempts that start is at most `burst` plus the rate times the span.
 *
 * @example
 * ```ts
 * const rateLimit = new TokenBucket({ tokensPerSecond: 10 });
 * await selectParallel(['a', 'b'], async (id) => id, { rateLimit });
 * ```
 */
export class TokenBucket<T = unknown> extends BudgetGate<T> {
  readonly #bucket: Bucket;

  constructor(options: TokenBucketOptions<T>) {
    checkBucket(options, '');
    const bucket = new Bucket(options);
    super(bucket, options.cost);
    this.#bucket = bucket;
  }

  /** Takes effect at once, for waiters too. A burst that was left to its default follows the rate. */
  setRate(tokensPerSecond: number): void {
    aPositiveNumber(tokensPerSecond, 'tokensPerSecond');
    this.#bucket.setRate(tokensPerSecond);
  }
}
