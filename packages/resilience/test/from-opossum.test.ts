import { CircuitOpenError, StoppedError, selectParallel, settleParallel } from '@rivulet/core';
import { fromBottleneck, fromOpossum } from '@rivulet/resilience';
import Bottleneck from 'bottleneck';
import Opossum from 'opossum';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, errorWith, takes, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

const settle = (items, task, breaker, options = {}) =>
  clock.run(
    settleParallel(items, task, { concurrency: 1, circuitBreaker: fromOpossum(breaker), ...options }),
  );

test.each([
  [{}, 'ssffff'],
  [{ volumeThreshold: 4 }, 'fffff'],
  [{ errorThresholdPercentage: 20 }, 'ssssffs'],
  [{ errorFilter: (error) => error === 'f' }, 'fffFFFFF'],
  [{ allowWarmUp: true }, 'ffff'],
  [{ enabled: false }, 'ffff'],
])('with %o it opens exactly when fire() would', async (options, script) => {
  const task = (step) => (step === 's' ? Promise.resolve(step) : throws(step));
  const [fired, gated] = [new Opossum(task, { ...options }), new Opossum(task, { ...options })];
  const seen = ({ opened, stats: { successes, failures, rejects } }) => [
    opened,
    successes,
    failures,
    rejects,
  ];
  for (const step of script) {
    await errorOf(fired.fire(step));
    await settle([step], task, gated);
    expect(seen(gated)).toEqual(seen(fired));
  }
});

test("a run's failures open it for direct callers, and theirs for a run", async () => {
  const [first, second] = [new Opossum(throws), new Opossum(throws)];
  const outcomes = await settle(['down', 'x'], throws, first);
  expect(outcomes[1].error).toMatchObject({ code: 'RIVULET_CIRCUIT_OPEN', cause: 'down' });
  await expect(first.fire()).rejects.toMatchObject({ code: 'EOPENBREAKER' });
  await errorOf(second.fire('down'));
  expect((await settle([1], takes, second))[0].error).toBeInstanceOf(CircuitOpenError);
});

test('its action, timeout, cache and fallback stay out of a run', async () => {
  const own = vi.fn();
  const breaker = new Opossum(own, { timeout: 10, cache: true }).fallback(own);
  const task = vi.fn(takes);
  expect((await settle([50, 50], task, breaker)).map(({ value }) => value)).toEqual([50, 50]);
  breaker.open();
  expect((await settle([50], task, breaker))[0].ok).toBe(false);
  expect([task.mock.calls.length, own.mock.calls.length]).toEqual([2, 0]);
});

test("cancellation and the caller's errors are not counted, but timeouts are", async () => {
  const breaker = new Opossum(throws);
  await errorOf(settle([100], takes, breaker, { signal: abortAfter(10) }));
  await settle([errorWith({ status: 404 })], throws, breaker);
  await settle(['x'], throws, breaker, { circuitBreaker: fromOpossum(breaker, { isFailure: () => false }) });
  expect(breaker.stats.fires).toBe(0);
  await settle([100], takes, breaker, { timeoutMs: 10 });
  expect(breaker.opened).toBe(true);
});

test('gates on one breaker share one probe, and add no listeners', async () => {
  const breaker = new Opossum(throws, { resetTimeout: 100 });
  fromOpossum(breaker);
  const listeners = breaker.listenerCount('open');
  breaker.open();
  await clock.advance(100);
  const runs = [1, 2, 3].map(() => settleParallel([10], takes, { circuitBreaker: fromOpossum(breaker) }));
  expect((await clock.run(Promise.all(runs))).map(([{ ok }]) => ok)).toEqual([true, false, false]);
  expect([breaker.closed, breaker.listenerCount('open')]).toEqual([true, listeners]);
});

test('a probe that waits for a rate limit still closes it, and counts once', async () => {
  const breaker = new Opossum(throws, { resetTimeout: 100 });
  breaker.open();
  await clock.advance(100);
  const options = { circuitBreaker: fromOpossum(breaker), rateLimit: fromBottleneck(new Bottleneck()) };
  expect(await clock.run(selectParallel([10], takes, options))).toEqual([10]);
  expect([breaker.closed, breaker.stats.fires]).toEqual([true, 1]);
});

test('its capacity is kept and given back', async () => {
  const breaker = new Opossum(throws, { capacity: 2 });
  for (let round = 0; round < 2; round++) {
    const outcomes = await settle([10, 10, 10], takes, breaker, { concurrency: 3 });
    expect(outcomes.map(({ ok }) => ok)).toEqual([true, true, false]);
  }
});

test('a breaker that is shut down refuses', async () => {
  const breaker = new Opossum(throws);
  breaker.shutdown();
  expect((await settle([1], takes, breaker))[0].error).toBeInstanceOf(StoppedError);
});
