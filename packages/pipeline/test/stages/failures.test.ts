import { ParallelError } from '@rivulet/core';
import { type DeadLetter, pipeline, StageError } from '@rivulet/pipeline';
import { concurrencyProbe, manualSource } from '@rivulet/testing';
import { describe, expect, test } from 'vitest';
import { drain, endless, errorOf, failOn, onVirtualTime, range, type Thrown, wait } from './fixtures.js';

const time = onVirtualTime();

/** A task that takes 20 ms to obey its signal. */
const lingers = (n: number, { signal }: { signal: AbortSignal }) =>
  n < 2 ? n : wait(1e6, signal).catch(() => wait(20).then(() => n));

describe('a failure', () => {
  test('names its stage, stops the stages on both sides, waits for them and closes the source', async () => {
    const source = endless();
    const probe = concurrencyProbe();
    const cause = new Error('no');
    const job = pipeline(source)
      .tap(probe.wrap(lingers))
      .tap((n) => n === 1 && wait(5).then(() => Promise.reject(cause)), { name: 'check' })
      .forEach(probe.wrap((_, context) => lingers(9, context)));
    const error = await errorOf(time.clock.run(job));
    expect(error).toBeInstanceOf(StageError);
    expect(error).toMatchObject({ name: 'StageError', code: 'RIVULET_STAGE', stage: 'check', cause });
    expect(error.message).toBe('Stage "check" failed: no');
    expect([probe.active, source.closes, time.clock.elapsedMs]).toEqual([0, 1, 25]);
  });

  test('reaches a loop after the results that were ready, and stops the rest without waiting for it', async () => {
    const source = endless();
    const iterator = pipeline(source).select(failOn(5)).batch(2)[Symbol.asyncIterator]();
    await iterator.next();
    await time.clock.advance(10);
    expect(source.closes).toBe(1);
    const rest: number[][] = [];
    expect((await errorOf(drain(iterator, rest))).stage).toBe('select');
    expect(rest).toEqual([[2, 3], [4]]);
  });

  test('of the source or the reducer is not wrapped, whatever the error mode', async () => {
    const source = manualSource<number>();
    const cause = new Error('gone');
    source.fail(cause);
    await expect(
      pipeline(source, { onDeadLetter() {} })
        .select(String)
        .toArray(),
    ).rejects.toBe(cause);
    await expect(pipeline([1]).reduce(() => Promise.reject(cause), 0)).rejects.toBe(cause);
  });

  test('gives up on a task that ignores its signal after stopGraceMs', async () => {
    const job = pipeline([0, 1], { stopGraceMs: 70 })
      .tap((n) => n === 1 && new Promise(() => {}))
      .forEach(() => wait(1).then(() => Promise.reject(undefined)));
    expect((await errorOf(time.clock.run(job))).stage).toBe('forEach');
    expect(time.clock.elapsedMs).toBe(71);
  });

  test("by a hook's stop() is that stage's", async () => {
    const job = pipeline(endless()).select(String, { onComplete: ({ stop }) => stop('enough') });
    expect(await errorOf(job.toArray())).toMatchObject({ stage: 'select', cause: 'enough' });
  });
});

describe("'collect'", () => {
  const collect = { errorMode: 'collect' } as const;

  test('lets the other items through every stage, and then reports all stages that failed', async () => {
    const job = pipeline(range(5)).select(failOn(1), collect).tap(failOn(3), collect);
    const error = await errorOf(time.clock.run(job.tap(() => wait(10)).toArray()));
    expect(error.cause).toBeInstanceOf(ParallelError);
    expect(error.cause.failures).toMatchObject([{ item: 1 }]);
    expect(error.cause.results).toEqual([0, 2, 4]);
    expect(error.others.map((other: Thrown) => [other.stage, other.cause.failures[0]?.item])).toEqual([
      ['tap', 3],
    ]);
  });

  test('keeps its failures when take, another stage or the source ends the pipeline', async () => {
    const collecting = (source: Iterable<number> & object) => pipeline(source).select(failOn(1), collect);
    expect((await errorOf(collecting(endless()).take(3).toArray())).cause.failures).toHaveLength(1);
    const other = await errorOf(collecting(endless()).forEach(failOn(3)));
    expect(other).toMatchObject({ stage: 'forEach', others: [{ stage: 'select' }] });
    const breaks = (function* () {
      yield* [0, 1];
      throw 'gone';
    })();
    expect((await errorOf(collecting(breaks).toArray())).cause.cause).toBe('gone');
  });

  test('stops at maxFailures', async () => {
    const error = await errorOf(pipeline(endless()).select(failOn(1, 4), { maxFailures: 2 }).toArray());
    expect(error.cause.failures).toMatchObject([{ item: 1 }, { item: 4 }]);
    expect(error.others).toEqual([]);
  });
});

describe('an abort', () => {
  test.each(['pipeline', 'stage'])('of the %s signal stops every stage with its reason', async (owner) => {
    const source = endless();
    const probe = concurrencyProbe();
    const controller = new AbortController();
    const { signal } = controller;
    const job = pipeline(source, owner === 'pipeline' ? { signal } : {})
      .tap(probe.wrap(lingers), { errorMode: 'collect' })
      .tap(String, owner === 'stage' ? { signal } : {})
      .batch(9, { batchTimeoutMs: 1e6 });
    setTimeout(() => controller.abort('stop'), 5);
    expect(await errorOf(time.clock.run(drain(job)))).toBe('stop');
    expect([probe.active, source.closes]).toEqual([0, 1]);
  });

  test('before the start reads nothing, and closes the source', async () => {
    const source = new ReadableStream({ cancel: () => void closes++ });
    let closes = 0;
    const job = pipeline(source, { signal: AbortSignal.abort('early') }).select(String);
    expect(await errorOf(job.toArray())).toBe('early');
    expect(closes).toBe(1);
  });

  test('ends a loop that still has results waiting', async () => {
    const controller = new AbortController();
    const iterator = pipeline(range(5), { signal: controller.signal }).select(String)[Symbol.asyncIterator]();
    await iterator.next();
    await time.clock.advance(1);
    controller.abort('late');
    expect(await errorOf(iterator.next())).toBe('late');
  });
});

describe('onDeadLetter', () => {
  test('receives each failed item once, after its retries, with stage and error, and the rest go on', async () => {
    const letters: DeadLetter[] = [];
    const hooked: number[] = [];
    const job = pipeline(range(6), { onDeadLetter: (letter) => wait(9).then(() => letters.push(letter)) })
      .select(failOn(1), { retry: { retries: 2, baseDelayMs: 0 }, onError: ({ item }) => hooked.push(item) })
      .batch(2)
      .forEach(([first]) => failOn(3)(first!), { name: 'load' });
    expect(await time.clock.run(job)).toMatchObject({ completed: 2, failed: 1 });
    expect(letters.sort((a, b) => b.stage.localeCompare(a.stage))).toEqual([
      { item: 1, stage: 'select', error: new Error('bad 1') },
      { item: [3, 4], stage: 'load', error: new Error('bad 3') },
    ]);
    expect(hooked).toEqual([1]);
  });

  test('slows the source when it is slow, and stops the pipeline when it throws', async () => {
    const source = endless();
    const full = new Error('disk full');
    const job = pipeline(source, { onDeadLetter: () => wait(100).then(() => Promise.reject(full)) })
      .select(() => Promise.reject('bad'), { concurrency: 3 })
      .toArray();
    expect(await errorOf(time.clock.run(job))).toBe(full);
    expect([source.reads, source.closes]).toEqual([3, 1]);
  });

  test("leaves a stage's own errorMode and maxFailures in force", async () => {
    const items: unknown[] = [];
    const source = pipeline(range(5), { onDeadLetter: ({ item }) => items.push(item) });
    await expect(source.select(failOn(1), { errorMode: 'fail-fast' }).toArray()).rejects.toThrow('bad 1');
    await expect(source.select(failOn(2, 3), { maxFailures: 2 }).toArray()).rejects.toThrow('2 items failed');
    expect(await source.select(failOn(4), { maxFailures: 2 }).toArray()).toEqual(range(4));
    expect(items).toEqual([2, 3, 4]);
  });

  test("hears of what a breaker refuses only if the stage says to go on, or the breaker is one key's", async () => {
    const lettersOf = async (options: object) => {
      const items: unknown[] = [];
      await pipeline(range(3), { onDeadLetter: ({ item }) => items.push(item) })
        .forEach(failOn(0), { concurrency: 1, ...options })
        .catch((error) => items.push(error.cause.code));
      return items;
    };
    const circuitBreaker = { failureThreshold: 1 };
    expect(await lettersOf({ circuitBreaker })).toEqual([0, 'RIVULET_CIRCUIT_OPEN']);
    expect(await lettersOf({ circuitBreaker, errorMode: 'best-effort', onError() {} })).toEqual([0, 1, 2]);
    expect(await lettersOf({ perKey: { key: () => 'one', circuitBreaker } })).toEqual([0, 1, 2]);
  });
});
