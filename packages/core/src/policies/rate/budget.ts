import { Line, type Waiter } from '../../gates/line.js';
import { anAmount, invalid, type Rule } from '../../options/rules.js';
import { now } from '../../time/clock.js';

/** What an attempt costs: a number, or a function of the item. */
export type Cost<T> = number | ((item: T) => number);

export interface Charge<T> {
  readonly budget: Budget;
  readonly cost: Cost<T>;
}

export const aCost: Rule = (value, name) => typeof value === 'function' || anAmount(value, name);

/** Absorbs rounding in sums of fractions, which would otherwise cost a whole timer tick. */
export const ROUNDING = 1e-9;

/** Something that attempts spend and that time gives back. */
export abstract class Budget {
  readonly line: Line = new Line();
  #pausedUntil = -Infinity;

  /** The most that one attempt can cost. */
  abstract readonly capacity: number;
  /** The option that sets `capacity`. */
  protected abstract readonly capacityName: string;
  /** How long it takes on average to earn `cost`. */
  abstract periodMs(cost: number): number;
  /** A negative amount is a refund. */
  abstract spend(amount: number, time: number): void;
  protected abstract msUntilAffordable(cost: number, time: number): number;

  /** 0 if the waiter may spend `cost` now. Throws if it never could. */
  waitMs(cost: number, waiter: Waiter, time: number): number {
    this.checkCost(cost);
    if (this.line.blocks(waiter)) return Infinity;
    return Math.max(this.#pausedUntil - time, this.msUntilAffordable(cost, time));
  }

  affords(cost: number, time: number): boolean {
    return this.line.size === 0 && time >= this.#pausedUntil && this.msUntilAffordable(cost, time) === 0;
  }

  checkCost(cost: number): void {
    if (cost > this.capacity) {
      throw invalid(
        'cost',
        `at most the rate limit's ${this.capacityName} of ${this.capacity}`,
        cost,
        RangeError,
      );
    }
  }

  pause(durationMs: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, now() + durationMs);
  }

  isAtRest(time: number): boolean {
    return this.affords(this.capacity, time);
  }
}

export function createCharge<T>(budget: Budget, cost: Cost<T> = 1): Charge<T> {
  if (typeof cost === 'number') budget.checkCost(cost);
  return { budget, cost };
}

/** With the other options, since a key's budget is not made until the run is under way. */
export function checkFixedCost(Kind: new (options: never) => Budget, options: unknown): void {
  createCharge(new Kind(options as never), (options as Partial<Charge<never>>).cost);
}
