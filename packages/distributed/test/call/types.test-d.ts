import type { RunStats } from '@rivulet/core';
import type { Cluster } from '@rivulet/distributed';
import { expectTypeOf, test } from 'vitest';

declare const cluster: Cluster;

test('results are unknown until the caller names their type', () => {
  expectTypeOf(cluster.selectParallel([1], 'task')).toEqualTypeOf<Promise<unknown[]>>();
  expectTypeOf(cluster.selectParallel<number, string>([1], 'task')).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(cluster.forEachParallel([1], 'task')).toEqualTypeOf<Promise<RunStats>>();
});

test('hooks of the batch forms receive batches', () => {
  cluster.batchParallel([1], 'task', {
    batchSize: 2,
    onStart: ({ item }) => expectTypeOf(item).toEqualTypeOf<number[]>(),
  });
});

test("the workers' options are not the caller's", () => {
  // @ts-expect-error
  cluster.selectParallel([1], 'task', { retry: 3 });
});
