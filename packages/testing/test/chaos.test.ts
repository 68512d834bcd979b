import { getEventListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { selectParallel, settleParallel } from '@rivulet/core';
import { ChaosError, chaos } from '@rivulet/testing';
import { expect, test, vi } from 'vitest';
import { clockForTest } from './fixtures/clock.js';

const items = [...Array(4000).keys()];
const echo = (item) => item;
const context = (signal = new AbortController().signal) => ({ index: 0, attempt: 1, signal });
const share = (list, predicate) => list.filter(predicate).length / list.length;

test('by default it only passes the call on', async () => {
  const clock = clockForTest();
  const task = vi.fn(echo);
  const given = context();
  expect(await clock.run(chaos(task, { seed: 1 })('a', given))).toBe('a');
  expect(task.mock.calls[0][1]).toBe(given);
  expect(clock.elapsedMs).toBe(0);
});

test('fails and hangs at the given rates, without calling the task', async () => {
  const task = vi.fn(echo);
  const flaky = chaos(task, { seed: 1, errorRate: 0.3, hangRate: 0.1 });
  const outcomes = await clockForTest().run(settleParallel(items, flaky, { timeoutMs: 50 }));
  expect(share(outcomes, ({ error }) => error instanceof ChaosError)).toBeCloseTo(0.3, 1);
  expect(share(outcomes, ({ error }) => error?.name === 'TimeoutError')).toBeCloseTo(0.1, 1);
  expect(task).toHaveBeenCalledTimes(outcomes.filter(({ ok }) => ok).length);
});

test('each attempt draws afresh', async () => {
  const flaky = chaos(echo, { seed: 1, errorRate: 0.5 });
  const outcomes = await clockForTest().run(settleParallel(items, flaky, { retry: 1 }));
  expect(share(outcomes, ({ ok }) => !ok)).toBeCloseTo(0.25, 1);
});

test('the seed decides each fate, whatever the scheduling', async () => {
  const clock = clockForTest();
  const attempts = async (seed, concurrency) => {
    const flaky = chaos((_, { attempt }) => delay(Math.random() * 9, attempt), {
      seed,
      errorRate: 0.3,
      hangRate: 0.1,
      maxDelayMs: 20,
    });
    return clock.run(selectParallel(items.slice(0, 200), flaky, { concurrency, retry: 30, timeoutMs: 50 }));
  };
  const expected = await attempts(7, 1);
  expect(await attempts(7, 64)).toEqual(expected);
  for (const seed of [8, -7, 7 + 2 ** 32]) expect(await attempts(seed, 64)).not.toEqual(expected);
});

test('delays the given share, evenly up to maxDelayMs', async () => {
  const clock = clockForTest();
  const slow = chaos(() => clock.elapsedMs, { seed: 1, delayRate: 0.5, maxDelayMs: 200 });
  const times = await clock.run(selectParallel(items, slow, { concurrency: Infinity }));
  expect(share(times, (ms) => ms > 0)).toBeCloseTo(0.5, 1);
  expect(share(times, (ms) => ms > 100)).toBeCloseTo(0.25, 1);
  expect(Math.max(...times)).toBe(200);
});

test.each([{ hangRate: 1 }, { maxDelayMs: 1e9 }])(
  '%o obeys the signal and leaves nothing',
  async (options) => {
    const clock = clockForTest();
    const task = vi.fn();
    const stuck = chaos(task, { seed: 1, ...options });
    const controller = new AbortController();
    setTimeout(() => controller.abort('stop'), 5);
    await expect(clock.run(stuck(0, context(controller.signal)))).rejects.toBe('stop');
    await expect(stuck(0, context(controller.signal))).rejects.toBe('stop');
    expect([clock.pendingTimers, getEventListeners(controller.signal, 'abort')]).toEqual([0, []]);
    expect(task).not.toHaveBeenCalled();
  },
);

test('throws what createError makes', async () => {
  const createError = (item, { attempt }) => `${item} ${attempt}`;
  await expect(chaos(echo, { seed: 1, errorRate: 1, createError })('a', context())).rejects.toBe('a 1');
});

test('refuses wrong arguments', async () => {
  expect(() => chaos(echo, {})).toThrow('seed must be a whole number; received undefined');
  expect(() => chaos(echo, { seed: 1, errorRate: 20 })).toThrow('errorRate must be a number from 0 to 1');
  expect(() => chaos(echo, { seed: 1, errorRate: 0.6, hangRate: 0.6 })).toThrow('at most 1');
  expect(() => chaos({ seed: 1 })).toThrow('task must be a function');
  await expect(chaos(echo, { seed: 1 })('a')).rejects.toThrow('context must be');
});
