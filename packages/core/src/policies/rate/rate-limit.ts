import { OwnGate } from '../../gates/own-gate.js';
import { aDuration, numberRule, type Rule } from '../../options/rules.js';
import { now } from '../../time/clock.js';
import { aCost, type Budget, type Cost, createCharge } from './budget.js';

const aFiniteNumber: Rule = numberRule('a finite number', Number.isFinite);

/** What `TokenBucket` and `Quota` have in common. */
export class RateLimit<T = unknown> extends OwnGate<T> {
  readonly #budget: Budget;

  constructor(budget: Budget, cost: Cost<T> | undefined) {
    super({ charges: [createCharge(budget, cost)] });
    this.#budget = budget;
  }

  /** Admits nothing for this long. A shorter pause does not cut a longer one short. */
  pause(durationMs: number): void {
    aDuration(durationMs, 'durationMs');
    this.#budget.pause(durationMs);
  }

  /** Once the true cost is known: charges `amount` more, into debt if need be, or refunds it if negative. */
  adjust(amount: number): void {
    aFiniteNumber(amount, 'amount');
    this.#budget.spend(amount, now());
    if (amount < 0) this.#budget.line.wakeFirst();
  }

  /** A gate on the same budget, for another kind of item. */
  withCost<U = unknown>(cost: Cost<U>): RateLimit<U> {
    aCost(cost, 'cost');
    return new RateLimit(this.#budget, cost);
  }
}
