import { StoppedError } from '@rivulet/core';
import { limit } from '@rivulet/resilience';
import { concurrencyProbe } from '@rivulet/testing';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, takes, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

const second = () => Math.floor(clock.elapsedMs / 1000);
const many = (count, call) => Promise.all(Array.from({ length: count }, (_, i) => call(i)));

test('tasks wrapped by one limit share its concurrency', async () => {
  const [limited, probe] = [limit(3), concurrencyProbe()];
  await clock.run(many(12, () => limited(probe.wrap(takes))(100)));
  expect([probe.calls, probe.peak]).toEqual([12, 3]);
});

test('a failure comes out unchanged and frees its turn', async () => {
  const call = limit(1)(throws);
  expect(await clock.run(many(3, (i) => errorOf(call(i))))).toEqual([0, 1, 2]);
});

test('starts are minIntervalMs apart', async () => {
  const call = limit({ minIntervalMs: 1000 })(second);
  expect(await clock.run(many(4, () => call()))).toEqual([0, 1, 2, 3]);
});

test('starts are minIntervalMs apart after a stall of the event loop', async () => {
  clock.close();
  const call = limit({ minIntervalMs: 100 })(() => Date.now());
  await call();
  setTimeout(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 170), 20);
  const [late, next] = await many(2, () => call());
  expect(next - late).toBeGreaterThan(70);
});

test('a reservoir is refilled each period, and light calls do not overtake a heavy one', async () => {
  const call = limit({ reservoir: { size: 3, refillMs: 1000 }, weigh: (n) => n })(second);
  expect(await clock.run(Promise.all([2, 3, 1, 1, 1, 1].map((n) => call(n))))).toEqual([0, 1, 2, 2, 2, 3]);
});

test('a short refill period is kept', async () => {
  const call = limit({ reservoir: { size: 1, refillMs: 50 } })(() => Math.floor(clock.elapsedMs / 50));
  expect(await clock.run(many(4, () => call()))).toEqual([0, 1, 2, 3]);
});

test.each([4, -1, 0.5, Number.NaN])('a weight of %d is an error, not a hang', async (weight) => {
  for (const options of [{ concurrency: 3 }, { reservoir: { size: 3, refillMs: 1000 } }]) {
    await expect(clock.run(limit({ ...options, weigh: (n) => n })(second)(weight))).rejects.toThrow(
      RangeError,
    );
  }
});

test.each([{ minIntervalMs: 1000 }, { reservoir: { size: 1, refillMs: 1000 } }])(
  'under %o, cancelled calls leave at once and cost the next one nothing',
  async (options) => {
    const task = vi.fn(second);
    const call = limit(options)(task);
    const signal = abortAfter(100);
    await clock.run(call());
    expect(await clock.run(many(20, () => errorOf(call(0, { signal }))))).toEqual(
      Array(20).fill('cancelled'),
    );
    expect(clock.elapsedMs).toBe(100);
    expect([await clock.run(call()), task.mock.calls.length]).toEqual([1, 2]);
  },
);

test('the turn of a cancelled call is freed when nobody takes it', async () => {
  const call = limit(1)(takes);
  await clock.run(Promise.all([call(100), errorOf(call(1, { signal: abortAfter(50) }))]));
  await clock.advance(1000);
  expect(await clock.run(call(5))).toBe(5);
});

test.each([{ concurrency: 1 }, { minIntervalMs: 9000 }, { reservoir: { size: 1, refillMs: 9000 } }])(
  'under %o, close rejects the waiting, waits for the running and leaves no timer',
  async (options) => {
    const limited = limit(options);
    const running = limited(takes)(1000);
    const waiting = many(3, () => errorOf(limited(takes)(1)));
    await clock.advance(100);
    const closing = limited.close();
    expect((await clock.run(waiting)).map((error) => error.constructor)).toEqual(Array(3).fill(StoppedError));
    expect(second()).toBe(0);
    await clock.run(Promise.all([closing, limited.close()]));
    expect([second(), await running]).toEqual([1, 1000]);
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  },
);

test('close settles calls at every stage of admission', async () => {
  for (let ms = 0; ms < 8; ms++) {
    const limited = limit(2);
    const calls = many(4, () => errorOf(limited(takes)(20)));
    await clock.advance(ms);
    await clock.run(limited.close());
    expect((await clock.run(calls)).at(-1)).toBeInstanceOf(StoppedError);
  }
});

test.each([{ concurrency: 3 }, { reservoir: { size: 3, refillMs: 9000 } }])(
  'under %o, a heavy call cancelled at any stage does not hold up a light one',
  async (options) => {
    for (let ms = 0; ms < 8; ms++) {
      const limited = limit({ ...options, weigh: ([weight]) => weight });
      const call = limited(([, duration], context) => takes(duration, context));
      const running = call([1, 5000]);
      await clock.advance(10);
      const startedAt = clock.elapsedMs;
      await clock.run(Promise.all([errorOf(call([3, 1], { signal: abortAfter(ms) })), call([1, 1])]));
      expect(clock.elapsedMs - startedAt).toBeLessThan(50);
      await clock.run(Promise.all([running, limited.close()]));
    }
  },
);

test('close settles a call that is clearing away a cancelled one', async () => {
  for (let hops = 0; hops < 30; hops++) {
    const limited = limit({ reservoir: { size: 3, refillMs: 9000 }, weigh: (n) => n });
    const call = limited(takes);
    await clock.run(Promise.all([call(1), errorOf(call(3, { signal: abortAfter(10) }))]));
    const light = errorOf(call(1));
    for (let i = 0; i < hops; i++) await null;
    await clock.run(limited.close());
    expect(await clock.run(light)).toBeInstanceOf(StoppedError);
  }
});
