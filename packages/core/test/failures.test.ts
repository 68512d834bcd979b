import {
  ParallelError,
  PermanentError,
  selectParallel,
  settleParallel,
  type TaskContext,
} from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { errorModeOperators, operators, streamOperators } from './fixtures/operators.js';
import { strictSource } from './fixtures/sources.js';
import { drain, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { concurrencyProbe, virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const error = new Error('first');

/** Takes as long as its item says, and then fails if that is negative. */
async function signed(ms: number, { signal }: TaskContext) {
  await sleep(Math.abs(ms), signal);
  return ms < 0 ? raise(error) : ms;
}

const ways = {
  throws: raise,
  rejects: (thrown: unknown) => Promise.reject(thrown),
  // biome-ignore lint/suspicious/noThenProperty: a foreign thenable is the subject
  'returns a thenable that throws': (thrown: unknown) => ({ then: () => raise(thrown) }),
  'returns an object whose then getter throws': (thrown: unknown) =>
    Object.defineProperty({}, 'then', { get: () => raise(thrown) }),
};
const throwables = [error, undefined, null, 0, '', false, Symbol('s'), 1n, Object.create(null)];

describe.each(Object.entries(ways))('a task that %s', (_, fail) => {
  it.each(errorModeOperators)('rejects $name with that very value', async (operator) => {
    for (const thrown of throwables) {
      expect(await clock.error(operator.run([1], () => fail(thrown)))).toBe(thrown);
    }
  });

  it('is retried, collected and settled whatever the value', async () => {
    const outcomes = throwables.map((item, index) => ({ ok: false, item, index, attempts: 2, error: item }));
    const retry = { retries: 1, baseDelayMs: 0 };
    expect(await clock.value(settleParallel(throwables, fail, { retry }))).toEqual(outcomes);
    const run = selectParallel(throwables, fail, { retry, errorMode: 'collect' });
    expect((await clock.error<ParallelError>(run)).failures).toEqual(outcomes);
  });
});

describe.each(errorModeOperators)('$name', (operator) => {
  it('fails fast: starts nothing more, closes the source, aborts siblings and waits', async () => {
    const log = strictSource('sync', { length: 100 });
    const probe = concurrencyProbe();
    const reasons: unknown[] = [];
    const task = probe.wrap(async (n: number, { signal }: TaskContext) => {
      if (n === 1) return signed(-10, { signal } as TaskContext);
      await untilAborted(signal).catch((reason) => reasons.push(reason));
      return sleep(30);
    });
    expect(await clock.error(operator.run(log.source, task, { concurrency: 3 }))).toBe(error);
    expect(probe).toMatchObject({ calls: 3, active: 0 });
    expect(log).toMatchObject({ reads: 3, closes: 1 });
    expect(reasons).toMatchObject(range(2).map(() => ({ name: 'StoppedError', code: 'RIVULET_STOPPED' })));
    expect(clock.now()).toBe(40);
  });

  it('starts no sibling after a task has thrown synchronously', async () => {
    const task = vi.fn(() => raise(error));
    await clock.error(operator.run(range(10), task));
    expect(task).toHaveBeenCalledTimes(1);
  });

  it('keeps the first error, and counts later ones as cancelled', async () => {
    const onError = vi.fn();
    const onDrain = vi.fn();
    const task = (ms: number) => sleep(ms).then(() => raise(ms === 10 ? error : new Error('late')));
    expect(await clock.error(operator.run([30, 10, 20], task, { onError, onDrain }))).toBe(error);
    expect(onError).toHaveBeenCalledTimes(1);
    expect(onDrain.mock.calls).toMatchObject([
      [
        { started: 3, failed: 1 },
        { status: 'failed', error },
      ],
    ]);
  });

  it('collect finishes every item, then throws the failures and unstreamed results', async () => {
    const delivered: number[] = [];
    const options = { errorMode: 'collect', concurrency: 2, ordered: true } as const;
    const run = operator.run([50, -10, 20, -30, 5], signed, options, delivered);
    const thrown = await clock.error<ParallelError>(run);
    expect(thrown).toBeInstanceOf(ParallelError);
    expect(thrown).toBeInstanceOf(AggregateError);
    expect(thrown).toMatchObject({ name: 'ParallelError', code: 'RIVULET_PARALLEL' });
    expect(thrown.message).toMatch(/\b2\b/);
    expect(thrown.errors).toEqual([error, error]);
    expect(thrown.failures).toEqual([
      { ok: false, item: operator.item(-10), index: 1, attempts: 1, error },
      { ok: false, item: operator.item(-30), index: 3, attempts: 1, error },
    ]);
    expect(delivered).toEqual(operator.streams ? [50, 20, 5] : []);
    expect(thrown.results).toEqual(operator.streams ? [] : operator.results([50, 20, 5]));
  });

  it('collect resolves when nothing fails', async () => {
    const run = operator.run([10, 20], signed, { errorMode: 'collect' });
    expect(await clock.value(run)).toEqual(operator.results([10, 20]));
  });

  it('collect keeps the failures so far when the source fails', async () => {
    const cause = new Error('source');
    const { source } = strictSource('async', { length: 2, error: cause, gapMs: 10 });
    const run = operator.run(source, (n) => n || raise(error), { errorMode: 'collect' });
    expect(await clock.error(run)).toMatchObject({ cause, failures: [{ index: 0, error }] });
  });

  it.each([true, false])('best-effort gives the successes (ordered: %s)', async (ordered) => {
    const run = operator.run([-5, 30, -10, 20, -40], signed, { errorMode: 'best-effort', ordered });
    expect(await clock.value(run)).toEqual(operator.results(ordered ? [30, 20] : [20, 30]));
  });

  it('best-effort gives nothing when everything fails', async () => {
    expect(await clock.value(operator.run([-1, -2], signed, { errorMode: 'best-effort' }))).toEqual([]);
  });

  it('maxFailures makes collect the default mode', async () => {
    const thrown = await clock.error(operator.run([-10, 20], signed, { maxFailures: 2 }));
    expect(thrown).toBeInstanceOf(ParallelError);
    expect(clock.now()).toBe(20);
  });

  it('best-effort resolves while failures stay under maxFailures', async () => {
    const run = operator.run([-10, 20], signed, { maxFailures: 2, errorMode: 'best-effort' });
    expect(await clock.value(run)).toEqual(operator.results([20]));
  });

  it('best-effort stops with a ParallelError at maxFailures', async () => {
    const run = operator.run([-10, -20, 500], signed, { maxFailures: 2, errorMode: 'best-effort' });
    expect((await clock.error<ParallelError>(run)).failures).toHaveLength(2);
    expect(clock.now()).toBe(20);
  });

  it('keeps a success that comes while stopping in the error, and does not stream it', async () => {
    const onComplete = vi.fn();
    const delivered: number[] = [];
    const task = (ms: number) => sleep(ms).then(() => (ms === 10 ? raise(error) : ms));
    const run = operator.run([10, 30], task, { maxFailures: 1, onComplete }, delivered);
    expect((await clock.error<ParallelError>(run)).results).toEqual(operator.results([30]));
    expect(onComplete).toHaveBeenCalledTimes(1);
    expect(delivered).toEqual([]);
  });
});

describe.each(operators)('$name', (operator) => {
  it('stops with a ParallelError once maxFailures items have failed', async () => {
    const run = operator.run([-10, 15, -20, -30, 500], signed, { maxFailures: 2 });
    const thrown = await clock.error<ParallelError>(run);
    expect(thrown).toBeInstanceOf(ParallelError);
    expect(thrown.failures).toMatchObject([{ index: 0 }, { index: 2 }]);
    expect(clock.now()).toBe(20);
  });

  it('counts items toward maxFailures, not attempts', async () => {
    const run = operator.run([1], (n, { attempt }) => (attempt < 4 ? raise(error) : n), {
      maxFailures: 1,
      retry: 3,
    });
    expect(await clock.value(run)).toEqual(operator.results([1]));
  });
});

describe.each(streamOperators.filter(({ settles }) => !settles))('$name', (operator) => {
  it.each([
    ['every result that was ready', false, [20, 30]],
    ['the unbroken prefix, when ordered', true, [20]],
  ])('delivers %s before it fails', async (_, ordered, expected) => {
    const stream = operator.open([10, 20, 500, 30, -40], signed, { ordered });
    await clock.value(stream.next());
    await clock.advance(100);
    const rest: unknown[] = [];
    expect(await clock.error(drain(stream, rest))).toBe(error);
    expect(rest).toEqual(expected);
  });

  it('delivers nothing past the failed item when ordered', async () => {
    const delivered: number[] = [];
    await clock.error(operator.run([10, -30, 20], signed, { ordered: true }, delivered));
    expect(delivered).toEqual([10]);
  });

  it('puts results stranded behind a cancelled item in the ParallelError', async () => {
    const delivered: number[] = [];
    const run = operator.run([10, 500, 20, -30], signed, { ordered: true, maxFailures: 1 }, delivered);
    expect((await clock.error<ParallelError>(run)).results).toEqual([20]);
    expect(delivered).toEqual([10]);
  });
});

it('a PermanentError has a stable name and code, and keeps its cause', () => {
  const permanent = new PermanentError('gone', { cause: error });
  expect(permanent).toBeInstanceOf(Error);
  expect(permanent).toMatchObject({ name: 'PermanentError', code: 'RIVULET_PERMANENT', message: 'gone' });
  expect(permanent.cause).toBe(error);
});
