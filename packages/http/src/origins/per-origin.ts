import type { CircuitBreakerOptions, RateLimitOptions } from '@rivulet/core';
import { checkOptions, perKeyRules, type Rule } from '@rivulet/core/internal';

/** Limits that each origin (scheme, host and port) gets for itself. A client's calls share them. */
export interface PerOriginOptions<T = unknown> {
  /** Requests to one origin at a time. Default: only the run's `concurrency` limits them. */
  concurrency?: number | undefined;
  /** Each origin gets a rate limit of its own with these settings. */
  rateLimit?: RateLimitOptions<T> | readonly RateLimitOptions<T>[] | undefined;
  /** Each origin gets a breaker of its own with these settings. */
  circuitBreaker?: CircuitBreakerOptions | undefined;
}

export const aPerOrigin: Rule = (value, name) => {
  const { concurrency, rateLimit, circuitBreaker } = perKeyRules;
  checkOptions(value, { concurrency, rateLimit, circuitBreaker }, name);
};
