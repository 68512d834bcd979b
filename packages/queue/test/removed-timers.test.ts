import { createBatcher, createLimit, createQueue, createSignalBoard } from '@rivulet/queue';
import { virtualClock } from '@rivulet/testing';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => void vi.useRealTimers());

const numbers = Array.from({ length: 50 }, (_, n) => n);
const makers = {
  queue: () => createQueue(async (n: number) => n, { concurrency: 1 }).run,
  batcher: () => createBatcher(async (batch: number[]) => batch, { concurrency: 1, batchSize: 1 }).run,
  limit: () => {
    const limit = createLimit(1);
    return (n: number) => limit(async () => n);
  },
};

test.each(Object.entries(makers))('a %s works on after fake timers are removed', async (_, make) => {
  const clock = virtualClock();
  const run = make();
  await clock.advance(5);
  await Promise.all([1, 2, 3].map((n) => run(n)));
  clock.close();
  expect(await Promise.all(numbers.map((n) => run(n)))).toEqual(numbers);
});

test('a call left waiting under fake timers does not hold up later calls', async () => {
  const clock = virtualClock();
  const batcher = createBatcher(async (batch: number[]) => batch, { batchSize: 10, batchTimeoutMs: 5 });
  const left = batcher.run(1);
  await clock.advance(1);
  clock.close();
  expect(await Promise.all([left, batcher.run(2)])).toEqual([1, 2]);
});

test('a subscriber hears of signals and expiries after fake timers are removed', async () => {
  vi.useFakeTimers();
  const board = createSignalBoard();
  const expired = new Promise((resolve) => {
    board.subscribe('*', ({ name }, { change }) => change === 'expired' && name === 'b' && resolve(name), {
      changes: ['raised', 'expired'],
    });
  });
  board.raise('a', { ttlMs: 1 });
  vi.useRealTimers();
  board.raise('b', { ttlMs: 5 });
  expect(await expired).toBe('b');
  await board.close();
});

test('maxWaitMs still expires jobs after fake timers are removed', async () => {
  vi.useFakeTimers();
  const queue = createQueue(async (n: number) => n);
  queue.pause();
  const first = queue.run(1, { maxWaitMs: 1 });
  queue.resume();
  await first;
  vi.useRealTimers();
  queue.pause();
  await expect(queue.run(2, { maxWaitMs: 5 })).rejects.toThrow('did not start within 5 ms');
});
