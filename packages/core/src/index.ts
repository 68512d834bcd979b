export { CircuitOpenError, ParallelError, PermanentError, StoppedError, TimeoutError } from './errors.js';
export type { Gate, LimitGate, Permit, PermitOutcome } from './gates/gate.js';
export type {
  CompleteEvent,
  FailureEvent,
  ItemEvent,
  Observer,
  RetryEvent,
  Run,
  RunEnding,
  RunEventMap,
  StartEvent,
  ThrottleEvent,
  ThrottleReason,
} from './observe/events.js';
export { observeRuns } from './observe/registry.js';
export type { RunStats } from './observe/stats.js';
export { batchParallel, batchParallelStream, inBatches } from './operators/batch.js';
export { forEachParallel } from './operators/for-each.js';
export { selectParallel, selectParallelStream } from './operators/select.js';
export { settleParallel, settleParallelStream } from './operators/settle.js';
export type {
  BatchOptions,
  ErrorMode,
  InBatchesOptions,
  PerKeyOptions,
  RateLimitOptions,
  RunOptions,
  SettleOptions,
} from './options/types.js';
export type { BatchTuningOptions } from './policies/batch-tuner.js';
export type { CircuitBreakerOptions, CircuitState } from './policies/breaker.js';
export { CircuitBreaker } from './policies/circuit-breaker.js';
export type { AdaptiveOptions } from './policies/concurrency/adaptive.js';
export { ConcurrencyLimit } from './policies/concurrency/concurrency-limit.js';
export { Quota, type QuotaOptions } from './policies/rate/quota.js';
export type { RateLimit } from './policies/rate/rate-limit.js';
export { TokenBucket, type TokenBucketOptions } from './policies/rate/token-bucket.js';
export type { RetryOptions } from './policies/retry/retry.js';
export type { Failure, Outcome, Source, Success, Task, TaskContext } from './types.js';
