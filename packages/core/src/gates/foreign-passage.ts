import type { TaskContext } from '../types.js';
import { Claim } from './claim.js';
import type { PermitOutcome } from './gate.js';
import type { Gates } from './gates.js';
import { type Obstacle, obstacle, type Waiter } from './line.js';

/** One attempt's way through gates that are not core's own: the breaker, then each rate limit in turn. */
export class ForeignPassage<T> {
  /** The attempt had to wait after it asked the breaker, which is then asked again, last. */
  hasWaited = false;
  readonly #gates: Gates<T>;
  readonly #rates: Claim<T>[] = [];
  #breaker: Claim<T> | undefined;

  constructor(gates: Gates<T>) {
    this.#gates = gates;
  }

  ask(item: T, context: TaskContext, waiter: Waiter): Obstacle | undefined {
    const { foreignBreaker, foreignRates } = this.#gates;
    const askBreaker = (): Obstacle | undefined => {
      this.#breaker ??= foreignBreaker && new Claim(foreignBreaker, item, context, waiter);
      return this.#breaker?.isGranted() === false ? obstacle('circuit-breaker', Infinity, []) : undefined;
    };
    const found = this.hasWaited ? undefined : askBreaker();
    if (found) return found;
    for (const [i, gate] of foreignRates.entries()) {
      this.#rates[i] ??= new Claim(gate, item, context, waiter);
      if (this.#rates[i].isGranted()) continue;
      this.noteWait();
      return obstacle('rate-limit', Infinity, []);
    }
    return askBreaker();
  }

  /** The breaker's permit is not held through a wait: it may be the one probe that those ahead need. */
  noteWait(): void {
    this.hasWaited ||= this.#breaker !== undefined;
    this.#breaker?.release('ignored');
    this.#breaker = undefined;
  }

  leave(outcome: PermitOutcome, error?: unknown): void {
    this.#breaker?.release(outcome, error);
    this.#breaker = undefined;
    for (const claim of this.#rates.splice(0)) claim.release(outcome, error);
  }
}
