import { AsyncLocalStorage } from 'node:async_hooks';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { type BatcherOptions, BatchResultError, createBatcher, OverflowError } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** A batcher that doubles, and notes when it was given what. */
function doubling(options: BatcherOptions<number, number>, takesMs = 0) {
  const sent: [number, number[]][] = [];
  const batcher = createBatcher(async (items: number[]) => {
    sent.push([clock.elapsedMs, items]);
    if (takesMs > 0) await sleep(takesMs);
    return items.map((n) => n * 2);
  }, options);
  return { sent, ...batcher };
}

test("a full batch goes at once, and a partial one after its first call's timeout", async () => {
  const { run, sent } = doubling({ batchSize: 3, batchTimeoutMs: 50 });
  const results = [1, 2, 3, 4].map(run);
  expect(sent).toEqual([]);
  await clock.advance(30);
  results.push(run(5));
  expect(await clock.run(Promise.all(results))).toEqual([2, 4, 6, 8, 10]);
  expect(sent).toEqual([
    [0, [1, 2, 3]],
    [50, [4, 5]],
  ]);
});

test('by default, the calls of one turn share a batch', async () => {
  const { run, sent } = doubling({ batchSize: 10 });
  const late = async () => {
    for (let tick = 0; tick < 20; tick++) await null;
    return run(2);
  };
  await clock.run(Promise.all([run(1), late()]));
  expect(sent).toEqual([[0, [1, 2]]]);
});

test('a batch goes on filling while the slots are busy, and a leftover call does not wait twice', async () => {
  const { run, sent } = doubling({ batchSize: 3, batchTimeoutMs: 10, concurrency: 1 }, 100);
  const results = [];
  for (const n of [1, 2, 3, 4, 5]) {
    results.push(run(n));
    await clock.advance(15);
  }
  await clock.run(Promise.all(results));
  expect(sent).toEqual([
    [10, [1]],
    [110, [2, 3, 4]],
    [210, [5]],
  ]);
});

test('a batch is capped by weight, and an overweight item goes alone', async () => {
  const { run, sent } = doubling({ batchSize: 9, batchTimeoutMs: 50, maxBatchWeight: 10, weigh: (n) => n });
  await clock.run(Promise.all([4, 5, 3, 20, 6, 4, 1].map(run)));
  expect(sent).toEqual([
    [0, [4, 5]],
    [0, [3]],
    [0, [20]],
    [0, [6, 4]],
    [50, [1]],
  ]);
});

test('an item that cannot be weighed fails alone', async () => {
  const { run } = doubling({ batchSize: 9, maxBatchWeight: 10, weigh: (n) => n });
  expect(await clock.run(Promise.allSettled([1, -1, 2].map(run)))).toMatchObject([
    { value: 2 },
    { reason: { message: expect.stringContaining('What weigh returns must be') } },
    { value: 4 },
  ]);
});

test('an Error among the results fails its own call, and a throw fails only its batch', async () => {
  const [own, whole] = [new Error('own'), new Error('whole')];
  const { run } = createBatcher(
    (items: number[]) => {
      if (items.includes(3)) throw whole;
      return items.map((n) => (n === 2 ? own : undefined));
    },
    { batchSize: 2 },
  );
  const outcomes = await clock.run(Promise.allSettled([1, 2, 3, 4, 5].map(run)));
  expect(outcomes.map((each) => (each.status === 'rejected' ? each.reason : 'ok'))).toEqual([
    'ok',
    own,
    whole,
    whole,
    'ok',
  ]);
});

test.each([
  [[1], 'given 2 and returned an array of 1'],
  [[1, 2, 3], 'given 2 and returned an array of 3'],
  [undefined, 'returned undefined, not an array'],
  ['ab', 'returned string, not an array'],
])('the results %j for two items fail both calls, with no retry', async (results, message) => {
  const batcher = createBatcher(() => results as never, { batchSize: 2, retry: 3 });
  for (const outcome of await clock.run(Promise.allSettled([1, 2].map(batcher.run)))) {
    expect(outcome).toMatchObject({ reason: expect.any(BatchResultError) });
    expect(outcome).toMatchObject({
      reason: { code: 'RIVULET_BATCH_RESULT', message: expect.stringContaining(message) },
    });
  }
  expect(batcher.stats()).toMatchObject({ failed: 1, retries: 0 });
});

test('a timed-out batch is retried whole, even if the task emptied it', async () => {
  const batcher = createBatcher(
    async (items: number[], { attempt }) => {
      const taken = items.splice(0);
      if (attempt === 1) await sleep(1000);
      return taken;
    },
    { batchSize: 2, retry: 1, timeoutMs: 10 },
  );
  expect(await clock.run(Promise.all([1, 2].map(batcher.run)))).toEqual([1, 2]);
  expect(batcher.stats()).toMatchObject({ completed: 1, itemsCompleted: 2, timeouts: 1 });
});

test('a rate limit counts batches', async () => {
  const { run, sent } = doubling({ batchSize: 2, rateLimit: { tokensPerSecond: 1 } });
  await clock.run(Promise.all([1, 2, 3, 4].map(run)));
  expect(sent).toEqual([
    [0, [1, 2]],
    [1000, [3, 4]],
  ]);
});

test('flush sends the calls made so far, and close sends the rest and refuses more', async () => {
  const { run, flush, close, sent } = doubling({ batchSize: 9, batchTimeoutMs: Infinity }, 10);
  const results = [run(1)];
  flush();
  await clock.advance(5);
  results.push(run(2));
  await clock.advance(95);
  const closed = close();
  await expect(run(3)).rejects.toThrow(/closed/);
  await clock.run(closed);
  expect([clock.elapsedMs, clock.pendingTimers]).toEqual([110, 0]);
  expect(await Promise.all(results)).toEqual([2, 4]);
  expect(sent).toEqual([
    [0, [1]],
    [100, [2]],
  ]);
});

test('a call beyond the capacity is refused', async () => {
  const { run } = doubling({ batchSize: 2, capacity: 2 });
  const outcomes = await clock.run(Promise.allSettled([1, 2, 3].map(run)));
  expect(outcomes).toMatchObject([{ value: 2 }, { value: 4 }, { reason: expect.any(OverflowError) }]);
  expect(await clock.run(run(4))).toBe(8);
});

test('the signal rejects the running, the waiting and later calls with its reason', async () => {
  const controller = new AbortController();
  const { run, close } = doubling(
    { batchSize: 1, concurrency: 1, signal: controller.signal, stopGraceMs: 5 },
    1000,
  );
  const outcomes = Promise.allSettled([1, 2].map(run));
  await clock.advance(1);
  controller.abort('stop');
  expect(await clock.run(outcomes)).toMatchObject([{ reason: 'stop' }, { reason: 'stop' }]);
  await expect(run(3)).rejects.toBe('stop');
  await clock.run(close());
});

test("a batch runs in its creator's async context, never in one caller's", async () => {
  const storage = new AsyncLocalStorage<string>();
  const task = (items: number[]) => items.map(() => storage.getStore());
  const { run } = storage.run('creator', () => createBatcher(task, { batchSize: 2 }));
  const results = storage.run('caller', () => [1, 2, 3].map(run));
  expect(await clock.run(Promise.all(results))).toEqual(['creator', 'creator', 'creator']);
  storage.disable();
});

test('however calls arrive, each gets its own result from a batch within the limits', async () => {
  const upTo = (max: number) => fc.integer({ min: 1, max });
  const calls = fc.array(fc.record({ n: upTo(12), gapMs: fc.nat(6) }), { maxLength: 15 });
  await fc.assert(
    fc.asyncProperty(
      calls,
      upTo(5),
      fc.nat(10),
      fc.boolean(),
      async (calls, batchSize, batchTimeoutMs, keyed) => {
        const perKey = keyed ? { key: (batch: number[]) => batch.length } : undefined;
        const options = { batchSize, batchTimeoutMs, concurrency: 2, maxBatchWeight: 10, perKey };
        const { run, sent, close } = doubling({ ...options, weigh: (n) => n }, 7);
        const results = [];
        for (const { n, gapMs } of calls) {
          results.push(run(n));
          if (gapMs > 2) await clock.advance(gapMs);
        }
        expect(await clock.run(Promise.all(results))).toEqual(calls.map(({ n }) => n * 2));
        await clock.run(close());
        for (const [, batch] of sent) {
          expect(batch.length).toBeLessThanOrEqual(batchSize);
          if (batch.length !== 1) expect(batch.reduce((a, b) => a + b)).toBeLessThanOrEqual(10);
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('a waiting call holds the process, and an idle batcher does not', async () => {
  clock.close();
  const script = `
    import { createBatcher } from '@rivulet/queue';
    const options = { batchSize: 9, batchTimeoutMs: 20, signal: new AbortController().signal };
    createBatcher((items) => items, options);
    createBatcher((items) => items, options).run('done').then(console.log);`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 15_000,
  });
  expect(stdout).toBe('done\n');
});

test.each([
  [{}, /batchSize must be/],
  [{ batchSize: 1, weigh: () => 1 }, /must be given together/],
  [{ batchSize: 1, errorMode: 'collect' }, /Unknown option "errorMode"/],
  [{ batchSize: 9, capacity: 0 }, /capacity must be/],
])('the options %j are refused', (options, message) => {
  expect(() => createBatcher((items) => items, options as never)).toThrow(message);
});

test('a batchSize of { min, max } settles on the size that takes targetLatencyMs', async () => {
  const sizes: number[] = [];
  const batcher = createBatcher(
    async (items: number[]) => {
      sizes.push(items.length);
      await sleep(items.length);
      return items;
    },
    { concurrency: 1, batchSize: { min: 2, max: 100, targetLatencyMs: 20 } },
  );
  const items = Array.from({ length: 1500 }, (_, n) => n);
  const results = Promise.all(items.map(batcher.run));
  await clock.advance(2000);
  expect(await results).toEqual(items);
  expect(sizes[0]).toBe(2);
  expect(Math.abs(sizes.at(-2)! - 20)).toBeLessThanOrEqual(1);
  expect(() => createBatcher(async (batch) => batch, { batchSize: { min: 5, max: 2 } })).toThrow(
    'batchSize.max',
  );
});
