import { aCost, BudgetGate, type Cost, FLEET_WIDE, numberRule, type Rule } from '@rivulet/core/internal';
import type { FleetBudget } from './fleet-budget.js';

const aFiniteNumber: Rule = numberRule('a finite number', Number.isFinite);

export class FleetRateLimit<T> extends BudgetGate<T> {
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
