import { selectParallel } from '@rivulet/core';
import pMap from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { bareLoop } from '../../workloads/bare-loop.js';
import { noOpWorkloads } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import * as peers from './array-peers.js';
import { concurrency } from './concurrency.js';

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 500 : 25_000;
  const inputs = noOpWorkloads(size);
  const timings = await race(settings, {
    inputs,
    rounds: 11,
    contestants: {
      'bare loop': ({ items, task }) => bareLoop(items, task, concurrency),
      selectParallel: ({ items, task }) => selectParallel(items, task, { concurrency }),
      'async.mapLimit (callbacks)': peers.asyncCallbacks,
      'async.mapLimit (promises)': peers.asyncPromises,
      'p-map': ({ items, task }) => pMap(items, task, { concurrency }),
      'fastq (callbacks)': peers.fastqCallbacks,
      'fastq (promises)': peers.fastqPromises,
      'p-limit': peers.pLimitMap,
      'p-queue': peers.pQueueAdd,
    },
    check: (results: number[]) => checkOrdered(results, size),
  });
  const rivulet = targetsFor(timings, 'selectParallel');
  return {
    tables: [timingTable(timings, { baseline: 'bare loop', count: size * inputs.length })],
    verdicts: [
      rivulet.within(1.5, 'bare loop'),
      rivulet.atLeast(5, 'p-map'),
      rivulet.aheadOf('async.mapLimit (callbacks)'),
      rivulet.aheadOf('async.mapLimit (promises)'),
      rivulet.aheadOf('fastq (callbacks)'),
      rivulet.aheadOf('fastq (promises)'),
      rivulet.aheadOf('p-limit'),
      rivulet.aheadOf('p-queue'),
    ],
  };
}
