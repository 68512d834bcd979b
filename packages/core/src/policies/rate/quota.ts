import { Fifo } from '../../fifo.js';
import { checkOptions } from '../../options/check.js';
import { aPositiveDuration, aPositiveNumber, type Rules } from '../../options/rules.js';
import { aCost, Budget, type Cost, checkFixedCost, ROUNDING } from './budget.js';
import { BudgetGate } from './budget-gate.js';

export interface QuotaOptions<T = unknown> {
  /** The most that may be spent in any window of `intervalMs`. */
  limit: number;
  intervalMs: number;
  /** What each attempt spends. Default 1. */
  cost?: Cost<T> | undefined;
}

const rules: Rules<QuotaOptions> = { limit: aPositiveNumber, intervalMs: aPositiveDuration, cost: aCost };

export function checkQuota(options: unknown, path: string): void {
  checkOptions(options, rules, path, ['limit', 'intervalMs']);
  checkFixedCost(SlidingWindow, options);
}

/** Remembers what was spent and when, in at most one entry a millisecond. */
export class SlidingWindow extends Budget {
  readonly capacity: number;
  protected readonly capacityName = 'limit';
  readonly #intervalMs: number;
  readonly #entries = new Fifo<{ expiresAt: number; amount: number }>();
  #spent = 0;

  constructor({ limit, intervalMs }: QuotaOptions<never>) {
    super();
    this.capacity = limit;
    this.#intervalMs = intervalMs;
  }

  periodMs(cost: number): number {
    return (cost * this.#intervalMs) / this.capacity;
  }

  spend(amount: number, time: number): void {
    this.#expire(time);
    if (amount < 0) {
      this.#refund(-amount);
      return;
    }
    const expiresAt = Math.ceil(time + this.#intervalMs);
    const newest = this.#entries.at(this.#entries.size - 1);
    if (newest && newest.expiresAt >= expiresAt) newest.amount += amount;
    else this.#entries.push({ expiresAt, amount });
    this.#spent += amount;
  }

  protected msUntilAffordable(cost: number, time: number): number {
    this.#expire(time);
    let excess = this.#spent + cost - this.capacity;
    let affordableAt = time;
    for (let i = 0; excess > ROUNDING && i < this.#entries.size; i++) {
      const entry = this.#entries.at(i)!;
      excess -= entry.amount;
      affordableAt = entry.expiresAt;
    }
    return affordableAt - time;
  }

  /** From the oldest entries: taking from newer ones would let real spending expire early. */
  #refund(amount: number): void {
    let left = amount;
    for (let oldest = this.#entries.at(0); oldest; oldest = this.#entries.at(0)) {
      if (oldest.amount > left) {
        oldest.amount -= left;
        this.#spent -= left;
        return;
      }
      left -= oldest.amount;
      this.#dropOldest();
    }
  }

  #expire(time: number): void {
    while (this.#entries.size > 0 && this.#entries.at(0)!.expiresAt <= time) this.#dropOldest();
  }

  #dropOldest(): void {
    const { amount } = this.#entries.shift()!;
    this.#spent = this.#entries.size > 0 ? this.#spent - amount : 0;
  }
}

/**
 * Never more than `limit` in any window of `intervalMs`, shared by every run that receives it.
 *
 * @example
 * ```ts
 * const rateLimit = new Quota({ limit: 500, intervalMs: 60_000 });
 * await selectParallel(['a', 'b'], async (id) => id, { rateLimit });
 * ```
 */
export class Quota<T = unknown> extends BudgetGate<T> {
  constructor(options: QuotaOptions<T>) {
    checkQuota(options, '');
    super(new SlidingWindow(options), options.cost);
  }
}
