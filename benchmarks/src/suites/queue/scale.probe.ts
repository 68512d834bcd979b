import { strictEqual } from 'node:assert';
import { createQueue } from '@rivulet/queue';
import { peakHeap } from '../../measure/heap.js';
import { sumTo } from '../../workloads/sequence.js';
import { concurrency } from '../core/concurrency.js';

export interface ScaleProbe {
  size: number;
  remembers: boolean;
}

/** The peak heap of one queue that takes `size` jobs, each with a key of its own, in bytes. */
export function measure({ size, remembers }: ScaleProbe): Promise<number> {
  return peakHeap(size, async (step) => {
    let total = 0;
    const add = async (n: number): Promise<number> => {
      total += n;
      step();
      return n;
    };
    const queue = createQueue(add, {
      concurrency,
      perKey: { key: (n) => `customer-${n}` },
      history: remembers ? { maxJobs: 1000 } : undefined,
    });
    for (let n = 1; n <= size; n++) await queue.enqueue(n);
    await queue.close();
    strictEqual(total, sumTo(size));
  });
}
