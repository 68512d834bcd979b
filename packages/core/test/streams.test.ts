import { Readable } from 'node:stream';
import { forEachParallel, inBatches, selectParallelStream } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { streamOperators } from './fixtures/operators.js';
import { lazyKinds, strictSource } from './fixtures/sources.js';
import { abortAfter, drain, identity, lasting, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { concurrencyProbe, manualSource, virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const done = { done: true, value: undefined };

describe.each(streamOperators)('$name', (operator) => {
  it('starts on its first next()', async () => {
    const log = strictSource('sync', { length: 1 });
    const observer = vi.fn();
    const stream = operator.open(log.source, identity, { observers: [observer] });
    await clock.advance(100);
    expect(log.opens).toBe(0);
    expect(observer).not.toHaveBeenCalled();
    expect(await clock.value(drain(stream))).toHaveLength(1);
  });

  it('runs nothing when closed before its first next()', async () => {
    const task = vi.fn();
    const stream = operator.open([1], task);
    expect(await clock.value(stream.return!())).toEqual(done);
    expect(await clock.value(stream.next())).toEqual(done);
    expect(task).not.toHaveBeenCalled();
  });

  it.each(['its end', 'a break', 'an error'])('refuses a second loop after %s', async (ending) => {
    const error = ending === 'an error' ? new Error('source') : undefined;
    const stream = operator.open(strictSource('sync', { length: 3, error }).source, identity);
    const loop = async () => {
      for await (const _ of stream) if (ending === 'a break') break;
    };
    await clock.settle(loop());
    expect(await clock.error(loop())).toMatchObject({ message: expect.stringMatching(/once|again|already/) });
  });

  it('throws its error once, and is then done', async () => {
    const error = new Error('source');
    const stream = operator.open(strictSource('sync', { length: 0, error }).source, identity);
    expect(await clock.error(stream.next())).toBe(error);
    expect(await clock.value(stream.next())).toEqual(done);
  });

  it.each(lazyKinds)('on break closes $name, aborts its tasks and waits for them', async (kind) => {
    const watched = kind.create({ length: Infinity });
    const probe = concurrencyProbe();
    const reasons = new Set<unknown>();
    const task = probe.wrap(async (n: number, { signal }: { signal: AbortSignal }) => {
      if (n === 0) return sleep(10);
      await untilAborted(signal).catch((reason) => reasons.add(reason.code));
      await sleep(50);
    });
    const loop = async () => {
      for await (const _ of operator.open(watched.source, task, { concurrency: 3 })) break;
    };
    await clock.value(loop());
    expect(clock.now()).toBe(60);
    expect(probe.active).toBe(0);
    expect([...reasons]).toEqual(['RIVULET_STOPPED']);
    expect(watched.released).toBe(true);
  });

  it('ends a pending next() when closed', async () => {
    const source = manualSource<number>();
    const stream = operator.open(source, identity);
    const pending = stream.next();
    await clock.advance(10);
    const answers = Promise.all([pending, stream.return!(), stream.return!()]);
    expect(await clock.value(answers)).toEqual([done, done, done]);
    expect(source.closes).toBe(1);
  });

  it('drops its buffered results when aborted', async () => {
    const reason = new Error('enough');
    const stream = operator.open([10, 10, 10, 500], lasting, { signal: abortAfter(50, reason) });
    await clock.value(stream.next());
    await clock.advance(100);
    expect(await clock.error(stream.next())).toBe(reason);
  });

  it('keeps a failure for a reader that is away, with no unhandled rejection', async () => {
    const error = new Error('source');
    const source = manualSource<number>();
    source.push(1, 2);
    const stream = operator.open(source, identity);
    await clock.value(stream.next());
    await clock.advance(10);
    source.fail(error);
    await clock.advance(100);
    const rest: unknown[] = [];
    expect(await clock.error(drain(stream, rest))).toBe(error);
    expect(rest).toHaveLength(1);
  });

  it('is waited for when the run that reads it stops', async () => {
    const error = new Error('downstream');
    const probe = concurrencyProbe();
    const task = probe.wrap((n: number) => sleep(n === 0 ? 10 : 300));
    const upstream = operator.open(range(3), task);
    expect(await clock.error(forEachParallel(upstream, () => sleep(5).then(() => raise(error))))).toBe(error);
    expect(probe.active).toBe(0);
    expect(clock.now()).toBe(300);
  });
});

it('overlapping next() calls are answered in turn', async () => {
  const stream = selectParallelStream([30, 10, 20], lasting, { ordered: true });
  const answers = await clock.value(Promise.all(range(5).map(() => stream.next())));
  expect(answers).toEqual([...[30, 10, 20].map((value) => ({ done: false, value })), done, done]);
});

it('of overlapping next() calls only the first unanswered one gets the error', async () => {
  const error = new Error('bad');
  const stream = selectParallelStream([10, 20], (ms) => sleep(ms).then(() => (ms > 10 ? raise(error) : ms)));
  expect(await clock.value(Promise.allSettled(range(3).map(() => stream.next())))).toEqual([
    { status: 'fulfilled', value: { done: false, value: 10 } },
    { status: 'rejected', reason: error },
    { status: 'fulfilled', value: done },
  ]);
});

it('a break at the end of a chain closes every stage and the first source', async () => {
  const log = strictSource('async', { length: Infinity });
  const probe = concurrencyProbe();
  const first = selectParallelStream(
    log.source,
    probe.wrap(() => sleep(70)),
    { concurrency: 2 },
  );
  const last = selectParallelStream(inBatches(first, { batchSize: 2 }), () => sleep(10));
  const loop = async () => {
    for await (const _ of last) break;
  };
  await clock.value(loop());
  expect(probe.active).toBe(0);
  expect(log).toMatchObject({ closes: 1, violations: [] });
});

it('a stream can feed a Node stream', async () => {
  const readable = Readable.from(selectParallelStream([20, 10], lasting));
  expect(await clock.value(readable.toArray())).toEqual([10, 20]);
});
