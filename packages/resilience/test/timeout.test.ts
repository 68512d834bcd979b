import { TimeoutError } from '@rivulet/core';
import { sleep } from '@rivulet/core/internal';
import { timeout } from '@rivulet/resilience';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, hangs, takes, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

test('a slow task is aborted with the TimeoutError that the call rejects with', async () => {
  const task = vi.fn(takes);
  const error = await clock.run(errorOf(timeout(100)(task)(500)));
  expect(error).toBeInstanceOf(TimeoutError);
  expect(task.mock.calls[0][1].signal.reason).toBe(error);
  expect([error.timeoutMs, clock.elapsedMs, clock.pendingTimers]).toEqual([100, 100, 0]);
});

test.each([100, 2 ** 32, Infinity])('a task within %d ms is never aborted', async (ms) => {
  const task = vi.fn(takes);
  expect(await clock.run(timeout(ms)(task)(50))).toBe(50);
  expect([task.mock.calls[0][1].signal.aborted, clock.pendingTimers]).toEqual([false, 0]);
});

test.each([
  ['hangs', hangs, 150],
  ['succeeds late', () => sleep(120), 120],
  ['fails after the grace', () => sleep(200).then(() => Promise.reject('late')), 150],
])('a task that %s is waited for no longer than the grace', async (_, task, ms) => {
  const call = timeout({ timeoutMs: 100, timeoutGraceMs: 50 })(task)();
  await expect(clock.run(call)).rejects.toBeInstanceOf(TimeoutError);
  expect(clock.elapsedMs).toBe(ms);
  await clock.advance(100);
});

test.each([
  [50, 100],
  [120, 120],
])('a hung task that is cancelled at %d ms is given up at %d ms', async (abortMs, ms) => {
  const call = timeout({ timeoutMs: 100, timeoutGraceMs: 5000 })(hangs)(0, { signal: abortAfter(abortMs) });
  await expect(clock.run(call)).rejects.toBe('cancelled');
  expect([clock.elapsedMs, clock.pendingTimers]).toEqual([ms, 0]);
});
