import { selectParallel } from '@rivulet/core';
import pMap from 'p-map';
import pRetry from 'p-retry';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { checkOrdered, range } from '../../workloads/sequence.js';
import { concurrency } from './concurrency.js';

type FlakyTask = (item: number, context: { attempt: number }) => Promise<number>;

// Made once, as capturing a stack costs more than the retry that is being measured.
const failure = new Error('Try again');

// One item in nine fails once, which is one attempt in ten.
const fails = (item: number, attempt: number): boolean => attempt === 1 && item % 9 === 0;

const tasks: FlakyTask[] = [
  async (item, { attempt }) => {
    if (fails(item, attempt)) throw failure;
    return item + 1;
  },
  (item, { attempt }) => (fails(item, attempt) ? Promise.reject(failure) : Promise.resolve(item + 1)),
  (item, { attempt }) =>
    new Promise((resolve, reject) => (fails(item, attempt) ? reject(failure) : resolve(item + 1))),
];

export async function measure(settings: Settings): Promise<Report> {
  const items = range(settings.quick ? 450 : 9000);
  const retry = { retries: 3, baseDelayMs: 0 };
  const peerRetry = { retries: 3, minTimeout: 0 };
  const timings = await race(settings, {
    inputs: tasks,
    contestants: {
      selectParallel: (task) => selectParallel(items, task, { concurrency, retry }),
      'p-map + p-retry': (task) =>
        pMap(items, (item) => pRetry((attempt) => task(item, { attempt }), peerRetry), { concurrency }),
    },
    check: (results: number[]) => checkOrdered(results, items.length),
  });
  const count = items.length * tasks.length;
  return {
    tables: [timingTable(timings, { baseline: 'selectParallel', count })],
    verdicts: [targetsFor(timings, 'selectParallel').aheadOf('p-map + p-retry')],
  };
}
