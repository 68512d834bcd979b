import { CircuitOpenError, type Permit, type PermitOutcome, StoppedError } from '@rivulet/core';
import { isCallersFault, now, warnOnce } from '@rivulet/core/internal';

/** An opossum `CircuitBreaker`. Spelled out, since opossum ships no types. */
export interface Opossum {
  readonly closed: boolean;
  readonly halfOpen: boolean;
  readonly pendingClose: boolean;
  readonly enabled: boolean;
  readonly isShutdown: boolean;
  readonly warmUp: boolean;
  readonly volumeThreshold: number;
  readonly stats: { readonly fires: number; readonly failures: number };
  open(): void;
}

/** What an instance also has, but `@types/opossum` leaves out or types too narrowly. */
interface Workings extends Opossum {
  readonly options: {
    errorThresholdPercentage: number;
    errorFilter(error: unknown, item: unknown): boolean;
  };
  readonly semaphore: { test(): boolean; release(): void };
  on(event: string, listener: () => void): void;
  emit(event: string, ...details: unknown[]): void;
}

export type IsFailure = (error: unknown) => boolean;

const circuits = new WeakMap<Opossum, Circuit>();

/**
 * Admits attempts by an opossum's state, and reports them through its events. `fire` will not do: it calls
 * the instance's own action, cache and fallback, counts a cancelled call, never gives a probe back, and
 * lets a call from before the outage close the circuit.
 */
export class Circuit {
  readonly #breaker: Workings;
  readonly #reportClassifier: (error: unknown) => void = warnOnce('isFailure or errorFilter');
  /** Changes with the state, so that results of attempts admitted in an earlier one are not counted. */
  #epoch = 0;
  #isProbing = false;
  #lastError: unknown;

  /** One for each instance, so that all its gates share one probe and one set of listeners. */
  static of(breaker: Opossum): Circuit {
    const circuit = circuits.get(breaker) ?? new Circuit(breaker as Workings);
    circuits.set(breaker, circuit);
    return circuit;
  }

  private constructor(breaker: Workings) {
    this.#breaker = breaker;
    for (const event of ['open', 'halfOpen', 'close']) {
      breaker.on(event, () => {
        this.#epoch++;
        this.#isProbing = false;
      });
    }
  }

  admit(item: unknown, isFailure: IsFailure = (error) => !isCallersFault(error)): Permit {
    const breaker = this.#breaker;
    if (breaker.isShutdown) throw new StoppedError('The circuit breaker has been shut down');
    if (!breaker.enabled) return { release: () => {} };
    if (!breaker.closed && (!breaker.pendingClose || this.#isProbing)) {
      this.#refuse('reject', new CircuitOpenError(undefined, { cause: this.#lastError }));
    }
    if (!breaker.semaphore.test()) {
      this.#refuse('semaphoreLocked', new CircuitOpenError('The circuit breaker is at its capacity'));
    }
    this.#isProbing = breaker.halfOpen;
    const epoch = this.#epoch;
    const startedAt = now();
    let isReleased = false;
    return {
      release: (outcome, error) => {
        if (isReleased) return;
        isReleased = true;
        breaker.semaphore.release();
        if (epoch !== this.#epoch || breaker.isShutdown) return;
        this.#isProbing = false;
        const verdict = outcome === 'failure' ? this.#judge(error, item, isFailure) : outcome;
        if (verdict !== 'ignored') this.#record(verdict, error, item, Math.round(now() - startedAt));
      },
    };
  }

  #refuse(event: string, error: CircuitOpenError): never {
    this.#breaker.emit(event, error);
    throw error;
  }

  #judge(error: unknown, item: unknown, isFailure: IsFailure): PermitOutcome {
    try {
      if (this.#breaker.options.errorFilter(error, item)) return 'success';
      return isFailure(error) ? 'failure' : 'ignored';
    } catch (thrown) {
      this.#reportClassifier(thrown);
      return 'failure';
    }
  }

  #record(outcome: 'success' | 'failure', error: unknown, item: unknown, latencyMs: number): void {
    const breaker = this.#breaker;
    // Only now, so that calls that were refused, cancelled or are still running do not dilute the error rate.
    breaker.emit('fire', [item]);
    if (outcome === 'success') {
      breaker.emit('success', undefined, latencyMs);
      return;
    }
    this.#lastError = error;
    breaker.emit('failure', error, latencyMs, [item]);
    if (!breaker.warmUp && (breaker.halfOpen || this.#isOverThreshold())) breaker.open();
  }

  /** opossum applies this rule only inside `fire`. */
  #isOverThreshold(): boolean {
    const { stats, volumeThreshold, options } = this.#breaker;
    const percentage = (stats.failures / stats.fires) * 100;
    return stats.fires >= volumeThreshold && percentage > options.errorThresholdPercentage;
  }
}
