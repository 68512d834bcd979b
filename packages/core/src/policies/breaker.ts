import { CircuitOpenError } from '../errors.js';
import { Fifo } from '../fifo.js';
import type { PermitOutcome } from '../gates/gate.js';
import { Line } from '../gates/line.js';
import { Changes } from '../observe/changes.js';
import { warnOnce } from '../observe/warn.js';
import { aDuration, aFunction, aPositiveDuration, oneOf, type Rules, wholeNumber } from '../options/rules.js';
import { now } from '../time/clock.js';
import { isCallersFault } from './classify.js';

export type CircuitState = 'closed' | 'open' | 'half-open';

export interface CircuitBreakerOptions {
  /** Failures in a row, or within `windowMs`, that open it. Default 5. */
  failureThreshold?: number | undefined;
  /** Successful probes that close it again. Default 2. */
  successThreshold?: number | undefined;
  /** How long it stays open before it lets probes through. Default 30000. */
  openTimeoutMs?: number | undefined;
  /** Count the failures within this long, whatever succeeds between them. */
  windowMs?: number | undefined;
  /** Probes at a time while half-open. Default 1. */
  halfOpenProbes?: number | undefined;
  /** Default: all errors but `PermanentError` and a 4xx `status` other than 408 and 429. */
  isFailure?: ((error: unknown) => boolean) | undefined;
  onStateChange?: ((from: CircuitState, to: CircuitState) => unknown) | undefined;
  /** `'reject'` (default) fails attempts with `CircuitOpenError`. `'wait'` holds them until it recovers. */
  whenOpen?: 'reject' | 'wait' | undefined;
  /** An outage longer than this ends the waiting. Default 600000. */
  maxWaitMs?: number | undefined;
}

export const breakerRules: Rules<CircuitBreakerOptions> = {
  failureThreshold: wholeNumber(1),
  successThreshold: wholeNumber(1),
  openTimeoutMs: aDuration,
  windowMs: aPositiveDuration,
  halfOpenProbes: wholeNumber(1),
  isFailure: aFunction,
  onStateChange: aFunction,
  whenOpen: oneOf(['reject', 'wait']),
  maxWaitMs: aDuration,
};

/** The breaker's state machine. It has no timer: it turns half-open when it is next looked at. */
export class Breaker {
  readonly line: Line = new Line();
  readonly changes: Changes<CircuitState>;
  /** The retries that an item needs to last until the breaker opens; 0 if it does not wait. */
  readonly outageRetries: number;
  readonly #options: CircuitBreakerOptions;
  readonly #failureThreshold: number;
  readonly #maxWaitMs: number;
  #state: CircuitState = 'closed';
  /** Changes with the state, so that results of attempts admitted in an earlier one are not counted. */
  #epoch = 0;
  /** When each counted failure happened. */
  #failures: Fifo<number> | undefined;
  #lastError: unknown;
  #successes = 0;
  #probes = 0;
  #openUntil = 0;
  #outageSince = 0;
  /** How long the end of the last timeout went unnoticed. */
  #idleMs = 0;
  #reportIsFailure: ((error: unknown) => void) | undefined;

  constructor(options: CircuitBreakerOptions) {
    const waits = options.whenOpen === 'wait';
    this.#options = { ...options };
    this.#failureThreshold = options.failureThreshold ?? 5;
    this.#maxWaitMs = waits ? (options.maxWaitMs ?? 600_000) : 0;
    this.outageRetries = waits ? this.#failureThreshold : 0;
    this.changes = new Changes('onStateChange', options.onStateChange);
  }

  get state(): CircuitState {
    if (this.#state === 'open') this.#endTimeoutIfDue(now());
    return this.#state;
  }

  get isClear(): boolean {
    return this.#state === 'closed' && this.line.size === 0;
  }

  isOpenAt(time: number): boolean {
    return this.#state === 'open' && time < this.#openUntil;
  }

  /** Asked after each failure. A failed retry shows that its item was waiting while the breaker lay idle. */
  isSittingOut(isRetry: boolean): boolean {
    if (isRetry) this.#outageSince -= this.#idleMs;
    this.#idleMs = 0;
    return this.#state !== 'closed' && now() < this.#outageSince + this.#maxWaitMs;
  }

  /** 0 if an attempt may be admitted now. Throws if it is refused. */
  waitMs(time: number): number {
    if (this.#state === 'closed') return 0;
    this.#endTimeoutIfDue(time);
    if (this.#state === 'half-open' && this.#probes < (this.#options.halfOpenProbes ?? 1)) return 0;
    const patienceMs = this.#maxWaitMs && this.#outageSince + this.#maxWaitMs - time;
    if (patienceMs <= 0) throw new CircuitOpenError(undefined, { cause: this.#lastError });
    return this.#state === 'open' ? Math.min(patienceMs, this.#openUntil - time) : patienceMs;
  }

  /** Gives the epoch to hand back to `record`. */
  admit(): number {
    if (this.#state === 'half-open') this.#probes++;
    return this.#epoch;
  }

  record(epoch: number, outcome: PermitOutcome, error: unknown): void {
    if (epoch !== this.#epoch) return;
    const isProbe = this.#state === 'half-open';
    if (isProbe) {
      this.#probes--;
      this.line.wakeFirst();
    }
    if (outcome === 'success') {
      if (this.#options.windowMs === undefined) this.#failures = undefined;
      if (isProbe && ++this.#successes >= (this.#options.successThreshold ?? 2)) this.#moveTo('closed');
    } else if (outcome === 'failure' && this.#counts(error)) {
      const time = now();
      this.#lastError = error;
      if (!isProbe && !this.#tripsAt(time)) return;
      if (!isProbe) {
        this.#outageSince = time;
        this.#idleMs = 0;
      }
      this.#openUntil = time + (this.#options.openTimeoutMs ?? 30_000);
      this.#moveTo('open');
    }
  }

  #counts(error: unknown): boolean {
    const { isFailure } = this.#options;
    try {
      return isFailure ? isFailure(error) : !isCallersFault(error);
    } catch (thrown) {
      this.#reportIsFailure ??= warnOnce('isFailure');
      this.#reportIsFailure(thrown);
      return true;
    }
  }

  #tripsAt(time: number): boolean {
    this.#failures ??= new Fifo();
    const failures = this.#failures;
    failures.push(time);
    while (time - failures.at(0)! >= (this.#options.windowMs ?? Infinity)) failures.shift();
    return failures.size >= this.#failureThreshold;
  }

  #endTimeoutIfDue(time: number): void {
    if (this.#state !== 'open' || time < this.#openUntil) return;
    // Time in which nobody asked is not known to be part of the outage.
    this.#idleMs = time - this.#openUntil;
    this.#outageSince += this.#idleMs;
    this.#moveTo('half-open');
  }

  #moveTo(state: CircuitState): void {
    const from = this.#state;
    this.#state = state;
    this.#epoch++;
    this.#failures = undefined;
    this.#successes = this.#probes = 0;
    this.line.wakeFirst();
    this.changes.announce(from, state);
  }
}
