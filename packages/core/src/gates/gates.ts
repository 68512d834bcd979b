import { callSafely, warnOnce } from '../observe/warn.js';
import type { Breaker } from '../policies/breaker.js';
import type { Slots } from '../policies/concurrency/slots.js';
import type { Charge } from '../policies/rate/budget.js';
import { now } from '../time/clock.js';
import type { Gate } from './gate.js';
import { Line } from './line.js';

/** Everything that guards one run, or one key. */
export class Gates<T> {
  pausedUntil = -Infinity;
  readonly pauseLine: Line = new Line();
  breaker: Breaker | undefined;
  /** Held for one attempt, unlike a run's `concurrency`, which is held for an item. */
  slots: Slots | undefined;
  readonly charges: Charge<T>[] = [];
  /** Gates that are not core's own, and can only be asked through `acquire`. */
  foreignBreaker: Gate<T> | undefined;
  readonly foreignRates: Gate<T>[] = [];
  #reportPause: ((error: unknown) => void) | undefined;

  get hasForeign(): boolean {
    return this.foreignBreaker !== undefined || this.foreignRates.length > 0;
  }

  /** Holds back every attempt here, and in the runs that share these rate limits. */
  pause(durationMs: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, now() + durationMs);
    for (const { budget } of this.charges) budget.pause(durationMs);
    for (const gate of this.foreignRates) {
      this.#reportPause ??= warnOnce("A gate's pause");
      callSafely(this.#reportPause, () => gate.pause?.(durationMs), undefined, undefined);
    }
  }

  /** Whether new gates would do just as well, so that these can be forgotten. */
  isAtRest(time: number): boolean {
    return (
      time >= this.pausedUntil &&
      !this.breaker?.isOpenAt(time) &&
      this.charges.every(({ budget }) => budget.isAtRest(time))
    );
  }
}
