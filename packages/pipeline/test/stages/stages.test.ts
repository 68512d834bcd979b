import { observeRuns, TokenBucket } from '@rivulet/core';
import { type Pipeline, pipeline } from '@rivulet/pipeline';
import { concurrencyProbe, manualSource } from '@rivulet/testing';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { drain, endless, errorOf, onVirtualTime, range, wait } from './fixtures.js';

const time = onVirtualTime();

describe('the builder', () => {
  test('reads nothing until it is ended, or until the first next()', async () => {
    const source = endless();
    const iterator = pipeline(source).select(String).buffer(5)[Symbol.asyncIterator]();
    await time.clock.advance(100);
    expect(source.reads).toBe(0);
    await iterator.return?.();
    expect(source.reads).toBe(0);
  });

  test('leaves a pipeline unchanged, so one on an array can be extended and run again', async () => {
    const doubled = pipeline([1, 2, 3]).select((n) => n * 2);
    expect(await doubled.take(1).toArray()).toEqual([2]);
    expect(await doubled.reduce(async (sum, n) => sum + n, 0)).toBe(12);
    expect(await doubled.forEach(() => {})).toMatchObject({ name: 'pipeline/forEach', completed: 3 });
  });

  test('refuses to run twice on a source that can be read only once', async () => {
    const once = pipeline([1, 2].values());
    await once.toArray();
    await expect(once.take(1).toArray()).rejects.toThrow('cannot be read twice');
  });

  test('infers types through guards, batches and reusable chains', async () => {
    const lengths = (words: Pipeline<string>) => words.select(async (word) => word.length).batch(2);
    const result = await pipeline(['ab', 1, 'c', undefined])
      .where((item) => typeof item === 'string')
      .through(lengths)
      .toArray();
    expectTypeOf(result).toEqualTypeOf<number[][]>();
    expect(result).toEqual([[2, 1]]);
  });

  test('treats undefined as an ordinary item', async () => {
    const items = pipeline([undefined, 1]).select(() => undefined);
    expect(await drain(items.selectMany((item) => [item]).buffer(1))).toEqual([undefined, undefined]);
  });

  test('makes each stage a named run, and numbers repeated names', async () => {
    const names: string[] = [];
    const undo = observeRuns((run) => names.push(run.name));
    const items = pipeline([1], { name: 'job' }).select(Number).select(Number).buffer(1);
    await items.tap(Number, { name: 'log' }).batch(2).forEach(String).finally(undo);
    expect(names).toEqual(['job/select', 'job/select-2', 'job/log', 'job/forEach']);
  });

  test('keeps the total for as long as it is known, and counts members after a batch', async () => {
    const batched = pipeline(range(10)).select(String).take(7).batch(3);
    expect(await batched.forEach(() => {})).toMatchObject({ completed: 3, itemsCompleted: 7, total: 7 });
    expect((await pipeline(range(10)).where(Boolean).forEach(String)).total).toBeUndefined();
  });

  const one = pipeline([1]);
  test.each<[() => unknown, string]>([
    [() => pipeline('text' as never), 'source must be'],
    [() => pipeline([], { onDeadLeter() {} } as never), 'Did you mean "onDeadLetter"'],
    [() => one.select(1 as never), 'task must be a function'],
    [() => one.where(Boolean, { concurency: 1 } as never), 'Did you mean "concurrency"'],
    [() => one.tap(Boolean, null as never), 'options must be an object'],
    [() => one.batch(0), 'size must be a whole number from 1'],
    [() => one.batch(2, { maxBatchWeight: 1 }), 'must be given together'],
    [() => one.batch(2, { batchSize: 1 } as never), 'Unknown option "batchSize"'],
    [() => one.buffer(0.5), 'size must be'],
    [() => one.take(-1), 'count must be'],
    [() => one.throttle(10 as never), 'rateLimit must be an object such as { tokensPerSecond }'],
    [() => one.through((() => {}) as never), 'must be a pipeline'],
  ])('refuses a wrong argument at once: %#', (build, message) => {
    expect(build).toThrow(message);
  });

  test('rejects, rather than throws, from the methods that give a promise', async () => {
    expect((await errorOf(one.forEach(String, { retry: -1 }))).code).toBe('RIVULET_INVALID_ARGUMENT');
    await expect(one.reduce(Math.max, ...([] as unknown as [number]))).rejects.toThrow('initial');
  });
});

describe('stages with a task', () => {
  test('each keep to their own concurrency, and overlap', async () => {
    const [first, second, last] = [concurrencyProbe(), concurrencyProbe(), concurrencyProbe()];
    const work = (ms: number) => () => wait(ms);
    await time.clock.run(
      pipeline(range(60))
        .tap(first.wrap(work(20)), { concurrency: 2 })
        .tap(second.wrap(work(50)), { concurrency: 5 })
        .forEach(last.wrap(work(30)), { concurrency: 3 }),
    );
    expect([first.peak, second.peak, last.peak]).toEqual([2, 5, 3]);
    expect(time.clock.elapsedMs).toBeLessThan(720);
  });

  test('keep order unless told otherwise', async () => {
    const run = (ordered?: boolean) =>
      time.clock.run(
        pipeline([30, 10, 20])
          .tap((ms) => wait(ms), { ordered })
          .toArray(),
      );
    expect(await run()).toEqual([30, 10, 20]);
    expect(await run(false)).toEqual([10, 20, 30]);
  });

  test('show hooks and keys the items themselves', async () => {
    const seen: unknown[] = [];
    await pipeline(['a'])
      .where(() => true, {
        perKey: { key: (item) => seen.push(item) },
        onComplete: ({ item, value }) => seen.push(item, value),
      })
      .toArray();
    expect(seen).toEqual(['a', 'a', true]);
  });

  test('pass backpressure from the last stage to the source', async () => {
    const source = endless();
    const small = { concurrency: 2, bufferSize: 3 };
    const iterator = pipeline(source)
      .select(Number, small)
      .buffer(7)
      .tap(Number, small)
      [Symbol.asyncIterator]();
    await iterator.next();
    await time.clock.advance(1000);
    expect(source.reads).toBe(1 + 5 + 7 + 5);
    await iterator.return?.();
  });

  test('buffer few batches', async () => {
    const source = endless();
    const iterator = pipeline(source).batch(100).select(String).select(String)[Symbol.asyncIterator]();
    await iterator.next();
    await time.clock.advance(1000);
    expect(source.reads).toBe(100 * (1 + 20 + 20));
    await iterator.return?.();
  });
});

describe('batch', () => {
  test('flushes by time while the source is silent, timed from the first item that gets through', async () => {
    const source = manualSource<number>();
    const batches: number[][] = [];
    const done = drain(pipeline(source).where(Boolean).batch(3, { batchTimeoutMs: 100 }), batches);
    source.push(0);
    await time.clock.advance(80);
    source.push(1);
    await time.clock.advance(99);
    expect(batches).toEqual([]);
    await time.clock.advance(1);
    expect(batches).toEqual([[1]]);
    source.push(2);
    source.end();
    expect(await done).toEqual([[1], [2]]);
  });

  test('caps a batch by weight, and is named if weigh throws', async () => {
    const weighed = (items: number[]) => pipeline(items).batch(9, { maxBatchWeight: 5, weigh: (n) => n });
    expect(await weighed([2, 3, 1, 7, 1]).toArray()).toEqual([[2, 3], [1], [7], [1]]);
    await expect(drain(weighed([1, -1]))).rejects.toMatchObject({ stage: 'batch' });
  });
});

describe('throttle', () => {
  test('spaces items out, and saves up no burst while the next stage is stalled', async () => {
    const times: number[] = [];
    await time.clock.run(
      pipeline(range(5))
        .throttle(new TokenBucket({ tokensPerSecond: 10, burst: 1 }))
        .forEach((n) => times.push(time.clock.elapsedMs) && n === 1 && wait(1000), { concurrency: 1 }),
    );
    expect(times).toEqual([0, 100, 1100, 1200, 1300]);
  });
});

describe('take', () => {
  test('stops the stages above and closes the source, while those below finish', async () => {
    const source = endless();
    const probe = concurrencyProbe();
    const items = pipeline(source)
      .tap(probe.wrap((n, { signal }) => wait(n < 3 ? 10 : 1e6, signal)))
      .take(3)
      .select((n) => wait(50).then(() => [n, probe.active, source.closes].join()));
    expect(await time.clock.run(items.toArray())).toEqual(['0,0,1', '1,0,1', '2,0,1']);
  });

  test('ends without waiting for another item of a silent source', async () => {
    const source = manualSource<number>();
    source.push(1, 2);
    expect(await drain(pipeline(source).take(2))).toEqual([1, 2]);
    expect([source.reads, source.closes]).toEqual([2, 1]);
  });

  test('of none reads nothing', async () => {
    const source = endless();
    expect(await pipeline(source).select(String).take(0).toArray()).toEqual([]);
    expect(source.reads).toBe(0);
  });
});

test('a pipeline with a checkpoint refuses every ending but forEach, and shows that form', async () => {
  const source = endless();
  const items = pipeline(source, { checkpoint: { store: 'never-opened', fingerprint: 'a' } }).select(Number);
  for (const ending of [items.toArray(), items.reduce(Math.max, 0), drain(items)].map(errorOf))
    expect((await ending).message).toContain('.batch(500).forEach((rows) => bulkUpsert(');
  expect(source.reads).toBe(0);
});
