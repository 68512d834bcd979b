import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { selectParallel } from '@rivulet/core';
import { sleep } from '@rivulet/core/internal';
import { circuitBreaker, compose, fallback, hedge, limit, retry, timeout } from '@rivulet/resilience';
import { describe, expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, takes, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

const policies = {
  retry: () => retry(),
  timeout: () => timeout(60_000),
  fallback: () => fallback(throws),
  hedge: () => hedge({ delayMs: 30 }),
  circuitBreaker: () => circuitBreaker({ minCalls: 1000 }),
  limit: () => limit(2),
};
const all = () => compose(...Object.values(policies).map((create) => create()));

describe.each(Object.entries({ ...policies, compose: all }))('%s', (_, create) => {
  test('gives a task that is called alone a whole context', async () => {
    const call = create()((item, { index, attempt, signal }) => [item, index, attempt, signal.aborted]);
    expect(await clock.run(call('a'))).toEqual(['a', 0, 1, false]);
  });

  test('passes on a synchronous throw as it is', async () => {
    const call = create()(() => {
      throw null;
    });
    await expect(clock.run(call())).rejects.toBe(null);
  });

  test("passes on a run's index and signal", async () => {
    const task = vi.fn(takes);
    await clock.run(errorOf(selectParallel([900, 900], create()(task), { signal: abortAfter(20) })));
    expect(task.mock.calls.map(([, { index, signal }]) => [index, signal.reason])).toEqual([
      [0, 'cancelled'],
      [1, 'cancelled'],
    ]);
    expect(clock.elapsedMs).toBe(20);
  });

  test("waits for an aborted task, and rejects with the signal's reason", async () => {
    const call = create()(() => sleep(25).then(() => throws('its own error')));
    await expect(clock.run(call(0, { signal: abortAfter(20) }))).rejects.toBe('cancelled');
    expect(clock.elapsedMs).toBeGreaterThanOrEqual(25);
  });

  test('does not call the task once the signal has aborted', async () => {
    const task = vi.fn();
    await expect(create()(task)(0, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
    expect(task).not.toHaveBeenCalled();
  });

  test('keeps async context in every attempt, and leaves no listener or timer', async () => {
    const [storage, seen, { signal }] = [new AsyncLocalStorage(), [], new AbortController()];
    const call = create()(async (id) => {
      seen.push(storage.getStore() === id);
      await sleep(50);
      if (id % 2) throw new Error('odd');
    });
    const calls = Array.from({ length: 20 }, (_, id) => storage.run(id, () => errorOf(call(id, { signal }))));
    expect(getEventListeners(signal, 'abort').length).toBeLessThanOrEqual(1);
    await clock.run(Promise.all(calls));
    await clock.advance(100);
    expect(new Set(seen)).toEqual(new Set([true]));
    expect([getEventListeners(signal, 'abort'), clock.pendingTimers]).toEqual([[], 0]);
  });
});
