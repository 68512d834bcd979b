import { strictEqual } from 'node:assert';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { forEachParallel, selectParallel, selectParallelStream } from '@rivulet/core';
import pMap from 'p-map';
import { peakHeap } from '../../measure/heap.js';
import { range, sumTo } from '../../workloads/sequence.js';
import { countTo, sum } from '../../workloads/streams.js';
import { concurrency } from './concurrency.js';

export type Operator =
  'Promise.all' | 'p-map' | 'selectParallel' | 'selectParallelStream' | 'forEachParallel';

export interface HeapProbe {
  operator: Operator;
  size: number;
  /** No-op tasks on a generator, or tasks that hold 1 KB over a turn of the loop on an array. */
  work: 'no-op' | 'holding';
}

type Source = number[] | AsyncIterable<number>;
type Task = (item: number) => Promise<number>;

/** Each resolves to the sum of its tasks' results. */
const operators: Record<Operator, (source: Source, task: Task) => Promise<number>> = {
  'Promise.all': async (source, task) => sum(await Promise.all((source as number[]).map(task))),
  'p-map': async (source, task) => sum(await pMap(source, task, { concurrency })),
  selectParallel: async (source, task) => sum(await selectParallel(source, task, { concurrency })),
  selectParallelStream: (source, task) => sum(selectParallelStream(source, task, { concurrency })),
  forEachParallel: async (source, task) => {
    let total = 0;
    const add = (value: number): void => {
      total += value;
    };
    await forEachParallel(source, (item) => task(item).then(add), { concurrency });
    return total;
  },
};

async function noOp(item: number): Promise<number> {
  return item + 1;
}

async function holding(item: number): Promise<number> {
  const payload = new Array<number>(128).fill(item);
  await nextTurn();
  return (payload.at(-1) as number) + 1;
}

/** The peak heap of one operator at one size, in bytes. */
export function measure({ operator, size, work }: HeapProbe): Promise<number> {
  const [source, task] = work === 'no-op' ? [countTo(size), noOp] : [range(size), holding];
  return peakHeap(size, async (step) => {
    const total = await operators[operator](source, (item) => {
      step();
      return task(item);
    });
    strictEqual(total, sumTo(size));
  });
}
