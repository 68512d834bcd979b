import type { Task } from '@rivulet/core';
import { aDuration, checkOptions, type Rules } from '@rivulet/core/internal';
import { type ClusterQuotaOptions, createQuota } from './limits/rate/quota.js';
import type { ClusterRateLimit } from './limits/rate/rate-limit.js';
import {
  type ClusterTokenBucket,
  type ClusterTokenBucketOptions,
  createTokenBucket,
} from './limits/rate/token-bucket.js';
import { Endpoint, type RedisAddress } from './redis/endpoint.js';
import { aName, Link } from './redis/link.js';
import { startWorker } from './work/start-worker.js';
import type { FleetWorker, WorkOptions } from './work/types.js';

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
export class Cluster implements AsyncDisposable {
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
  quota<T = unknown>(id: string, options: ClusterQuotaOptions<T>): ClusterRateLimit<T> {
    return createQuota(this.#link, id, options);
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
  work<T, R>(taskName: string, task: Task<T, R>, options?: WorkOptions<T, R>): FleetWorker {
    return startWorker(this.#link, taskName, task, options);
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
  return new Cluster(options);
}
