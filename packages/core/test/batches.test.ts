import { batchParallel, batchParallelStream, inBatches, type Source, settleParallel } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { lazyKinds, protocols, sourceKinds, streamKinds, strictSource } from './fixtures/sources.js';
import { abortAfter, drain, identity, raise, range, sleep } from './fixtures/tasks.js';
import { manualSource, virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const error = new Error('bad');

type BatchOptions = Parameters<typeof inBatches<number>>[1];
type Batcher = (source: Source<number>, options: BatchOptions, into?: number[][]) => Promise<number[][]>;

const batchers: Record<string, Batcher> = {
  inBatches: (source, options, into) => drain(inBatches(source, options), into),
  batchParallel: (source, options, into = []) =>
    batchParallel(source, (batch) => into.push(batch), options).then(() => into),
  batchParallelStream: (source, options, into) => drain(batchParallelStream(source, identity, options), into),
};

describe.each(Object.entries(batchers))('%s', (_, batch) => {
  it.each(sourceKinds)('cuts $name into full batches and a remainder, none empty', async (kind) => {
    const cut = (length: number) => clock.value(batch(kind.of(length), { batchSize: 3 }));
    expect(await cut(7)).toEqual([[0, 1, 2], [3, 4, 5], [6]]);
    expect(await cut(6)).toEqual([
      [0, 1, 2],
      [3, 4, 5],
    ]);
    expect(await cut(2)).toEqual([[0, 1]]);
    expect(await cut(0)).toEqual([]);
  });

  it('flushes a partial batch batchTimeoutMs after its first item', async () => {
    const source = manualSource<number>();
    const batches: number[][] = [];
    const run = batch(source, { batchSize: 5, batchTimeoutMs: 100 }, batches);
    await clock.advance(1000);
    source.push(1);
    await clock.advance(60);
    source.push(2);
    await clock.advance(39);
    expect(batches).toEqual([]);
    await clock.advance(1);
    expect(batches).toEqual([[1, 2]]);
    await clock.advance(1000);
    source.push(3);
    source.end();
    expect(await clock.value(run)).toEqual([[1, 2], [3]]);
    expect(clock.now()).toBe(2100);
  });

  it('does not let the timer of a full batch flush the next', async () => {
    const source = manualSource<number>();
    const batches: number[][] = [];
    const run = batch(source, { batchSize: 2, batchTimeoutMs: 100 }, batches);
    source.push(1);
    await clock.advance(60);
    source.push(2, 3);
    await clock.advance(99);
    expect(batches).toEqual([[1, 2]]);
    await clock.advance(1);
    expect(batches).toEqual([[1, 2], [3]]);
    source.end();
    await clock.value(run);
  });

  it('keeps to one next() at a time across timed flushes', async () => {
    const log = strictSource('async', { length: 6, gapMs: 30 });
    const batches = await clock.value(batch(log.source, { batchSize: 5, batchTimeoutMs: 40 }));
    expect(batches).toEqual([
      [0, 1],
      [2, 3],
      [4, 5],
    ]);
    expect(log).toMatchObject({ closes: 0, violations: [] });
  });

  it.each([undefined, 2 ** 31, Infinity])(
    'holds a partial batch when batchTimeoutMs is %s',
    async (batchTimeoutMs) => {
      const { source } = strictSource('async', { length: 2, gapMs: 1e8 });
      expect(await clock.value(batch(source, { batchSize: 5, batchTimeoutMs }))).toEqual([[0, 1]]);
    },
  );

  it.each([
    ['fills a batch up to maxBatchWeight', [4, 6, 5, 4, 2], [[4, 6], [5, 4], [2]]],
    ['sends an overweight item alone', [50, 1, 50, 50, 0, 1], [[50], [1], [50], [50], [0, 1]]],
    ['keeps to batchSize under the weight', [1, 0, 1, 1], [[1, 0, 1], [1]]],
  ])('%s, weighing each item once', async (_, items, expected) => {
    async function* later() {
      yield* items;
    }
    for (const source of [items, items.values(), later()]) {
      const weigh = vi.fn((n: number) => n);
      const run = batch(source, { batchSize: 3, maxBatchWeight: 10, weigh });
      expect(await clock.value(run)).toEqual(expected);
      expect(weigh).toHaveBeenCalledTimes(items.length);
    }
  });

  it.each(protocols)('closes a %s source and fails when weigh throws', async (protocol) => {
    const log = strictSource(protocol, { length: 9 });
    const run = batch(log.source, { batchSize: 3, maxBatchWeight: 10, weigh: () => raise(error) });
    expect(await clock.error(run)).toBe(error);
    expect(log).toMatchObject({ closes: 1, violations: [] });
  });

  it.each(lazyKinds)('fails with the error of $name in the middle of a batch', async (kind) => {
    const { source } = kind.create({ length: 4, error });
    expect(await clock.error(batch(source, { batchSize: 3, batchTimeoutMs: 100 }))).toBe(error);
  });
});

describe('batchParallel', () => {
  it('gives one result per batch, and the index of the batch', async () => {
    const run = batchParallel(range(5), (batch, { index }) => [index, batch.length], { batchSize: 2 });
    expect(await clock.value(run)).toEqual([
      [0, 2],
      [1, 2],
      [2, 1],
    ]);
  });

  it('retries a batch as a whole', async () => {
    const task = vi.fn((_: number[]) => raise(error));
    await clock.error(batchParallel([1, 2], task, { batchSize: 2, retry: 1 }));
    expect(task.mock.calls.map(([batch]) => batch)).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  it('drops a partial batch and its timer on abort', async () => {
    const source = manualSource<number>();
    const task = vi.fn();
    source.push(1);
    const signal = abortAfter(10, error);
    await clock.error(batchParallel(source, task, { batchSize: 2, batchTimeoutMs: 100, signal }));
    expect(task).not.toHaveBeenCalled();
    expect(source.closes).toBe(1);
    expect(clock.timers()).toBe(0);
  });

  it('counts batches as completed, and the items of the source as progress', async () => {
    const onProgress = vi.fn();
    const options = { batchSize: 4, concurrency: 1, onProgress, progressIntervalMs: 150 };
    await clock.value(batchParallel(range(10), () => sleep(100), options));
    expect(onProgress.mock.calls[0]).toMatchObject([
      { completed: 1, itemsCompleted: 4, total: 10, percent: 40 },
    ]);
    expect(onProgress.mock.lastCall).toMatchObject([
      { completed: 3, itemsCompleted: 10, percent: 100, etaMs: 0 },
    ]);
  });
});

describe('inBatches', () => {
  it('reads nothing ahead of its reader', async () => {
    const log = strictSource('async', { length: Infinity });
    const batches = inBatches(log.source, { batchSize: 3 })[Symbol.asyncIterator]();
    await clock.advance(10);
    expect(log.reads).toBe(0);
    await clock.value(batches.next());
    await clock.advance(10);
    expect(log.reads).toBe(3);
  });

  it.each(lazyKinds)('closes $name on break', async (kind) => {
    const watched = kind.create({ length: Infinity });
    const loop = async () => {
      for await (const _ of inBatches(watched.source, { batchSize: 3 })) break;
    };
    await clock.value(loop());
    expect(watched.released).toBe(true);
  });

  it.each(streamKinds)('releases $name that has stalled when its run stops', async (kind) => {
    const watched = kind.create({ length: 1, stalls: true });
    const batches = inBatches(watched.source, { batchSize: 3, batchTimeoutMs: 100 });
    expect(await clock.error(settleParallel(batches, identity, { signal: abortAfter(10, error) }))).toBe(
      error,
    );
    expect(watched.released).toBe(true);
    expect(clock.now()).toBe(10);
  });

  it('keeps undefined items', async () => {
    const batches = await clock.value(drain(inBatches([undefined, undefined, undefined], { batchSize: 2 })));
    expect(batches).toStrictEqual([[undefined, undefined], [undefined]]);
  });

  it('answers overlapping next() calls in turn', async () => {
    const log = strictSource('async', { length: 3, gapMs: 5 });
    const batches = inBatches(log.source, { batchSize: 2 })[Symbol.asyncIterator]();
    const answers = await clock.value(Promise.all(range(3).map(() => batches.next())));
    expect(answers.map(({ value }) => value)).toEqual([[0, 1], [2], undefined]);
    expect(log.violations).toEqual([]);
  });
});
