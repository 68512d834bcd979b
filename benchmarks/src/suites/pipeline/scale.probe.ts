import { strictEqual } from 'node:assert';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from '@rivulet/pipeline';
import { peakHeap } from '../../measure/heap.js';
import { sumTo } from '../../workloads/sequence.js';
import { countTo } from '../../workloads/streams.js';
import { concurrency } from '../core/concurrency.js';

export interface ScaleProbe {
  size: number;
  checkpointed: boolean;
}

/** The peak heap of one pipeline at one size, in bytes. */
export async function measure({ size, checkpointed }: ScaleProbe): Promise<number> {
  const directory = await mkdtemp(join(tmpdir(), 'rivulet-scale-'));
  const checkpoint = checkpointed ? { store: join(directory, 'store'), fingerprint: 'numbers' } : undefined;
  try {
    return await peakHeap(size, async (step) => {
      let total = 0;
      await pipeline(countTo(size), { checkpoint })
        .select(async (n) => ({ id: n + 1 }), { concurrency })
        .where(async ({ id }) => id > 0, { concurrency })
        .batch(100)
        .forEach(async (records) => {
          for (const { id } of records) {
            total += id;
            step();
          }
        });
      strictEqual(total, sumTo(size));
    });
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
