import type { Gate, LimitGate } from '../gates/gate.js';
import type { Hooks, Observer } from '../observe/events.js';
import type { BatchTuningOptions } from '../policies/batch-tuner.js';
import type { CircuitBreakerOptions } from '../policies/breaker.js';
import type { AdaptiveOptions } from '../policies/concurrency/adaptive.js';
import type { QuotaOptions } from '../policies/rate/quota.js';
import type { TokenBucketOptions } from '../policies/rate/token-bucket.js';
import type { RetryOptions } from '../policies/retry/retry.js';

export type ErrorMode = 'fail-fast' | 'collect' | 'best-effort';

export type RateLimitOptions<T = unknown> = TokenBucketOptions<T> | QuotaOptions<T>;

export interface PerKeyOptions<T = unknown> {
  /** Items with the same key (compared as a `Map` does) start in order and share the limits below. */
  key: (item: T) => unknown;
  /** Items of one key at a time. Default 1. */
  concurrency?: number | undefined;
  /** Each key gets a rate limit of its own with these settings. */
  rateLimit?: RateLimitOptions<T> | readonly RateLimitOptions<T>[] | undefined;
  /** Each key gets a breaker of its own with these settings. */
  circuitBreaker?: CircuitBreakerOptions | undefined;
}

/** Options of the settle operators: every option but `errorMode`. */
export interface SettleOptions<T = unknown, R = unknown> extends Hooks<T, R> {
  /** How many items are worked on at once. Default 16. */
  concurrency?: number | 'auto' | AdaptiveOptions | LimitGate<T> | undefined;
  /** Results in input order, or as they finish. Default true, but false for streams. */
  ordered?: boolean | undefined;
  /** How many items a stream or `perKey` may read ahead, beyond `concurrency`. Default 1024; 4 for batches. */
  bufferSize?: number | undefined;
  /** Stop with a `ParallelError` once this many items have failed. Makes `'collect'` the default mode. */
  maxFailures?: number | undefined;
  /** How many times to try a failed item again, or how. Default 0. */
  retry?: number | RetryOptions | undefined;
  /** Fails an attempt with `TimeoutError`, and aborts its signal, after this long. */
  timeoutMs?: number | undefined;
  /** How long a timed-out task that has not settled keeps its slot. Default 0; 5000 with `perKey`. */
  timeoutGraceMs?: number | undefined;
  /** How long a stopping run waits for aborted tasks to settle. Default 5000. */
  stopGraceMs?: number | undefined;
  /** Stops the run, which rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Limits how fast attempts start, retries included. Pass an instance to share it between runs. */
  rateLimit?: RateLimitOptions<T> | Gate<T> | readonly (RateLimitOptions<T> | Gate<T>)[] | undefined;
  /** Stops calling a service that keeps failing. Pass an instance to share it between runs. */
  circuitBreaker?: CircuitBreakerOptions | Gate<T> | undefined;
  /** Order and limits within each key, with fair turns between keys. */
  perKey?: PerKeyOptions<T> | undefined;
  /** The run's label in stats, metrics and spans. Default: the operator's name. */
  name?: string | undefined;
  /** How many items the source has, if it has no length. Gives `percent` and `etaMs`. */
  total?: number | undefined;
  /** Each is called with this run before it starts. */
  observers?: readonly Observer[] | undefined;
  /** How often `onProgress` is called. Default 1000. */
  progressIntervalMs?: number | undefined;
}

export interface RunOptions<T = unknown, R = unknown> extends SettleOptions<T, R> {
  /**
   * `'fail-fast'` (default) stops at the first failure and rejects with it. `'collect'` finishes every
   * item, then throws a `ParallelError`. `'best-effort'` leaves failed items out.
   */
  errorMode?: ErrorMode | undefined;
}

export interface InBatchesOptions<T = unknown> {
  /** The most items in a batch. */
  batchSize: number;
  /** Flush a partial batch this long after its first item. */
  batchTimeoutMs?: number | undefined;
  /** The most that a batch may weigh. An item heavier than this goes alone. Needs `weigh`. */
  maxBatchWeight?: number | undefined;
  /** An item's weight, such as its size in bytes. */
  weigh?: ((item: T) => number) | undefined;
}

/** In the batch operators a batch is the item: hooks, keys and costs all receive `T[]`. */
export interface BatchOptions<T = unknown, R = unknown>
  extends RunOptions<T[], R>,
    Omit<InBatchesOptions<T>, 'batchSize'> {
  /** The most items in a batch, or bounds within which the size tunes itself. */
  batchSize: number | BatchTuningOptions;
}
