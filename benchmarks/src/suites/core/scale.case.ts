import { strictEqual } from 'node:assert';
import { forEachParallel, selectParallelStream } from '@rivulet/core';
import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { race } from '../../measure/race.js';
import { figure, megabytes } from '../../report/format.js';
import { samePeakHeap, tenfoldTime } from '../../report/targets.js';
import { noOpWorkloads } from '../../workloads/no-op.js';
import { sumTo } from '../../workloads/sequence.js';
import { countTo, generate, sum, toArray } from '../../workloads/streams.js';
import { concurrency } from './concurrency.js';
import type { HeapProbe } from './heap.probe.js';

const PROBE = new URL('./heap.probe.js', import.meta.url);

/** Each resolves to the sum of its tasks' results. */
const operators = {
  selectParallelStream: (size: number): Promise<number> =>
    sum(selectParallelStream(countTo(size), async (item) => item + 1, { concurrency })),
  forEachParallel: async (size: number): Promise<number> => {
    let total = 0;
    const add = async (item: number): Promise<void> => {
      total += item + 1;
    };
    await forEachParallel(countTo(size), add, { concurrency });
    return total;
  },
};

/** A timed run has one task for all its items, so the engine meets the other shapes beforehand. */
async function runEveryShape(): Promise<void> {
  for (const { items, task } of noOpWorkloads(10_000)) {
    await toArray(selectParallelStream(generate(items), task, { concurrency }));
    await forEachParallel(generate(items), task, { concurrency });
  }
}

export async function measure(settings: Settings): Promise<Report> {
  const sizes = settings.quick ? { small: 1000, large: 10_000 } : { small: 1e6, large: 1e7 };
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];
  await runEveryShape();

  for (const operator of ['selectParallelStream', 'forEachParallel'] as const) {
    const timings = await race(settings, {
      inputs: [operators[operator]],
      rounds: 3,
      contestants: { small: (run) => run(sizes.small), large: (run) => run(sizes.large) },
      check: (total, _, name) => strictEqual(total, sumTo(sizes[name])),
    });
    const peaks = { small: 0, large: 0 };
    for (const name of ['small', 'large'] as const) {
      const size = sizes[name];
      peaks[name] = await measureInChild<HeapProbe, number>(PROBE, { operator, size, work: 'no-op' });
      rows.push([operator, figure(size), `${figure(timings[name].ms)} ms`, megabytes(peaks[name])]);
    }
    verdicts.push(
      samePeakHeap(operator, peaks.small, peaks.large),
      tenfoldTime(operator, timings.small.ms, timings.large.ms),
    );
  }
  return { tables: [{ columns: ['Operator', 'Items', 'Time', 'Peak heap'], rows }], verdicts };
}
