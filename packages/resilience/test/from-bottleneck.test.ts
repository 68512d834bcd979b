import { AsyncLocalStorage } from 'node:async_hooks';
import { selectParallel, settleParallel } from '@rivulet/core';
import { sleep } from '@rivulet/core/internal';
import { fromBottleneck } from '@rivulet/resilience';
import { concurrencyProbe } from '@rivulet/testing';
import Bottleneck from 'bottleneck';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, takes, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

const second = () => Math.floor(clock.elapsedMs / 1000);

test("runs and the limiter's own jobs share maxConcurrent, each run in its own async context", async () => {
  const [limiter, probe, storage] = [
    new Bottleneck({ maxConcurrent: 2 }),
    concurrencyProbe(),
    new AsyncLocalStorage(),
  ];
  const task = probe.wrap(() => sleep(100).then(() => storage.getStore()));
  const run = (name) =>
    storage.run(name, () => selectParallel([1, 2], task, { rateLimit: fromBottleneck(limiter) }));
  const [, a, b] = await clock.run(Promise.all([limiter.schedule(task), run('a'), run('b')]));
  expect([a, b, probe.peak]).toEqual([['a', 'a'], ['b', 'b'], 2]);
});

test("retries pay the limiter, and its 'failed' listener repeats nothing", async () => {
  const limiter = new Bottleneck({ minTime: 1000 });
  const onFailed = vi.fn(() => 1);
  limiter.on('failed', onFailed);
  const task = (_, { attempt }) => (attempt < 3 ? throws('x') : second());
  const options = { rateLimit: fromBottleneck(limiter), retry: { baseDelayMs: 0 } };
  expect(await clock.run(selectParallel([0], task, options))).toEqual([2]);
  expect(onFailed).not.toHaveBeenCalled();
});

test('weights are charged, and one that can never fit fails its item', async () => {
  const limiter = new Bottleneck({ maxConcurrent: 5, reservoir: 20 });
  const rateLimit = fromBottleneck(limiter, { weigh: (n) => n });
  const outcomes = await clock.run(settleParallel([2, 6, 5], (n) => n, { rateLimit }));
  expect(outcomes.map(({ value, error }) => value ?? error.message)).toEqual([
    2,
    expect.stringContaining('weight of 6'),
    5,
  ]);
  expect(await clock.run(limiter.currentReservoir())).toBe(13);
});

test('a higher priority goes first', async () => {
  const [limiter, order] = [new Bottleneck({ maxConcurrent: 1 }), []];
  const run = (items, priority) =>
    selectParallel(items, (item) => sleep(100).then(() => order.push(item)), {
      rateLimit: fromBottleneck(limiter, { priority }),
    });
  await clock.run(Promise.all([run(['a', 'b'], 9), run(['urgent'], 0)]));
  expect(order).toEqual(['a', 'urgent', 'b']);
});

test.each([
  ['OVERFLOW', true, [true, true, false, false]],
  ['OVERFLOW', false, [true, true, false, false]],
  ['LEAK', true, [true, false, false, true]],
  ['LEAK', false, [true, false, false, true]],
  ['BLOCK', false, [true, false, false, false]],
])('%s with rejectOnDrop %s fails the items that it drops', async (name, rejectOnDrop, expected) => {
  const limiter = new Bottleneck({
    maxConcurrent: 1,
    highWater: 1,
    strategy: Bottleneck.strategy[name],
    rejectOnDrop,
  });
  const outcomes = await clock.run(
    settleParallel([100, 100, 100, 100], takes, { rateLimit: fromBottleneck(limiter) }),
  );
  expect(outcomes.map(({ ok }) => ok)).toEqual(expected);
  expect(outcomes[2].error).toBeInstanceOf(Bottleneck.BottleneckError);
});

test('stopping the limiter fails waiting and later items with its errors', async () => {
  const limiter = new Bottleneck({ maxConcurrent: 1 });
  setTimeout(() => limiter.stop({ dropErrorMessage: 'dropped', enqueueErrorMessage: 'late' }), 50);
  const run = settleParallel([100, 100, 100], takes, { concurrency: 2, rateLimit: fromBottleneck(limiter) });
  expect((await clock.run(run)).map(({ value, error }) => value ?? error.message)).toEqual([
    100,
    'dropped',
    'late',
  ]);
});

test('an aborted run ends at once, and the next takes over its turns', async () => {
  const limiter = new Bottleneck({ minTime: 1000, maxConcurrent: 4 });
  const run = (signal) =>
    selectParallel([0, 1, 2, 3], second, { rateLimit: fromBottleneck(limiter), signal });
  expect([await clock.run(errorOf(run(abortAfter(100)))), clock.elapsedMs]).toEqual(['cancelled', 100]);
  expect(await clock.run(run(undefined))).toEqual([1, 2, 3, 4]);
});

test('turns that nobody takes over are freed', async () => {
  const limiter = new Bottleneck({ maxConcurrent: 1 });
  const options = { rateLimit: fromBottleneck(limiter), signal: abortAfter(50) };
  await clock.run(errorOf(selectParallel([100, 100, 100], takes, options)));
  await clock.advance(100);
  expect(limiter.counts()).toEqual({ RECEIVED: 0, QUEUED: 0, RUNNING: 0, EXECUTING: 0 });
});
