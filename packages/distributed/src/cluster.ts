import type { RateLimit, Task } from '@rivulet/core';
import {
  batchParallel,
  batchParallelStream,
  forEachParallel,
  type RunStats,
  type Source,
  selectParallel,
  selectParallelStream,
} from '@rivulet/core';
import { aDuration, checkOptions, type Rules } from '@rivulet/core/internal';
import { launch } from './call/launch.js';
import {
  batchCallRules,
  type ClusterBatchOptions,
  type ClusterRunOptions,
  callRules,
} from './call/options.js';
import {
  type ClusterCircuitBreaker,
  type ClusterCircuitBreakerOptions,
  createCircuitBreaker,
} from './limits/breaker/circuit-breaker.js';
import {
  type ClusterConcurrencyLimit,
  type ClusterConcurrencyLimitOptions,
  createConcurrencyLimit,
} from './limits/concurrency/concurrency-limit.js';
import { type ClusterQuotaOptions, createQuota } from './limits/rate/quota.js';
import {
  type ClusterTokenBucket,
  type ClusterTokenBucketOptions,
  createTokenBucket,
} from './limits/rate/token-bucket.js';
import { Endpoint, type RedisAddress } from './redis/endpoint.js';
import { aName, Link } from './redis/link.js';
import { startWorker } from './work/start-worker.js';
import type { ClusterWorker, ClusterWorkOptions } from './work/types.js';

export interface ClusterOptions {
  /** A `redis://` or `rediss://` URL, ioredis's options, or `{ nodes }` of a Redis Cluster. */
  redis: RedisAddress;
  /** Processes share limits and work when they give the same name. Default `'default'`. */
  name?: string | undefined;
  /** How long anything waits for an unreachable Redis before a `RedisUnreachableError`. Default 30000. */
  maxOutageMs?: number | undefined;
}

const clusterRules: Rules<ClusterOptions> = {
  // Endpoint checks it, without ever quoting it.
  redis: () => {},
  name: aName,
  maxOutageMs: aDuration,
};

/** This process's share in a fleet. `createCluster` makes one. */
export interface Cluster extends ClusterMember {}

// Apart from the type, because the built declarations would offer an exported class as a value.
class ClusterMember implements AsyncDisposable {
  readonly #link: Link;

  constructor(options: ClusterOptions) {
    // A URL given in place of the options must not be quoted.
    checkOptions(typeof options === 'string' ? '…' : options, clusterRules, '', ['redis']);
    const { redis, name = 'default', maxOutageMs = 30_000 } = options;
    this.#link = new Link(new Endpoint(redis), name, maxOutageMs);
  }

  /**
   * Core's `TokenBucket`, shared by every process that gives the same `id`. `burst` defaults to one second's worth.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const rateLimit = cluster.tokenBucket('payments', { tokensPerSecond: 100 });
   * ```
   */
  tokenBucket<T = unknown>(id: string, options: ClusterTokenBucketOptions<T>): ClusterTokenBucket<T> {
    return createTokenBucket(this.#link, id, options);
  }

  /**
   * Core's `Quota`, shared by every process that gives the same `id`: never more than `limit` in any window.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const rateLimit = cluster.quota('search', { limit: 500, intervalMs: 60_000 });
   * ```
   */
  quota<T = unknown>(id: string, options: ClusterQuotaOptions<T>): RateLimit<T> {
    return createQuota(this.#link, id, options);
  }

  /**
   * Core's `ConcurrencyLimit`, shared by every process that gives the same `id`. A process that dies loses its
   * slots after `leaseMs`, 10 s by default.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const concurrency = cluster.concurrencyLimit('database', 20);
   * ```
   */
  concurrencyLimit(
    id: string,
    limit: number,
    options?: ClusterConcurrencyLimitOptions,
  ): ClusterConcurrencyLimit {
    return createConcurrencyLimit(this.#link, id, limit, options);
  }

  /**
   * Core's `CircuitBreaker`, shared by every process that gives the same `id`. By default it opens after 5 failures
   * in a row, lets one process probe after 30 seconds, and closes after 2 probes succeed.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const circuitBreaker = cluster.circuitBreaker('payments', { whenOpen: 'wait' });
   * ```
   */
  circuitBreaker(id: string, options?: ClusterCircuitBreakerOptions): ClusterCircuitBreaker {
    return createCircuitBreaker(this.#link, id, options);
  }

  /**
   * Runs `task` on the items that any process sends to `taskName`, 16 at a time by default. An item runs at
   * least once: those of a killed worker are redone within 30 s by default.
   *
   * @example
   * ```ts
   * const cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const worker = cluster.work('square', (n: number) => n * n, { concurrency: 8, retry: 2 });
   * await worker.close();
   * ```
   */
  work<T, R>(taskName: string, task: Task<T, R>, options?: ClusterWorkOptions<T, R>): ClusterWorker {
    return startWorker(this.#link, taskName, task, options);
  }

  /**
   * Core's `selectParallel`, with each item run by a `cluster.work` of that name, in any process. Concurrency,
   * retries, timeouts and limits are the workers' options. An item may run twice; its result comes once.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const doubled = await cluster.selectParallel<number, number>([1, 2, 3], 'double');
   * ```
   */
  async selectParallel<T, R = unknown>(
    source: Source<T>,
    taskName: string,
    options: NoInfer<ClusterRunOptions<T, R>> = {},
  ): Promise<R[]> {
    return launch(this.#link, selectParallel<T, R>, callRules, source, taskName, options);
  }

  /**
   * Like `selectParallel`, but yields results as they finish, or in input order with `ordered: true`.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * for await (const doubled of cluster.selectParallelStream([1, 2, 3], 'double')) console.log(doubled);
   * ```
   */
  selectParallelStream<T, R = unknown>(
    source: Source<T>,
    taskName: string,
    options: NoInfer<ClusterRunOptions<T, R>> = {},
  ): AsyncIterableIterator<R> {
    return launch(this.#link, selectParallelStream<T, R>, callRules, source, taskName, options);
  }

  /**
   * Like `selectParallel`, but keeps no results, so the source may be any size.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const { completed } = await cluster.forEachParallel(['ada', 'alan'], 'send-welcome');
   * ```
   */
  async forEachParallel<T, R = unknown>(
    source: Source<T>,
    taskName: string,
    options: NoInfer<ClusterRunOptions<T, R>> = {},
  ): Promise<RunStats> {
    return launch(this.#link, forEachParallel<T, R>, callRules, source, taskName, options);
  }

  /**
   * Groups items into batches, each of which a worker's task receives whole. Gives one result for each batch.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * const sums = await cluster.batchParallel<number, number>([1, 2, 3], 'sum', { batchSize: 2 });
   * ```
   */
  async batchParallel<T, R = unknown>(
    source: Source<T>,
    taskName: string,
    options: NoInfer<ClusterBatchOptions<T, R>>,
  ): Promise<R[]> {
    return launch(this.#link, batchParallel<T, R>, batchCallRules, source, taskName, options);
  }

  /**
   * Like `batchParallel`, but yields each batch's result as it finishes, or in order with `ordered: true`.
   *
   * @example
   * ```ts
   * await using cluster = createCluster({ redis: 'redis://localhost:6379' });
   * for await (const sum of cluster.batchParallelStream([1, 2, 3], 'sum', { batchSize: 2 })) console.log(sum);
   * ```
   */
  batchParallelStream<T, R = unknown>(
    source: Source<T>,
    taskName: string,
    options: NoInfer<ClusterBatchOptions<T, R>>,
  ): AsyncIterableIterator<R> {
    return launch(this.#link, batchParallelStream<T, R>, batchCallRules, source, taskName, options);
  }

  /** Lets this process's work drain, gives back what it holds, and hangs up, so that the process can exit. */
  close(): Promise<void> {
    return this.#link.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

/**
 * Joins the processes that use the same Redis and `name`. It connects on first use.
 *
 * @example
 * ```ts
 * await using cluster = createCluster({ redis: 'redis://localhost:6379', name: 'shop' });
 * const rateLimit = cluster.tokenBucket('payments', { tokensPerSecond: 100 });
 * ```
 */
export function createCluster(options: ClusterOptions): Cluster {
  return new ClusterMember(options);
}
