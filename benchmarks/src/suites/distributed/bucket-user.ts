import { forEachParallel } from '@rivulet/core';
import { createCluster } from '@rivulet/distributed';
import Bottleneck from 'bottleneck';
import { Redis } from 'ioredis';
import { machineMs, memberSettings, serve } from './member.js';

export interface Demand {
  library: 'rivulet' | 'bottleneck';
  id: string;
  tokensPerSecond: number;
  burst: number;
  concurrency: number;
  /** By `machineMs`. */
  untilMs: number;
}

const { url } = memberSettings();
const cluster = createCluster({ redis: url });
const connection = new Bottleneck.IORedisConnection({ client: new Redis(url) });
const limiters = new Map<string, Bottleneck>();

function* until(endMs: number): Generator<null, void> {
  while (machineMs() < endMs) yield null;
}

async function useRivulet(demand: Demand, task: () => Promise<void>): Promise<void> {
  const { id, tokensPerSecond, burst, concurrency, untilMs } = demand;
  const rateLimit = cluster.tokenBucket(id, { tokensPerSecond, burst });
  await forEachParallel(until(untilMs), task, { concurrency, rateLimit });
}

async function useBottleneck(demand: Demand, task: () => Promise<void>): Promise<void> {
  const { id, tokensPerSecond, burst, concurrency, untilMs } = demand;
  const refill = { reservoirIncreaseAmount: tokensPerSecond, reservoirIncreaseInterval: 1000 };
  const limiter =
    limiters.get(id) ?? new Bottleneck({ id, connection, datastore: 'ioredis', reservoir: burst, ...refill });
  limiters.set(id, limiter);
  const loop = async (): Promise<void> => {
    while (machineMs() < untilMs) await limiter.schedule(task);
  };
  await Promise.all(Array.from({ length: concurrency }, loop));
}

// Answers with the time of each admission.
serve(async (demand: Demand) => {
  const starts: number[] = [];
  const use = demand.library === 'rivulet' ? useRivulet : useBottleneck;
  await use(demand, async () => void starts.push(machineMs()));
  return Float64Array.from(starts);
});
