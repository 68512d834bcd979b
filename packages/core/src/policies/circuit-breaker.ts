import { OwnGate } from '../gates/own-gate.js';
import { checkOptions } from '../options/check.js';
import { Breaker, breakerRules, type CircuitBreakerOptions, type CircuitState } from './breaker.js';

/**
 * Stops calling a service that keeps failing, for every run that receives it. By default it opens after
 * 5 failures in a row, probes after 30 seconds, and closes after 2 probes succeed.
 *
 * @example
 * ```ts
 * const circuitBreaker = new CircuitBreaker({ whenOpen: 'wait' });
 * await selectParallel(['a', 'b'], async (id) => id, { circuitBreaker });
 * ```
 */
export class CircuitBreaker extends OwnGate<unknown> {
  readonly #breaker: Breaker;

  constructor(options: CircuitBreakerOptions = {}) {
    checkOptions(options, breakerRules);
    const breaker = new Breaker(options);
    super({ breaker });
    this.#breaker = breaker;
  }

  get state(): CircuitState {
    return this.#breaker.state;
  }
}
