import { selectParallel } from '@rivulet/core';
import type { Settings } from '../../case.js';
import { race, type Timing } from '../../measure/race.js';
import { noOpWorkloads } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { concurrency } from '../core/concurrency.js';

export interface Probe {
  settings: Settings;
  size: number;
  packages: string[];
}

/** Times core in a process that has imported `packages` and called nothing of theirs. */
export async function measure({ settings, size, packages }: Probe): Promise<Timing> {
  for (const name of packages) await import(name);
  const { core } = await race(settings, {
    inputs: noOpWorkloads(size),
    rounds: 3,
    contestants: { core: ({ items, task }) => selectParallel(items, task, { concurrency }) },
    check: (results: number[]) => checkOrdered(results, size),
  });
  return core;
}
