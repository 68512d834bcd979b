import { type BatchOptions, batchParallel, batchParallelStream, TimeoutError } from '@rivulet/core';
import { simulatedService, type VirtualClock, virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
const range = (length: number) => Array.from({ length }, (_, i) => i);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
const settled = (sizes: number[]) => median(sizes.slice(sizes.length >> 1));

/** The length of each batch of a run, in order. */
async function sizesOf(
  source: Iterable<number> | AsyncIterable<number>,
  task: (batch: number[]) => unknown,
  options: BatchOptions<number, unknown>,
) {
  const sizes: number[] = [];
  const noted = (batch: number[]) => {
    sizes.push(batch.length);
    return task(batch);
  };
  await clock.run(batchParallel(source, noted, options));
  return sizes;
}

/** Takes `msOf(length)`, give or take 30%. */
function noisy(msOf: (length: number) => number) {
  let meanMs = 0;
  const service = simulatedService({
    capacity: Infinity,
    latencyMs: (random) => meanMs * (0.7 + 0.6 * random()),
  });
  return (batch: number[]) => {
    meanMs = msOf(batch.length);
    return service.call();
  };
}

const toLatency = { min: 1, max: 5000, targetLatencyMs: 120 };

test.each([1, 16, 64])('noisy batches come to take the target latency, %i at a time', async (concurrency) => {
  const sizes = await sizesOf(
    range(100_000),
    noisy((n) => 20 + n),
    { batchSize: toLatency, concurrency },
  );
  expect(settled(sizes)).toBeGreaterThan(85);
  expect(settled(sizes)).toBeLessThan(115);
});

test('the size follows a task that becomes slower', async () => {
  const task = (batch: number[]) => sleep(20 + batch.length * (batch[0]! < 20_000 ? 1 : 5));
  const sizes = await sizesOf(range(30_000), task, { batchSize: toLatency });
  expect(Math.max(...sizes)).toBeGreaterThan(90);
  expect(Math.abs(settled(sizes) - 20)).toBeLessThanOrEqual(2);
});

test.each([1, 16])('with no target it comes near the best throughput, %i at a time', async (concurrency) => {
  // The time for each item is least at 200.
  const msOf = (n: number) => 100 + n ** 2 / 400;
  const sizes = await sizesOf(range(300_000), noisy(msOf), {
    batchSize: { min: 1, max: 10_000 },
    concurrency,
  });
  const busyMs = sizes.reduce((sum, n) => sum + msOf(n), 0);
  expect((300_000 * (msOf(200) / 200)) / busyMs).toBeGreaterThan(0.8);
});

test.each([undefined, 100])(
  'with target %s, instant tasks go from min to max and lose no item',
  async (target) => {
    const batchSize = { min: 3, max: 50, targetLatencyMs: target };
    const batches = await clock.run(batchParallel(range(5000), (batch) => batch, { batchSize }));
    const sizes = batches.slice(0, -1).map(({ length }) => length);
    expect(batches.flat()).toEqual(range(5000));
    expect([sizes[0], Math.min(...sizes), Math.max(...sizes)]).toEqual([3, 3, 50]);
    expect(settled(sizes)).toBeGreaterThan(40);
  },
);

test('a target that cannot be met keeps the size at min', async () => {
  const sizes = await sizesOf(range(500), () => sleep(500), { batchSize: { ...toLatency, min: 5 } });
  expect(new Set(sizes)).toEqual(new Set([5]));
});

test.each([undefined, 120])(
  'with target %s, batches flushed by the timer do not inflate the size',
  async (target) => {
    async function* trickleThenFlood() {
      for (const i of range(300)) yield await sleep(50).then(() => i);
      yield* range(1000);
    }
    const batchSize = { min: 10, max: 1000, targetLatencyMs: target };
    const sizes = await sizesOf(trickleThenFlood(), () => sleep(1), { batchSize, batchTimeoutMs: 10 });
    expect(sizes.find((size) => size > 1)).toBe(10);
  },
);

test('batches that are cut short by weight, and still too slow, shrink', async () => {
  const isHeavy = (item: number) => item >= 10_000;
  const task = (batch: number[]) => sleep(batch.length * (isHeavy(batch[0]!) ? 12 : 1));
  const weigh = (item: number) => (isHeavy(item) ? 10 : 1);
  const sizes = await sizesOf(range(15_000), task, { batchSize: toLatency, maxBatchWeight: 300, weigh });
  expect(Math.abs(settled(sizes) - 10)).toBeLessThanOrEqual(1);
});

test('a task may empty its batch', async () => {
  const sizes = await sizesOf(range(30_000), (batch) => sleep(batch.splice(0).length), {
    batchSize: toLatency,
  });
  expect(Math.abs(settled(sizes) - 120)).toBeLessThanOrEqual(2);
});

test.each([
  ['the task never settles', () => new Promise(() => {}), { timeoutMs: 100 }],
  ['the task throws its own', () => sleep(100).then(() => Promise.reject(new TimeoutError(100))), {}],
])('timeouts halve the size, once for all the batches in flight, when %s', async (_, timeOut, options) => {
  const task = (batch: number[]) => (batch[0]! > 10_000 && batch.length > 32 ? timeOut() : sleep(10));
  const batchSize = { min: 1, max: 64, targetLatencyMs: 50 };
  const sizes = await sizesOf(range(15_000), task, { batchSize, errorMode: 'best-effort', ...options });
  expect(new Set(sizes.slice(sizes.indexOf(64), -1))).toEqual(new Set([64, 32]));
});

test('the search for throughput stops short of timeoutMs', async () => {
  const options = { batchSize: { min: 1, max: 10_000 }, timeoutMs: 200 };
  const sizes = await sizesOf(range(50_000), (batch) => sleep(50 + batch.length), options);
  expect(settled(sizes)).toBeGreaterThan(60);
  expect(Math.max(...sizes)).toBeLessThan(150);
});

test('fast failures do not grow the size', async () => {
  const options = { batchSize: toLatency, errorMode: 'best-effort' } as const;
  expect(new Set(await sizesOf(range(200), () => Promise.reject(new Error('down')), options))).toEqual(
    new Set([1]),
  );
});

test('a stream tunes too', async () => {
  const task = (batch: number[]) => sleep(batch.length).then(() => batch.length);
  const sizes: number[] = [];
  await clock.run(async () => {
    for await (const size of batchParallelStream(range(30_000), task, { batchSize: toLatency }))
      sizes.push(size);
  });
  expect(Math.abs(settled(sizes) - 120)).toBeLessThanOrEqual(2);
});
