import { setImmediate as turn } from 'node:timers/promises';
import { selectParallelStream } from '@rivulet/core';
import { prometheusMetrics } from '@rivulet/diagnostics';
import { expect, onTestFinished, test } from 'vitest';

test('a stream that its reader walked away from is let go, and its counts are kept', async () => {
  const { registry, close } = prometheusMetrics();
  onTestFinished(close);
  const value = async (name) => (await registry.getSingleMetric(name)!.get()).values[0]!.value;
  const options = { concurrency: 1, bufferSize: 0 };
  let stream: AsyncIterator<number> | undefined = selectParallelStream([1, 2, 3, 4], (n) => n, options);
  await stream.next();
  await turn();
  expect([await value('rivulet_concurrency_limit'), await value('rivulet_items_completed_total')]).toEqual([
    1, 2,
  ]);

  stream = undefined;
  const afterCollection = async () => {
    await turn();
    globalThis.gc!();
    return [await value('rivulet_concurrency_limit'), await value('rivulet_items_completed_total')];
  };
  await expect.poll(afterCollection, { timeout: 10_000, interval: 250 }).toEqual([0, 2]);
});
