import { ConcurrencyLimit, selectParallelStream } from '@rivulet/core';
import { pipeline } from '@rivulet/pipeline';
import { expect, test } from 'vitest';
import { drain, endless, errorOf, onVirtualTime, range, wait } from './fixtures.js';

const time = onVirtualTime();

async function* ticks(ms: number, count = 2) {
  for (const n of range(count)) yield wait(ms).then(() => `${ms}.${n}`);
}

test('expands arrays, iterables, async iterables and promises of them', async () => {
  const kinds = [
    () => [1, 2],
    () => [],
    () => new Set([3]),
    async () => [4].values(),
    () => pipeline([5, 6]),
  ];
  expect(
    await pipeline(kinds)
      .selectMany<number>((make) => make())
      .toArray(),
  ).toEqual([1, 2, 3, 4, 5, 6]);
});

test('reads expansions concurrently, and keeps their order', async () => {
  const items = await time.clock.run(
    pipeline([30, 10])
      .selectMany((ms) => ticks(ms))
      .toArray(),
  );
  expect(items).toEqual(['30.0', '30.1', '10.0', '10.1']);
  expect(time.clock.elapsedMs).toBe(60);
});

test('interleaves expansions when unordered', async () => {
  const items = pipeline([30, 20]).selectMany((ms) => ticks(ms), { ordered: false });
  expect(await time.clock.run(items.toArray())).toEqual(['20.0', '30.0', '20.1', '30.1']);
});

test('applies backpressure inside an endless expansion, and closes it on break', async () => {
  const inner = [endless(), endless(), endless()];
  const items = pipeline(inner).selectMany((each) => each, { concurrency: 2, bufferSize: 5 });
  for await (const _ of items) {
    await time.clock.advance(100);
    expect(inner.map((each) => each.reads)).toEqual([6, 5, 0]);
    break;
  }
  expect(inner.map((each) => each.closes)).toEqual([1, 1, 0]);
});

test('aborts the signal of a generator that is waiting, and lets it clean up', async () => {
  let cleaned = false;
  const items = pipeline([1]).selectMany(async function* (n, { signal }) {
    try {
      yield n;
      await wait(1e6, signal);
    } finally {
      await wait(20);
      cleaned = true;
    }
  });
  await time.clock.run(
    items
      .tap(() => wait(5))
      .take(1)
      .toArray(),
  );
  expect(cleaned).toBe(true);
});

test('does not repeat on a retry what an earlier attempt passed on', async () => {
  const items = pipeline([0]).selectMany(
    function* (_, { attempt }) {
      yield* range(attempt * 2);
      if (attempt < 3) throw new Error('reset');
    },
    { retry: 2 },
  );
  expect(await time.clock.run(items.toArray())).toEqual(range(6));
});

test('delivers what an expansion gave before it failed', async () => {
  const seen: number[] = [];
  const items = pipeline([1]).selectMany(function* (n) {
    yield n;
    throw new Error('cut');
  });
  expect(await errorOf(drain(items, seen))).toMatchObject({ stage: 'selectMany', cause: { message: 'cut' } });
  expect(seen).toEqual([1]);
});

test('times out an expansion that stalls', async () => {
  const stalls = { [Symbol.asyncIterator]: () => ({ next: () => new Promise<never>(() => {}) }) };
  const items = pipeline([1]).selectMany(() => stalls, { timeoutMs: 50 });
  expect((await errorOf(time.clock.run(items.toArray()))).cause.name).toBe('TimeoutError');
});

test('does not count the wait for a slow reader toward the timeout', async () => {
  const items = pipeline([1, 2]).selectMany(() => ticks(5, 6), { timeoutMs: 50, bufferSize: 1 });
  const stats = await time.clock.run(items.forEach(() => wait(100), { concurrency: 1 }));
  expect(stats.completed).toBe(12);
});

test('does not deadlock when later keys hold every slot', async () => {
  const keys = ['a', 'a', 'b', 'c', 'd'];
  const items = pipeline(keys).selectMany(
    async function* (key) {
      await wait(1);
      yield* Array(20).fill(key);
    },
    { concurrency: 2, bufferSize: 4, perKey: { key: (key) => key } },
  );
  expect(await time.clock.run(items.toArray())).toEqual(keys.flatMap((key) => Array(20).fill(key)));
});

test.each(['text', undefined, 5])('fails an item whose task gives %s', async (result) => {
  const items = pipeline([1]).selectMany(() => result as never);
  await expect(items.toArray()).rejects.toThrow('What a selectMany task returns must be an array');
});

test.each([
  [1, true, false],
  [3, true, false],
  [3, false, false],
  [2, true, true],
])('shares a limit of %i with a stage below (ordered: %s, own gate: %s)', async (size, ordered, isOwn) => {
  const limit = new ConcurrencyLimit(size);
  const concurrency = isOwn ? { limit: size, acquire: limit.acquire.bind(limit) } : limit;
  let active = 0;
  let peak = 0;
  const work = async (n: number) => {
    peak = Math.max(peak, ++active);
    await wait(1 + (n % 3));
    active--;
    return n;
  };
  async function* expand() {
    for (const n of range(20)) yield work(n);
  }
  const items = await time.clock.run(
    pipeline(range(5))
      .selectMany(expand, { concurrency, ordered, bufferSize: 2, timeoutMs: 100 })
      .select(work, { concurrency })
      .toArray(),
  );
  expect([items.length, peak, limit.active, limit.waiting]).toEqual([100, size, 0, 0]);
});

test('still lends its shared slot to a run inside it after waiting for the stage below', async () => {
  const concurrency = new ConcurrencyLimit(2);
  const work = (n: number) => wait(1 + (n % 4)).then(() => n);
  const items = await time.clock.run(
    pipeline(range(5))
      .selectMany(
        (_, { signal }) => selectParallelStream(range(30), work, { concurrency, signal, bufferSize: 1 }),
        {
          concurrency,
          bufferSize: 1,
        },
      )
      .select(work, { concurrency })
      .toArray(),
  );
  expect([items.length, concurrency.active, concurrency.waiting]).toEqual([150, 0, 0]);
});

test.each(range(6))('leaves a shared limit free when it is stopped after %i items', async (count) => {
  const concurrency = new ConcurrencyLimit(2);
  const items = await time.clock.run(
    pipeline(range(5))
      .selectMany(() => endless(), { concurrency, bufferSize: 1, timeoutMs: 5 })
      .select((n, { signal }) => wait(10, signal).then(() => n), { concurrency })
      .take(count)
      .toArray(),
  );
  expect([items, concurrency.active, concurrency.waiting]).toEqual([range(count), 0, 0]);
});
