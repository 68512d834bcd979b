import type { CircuitBreakerOptions, CircuitState, Permit, TaskContext } from '@rivulet/core';
import { Breaker, breakerRules, checkOptions, OwnGate, type Rules } from '@rivulet/core/internal';
import { aName, type Link } from '../../redis/link.js';
import { aLease, DEFAULT_LEASE_MS, type HeartbeatPlan } from '../heartbeat.js';
import { FleetBreaker } from './fleet-breaker.js';
import { type BreakerSettings, breakerScript } from './script.js';
import { settingsOf } from './settings.js';

export interface ClusterCircuitBreakerOptions extends CircuitBreakerOptions {
  /** How long a process that has died keeps a probe's place, and one cut off trusts what it heard. Default 10000. */
  leaseMs?: number | undefined;
  /**
   * This process's own breaker while Redis is unreachable: `{}`, or the settings in which it differs.
   * By default attempts wait for `maxOutageMs` and fail.
   */
  fallback?: Pick<CircuitBreakerOptions, keyof BreakerSettings> | undefined;
}

/** A circuit breaker that a fleet shares. It fits `circuitBreaker` wherever core's own does. */
export interface ClusterCircuitBreaker {
  /** For use outside a run. Release the permit with the call's outcome. */
  acquire: (item: unknown, context?: Partial<TaskContext>) => Permit | Promise<Permit>;
  /** As this process last heard it. Using or reading the breaker keeps it up to date. */
  readonly state: CircuitState;
}

const { isFailure, onStateChange, whenOpen, maxWaitMs, ...settingsRules } = breakerRules;
const rules: Rules<ClusterCircuitBreakerOptions> = {
  ...breakerRules,
  leaseMs: aLease,
  fallback: (value, name) => checkOptions(value, settingsRules, name),
};

class FleetCircuitBreaker extends OwnGate<unknown> implements ClusterCircuitBreaker {
  readonly #breaker: FleetBreaker;

  constructor(breaker: FleetBreaker) {
    super({ breaker });
    this.#breaker = breaker;
  }

  get state(): CircuitState {
    return this.#breaker.state;
  }
}

export function createCircuitBreaker(
  link: Link,
  id: string,
  options: ClusterCircuitBreakerOptions = {},
): ClusterCircuitBreaker {
  link.assertOpen();
  aName(id, 'id');
  checkOptions(options, rules);
  const { leaseMs = DEFAULT_LEASE_MS, fallback, ...own } = options;
  const plan: HeartbeatPlan = {
    link,
    script: breakerScript,
    keys: [link.key('breaker', id)],
    label: `The circuit breaker ${JSON.stringify(id)}`,
    leaseMs: Math.ceil(leaseMs),
    hasFallback: fallback !== undefined,
  };
  const local = fallback && new Breaker({ ...own, ...fallback, onStateChange: undefined });
  return new FleetCircuitBreaker(new FleetBreaker(plan, own, settingsOf(own), local));
}
