import { anAmount } from '../options/rules.js';
import type { PermitOutcome } from './gate.js';
import type { Gates } from './gates.js';
import { type Line, type Obstacle, obstacle, type Waiter } from './line.js';

/**
 * One attempt's way through one set of core's gates. Asking spends nothing; `enter` then charges them
 * all in the same tick, so they are charged together or not at all.
 */
export class Passage<T> {
  readonly gates: Gates<T>;
  readonly #costs: number[];
  readonly #isPlain: boolean;
  #entered = false;
  #breakerEpoch = 0;
  #enteredAt = 0;
  #inFlight = 0;

  constructor(gates: Gates<T>) {
    this.gates = gates;
    this.#costs = gates.charges.map(({ cost }) => (typeof cost === 'number' ? cost : 0));
    this.#isPlain = !gates.hasForeign && gates.charges.every(({ cost }) => typeof cost === 'number');
  }

  /** Works out what the item costs. Says whether that took the user's code. */
  price(item: T): boolean {
    const { charges } = this.gates;
    let ranUserCode = false;
    for (let i = 0; i < charges.length; i++) {
      const { cost } = charges[i]!;
      if (typeof cost === 'number') continue;
      const amount = cost(item);
      anAmount(amount, 'What cost returns');
      this.#costs[i] = amount;
      ranUserCode = true;
    }
    return ranUserCode;
  }

  /** What is in the way, if anything. Throws if the attempt is refused. */
  ask(waiter: Waiter, time: number): Obstacle | undefined {
    const { pausedUntil, pauseLine, breaker, slots, charges } = this.gates;
    if (pauseLine.blocks(waiter)) return obstacle('retry-after', Infinity, [pauseLine]);
    if (time < pausedUntil) return obstacle('retry-after', pausedUntil - time, [pauseLine]);
    if (breaker) {
      const waitMs = breaker.line.blocks(waiter) ? Infinity : breaker.waitMs(time);
      if (waitMs > 0) return obstacle('circuit-breaker', waitMs, [breaker.line]);
    }
    if (slots && !slots.admits(waiter)) return obstacle('concurrency', Infinity, [slots.line]);
    for (let i = 0; i < charges.length; i++) {
      if (charges[i]!.budget.waitMs(this.#costs[i]!, waiter, time) > 0)
        return this.#slowestShortfall(waiter, time);
    }
    return undefined;
  }

  /** Enters if nothing is in the way and none of the user's code has to be run to know it. */
  enterAtOnce(time: number): boolean {
    const { pausedUntil, pauseLine, breaker, charges } = this.gates;
    if (!this.#isPlain || time < pausedUntil || pauseLine.size > 0 || (breaker && !breaker.isClear))
      return false;
    for (let i = 0; i < charges.length; i++)
      if (!charges[i]!.budget.affords(this.#costs[i]!, time)) return false;
    this.enter(time);
    return true;
  }

  enter(time: number): void {
    const { breaker, slots, charges } = this.gates;
    this.#entered = true;
    if (breaker) this.#breakerEpoch = breaker.admit();
    for (let i = 0; i < charges.length; i++) charges[i]!.budget.spend(this.#costs[i]!, time);
    if (slots) {
      slots.active++;
      this.#enteredAt = time;
      this.#inFlight = slots.attemptStarted();
    }
  }

  leave(outcome: PermitOutcome, error: unknown): void {
    if (!this.#entered) return;
    this.#entered = false;
    const { breaker, slots } = this.gates;
    breaker?.record(this.#breakerEpoch, outcome, error);
    slots?.attemptEnded(this.#enteredAt, this.#inFlight, outcome, error);
    slots?.release();
  }

  budgetLines(): Line[] {
    return this.gates.charges.map(({ budget }) => budget.line);
  }

  /**
   * Waits for the slowest budget that is short, and keeps places only at slower ones. Keeping none could
   * starve the attempt; keeping all would let it block a fast shared budget while it waits for a slow one.
   */
  #slowestShortfall(waiter: Waiter, time: number): Obstacle {
    const bySlowness = this.gates.charges
      .map(({ budget }, i) => ({
        line: budget.line,
        periodMs: budget.periodMs(this.#costs[i]!),
        waitMs: budget.waitMs(this.#costs[i]!, waiter, time),
      }))
      .sort((a, b) => b.periodMs - a.periodMs);
    const position = bySlowness.findIndex(({ waitMs }) => waitMs > 0);
    const { line, waitMs } = bySlowness[position]!;
    const slower = bySlowness.slice(0, position).map((each) => each.line);
    return obstacle('rate-limit', waitMs, [line], slower);
  }
}
