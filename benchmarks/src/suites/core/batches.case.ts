import { batchParallel } from '@rivulet/core';
import pMap from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { range } from '../../workloads/sequence.js';
import { concurrency } from './concurrency.js';

type BatchTask = (batch: number[]) => Promise<number[]>;

// Each hands its batch back, so that the check sees how the items were cut.
const tasks: BatchTask[] = [
  async (batch) => batch,
  (batch) => Promise.resolve(batch),
  (batch) => new Promise((resolve) => resolve(batch)),
];

function slices(items: number[], size: number): number[][] {
  const batches: number[][] = [];
  for (let start = 0; start < items.length; start += size) {
    batches.push(items.slice(start, start + size));
  }
  return batches;
}

export async function measure(settings: Settings): Promise<Report> {
  const items = range(settings.quick ? 1000 : 100_000).map((n) => n + 1);
  const rivulet =
    (batchSize: number) =>
    (task: BatchTask): Promise<number[][]> =>
      batchParallel(items, task, { batchSize, concurrency });
  const peer =
    (batchSize: number) =>
    (task: BatchTask): Promise<number[][]> =>
      pMap(slices(items, batchSize), task, { concurrency });
  const timings = await race(settings, {
    inputs: tasks,
    rounds: 5,
    contestants: {
      'batchParallel by 10': rivulet(10),
      'p-map by 10': peer(10),
      'batchParallel by 100': rivulet(100),
      'p-map by 100': peer(100),
    },
    check: (batches, _, name) => checkBatches(batches, items.length, name.endsWith('100') ? 100 : 10),
  });
  const count = items.length * tasks.length;
  return {
    tables: [timingTable(timings, { baseline: 'batchParallel by 10', count })],
    verdicts: [
      targetsFor(timings, 'batchParallel by 10').aheadOf('p-map by 10'),
      targetsFor(timings, 'batchParallel by 100').aheadOf('p-map by 100'),
    ],
  };
}

// Allocates nothing, so that no contestant collects the check's garbage.
function checkBatches(batches: number[][], count: number, batchSize: number): void {
  let seen = 0;
  for (const batch of batches) {
    if (batch.length !== batchSize) throw new Error(`Expected ${batchSize} items, got ${batch.length}.`);
    for (const item of batch) {
      if (item !== ++seen) throw new Error(`Expected item ${seen}, got ${item}.`);
    }
  }
  if (seen !== count) throw new Error(`Expected ${count} items in all, got ${seen}.`);
}
