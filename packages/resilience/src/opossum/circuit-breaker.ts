import type { CircuitState, PermitOutcome } from '@rivulet/core';
import {
  aFunction,
  aPositiveNumber,
  callSafely,
  checkOptions,
  fieldOf,
  numberRule,
  onAbort,
  type Rules,
  warnOnce,
  wholeNumber,
} from '@rivulet/core/internal';
import Opossum from 'opossum';
import { aPeerDuration } from '../peer-duration.js';
import { closable, createPolicy, refuseTask } from '../policy.js';
import type { ClosablePolicy } from '../types.js';
import { Circuit } from './circuit.js';
import { BUCKETS, RollingWindow } from './rolling-window.js';

export interface CircuitBreakerPolicyOptions {
  /** It opens when a failure leaves the share of successes within `windowMs` below this. Default 0.5. */
  minSuccessRate?: number | undefined;
  /** The calls that must have ended within `windowMs` before it can open. Default 5. */
  minCalls?: number | undefined;
  /** Default 10000. */
  windowMs?: number | undefined;
  /** How long it stays open before it lets one probe through. Default 30000. */
  openTimeoutMs?: number | undefined;
  /** Default: all errors but `PermanentError` and a 4xx `status` other than 408 and 429. */
  isFailure?: ((error: unknown) => boolean) | undefined;
  onStateChange?: ((from: CircuitState, to: CircuitState) => unknown) | undefined;
}

export interface CircuitBreakerPolicy extends ClosablePolicy {
  readonly state: CircuitState;
}

const rules: Rules<CircuitBreakerPolicyOptions> = {
  minSuccessRate: numberRule('a number above 0, up to 1', (value) => value > 0 && value <= 1),
  minCalls: wholeNumber(1),
  windowMs: aPositiveNumber,
  openTimeoutMs: aPeerDuration,
  isFailure: aFunction,
  onStateChange: aFunction,
};

/** Keeps rounding from opening a breaker that is exactly at its rate. */
const ROUNDING: number = 1e-9;

/**
 * Rejects calls with `CircuitOpenError` while a service keeps failing. By default it opens when more than
 * half of at least 5 calls in 10 seconds have failed, probes after 30 seconds, and closes if that succeeds.
 *
 * @example
 * ```ts
 * const breaker = circuitBreaker({ minSuccessRate: 0.8, openTimeoutMs: 5000 });
 * const read = breaker(async (url: string, { signal }) => (await fetch(url, { signal })).text());
 * await read('https://example.com');
 * ```
 */
export function circuitBreaker(options: CircuitBreakerPolicyOptions = {}): CircuitBreakerPolicy {
  refuseTask(options, 'circuitBreaker');
  checkOptions(options, rules);
  const { minSuccessRate = 0.5, minCalls = 5, windowMs = 10_000, openTimeoutMs = 30_000 } = options;
  const { isFailure, onStateChange } = options;
  const window = new RollingWindow(windowMs);
  // It demands an action, which is never called.
  const breaker = new Opossum(async () => {}, {
    errorThresholdPercentage: (1 - minSuccessRate) * 100 + ROUNDING,
    volumeThreshold: minCalls,
    resetTimeout: openTimeoutMs,
    rollingCountBuckets: BUCKETS,
    rotateBucketController: window,
    rollingPercentilesEnabled: false,
    enableSnapshots: false,
  });
  const circuit = Circuit.of(breaker);

  let state: CircuitState = 'closed';
  const report = warnOnce('onStateChange');
  const moveTo = (to: CircuitState): void => {
    const from = state;
    state = to;
    // Otherwise the failures of the outage would open it again.
    if (to === 'closed') window.clear();
    if (onStateChange) callSafely(report, onStateChange, from, to);
  };
  breaker.on('open', () => moveTo('open'));
  breaker.on('halfOpen', () => moveTo('half-open'));
  breaker.on('close', () => moveTo('closed'));

  const policy = createPolicy(async (task, item, context) => {
    const { signal } = context;
    const permit = circuit.admit(item, isFailure);
    const release = (outcome: PermitOutcome, error?: unknown): void => {
      window.advance();
      permit.release(outcome, error);
    };
    // At once, as the task may never settle. A timeout outside this policy is a failure, as it is in core.
    const unwatch = onAbort(signal, () =>
      release(fieldOf(signal.reason, 'code') === 'RIVULET_TIMEOUT' ? 'failure' : 'ignored', signal.reason),
    );
    try {
      const result = await task(item, context);
      release('success');
      return result;
    } catch (error) {
      release('failure', error);
      throw error;
    } finally {
      unwatch();
    }
  });
  const closablePolicy = closable(policy, async () => breaker.shutdown());
  return Object.defineProperty(closablePolicy, 'state', { get: () => state }) as CircuitBreakerPolicy;
}
