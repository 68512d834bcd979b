import { setTimeout as sleep } from 'node:timers/promises';
import { selectParallel } from '@rivulet/core';
import { pipeline } from '@rivulet/pipeline';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { figure, times } from '../../report/format.js';
import { targetsFor } from '../../report/targets.js';
import { checkOrdered, range } from '../../workloads/sequence.js';

interface Stage {
  delayMs: number;
  concurrency: number;
}

const FAST: Stage = { delayMs: 1, concurrency: 8 };
const WIDE: Stage = { delayMs: 20, concurrency: 64 };
const SLOWEST: Stage = { delayMs: 8, concurrency: 16 };
const ORDERS = { first: [SLOWEST, WIDE, FAST], second: [FAST, SLOWEST, WIDE], last: [WIDE, FAST, SLOWEST] };

function throughStages(items: number[], stages: Stage[]): Promise<number[]> {
  let chain = pipeline(items);
  for (const { delayMs, concurrency } of stages)
    chain = chain.select((n) => sleep(delayMs, n), { concurrency });
  return chain.toArray();
}

export async function measure(settings: Settings): Promise<Report> {
  // More than the buffers hold, so that backpressure has its part.
  const items = range(settings.quick ? 50 : 4000).map((n) => n + 1);
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];

  for (const [place, stages] of Object.entries(ORDERS)) {
    const timings = await race(settings, {
      inputs: [items],
      rounds: 3,
      contestants: {
        'the slowest stage alone': (input) =>
          selectParallel(input, (n) => sleep(SLOWEST.delayMs, n), { concurrency: SLOWEST.concurrency }),
        pipeline: (input) => throughStages(input, stages),
      },
      check: (results: number[]) => checkOrdered(results, items.length),
    });
    const aloneMs = timings['the slowest stage alone'].ms;
    const { ms } = timings.pipeline;
    rows.push([place, `${figure(aloneMs)} ms`, `${figure(ms)} ms`, times(ms / aloneMs)]);
    const verdict = targetsFor(timings, 'pipeline').within(1.1, 'the slowest stage alone');
    verdicts.push({ ...verdict, target: `${verdict.target}, when it comes ${place}` });
  }
  return { tables: [{ columns: ['Slowest stage', 'Alone', 'Pipeline', 'Relative time'], rows }], verdicts };
}
