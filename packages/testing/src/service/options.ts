import {
  aDuration,
  anAmount,
  aPositiveNumber,
  checkOptions,
  invalid,
  numberRule,
  oneOf,
  type Rule,
  type Rules,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { aProbability, aSeed } from '../random.js';
import { DISTRIBUTIONS } from './latency.js';

export interface SimulatedServiceOptions {
  /** How many calls it works on at once. */
  capacity: number;
  /** How many more may wait; the rest are rejected with 503. Default: as many as the present capacity. */
  queueSize?: number | undefined;
  /** The mean time that it works on a call, or a function that draws one from a seeded `random`. Default 10. */
  latencyMs?: number | ((random: () => number) => number) | undefined;
  /** How times spread around a numeric `latencyMs`. `'heavy-tailed'` is log-normal with σ = 1. Default `'constant'`. */
  distribution?: 'constant' | 'exponential' | 'heavy-tailed' | undefined;
  /** Makes work take 1 + this × queued / capacity times as long, so that overload costs throughput. Default 0. */
  overloadSlowdown?: number | undefined;
  /** Calls beyond this bucket get 429 and `retryAfterMs`. `burst` defaults to one second's worth, at least 1. */
  rateLimit?: { tokensPerSecond: number; burst?: number | undefined } | undefined;
  /** Calls that arrive in these spans get 503. They are timed from when the service was made. */
  outages?: readonly { startMs: number; durationMs: number }[] | undefined;
  /** The share of calls that get 500 after their work, whatever the load. Default 0. */
  errorRate?: number | undefined;
  /** How long a refusal takes to come back. Default 1. */
  rejectionLatencyMs?: number | undefined;
  /** Decides each call's time and error, by its order of arrival. Default 1. */
  seed?: number | undefined;
}

export const aCapacity: Rule = wholeOrInfinite(1);

const aLatency: Rule = numberRule(
  'a finite number from 0, or a function',
  (value) => value >= 0 && value < Infinity,
);
const aBurst: Rule = numberRule('a finite number from 1', (value) => value >= 1 && value < Infinity);

const RULES: Rules<SimulatedServiceOptions> = {
  capacity: aCapacity,
  queueSize: wholeOrInfinite(0),
  latencyMs(value: unknown, name: string): void {
    if (typeof value !== 'function') aLatency(value, name);
  },
  distribution: oneOf(Object.keys(DISTRIBUTIONS)),
  overloadSlowdown: anAmount,
  rateLimit(value: unknown, name: string): void {
    checkOptions(value, { tokensPerSecond: aPositiveNumber, burst: aBurst }, name, ['tokensPerSecond']);
  },
  outages(value: unknown, name: string): void {
    if (!Array.isArray(value)) throw invalid(name, 'an array of { startMs, durationMs }', value);
    const rules: Rules = { startMs: anAmount, durationMs: aDuration };
    for (const [i, outage] of value.entries())
      checkOptions(outage, rules, `${name}[${i}]`, Object.keys(rules));
  },
  errorRate: aProbability,
  rejectionLatencyMs: anAmount,
  seed: aSeed,
};

export function checkServiceOptions(options: SimulatedServiceOptions): void {
  checkOptions(options, RULES, '', ['capacity']);
  if (typeof options.latencyMs === 'function' && options.distribution !== undefined) {
    throw invalid('distribution', 'left out when latencyMs is a function', options.distribution);
  }
}
