import { type AdaptiveOptions, forEachParallel } from '@rivulet/core';
import { type SimulatedServiceOptions, simulatedService } from '@rivulet/testing';
import { range } from '../../workloads/sequence.js';

export const LATENCY_MS = 50;

export interface Scenario {
  name: string;
  service?: Pick<SimulatedServiceOptions, 'distribution' | 'errorRate'>;
  /** Multiplies the capacity once half of the items are done. */
  midway?: number;
  clients?: number;
}

export const STEADY: Scenario = { name: 'steady' };
export const EXPONENTIAL: Scenario = { name: 'exponential times', service: { distribution: 'exponential' } };
export const SCENARIOS: Scenario[] = [
  STEADY,
  EXPONENTIAL,
  { name: 'heavy-tailed times', service: { distribution: 'heavy-tailed' } },
  { name: '1% errors', service: { errorRate: 0.01 } },
  { name: '10% errors', service: { errorRate: 0.1 } },
  { name: 'capacity halves', midway: 0.5 },
  { name: 'capacity doubles', midway: 2 },
  { name: 'two clients', clients: 2 },
];

export type Limit = number | 'auto' | AdaptiveOptions;

export interface Score {
  /** As a share of what the service does when it is never idle. */
  throughput: number;
  /** The median, as a multiple of the mean unloaded latency. */
  latency: number;
  /** As a share of calls. */
  rejected: number;
}

/** Runs on whichever clock is installed. */
export async function play(
  scenario: Scenario,
  capacity: number,
  limit: Limit,
  seed: number,
  itemsPerCapacity = 200,
): Promise<Score> {
  const { midway = 1, clients = 1 } = scenario;
  const service = simulatedService({ capacity, latencyMs: LATENCY_MS, seed, ...scenario.service });
  const count = capacity * itemsPerCapacity;
  let done = 0;
  const task = async (): Promise<void> => {
    await service.call();
    if (++done === count / 2) service.capacity = capacity * midway;
  };
  // Clients draw on one supply of items, so that both are at work until the end.
  const items = range(count).values();
  const startedAt = performance.now();
  await Promise.all(
    range(clients).map(() => forEachParallel(items, task, { concurrency: limit, retry: 30 })),
  );
  const elapsedMs = performance.now() - startedAt;

  const { calls, served, failed, rejected, latencyMs } = service.stats();
  if (served !== count) throw new Error(`Expected ${count} items to be served, got ${served}.`);
  const idealMs = (((served + failed) * LATENCY_MS) / capacity) * (0.5 + 0.5 / midway);
  return { throughput: idealMs / elapsedMs, latency: latencyMs.p50 / LATENCY_MS, rejected: rejected / calls };
}
