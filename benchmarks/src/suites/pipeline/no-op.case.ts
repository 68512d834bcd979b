import { Readable } from 'node:stream';
import { pipeline } from '@rivulet/pipeline';
import { pMapIterable } from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { noOpWorkloads, type Workload } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { generate, toArray } from '../../workloads/streams.js';
import { concurrency } from '../core/concurrency.js';

// As far as a stage reads ahead by default. Either setting may suit pMapIterable better.
const backpressure = concurrency + 1024;

const second = async (n: number): Promise<number> => n + 1;
const third = (n: number): Promise<number> => Promise.resolve(n - 1);

function chained({ items, task }: Workload, options: Parameters<typeof pMapIterable>[2]): Promise<number[]> {
  const first = pMapIterable(generate(items), task, options);
  return toArray(pMapIterable(pMapIterable(first, second, options), third, options));
}

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 500 : 25_000;
  const inputs = noOpWorkloads(size);
  const options = { concurrency };
  const timings = await race(settings, {
    inputs,
    contestants: {
      pipeline: ({ items, task }) =>
        toArray(
          pipeline(generate(items)).select(task, options).select(second, options).select(third, options),
        ),
      pMapIterable: (workload) => chained(workload, options),
      'pMapIterable, same buffer': (workload) => chained(workload, { concurrency, backpressure }),
      'Readable.map': ({ items, task }) =>
        toArray<number>(
          Readable.from(generate(items)).map(task, options).map(second, options).map(third, options),
        ),
    },
    check: (results: number[]) => checkOrdered(results, size),
  });
  const targets = targetsFor(timings, 'pipeline');
  return {
    tables: [timingTable(timings, { baseline: 'pipeline', count: size * inputs.length })],
    verdicts: [targets.atLeast(2, 'pMapIterable'), targets.atLeast(2, 'pMapIterable, same buffer')],
  };
}
