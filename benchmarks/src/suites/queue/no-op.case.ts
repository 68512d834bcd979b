import { createLimit, createQueue } from '@rivulet/queue';
import pLimit from 'p-limit';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { noOpWorkloads, type Workload } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { fastqPromises, pQueueAdd } from '../core/array-peers.js';
import { concurrency } from '../core/concurrency.js';

const PEERS = ['p-limit', 'fastq (promises)', 'p-queue'] as const;

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 500 : 300_000;
  const inputs = noOpWorkloads(size);
  const timings = await race(settings, {
    inputs,
    rounds: 3,
    contestants: {
      'queue.run': async ({ items, task }: Workload) => {
        const queue = createQueue(task, { concurrency, capacity: Infinity });
        const results = await Promise.all(items.map((item) => queue.run(item)));
        await queue.close();
        return results;
      },
      createLimit: ({ items, task }) => {
        const limit = createLimit(concurrency);
        return Promise.all(items.map((item) => limit(task, item)));
      },
      'p-limit': ({ items, task }) => {
        const limit = pLimit(concurrency);
        return Promise.all(items.map((item) => limit(task, item)));
      },
      'fastq (promises)': fastqPromises,
      'p-queue': pQueueAdd,
    },
    check: (results: number[]) => checkOrdered(results, size),
  });
  const fastest = PEERS.reduce((best, peer) => (timings[peer].ms < timings[best].ms ? peer : best));
  return {
    tables: [timingTable(timings, { baseline: 'queue.run', count: size * inputs.length, unit: 'job' })],
    verdicts: [
      targetsFor(timings, 'queue.run').atLeast(2, fastest),
      targetsFor(timings, 'createLimit').atLeast(2, fastest),
    ],
  };
}
