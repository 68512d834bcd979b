import type { Gate } from '@rivulet/core';
import { aFunction, checkOptions, hasMethod, invalid, type Rules } from '@rivulet/core/internal';
import { Circuit, type Opossum } from './circuit.js';

export interface FromOpossumOptions {
  /** Default: all errors but `PermanentError` and a 4xx `status` other than 408 and 429. */
  isFailure?: ((error: unknown) => boolean) | undefined;
}

const rules: Rules<FromOpossumOptions> = { isFailure: aFunction };

/**
 * Makes an opossum breaker a gate for any operator's `circuitBreaker`. Its state, thresholds, `errorFilter`
 * and `capacity` apply to the run's attempts; its action, `timeout`, cache and fallback do not. By default,
 * errors that are the caller's fault are not counted.
 *
 * @example
 * ```ts
 * import Opossum from 'opossum';
 *
 * const breaker = new Opossum(fetch, { volumeThreshold: 10 });
 * await forEachParallel(urls, (url, { signal }) => fetch(url, { method: 'HEAD', signal }), {
 *   circuitBreaker: fromOpossum(breaker),
 * });
 * ```
 */
export function fromOpossum(breaker: Opossum, options: FromOpossumOptions = {}): Gate {
  if (!['fire', 'open', 'emit'].every((method) => hasMethod(breaker, method))) {
    throw invalid('breaker', "an instance of opossum's CircuitBreaker", breaker);
  }
  checkOptions(options, rules);
  const { isFailure } = options;
  const circuit = Circuit.of(breaker);
  return { acquire: (item) => circuit.admit(item, isFailure) };
}
