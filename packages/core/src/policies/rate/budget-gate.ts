import { OwnGate } from '../../gates/own-gate.js';
import { aDuration, numberRule, type Rule } from '../../options/rules.js';
import { now } from '../../time/clock.js';
import { aCost, type Budget, type Cost, createCharge } from './budget.js';
import type { RateLimit } from './rate-limit.js';

const aFiniteNumber: Rule = numberRule('a finite number', Number.isFinite);

/** What `TokenBucket` and `Quota` have in common. */
export class BudgetGate<T = unknown> extends OwnGate<T> implements RateLimit<T> {
  readonly #budget: Budget;

  constructor(budget: Budget, cost: Cost<T> | undefined) {
    super({ charges: [createCharge(budget, cost)] });
    this.#budget = budget;
  }

  pause(durationMs: number): void {
    aDuration(durationMs, 'durationMs');
    this.#budget.pause(durationMs);
  }

  adjust(amount: number): void {
    aFiniteNumber(amount, 'amount');
    this.#budget.spend(amount, now());
    if (amount < 0) this.#budget.line.wakeFirst();
  }

  withCost<U = unknown>(cost: Cost<U>): RateLimit<U> {
    aCost(cost, 'cost');
    return new BudgetGate(this.#budget, cost);
  }
}
