import type {
  AdaptiveOptions,
  BatchOptions,
  BatchTuningOptions,
  CircuitBreakerOptions,
  PerKeyOptions,
  QuotaOptions,
  RetryOptions,
  TokenBucketOptions,
} from '@rivulet/core';
import type { z } from 'zod';
import * as scalars from './scalars.js';

/** The forms in which an option may be written. Which values it may have is for core to say. */
export interface Field {
  readonly scalar?: z.ZodType;
  readonly fields?: Readonly<Record<string, Field>>;
  /** A list of such groups is allowed too. */
  readonly list?: boolean;
  /** The inner option that a scalar stands for, as `retry: 3` does for `retries`. */
  readonly shortFor?: (value: unknown) => string | undefined;
}

/** Every option must be listed, so one that core gains or loses stops the build here. */
type Fields<Options> = Record<keyof Options, Field>;

export const CODE_ONLY: Field = {};
const number: Field = { scalar: scalars.number };
const duration: Field = { scalar: scalars.duration };
const choice: Field = { scalar: scalars.choice };

const adaptive: Fields<AdaptiveOptions> = {
  min: number,
  max: number,
  initial: number,
  algorithm: choice,
  targetLatencyMs: duration,
  minSuccessRate: number,
  sampleIntervalMs: duration,
  increase: choice,
  decrease: choice,
  onChange: CODE_ONLY,
};

const retry: Fields<RetryOptions> = {
  retries: number,
  backoff: choice,
  baseDelayMs: duration,
  maxDelayMs: duration,
  maxRetryAfterMs: duration,
  isTransient: CODE_ONLY,
};

const rate: Fields<TokenBucketOptions & QuotaOptions> = {
  tokensPerSecond: number,
  burst: number,
  limit: number,
  intervalMs: duration,
  cost: number,
};

const breaker: Fields<CircuitBreakerOptions> = {
  failureThreshold: number,
  successThreshold: number,
  openTimeoutMs: duration,
  windowMs: duration,
  halfOpenProbes: number,
  whenOpen: choice,
  maxWaitMs: duration,
  isFailure: CODE_ONLY,
  onStateChange: CODE_ONLY,
};

const perKey: Fields<PerKeyOptions> = {
  concurrency: number,
  rateLimit: { fields: rate, list: true },
  circuitBreaker: { fields: breaker },
  key: CODE_ONLY,
};

const tuning: Fields<BatchTuningOptions> = { min: number, max: number, targetLatencyMs: duration };

const options: Fields<BatchOptions> = {
  concurrency: {
    scalar: scalars.numberOr("a number, 'auto' or adaptive options", 'auto'),
    fields: adaptive,
    shortFor: (value) => (/^\s*auto\s*$/i.test(String(value)) ? 'algorithm' : undefined),
  },
  ordered: { scalar: scalars.boolean },
  bufferSize: number,
  errorMode: choice,
  maxFailures: number,
  retry: { ...number, fields: retry, shortFor: () => 'retries' },
  timeoutMs: duration,
  timeoutGraceMs: duration,
  stopGraceMs: duration,
  rateLimit: perKey.rateLimit,
  circuitBreaker: perKey.circuitBreaker,
  perKey: { fields: perKey },
  name: { scalar: scalars.text },
  total: number,
  progressIntervalMs: duration,
  batchSize: { ...number, fields: tuning },
  batchTimeoutMs: duration,
  maxBatchWeight: number,
  weigh: CODE_ONLY,
  signal: CODE_ONLY,
  observers: CODE_ONLY,
  onStart: CODE_ONLY,
  onComplete: CODE_ONLY,
  onRetry: CODE_ONLY,
  onError: CODE_ONLY,
  onThrottle: CODE_ONLY,
  onDrain: CODE_ONLY,
  onProgress: CODE_ONLY,
};

export const SET: Field = { fields: options };

export function writableNames({ fields = {} }: Field): string[] {
  return Object.keys(fields).filter((name) => fields[name] !== CODE_ONLY);
}
