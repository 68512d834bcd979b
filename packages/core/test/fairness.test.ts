import { batchParallel, forEachParallel, inBatches, type Source, selectParallelStream } from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { operators } from './fixtures/operators.js';
import { lazyKinds } from './fixtures/sources.js';
import { abortAfter, identity, raise, range } from './fixtures/tasks.js';

// Real time. Each run here ends only if a timer gets its turn; a fuse ends one that starves it.
const reason = new Error('the timer ran');
const error = new Error('task');

function fuse() {
  const deadline = performance.now() + 2000;
  const controller = new AbortController();
  setTimeout(() => controller.abort(reason), 1);
  return {
    signal: controller.signal,
    check() {
      if (performance.now() > deadline) controller.abort(new Error('the timer was starved'));
    },
  };
}

function* endless() {
  for (;;) yield 0;
}

function burn(ms: number) {
  const until = performance.now() + ms;
  while (performance.now() < until);
}

describe.each(operators)('$name', (operator) => {
  describe.each(lazyKinds)('over $name that is endless and instant', (kind) => {
    it.each([
      ['return', identity],
      ['resolve', async (n: unknown) => n],
    ])('gives timers a turn when tasks %s at once', async (_, finish) => {
      const { signal, check } = fuse();
      const { source } = kind.create({ length: Infinity });
      await expect(operator.run(source, () => finish(check()), { signal })).rejects.toBe(reason);
    });
  });

  it('gives timers a turn while it fills unlimited slots', async () => {
    const { signal, check } = fuse();
    const run = operator.run(endless(), async () => check(), { signal, concurrency: Infinity });
    await expect(run).rejects.toBe(reason);
  });

  it('gives timers a turn between tasks that burn CPU', async () => {
    const run = operator.run(range(100), async () => burn(3), {
      signal: abortAfter(1, reason),
      concurrency: 100,
    });
    await expect(run).rejects.toBe(reason);
  });

  it.each([
    ['throws', raise],
    ['rejects', (thrown: unknown) => Promise.reject(thrown)],
  ])('gives timers a turn while one task %s and is retried without delay', async (_, fail) => {
    const { signal, check } = fuse();
    const task = () => {
      check();
      return fail(error);
    };
    const retry = { retries: Infinity, baseDelayMs: 0 };
    await expect(operator.run([1], task, { signal, retry })).rejects.toBe(reason);
  });

  const count = operator.streams ? 100_000 : 1_000_000;
  it(`does not grow the stack over ${count} synchronous items`, async () => {
    let calls = 0;
    const run = operator.run(new Array<number>(count).fill(0), () => calls++, { concurrency: 1 });
    const { length } = await run;
    expect(calls).toBe(count);
    expect(length).toBe(operator.keepsResults ? calls : 0);
  });
});

it('timers keep getting turns through a long run', async () => {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  await forEachParallel(range(200), () => burn(1)).finally(() => clearInterval(timer));
  expect(ticks).toBeGreaterThanOrEqual(5);
});

it('timers get a turn soon after cheap tasks turn costly', async () => {
  let costly = 0;
  const controller = new AbortController();
  const task = (n: number) => {
    if (n < 200_000) return;
    if (costly++ === 0) setTimeout(() => controller.abort(reason), 1);
    burn(2);
  };
  await expect(forEachParallel(range(200_500), task, { signal: controller.signal })).rejects.toBe(reason);
  expect(costly).toBeLessThan(100);
});

it('timers get a turn while every item fails and is skipped', async () => {
  const { signal, check } = fuse();
  const stream = selectParallelStream(endless(), () => raise(check()), { signal, errorMode: 'best-effort' });
  await expect(stream.next()).rejects.toBe(reason);
});

it('timers get a turn while each task is a short run of its own', async () => {
  const { signal, check } = fuse();
  const task = () => forEachParallel(range(10), async () => check());
  await expect(forEachParallel(endless(), task, { signal })).rejects.toBe(reason);
});

describe.each(lazyKinds)('one huge batch from $name', (kind) => {
  const huge = { batchSize: 1e9, maxBatchWeight: 1 };
  it.each([
    [
      'batchParallel',
      (s: Source<number>, weigh: () => number, signal: AbortSignal) =>
        batchParallel(s, identity, { ...huge, weigh, signal }),
    ],
    [
      'inBatches',
      (s: Source<number>, weigh: () => number, signal: AbortSignal) =>
        forEachParallel(inBatches(s, { ...huge, weigh }), identity, { signal }),
    ],
  ])('does not starve timers in %s', async (_, run) => {
    const { signal, check } = fuse();
    const weigh = () => {
      check();
      return signal.aborted ? 1 : 0;
    };
    await expect(run(kind.create({ length: Infinity }).source, weigh, signal)).rejects.toBe(reason);
  });
});

it('synchronous failures and retries do not grow the stack', async () => {
  const retry = { retries: 50_000, baseDelayMs: 0 };
  const fail = () => raise(error);
  expect(await forEachParallel([1], fail, { retry, errorMode: 'best-effort' })).toMatchObject({
    retries: 50_000,
  });
  expect(await forEachParallel(range(50_000), fail, { errorMode: 'best-effort' })).toMatchObject({
    failed: 50_000,
  });
});
