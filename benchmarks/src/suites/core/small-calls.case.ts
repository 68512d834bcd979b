import { selectParallel } from '@rivulet/core';
import pMap from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { bareLoop } from '../../workloads/bare-loop.js';
import { noOpWorkloads, type Workload } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { concurrency } from './concurrency.js';

const ITEMS_PER_CALL = 10;

export async function measure(settings: Settings): Promise<Report> {
  const calls = settings.quick ? 50 : 1000;
  const repeated =
    (call: (workload: Workload) => Promise<number[]>) =>
    async (workload: Workload): Promise<number[][]> => {
      const outputs: number[][] = [];
      while (outputs.length < calls) outputs.push(await call(workload));
      return outputs;
    };
  const inputs = noOpWorkloads(ITEMS_PER_CALL);
  const timings = await race(settings, {
    inputs,
    contestants: {
      'bare loop': repeated(({ items, task }) => bareLoop(items, task, concurrency)),
      selectParallel: repeated(({ items, task }) => selectParallel(items, task, { concurrency })),
      'p-map': repeated(({ items, task }) => pMap(items, task, { concurrency })),
    },
    check: (outputs) => {
      for (const results of outputs) checkOrdered(results, ITEMS_PER_CALL);
    },
  });
  const count = calls * inputs.length;
  return {
    tables: [timingTable(timings, { baseline: 'bare loop', count, unit: 'call' })],
    verdicts: [targetsFor(timings, 'selectParallel').atLeast(1, 'p-map')],
  };
}
