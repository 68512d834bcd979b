import { getEventListeners } from 'node:events';
import { forEachParallel, StoppedError, type TaskContext } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { type Options, operators, operatorsInEveryMode } from './fixtures/operators.js';
import { strictSource } from './fixtures/sources.js';
import { abortAfter, identity, lasting, never, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const reason = new Error('enough');
const error = new Error('task');

describe.each(operatorsInEveryMode)('$label', ({ operator, mode }) => {
  it('rejects with the reason of the signal, and hands it to running tasks', async () => {
    const signals: AbortSignal[] = [];
    const task = (_: number, { signal }: TaskContext) => {
      signals.push(signal);
      return untilAborted(signal);
    };
    const options = { ...mode, concurrency: 2, signal: abortAfter(25, reason) };
    expect(await clock.error(operator.run(range(9), task, options))).toBe(reason);
    expect(signals.map((signal) => signal.reason === reason)).toEqual([true, true]);
    expect(clock.now()).toBe(25);
  });

  it.each([0, 3])('reads none of %i items when the signal is already aborted', async (length) => {
    const log = strictSource('sync', { length });
    const run = operator.run(log.source, identity, { ...mode, signal: AbortSignal.abort(reason) });
    expect(await clock.error(run)).toBe(reason);
    expect(log.reads).toBe(0);
  });
});

describe.each(operators)('$name', (operator) => {
  it.each(['a string', 0, null])('rejects with a reason of %j as it is', async (value) => {
    expect(await clock.error(operator.run([50], lasting, { signal: abortAfter(5, value) }))).toBe(value);
  });

  it('stops at once when a task aborts the run', async () => {
    const controller = new AbortController();
    const task = vi.fn((n: number) => n === 2 && controller.abort(reason));
    const run = operator.run(range(9), task, { signal: controller.signal });
    expect(await clock.error(run)).toBe(reason);
    expect(task).toHaveBeenCalledTimes(3);
  });

  it('shows an aborted signal to a task that first reads it after the stop', async () => {
    const task = vi.fn((_: number, c: TaskContext) => sleep(50).then(() => c.signal.reason));
    await clock.error(operator.run([1], task, { signal: abortAfter(5, reason) }));
    expect(await task.mock.results[0]?.value).toBe(reason);
  });

  const retryAfter = Object.assign(new Error('busy'), { retryAfterMs: 60_000 });
  it.each<[string, () => unknown, Options]>([
    ['a backoff', () => raise(error), { retry: { retries: 1, backoff: () => 60_000 } }],
    ['a retry-after delay', () => raise(retryAfter), { retry: 1 }],
  ])('ends %s at once on abort', async (_, fail, options) => {
    const task = vi.fn(fail);
    const run = operator.run([1], task, { ...options, signal: abortAfter(25, reason) });
    expect(await clock.error(run)).toBe(reason);
    expect(clock.now()).toBe(25);
    expect(task).toHaveBeenCalledTimes(1);
  });

  it('does not retry a task that it has aborted', async () => {
    const onRetry = vi.fn();
    await clock.error(operator.run([50], lasting, { retry: 5, onRetry, signal: abortAfter(5, reason) }));
    expect(onRetry).not.toHaveBeenCalled();
  });

  it.each([
    [undefined, 5000],
    [200, 200],
    [0, 0],
  ])('with stopGraceMs %s abandons a deaf task after %i ms', async (stopGraceMs, waited) => {
    const onDrain = vi.fn();
    const options = { stopGraceMs, onDrain, signal: abortAfter(10, reason) };
    expect(await clock.error(operator.run([1, 2], never, options))).toBe(reason);
    expect(clock.now() - 10 - waited).toBeOneOf(waited ? [0] : [0, 1]);
    expect(onDrain.mock.calls).toMatchObject([
      [{ abandoned: 2, active: 0, failed: 0 }, { status: 'aborted' }],
    ]);
  });

  it.each([2 ** 31 + 5, Infinity])('waits for a task under a stopGraceMs of %d', async (stopGraceMs) => {
    const run = operator.run([1], () => sleep(1e9), { stopGraceMs, signal: abortAfter(10, reason) });
    expect(await clock.error(run)).toBe(reason);
    expect(clock.now()).toBe(1e9);
  });

  it('hears nothing more from an abandoned task', async () => {
    const hook = vi.fn();
    const run = operator.run([0, 1], (n) => sleep(500).then(() => n || raise(error)), {
      stopGraceMs: 20,
      signal: abortAfter(10, reason),
      onComplete: hook,
      onError: hook,
    });
    await clock.error(run);
    await clock.advance(1000);
    expect(hook).not.toHaveBeenCalled();
  });

  it('leaves no listener on a signal, however the run ends', async () => {
    const { signal } = new AbortController();
    const stop: Options = { onStart: (event) => event.stop() };
    await clock.value(operator.run([10], lasting, { signal }));
    await clock.settle(operator.run([10], () => raise(error), { signal }));
    expect(await clock.error(operator.run([10], lasting, { signal, ...stop }))).toBeInstanceOf(StoppedError);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

it('one signal stops many runs, also after others on it have ended', async () => {
  const signal = abortAfter(50, reason);
  await clock.value(forEachParallel([5], lasting, { signal }));
  const runs = range(40).map((n) => forEachParallel([n % 2 ? 10 : 500], lasting, { signal }));
  const endings = await clock.value(Promise.allSettled(runs));
  expect(endings.map(({ status }) => status)).toEqual(
    range(40).map((n) => (n % 2 ? 'fulfilled' : 'rejected')),
  );
  expect(clock.now()).toBe(50);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

it('an abort while a failed run is stopping does not replace the error', async () => {
  const run = forEachParallel([10, 50], (ms) => sleep(ms).then(() => raise(error)), {
    signal: abortAfter(20, reason),
  });
  expect(await clock.error(run)).toBe(error);
});

it('an abort reaches a nested run through the signal of its task', async () => {
  const onDrain = vi.fn();
  const run = forEachParallel([1], (_, { signal }) => forEachParallel([500], lasting, { signal, onDrain }), {
    signal: abortAfter(20, reason),
  });
  await clock.error(run);
  expect(onDrain.mock.calls[0]?.[1]).toEqual({ status: 'aborted', error: reason });
  expect(clock.now()).toBe(20);
});
