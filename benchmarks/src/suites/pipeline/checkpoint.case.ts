import { strictEqual } from 'node:assert';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type PipelineOptions, pipeline } from '@rivulet/pipeline';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { range, sumTo } from '../../workloads/sequence.js';
import { concurrency } from '../core/concurrency.js';

async function job(items: number[], options: PipelineOptions<number>): Promise<number> {
  let total = 0;
  const add = async (item: number): Promise<void> => {
    await sleep(1);
    total += item + 1;
  };
  await pipeline(items, options).forEach(add, { concurrency });
  return total;
}

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 200 : 30_000;
  const directory = await mkdtemp(join(tmpdir(), 'rivulet-checkpoint-'));
  let stores = 0;
  // A store that was used before would leave nothing to do.
  const newStore = (): string => join(directory, String(stores++));
  try {
    const timings = await race(settings, {
      inputs: [range(size)],
      rounds: 5,
      contestants: {
        'no checkpoint': (items) => job(items, {}),
        'by position': (items) => job(items, { checkpoint: { store: newStore(), fingerprint: 'numbers' } }),
        'by id': (items) => job(items, { checkpoint: { store: newStore(), id: (n) => `order-${n}` } }),
      },
      check: (total) => strictEqual(total, sumTo(size)),
    });
    return {
      tables: [timingTable(timings, { baseline: 'no checkpoint', count: size })],
      verdicts: (['by position', 'by id'] as const).map((name) =>
        targetsFor(timings, name).within(1.1, 'no checkpoint'),
      ),
    };
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
