import { type RunOptions, selectParallel } from '@rivulet/core';
import Bottleneck from 'bottleneck';
import * as cockatiel from 'cockatiel';
import Opossum from 'opossum';
import pMap from 'p-map';
import pRetry from 'p-retry';

// Every limit is on, and far from being reached.
const RETRIES = 3;
const TIMEOUT_MS = 30_000;
const TOKENS = 1e9;

export const concurrency: number = 32;

type Work<T> = (item: T) => Promise<number>;

const allPolicies: RunOptions<unknown, number> = {
  concurrency,
  retry: RETRIES,
  timeoutMs: TIMEOUT_MS,
  rateLimit: { tokensPerSecond: TOKENS },
  circuitBreaker: {},
};

export function withAllPolicies<T>(items: T[], task: Work<T>): Promise<number[]> {
  return selectParallel(items, task, allPolicies);
}

/** A breaker and a timeout. */
export async function withOpossum<T>(items: T[], task: Work<T>): Promise<number[]> {
  const breaker = new Opossum(task, { timeout: TIMEOUT_MS });
  const results = await pMap(items, (item) => breaker.fire(item), { concurrency });
  breaker.shutdown();
  return results;
}

/** Retry, a breaker and a timeout. */
export function withCockatiel<T>(items: T[], task: Work<T>): Promise<number[]> {
  const { handleAll, ConsecutiveBreaker, ExponentialBackoff, TimeoutStrategy } = cockatiel;
  const policy = cockatiel.wrap(
    cockatiel.retry(handleAll, { maxAttempts: RETRIES, backoff: new ExponentialBackoff() }),
    cockatiel.circuitBreaker(handleAll, { halfOpenAfter: 30_000, breaker: new ConsecutiveBreaker(5) }),
    // Its cheapest timeout: no race against the task, and no abort after a success.
    cockatiel.timeout(TIMEOUT_MS, { strategy: TimeoutStrategy.Cooperative, abortOnReturn: false }),
  );
  return pMap(items, (item) => policy.execute(() => task(item)), { concurrency });
}

/** All four policies. Bottleneck also limits the concurrency. */
export async function withThreeLibraries<T>(items: T[], task: Work<T>): Promise<number[]> {
  const breaker = new Opossum(task, { timeout: TIMEOUT_MS });
  const limiter = new Bottleneck({ maxConcurrent: concurrency, reservoir: TOKENS });
  const attempt = (item: T): Promise<number> => limiter.schedule(() => breaker.fire(item));
  const results = await Promise.all(items.map((item) => pRetry(() => attempt(item), { retries: RETRIES })));
  breaker.shutdown();
  return results;
}
