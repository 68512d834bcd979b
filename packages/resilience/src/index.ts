export { type FromBottleneckOptions, fromBottleneck } from './bottleneck/from-bottleneck.js';
export { type LimitPolicyOptions, limit } from './bottleneck/limit.js';
export {
  type CircuitBreakerPolicy,
  type CircuitBreakerPolicyOptions,
  circuitBreaker,
} from './opossum/circuit-breaker.js';
export { type FromOpossumOptions, fromOpossum } from './opossum/from-opossum.js';
export { compose } from './policies/compose.js';
export { fallback } from './policies/fallback.js';
export { type HedgePolicyOptions, hedge } from './policies/hedge.js';
export { type RetryPolicyOptions, retry } from './policies/retry.js';
export { type TimeoutPolicyOptions, timeout } from './policies/timeout.js';
export type { ClosablePolicy, Policy, WrappedTask } from './types.js';
