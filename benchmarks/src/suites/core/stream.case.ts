import { deepStrictEqual } from 'node:assert';
import { selectParallelStream } from '@rivulet/core';
import { pMapIterable } from 'p-map';
import { transform } from 'streaming-iterables';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { noOpWorkloads } from '../../workloads/no-op.js';
import { checkOrdered, checkUnordered } from '../../workloads/sequence.js';
import { generate, toArray } from '../../workloads/streams.js';
import { concurrency } from './concurrency.js';

// As far as Rivulet reads ahead by default. Either setting may suit pMapIterable better.
const backpressure = concurrency + 1024;

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 500 : 25_000;
  const inputs = noOpWorkloads(size);
  const timings = await race(settings, {
    inputs,
    contestants: {
      'source alone, no task': ({ items }) => toArray(generate(items)),
      'Rivulet, unordered': ({ items, task }) =>
        toArray(selectParallelStream(generate(items), task, { concurrency })),
      'transform, unordered': ({ items, task }) => toArray(transform(concurrency, task, generate(items))),
      'Rivulet, ordered': ({ items, task }) =>
        toArray(selectParallelStream(generate(items), task, { concurrency, ordered: true })),
      pMapIterable: ({ items, task }) => toArray(pMapIterable(generate(items), task, { concurrency })),
      'pMapIterable, same buffer': ({ items, task }) =>
        toArray(pMapIterable(generate(items), task, { concurrency, backpressure })),
    },
    check: (results: unknown[], { items }, name) => {
      if (name === 'source alone, no task') deepStrictEqual(results, items);
      else if (name.endsWith('unordered')) checkUnordered(results as number[], size);
      else checkOrdered(results as number[], size);
    },
  });
  const ordered = targetsFor(timings, 'Rivulet, ordered');
  return {
    tables: [timingTable(timings, { baseline: 'source alone, no task', count: size * inputs.length })],
    verdicts: [
      targetsFor(timings, 'Rivulet, unordered').atLeast(1, 'transform, unordered'),
      ordered.atLeast(1.5, 'pMapIterable'),
      ordered.atLeast(1.5, 'pMapIterable, same buffer'),
    ],
  };
}
