import { ConcurrencyLimit, type Permit } from '@rivulet/core';
import { aBoolean, aSignal, now, sleep } from '@rivulet/core/internal';
import { SimulatedServiceError } from '../errors.js';
import { randomFor } from '../random.js';
import { latencyDraw, roundByChance } from './latency.js';
import { aCapacity, checkServiceOptions, type SimulatedServiceOptions } from './options.js';
import { RateLimit } from './rate-limit.js';
import { type SimulatedServiceStats, summarize } from './stats.js';

export interface SimulatedService {
  /** Makes one call, and gives `item` back. It fits any operator as the task. An abort frees its place at once. */
  readonly call: <T = void>(item?: T, context?: { readonly signal?: AbortSignal | undefined }) => Promise<T>;
  /** Raising it starts queued calls at once; lowering it takes effect as calls finish. */
  capacity: number;
  /** Set it for an outage that lasts until you unset it. It does not reflect the `outages` option. */
  down: boolean;
  stats(): SimulatedServiceStats;
}

/**
 * A stand-in for a remote service, on real or virtual timers. It works on `capacity` calls at once, queues
 * as many again and rejects the rest. By default a call takes 10 ms and does not fail.
 *
 * @example
 * ```ts
 * const service = simulatedService({ capacity: 40, latencyMs: 20, distribution: 'exponential' });
 * await forEachParallel(ids, service.call, { concurrency: 'auto', retry: 5 });
 * console.log(service.stats().rejected);
 * ```
 */
export function simulatedService(options: SimulatedServiceOptions): SimulatedService {
  checkServiceOptions(options);
  const { queueSize, overloadSlowdown = 0, errorRate = 0, rejectionLatencyMs = 1, seed = 1 } = options;
  const outages = options.outages ?? [];
  const drawLatency = latencyDraw(options.latencyMs ?? 10, options.distribution ?? 'constant');
  const rateLimit =
    options.rateLimit && new RateLimit(options.rateLimit.tokensPerSecond, options.rateLimit.burst);
  const workers = new ConcurrencyLimit(options.capacity);
  const startedAt = now();
  const counts = { calls: 0, served: 0, rejected: 0, rateLimited: 0, unavailable: 0, failed: 0, aborted: 0 };
  const latencies: number[] = [];
  let peakInFlight = 0;
  let down = false;

  function refusalAt(ageMs: number): SimulatedServiceError | undefined {
    if (down || outages.some(({ startMs, durationMs }) => ageMs >= startMs && ageMs < startMs + durationMs)) {
      counts.unavailable++;
      return new SimulatedServiceError('outage');
    }
    const retryAfterMs = rateLimit?.take(ageMs) ?? 0;
    if (retryAfterMs > 0) {
      counts.rateLimited++;
      return new SimulatedServiceError('rate-limit', retryAfterMs);
    }
    // A freed worker reaches its waiter a microtask later, and that waiter has as good as left the queue.
    const freeWorkers = Math.max(0, workers.limit - workers.active);
    if (workers.waiting - freeWorkers >= (queueSize ?? workers.limit)) {
      counts.rejected++;
      return new SimulatedServiceError('overload');
    }
    return undefined;
  }

  async function call<T>(item?: T, context?: { readonly signal?: AbortSignal | undefined }): Promise<T> {
    const signal = context?.signal;
    if (signal !== undefined) aSignal(signal, 'signal');
    signal?.throwIfAborted();
    const random = randomFor(seed, counts.calls);
    const fails = random() < errorRate;
    const unloadedMs = drawLatency(random);
    const arrivedAt = now();
    counts.calls++;

    const refusal = refusalAt(arrivedAt - startedAt);
    if (refusal) {
      if (rejectionLatencyMs > 0) await sleep(roundByChance(rejectionLatencyMs, random), signal);
      throw refusal;
    }

    let permit: Permit | undefined;
    try {
      const admission = workers.acquire(undefined, { signal });
      peakInFlight = Math.max(peakInFlight, workers.active + workers.waiting);
      permit = await admission;
      const slowdown = 1 + (overloadSlowdown * workers.waiting) / workers.limit;
      await sleep(roundByChance(unloadedMs * slowdown, random), signal);
    } catch (reason) {
      counts.aborted++;
      throw reason;
    } finally {
      permit?.release('ignored');
    }

    if (fails) {
      counts.failed++;
      throw new SimulatedServiceError('error');
    }
    counts.served++;
    latencies.push(now() - arrivedAt);
    return item as T;
  }

  return {
    call,
    get capacity(): number {
      return workers.limit;
    },
    set capacity(capacity: number) {
      aCapacity(capacity, 'capacity');
      workers.limit = capacity;
    },
    get down(): boolean {
      return down;
    },
    set down(value: boolean) {
      aBoolean(value, 'down');
      down = value;
    },
    stats: (): SimulatedServiceStats => ({
      ...counts,
      active: workers.active,
      queued: workers.waiting,
      peakInFlight,
      latencyMs: summarize(latencies),
    }),
  };
}
