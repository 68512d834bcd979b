import { selectParallel } from '@rivulet/core';
import pMap from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { checkOrdered, range } from '../../workloads/sequence.js';
import { concurrency } from './concurrency.js';

type SignalTask = (item: number, context: { signal: AbortSignal }) => Promise<number>;

const tasks: SignalTask[] = [
  async (item, { signal }) => (signal.aborted ? 0 : item + 1),
  (item, context) => Promise.resolve(context.signal.aborted ? 0 : item + 1),
  async (item, { signal }) => {
    signal.throwIfAborted();
    return item + 1;
  },
];

export async function measure(settings: Settings): Promise<Report> {
  const items = range(settings.quick ? 500 : 10_000);
  const timings = await race(settings, {
    inputs: tasks,
    contestants: {
      selectParallel: (task) => selectParallel(items, task, { concurrency }),
      'p-map + AbortController': (task) =>
        pMap(items, (item) => task(item, new AbortController()), { concurrency }),
    },
    check: (results: number[]) => checkOrdered(results, items.length),
  });
  const count = items.length * tasks.length;
  return {
    tables: [timingTable(timings, { baseline: 'selectParallel', count })],
    verdicts: [targetsFor(timings, 'selectParallel').aheadOf('p-map + AbortController')],
  };
}
