export { NoWorkerError, WorkerCrashError } from './call/errors.js';
export type { ClusterBatchOptions, ClusterRunOptions } from './call/options.js';
export { type Cluster, type ClusterOptions, createCluster } from './cluster.js';
export {
  ClusterClosedError,
  RedisRefusedError,
  RedisUnreachableError,
  SerializationError,
} from './errors.js';
export type {
  ClusterCircuitBreaker,
  ClusterCircuitBreakerOptions,
} from './limits/breaker/circuit-breaker.js';
export type {
  ClusterConcurrencyLimit,
  ClusterConcurrencyLimitOptions,
} from './limits/concurrency/concurrency-limit.js';
export type { ClusterQuotaOptions } from './limits/rate/quota.js';
export type { ClusterTokenBucket, ClusterTokenBucketOptions } from './limits/rate/token-bucket.js';
export type { RedisAddress, RedisClusterAddress } from './redis/endpoint.js';
export type { ClusterWorker, ClusterWorkOptions } from './work/types.js';
