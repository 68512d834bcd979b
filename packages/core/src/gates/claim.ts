import { callSafely, warnOnce } from '../observe/warn.js';
import { hasMethod, invalid } from '../options/rules.js';
import { isThenable } from '../thenable.js';
import type { TaskContext } from '../types.js';
import type { Gate, Permit, PermitOutcome } from './gate.js';
import type { Waiter } from './line.js';

const reporters = new WeakMap<object, (error: unknown) => void>();

/** One `acquire` of a foreign gate, in a form that can be asked again and again without waiting. */
export class Claim<T> {
  readonly #gate: Gate<T>;
  #permit: Permit | undefined;
  #failure: { error: unknown } | undefined;
  #released = false;

  constructor(gate: Gate<T>, item: T, context: TaskContext, waiter: Waiter) {
    this.#gate = gate;
    const answer = gate.acquire(item, context);
    if (!isThenable(answer)) {
      this.#accept(answer);
      return;
    }
    Promise.resolve(answer)
      .then((permit) => this.#accept(permit))
      .catch((error: unknown) => {
        this.#failure = { error };
      })
      .then(() => {
        // The waiter may have moved on to a backoff, which a wake would cut short.
        if (!this.#released) waiter.wake();
      });
  }

  /** Throws if the gate refused. */
  isGranted(): boolean {
    if (this.#failure) throw this.#failure.error;
    return this.#permit !== undefined;
  }

  release(outcome: PermitOutcome, error?: unknown): void {
    const permit = this.#permit;
    this.#released = true;
    this.#permit = undefined;
    if (permit === undefined) return;
    const report = reporters.get(this.#gate) ?? warnOnce("A permit's release");
    reporters.set(this.#gate, report);
    const release = (): void =>
      outcome === 'failure' ? permit.release(outcome, error) : permit.release(outcome);
    callSafely(report, release, undefined, undefined);
  }

  #accept(permit: Permit): void {
    if (!hasMethod(permit, 'release'))
      throw invalid('What acquire gives', 'a permit: { release(outcome) }', permit);
    this.#permit = permit;
    if (this.#released) this.release('ignored');
  }
}
