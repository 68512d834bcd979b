import type { Permit, TaskContext } from '@rivulet/core';
import { aCost, type Cost, FLEET_WIDE, numberRule, RateLimit, type Rule } from '@rivulet/core/internal';
import type { FleetBudget } from './fleet-budget.js';

/** A rate limit that a fleet shares. It fits `rateLimit` wherever core's own do. */
export interface ClusterRateLimit<T = unknown> {
  /** For use outside a run. Make the call as soon as it resolves. */
  acquire: (item: T, context?: Partial<TaskContext>) => Permit | Promise<Permit>;
  /** No process admits anything for this long. A shorter pause does not cut a longer one short. */
  pause(durationMs: number): void;
  /** Once the true cost is known: charges `amount` more, into debt if need be, or refunds it if negative. */
  adjust(amount: number): void;
  /** A gate on the same budget, for another kind of item. */
  withCost<U = unknown>(cost: number | ((item: U) => number)): ClusterRateLimit<U>;
}

const aFiniteNumber: Rule = numberRule('a finite number', Number.isFinite);

export class FleetRateLimit<T> extends RateLimit<T> implements ClusterRateLimit<T> {
  readonly #budget: FleetBudget;

  constructor(budget: FleetBudget, cost: Cost<T> | undefined) {
    super(budget, cost);
    this.#budget = budget;
    Object.defineProperty(this, FLEET_WIDE, { value: true });
  }

  override adjust(amount: number): void {
    aFiniteNumber(amount, 'amount');
    this.#budget.adjust(amount);
  }

  override withCost<U = unknown>(cost: Cost<U>): FleetRateLimit<U> {
    aCost(cost, 'cost');
    return new FleetRateLimit(this.#budget, cost);
  }
}
