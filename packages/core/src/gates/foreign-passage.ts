import type { TaskContext } from '../types.js';
import { Claim } from './claim.js';
import type { PermitOutcome } from './gate.js';
import type { Gates } from './gates.js';
import { type Obstacle, obstacle, type Waiter } from './line.js';

/** One attempt's way through gates that are not core's own: the breaker, then each rate limit in turn. */
export class ForeignPassage<T> {
  /** The breaker is being asked again, because the attempt waited after its first answer. */
  isAskingAgain = false;
  readonly #gates: Gates<T>;
  readonly #rates: Claim<T>[] = [];
  #breaker: Claim<T> | undefined;
  #breakerIsStale = false;

  constructor(gates: Gates<T>) {
    this.#gates = gates;
  }

  ask(item: T, context: TaskContext, waiter: Waiter): Obstacle | undefined {
    const { foreignBreaker, foreignRates } = this.#gates;
    if (foreignBreaker) {
      this.#breaker ??= new Claim(foreignBreaker, item, context, waiter);
      if (!this.#breaker.isGranted()) return obstacle('circuit-breaker', Infinity, []);
    }
    for (const [i, gate] of foreignRates.entries()) {
      this.#rates[i] ??= new Claim(gate, item, context, waiter);
      if (this.#rates[i].isGranted()) continue;
      this.noteWait();
      return obstacle('rate-limit', Infinity, []);
    }
    if (!this.#breakerIsStale) return undefined;
    this.#breaker?.release('ignored');
    this.#breaker = undefined;
    this.#breakerIsStale = false;
    this.isAskingAgain = true;
    return this.ask(item, context, waiter);
  }

  noteWait(): void {
    this.#breakerIsStale = this.#breaker !== undefined;
  }

  leave(outcome: PermitOutcome, error: unknown): void {
    this.#breaker?.release(outcome, error);
    for (const claim of this.#rates) claim.release(outcome, error);
  }
}
