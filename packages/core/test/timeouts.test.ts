import {
  forEachParallel,
  selectParallel,
  settleParallel,
  type TaskContext,
  TimeoutError,
} from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { errorModeOperators, operators } from './fixtures/operators.js';
import { abortAfter, lasting, never, raise, range, sleep, untilAborted } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const lenient = { errorMode: 'best-effort', timeoutMs: 100 } as const;

/** The turn that a timed-out task gets to settle may cost a virtual millisecond. */
const about = (ms: number) => expect.toBeOneOf([ms, ms + 1]);

describe.each(errorModeOperators)('$name', (operator) => {
  it('fails a slow attempt with the TimeoutError that aborted its signal', async () => {
    const task = vi.fn(lasting);
    const thrown = await clock.error(operator.run([500], task, { timeoutMs: 100 }));
    expect(thrown).toBeInstanceOf(TimeoutError);
    expect(thrown).toMatchObject({ name: 'TimeoutError', code: 'RIVULET_TIMEOUT' });
    expect(thrown.message).toContain('100');
    expect(task.mock.calls[0]?.[1].signal.reason).toBe(thrown);
    expect(clock.now()).toEqual(about(100));
  });
});

describe.each(operators)('$name', (operator) => {
  it('times an attempt from its own start', async () => {
    const run = operator.run([90, 90, 90], lasting, { concurrency: 1, timeoutMs: 100 });
    expect(await clock.value(run)).toEqual(operator.results([90, 90, 90]));
    expect(clock.now()).toBe(270);
  });

  it('retries a timed-out attempt with a whole new timeout', async () => {
    const run = operator.run([1], (_, c) => lasting(c.attempt === 1 ? 500 : 90, c), {
      timeoutMs: 100,
      retry: 1,
    });
    expect(await clock.value(run)).toEqual(operator.results([90]));
  });

  it.each([2 ** 31, 2 ** 53, Infinity])('does not fire a timeout of %d ms early', async (timeoutMs) => {
    expect(await clock.value(operator.run([1e9], lasting, { timeoutMs }))).toEqual(operator.results([1e9]));
  });
});

it('a timeout longer than a timer can hold fires on time', async () => {
  const run = selectParallel([1], (_, { signal }) => untilAborted(signal), { timeoutMs: 2 ** 32 });
  expect(await clock.error(run)).toBeInstanceOf(TimeoutError);
  expect(clock.now()).toEqual(about(2 ** 32));
});

it('staggered attempts each time out at their own deadline', async () => {
  const aborts: number[] = [];
  const task = (ms: number, { signal }: TaskContext) =>
    sleep(ms, signal).catch(() => aborts.push(clock.now()));
  await clock.value(forEachParallel([30, 500, 40, 500], task, { ...lenient, concurrency: 2 }));
  expect(aborts).toEqual([100, 170]);
});

it('one timer serves the deadlines of all attempts', async () => {
  const run = forEachParallel(range(50), never, { ...lenient, concurrency: 50 });
  await clock.advance(50);
  expect(clock.timers()).toBe(1);
  expect(await clock.value(run)).toMatchObject({ timeouts: 50 });
});

it('a slow onStart hook does not use up the timeout', async () => {
  const run = selectParallel([90], lasting, { timeoutMs: 100, onStart: () => sleep(500) });
  expect(await clock.value(run)).toEqual([90]);
});

it.each([
  ['returns a value', () => 'late'],
  ['throws its own error', () => raise(new Error('own'))],
])('an attempt has timed out even if its task then %s', async (_, react) => {
  const run = settleParallel([1], (_, { signal }) => untilAborted(signal).catch(react), { timeoutMs: 100 });
  expect(await clock.value(run)).toMatchObject([{ ok: false, error: { name: 'TimeoutError' } }]);
});

it('a task that first reads its signal after the timeout finds it aborted', async () => {
  const task = vi.fn((_: number, c: TaskContext) => sleep(150).then(() => c.signal.reason));
  await clock.value(forEachParallel([1], task, lenient));
  expect(await clock.value(task.mock.results[0]?.value)).toBeInstanceOf(TimeoutError);
});

it('a task that obeys its signal is not abandoned', async () => {
  const stats = await clock.value(forEachParallel([500, 10], lasting, lenient));
  expect(stats).toMatchObject({ timeouts: 1, failed: 1, completed: 1, abandoned: 0 });
});

it('the late result of an abandoned attempt never stands in for its retry', async () => {
  const onComplete = vi.fn();
  const task = (_: number, { attempt }: TaskContext) => sleep(attempt === 1 ? 150 : 90).then(() => attempt);
  const run = selectParallel([1], task, { timeoutMs: 100, retry: { baseDelayMs: 0 }, onComplete });
  expect(await clock.value(run)).toEqual([2]);
  expect(onComplete).toHaveBeenCalledTimes(1);
});

it('the late failure of an abandoned attempt is not counted again', async () => {
  const task = (ms: number) => sleep(ms).then(() => (ms > 100 ? raise(new Error('late')) : ms));
  const stats = await clock.value(forEachParallel([150, 90], task, { ...lenient, concurrency: 1 }));
  expect(stats).toMatchObject({ failed: 1, completed: 1, abandoned: 1, active: 0 });
});

describe.each([
  { timeoutGraceMs: undefined, settlesAt: Infinity, freedAt: 100, abandoned: 1 },
  { timeoutGraceMs: 300, settlesAt: Infinity, freedAt: 400, abandoned: 1 },
  { timeoutGraceMs: 300, settlesAt: 250, freedAt: 250, abandoned: 0 },
  { timeoutGraceMs: Infinity, settlesAt: 1e9, freedAt: 1e9, abandoned: 0 },
])('with timeoutGraceMs $timeoutGraceMs, a task that settles at $settlesAt', (row) => {
  it.each([
    ['its slot', [1, 2], 0],
    ['its retry', [1], 1],
  ])(`holds %s until ${row.freedAt} ms`, async (_, items, retries) => {
    const starts: number[] = [];
    const deaf = () => (row.settlesAt === Infinity ? never() : sleep(row.settlesAt));
    const run = forEachParallel(items, () => (starts.push(clock.now()) === 1 ? deaf() : undefined), {
      ...lenient,
      concurrency: 1,
      timeoutGraceMs: row.timeoutGraceMs,
      retry: { retries, baseDelayMs: 0 },
    });
    expect(await clock.value(run)).toMatchObject({ timeouts: 1, abandoned: row.abandoned });
    expect(starts).toEqual([0, about(row.freedAt)]);
  });
});

it('a stopping run waits no longer than stopGraceMs for a task in its timeout grace', async () => {
  const options = { ...lenient, timeoutGraceMs: 60_000, stopGraceMs: 50 };
  const run = forEachParallel([1], never, { ...options, signal: abortAfter(200, 'enough') });
  expect(await clock.error(run)).toBe('enough');
  expect(clock.now()).toBe(250);
});

it('a change of the system clock moves no deadline', async () => {
  setTimeout(() => vi.setSystemTime(Date.now() + 3_600_000), 10);
  const stats = await clock.value(forEachParallel([90, 500], lasting, lenient));
  expect(stats).toMatchObject({ completed: 1, timeouts: 1, elapsedMs: about(100) });
});
