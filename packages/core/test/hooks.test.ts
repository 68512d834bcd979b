import {
  forEachParallel,
  StoppedError,
  selectParallel,
  selectParallelStream,
  type TaskContext,
} from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { type Options, operators, operatorsInEveryMode, streamOperators } from './fixtures/operators.js';
import { abortAfter, drain, identity, lasting, never, raise, range, sleep } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';
import { captureWarnings } from './fixtures/warnings.js';

const clock = virtualClock();
const error = new Error('task');
const reason = new Error('enough');
const itemHooks = ['onStart', 'onComplete', 'onRetry', 'onError'] as const;

/** With one retry, odd items fail and even ones recover, which calls every item hook. */
async function flaky(n: number, { attempt }: TaskContext) {
  await sleep(10);
  return attempt === 1 || n % 2 ? raise(error) : n;
}
const retry = { retries: 1, backoff: 'linear' } as const;

describe.each(operators)('$name', (operator) => {
  const lenient: Options = operator.settles ? { retry } : { retry, errorMode: 'best-effort' };

  it('tells each hook what happened to an item', async () => {
    const log: unknown[] = [];
    const hooks = Object.fromEntries(
      itemHooks.map((name) => [name, (event: unknown) => log.push([name, event])]),
    );
    await clock.value(operator.run([4, 5], flaky, { ...lenient, ...hooks, concurrency: 1 }));
    const first = { item: operator.item(4), index: 0, stop: expect.any(Function) };
    const second = { item: operator.item(5), index: 1, stop: expect.any(Function) };
    expect(log).toMatchObject([
      ['onStart', first],
      ['onRetry', { ...first, error, attempt: 1, delayMs: 100 }],
      ['onComplete', { ...first, value: 4, attempt: 2, durationMs: expect.any(Number) }],
      ['onStart', second],
      ['onRetry', { ...second, error, attempt: 1, delayMs: 100 }],
      ['onError', { ...second, error, attempt: 2, durationMs: expect.any(Number) }],
    ]);
  });

  it.each(itemHooks)('awaits %s in the slot of its item, and ignores its result', async (name) => {
    const hook = vi.fn(() => sleep(1000).then(() => false));
    const run = operator.run(range(2), flaky, { ...lenient, concurrency: 1, [name]: hook });
    expect(await clock.value(run)).toEqual(operator.results([0]));
    expect(hook).toHaveBeenCalled();
    expect(clock.now()).toBeGreaterThanOrEqual(40 + 1000 * hook.mock.calls.length);
  });

  describe.each([
    ['throws', () => raise(new Error('bug in hook'))],
    ['rejects', () => Promise.reject(new Error('bug in hook'))],
  ])('when a hook %s', (_, broken) => {
    it.each([...itemHooks, 'onThrottle', 'onProgress', 'onDrain'])(
      'warns once of %s and goes on',
      async (name) => {
        const warnings = captureWarnings();
        const options = { ...lenient, concurrency: 2, progressIntervalMs: 50, [name]: broken };
        expect(await clock.value(operator.run(range(4), flaky, options))).toEqual(operator.results([0, 2]));
        expect(warnings).toEqual([{ name: 'RivuletWarning', message: expect.stringContaining(name) }]);
      },
    );
  });

  it('calls onDrain once, last, and awaits it', async () => {
    const log: string[] = [];
    const onDrain = vi.fn(() => sleep(40).then(() => log.push('drain')));
    const onProgress = () => log.push('progress');
    await clock.value(operator.run([10], lasting, { onDrain, onProgress }));
    expect(onDrain.mock.calls).toMatchObject([[{ completed: 1, active: 0 }, { status: 'completed' }]]);
    expect(log).toEqual(['progress', 'drain']);
  });
});

describe.each(operatorsInEveryMode)('$label', ({ operator, mode }) => {
  it.each(itemHooks)('rejects with the reason given to stop() in %s', async (name) => {
    const hook = ({ stop }: { stop(reason: unknown): void }) => stop(reason);
    const task = vi.fn(flaky);
    const run = operator.run(range(9), task, { ...mode, retry, concurrency: 1, [name]: hook });
    expect(await clock.error(run)).toBe(reason);
    expect(task).toHaveBeenCalledTimes({ onStart: 0, onRetry: 1, onComplete: 2, onError: 4 }[name]);
  });

  it.each(itemHooks)('on a bare stop() in %s rejects with the error of the item, if any', async (name) => {
    const hook = ({ stop }: { stop(): void }) => stop();
    const thrown = await clock.error(
      operator.run(range(2), flaky, { ...mode, retry, concurrency: 1, [name]: hook }),
    );
    if (name === 'onRetry' || name === 'onError') expect(thrown).toBe(error);
    else expect(thrown).toBeInstanceOf(StoppedError);
  });
});

it('durationMs is how long the item took, without its wait for a slot', async () => {
  const onComplete = vi.fn();
  await clock.value(forEachParallel([30, 50], lasting, { concurrency: 1, onComplete }));
  expect(onComplete.mock.calls).toMatchObject([[{ durationMs: 30 }], [{ durationMs: 50 }]]);
});

it('each run warns of each of its broken hooks', async () => {
  const warnings = captureWarnings();
  const broken = () => raise(error);
  const options = { onStart: broken, onComplete: broken };
  for (const _ of range(2)) await clock.value(forEachParallel(range(3), identity, options));
  expect(warnings).toHaveLength(4);
});

it('a fail-fast run awaits onError before it rejects', async () => {
  const run = forEachParallel([1], () => raise(error), { onError: () => sleep(40) });
  expect(await clock.error(run)).toBe(error);
  expect(clock.now()).toBe(40);
});

it('a slow onError does not let a fail-fast run start more items', async () => {
  const task = vi.fn((n: number) => sleep(10 + n).then(() => n || raise(error)));
  await clock.error(forEachParallel(range(20), task, { concurrency: 2, onError: () => sleep(100) }));
  expect(task).toHaveBeenCalledTimes(2);
});

it.each(itemHooks)('an %s that hangs holds a stopping run no longer than stopGraceMs', async (name) => {
  const options = { retry, stopGraceMs: 50, signal: abortAfter(500, reason), [name]: never };
  expect(await clock.error(forEachParallel(range(2), flaky, { ...options, errorMode: 'collect' }))).toBe(
    reason,
  );
  expect(clock.now()).toBeLessThanOrEqual(550);
});

it('a task is not called when the run stops during its onStart', async () => {
  const task = vi.fn();
  await clock.error(forEachParallel([1], task, { onStart: () => sleep(50), signal: abortAfter(10, reason) }));
  await clock.advance(100);
  expect(task).not.toHaveBeenCalled();
});

it('the first stop() wins, and one after the end does nothing', async () => {
  const run = selectParallel([1], identity, {
    onStart: ({ stop }) => {
      stop(reason);
      stop(error);
    },
  });
  expect(await clock.error(run)).toBe(reason);
  const onDrain = vi.fn();
  const onStart = vi.fn();
  await clock.value(selectParallel([1], identity, { onDrain, onStart }));
  onStart.mock.calls[0]?.[0].stop();
  await clock.advance(10);
  expect(onDrain).toHaveBeenCalledTimes(1);
});

describe('onDrain', () => {
  it('hears of a collected failure with the error that the caller gets', async () => {
    const onDrain = vi.fn();
    const thrown = await clock.error(forEachParallel([1], flaky, { errorMode: 'collect', onDrain }));
    expect(onDrain.mock.calls[0]?.[1].status).toBe('failed');
    expect(onDrain.mock.calls[0]?.[1].error).toBe(thrown);
  });

  it.each(streamOperators)('hears that the reader of $name left', async (operator) => {
    const onDrain = vi.fn();
    const stream = operator.open([10, 500], lasting, { onDrain });
    await clock.value(stream.next());
    await clock.value(stream.return!());
    expect(onDrain.mock.calls.map(([, ending]) => ending)).toEqual([{ status: 'closed' }]);
  });

  it('is awaited no longer than stopGraceMs', async () => {
    expect(await clock.value(selectParallel([10], lasting, { onDrain: never, stopGraceMs: 70 }))).toEqual([
      10,
    ]);
    expect(clock.now()).toBe(80);
  });
});

describe('onThrottle', () => {
  it('is not called when nothing waits', async () => {
    const onThrottle = vi.fn();
    await clock.value(forEachParallel([10, 10], lasting, { concurrency: 3, onThrottle }));
    expect(onThrottle).not.toHaveBeenCalled();
  });

  it('reports an unbroken spell of full slots once, and stats do not count it', async () => {
    const onThrottle = vi.fn();
    const stats = await clock.value(
      forEachParallel([10, 25, 30, 40, 50], lasting, { concurrency: 2, onThrottle }),
    );
    expect(onThrottle.mock.calls).toMatchObject([[{ reason: 'concurrency' }]]);
    expect(stats.throttled).toBe(0);
  });

  it('reports a full buffer, and stats count it', async () => {
    const onThrottle = vi.fn();
    const onDrain = vi.fn();
    const stream = selectParallelStream(range(50), identity, {
      concurrency: 2,
      bufferSize: 2,
      onThrottle,
      onDrain,
    });
    await clock.value(stream.next());
    await clock.advance(100);
    const spells = () => onThrottle.mock.calls.filter(([event]) => event.reason === 'buffer').length;
    expect(spells()).toBe(1);
    await clock.value(drain(stream));
    expect(onDrain.mock.calls[0]?.[0].throttled).toBe(spells());
  });

  it('reports an attempt held back by retry-after, with its item', async () => {
    const onThrottle = vi.fn();
    const busy = Object.assign(new Error('busy'), { retryAfterMs: 500 });
    const run = forEachParallel(['a', 'b'], (item) => item === 'a' && raise(busy), {
      concurrency: 1,
      errorMode: 'best-effort',
      onThrottle,
    });
    expect(await clock.value(run)).toMatchObject({ throttled: 1 });
    expect(onThrottle).toHaveBeenCalledWith(
      expect.objectContaining({ reason: 'retry-after', item: 'b', index: 1 }),
    );
  });
});
