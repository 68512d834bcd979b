import { getEventListeners } from 'node:events';
import { forEachParallel, selectParallel, settleParallel } from '@rivulet/core';
import { SimulatedServiceError, simulatedService } from '@rivulet/testing';
import { describe, expect, test } from 'vitest';
import { clockForTest } from './fixtures/clock.js';

const range = (length) => [...Array(length).keys()];

/** Makes calls all at once, and tells how and when each one ended. */
function burst(clock, service, count, signal?) {
  const ending = (how) => `${how} at ${clock.elapsedMs}`;
  const calls = range(count).map((item) =>
    service.call(item, { signal }).then(
      () => ending('ok'),
      (error) => ending(error instanceof SimulatedServiceError ? `${error.status} ${error.reason}` : error),
    ),
  );
  return Promise.all(calls);
}

describe('capacity', () => {
  test('serves, then queues, then rejects', async () => {
    const clock = clockForTest();
    const service = simulatedService({ capacity: 2 });
    const endings = burst(clock, service, 5);
    expect(service.stats()).toMatchObject({ calls: 5, active: 2, queued: 2, rejected: 1 });
    expect(await clock.run(endings)).toEqual([
      'ok at 10',
      'ok at 10',
      'ok at 20',
      'ok at 20',
      '503 overload at 1',
    ]);
    expect(service.stats()).toMatchObject({ served: 4, active: 0, queued: 0, peakInFlight: 4 });
  });

  test.each([0, 3, 50])(
    'with a queue of %i, a caller that exactly fills it is never rejected',
    async (queueSize) => {
      const clock = clockForTest();
      const service = simulatedService({ capacity: 4, queueSize });
      await clock.run(forEachParallel(range(400), service.call, { concurrency: 4 + queueSize }));
      expect([clock.elapsedMs, service.stats().peakInFlight]).toEqual([1000, 4 + queueSize]);
      await clock.run(burst(clock, service, 5 + queueSize));
      expect(service.stats().rejected).toBe(1);
    },
  );

  test('raising it starts queued calls at once', async () => {
    const clock = clockForTest();
    const service = simulatedService({ capacity: 1, queueSize: 9 });
    const endings = burst(clock, service, 4);
    await clock.advance(3);
    service.capacity = 3;
    expect(await clock.run(endings)).toEqual(['ok at 10', 'ok at 13', 'ok at 13', 'ok at 20']);
  });

  test('lowering it loses no admitted call, and shrinks the default queue', async () => {
    const clock = clockForTest();
    const service = simulatedService({ capacity: 2 });
    const endings = burst(clock, service, 4);
    service.capacity = 1;
    expect(await clock.run(endings)).toEqual(['ok at 10', 'ok at 10', 'ok at 20', 'ok at 30']);
    expect(await clock.run(burst(clock, service, 3))).toEqual(['ok at 40', 'ok at 50', '503 overload at 31']);
  });

  test('overloadSlowdown makes work slower while others queue', async () => {
    const clock = clockForTest();
    const service = simulatedService({ capacity: 1, queueSize: 2, overloadSlowdown: 0.5 });
    expect(await clock.run(burst(clock, service, 3))).toEqual(['ok at 20', 'ok at 35', 'ok at 45']);
  });
});

describe('latency', () => {
  test.each([
    ['constant', 100, 100],
    ['exponential', 100 * Math.LN2, 100 * Math.log(100)],
    ['heavy-tailed', 100 * Math.exp(-0.5), 100 * Math.exp(2.326 - 0.5)],
  ])('%s has the mean and percentiles of its formula', async (distribution, p50, p99) => {
    const service = simulatedService({ capacity: Infinity, latencyMs: 100, distribution });
    await clockForTest().run(forEachParallel(range(20_000), (item) => service.call(item)));
    const { latencyMs } = service.stats();
    for (const [name, wanted] of Object.entries({ mean: 100, p50, p99 })) {
      expect(latencyMs[name] / wanted, name).toBeCloseTo(1, 1);
    }
  });

  test('a fractional time keeps its mean', async () => {
    const service = simulatedService({ capacity: 16, latencyMs: 1.25 });
    await clockForTest().run(forEachParallel(range(4000), service.call));
    expect(service.stats().latencyMs.mean).toBeCloseTo(1.25, 1);
  });

  test('a function sets each time, and stats give exact percentiles', async () => {
    let nextMs = 100;
    const service = simulatedService({ capacity: 16, latencyMs: () => nextMs-- });
    expect(service.stats().latencyMs).toEqual({ mean: 0, p50: 0, p90: 0, p99: 0, max: 0 });
    await clockForTest().run(forEachParallel(range(100), service.call));
    expect(service.stats().latencyMs).toEqual({ mean: 50.5, p50: 50, p90: 90, p99: 99, max: 100 });
  });

  test('the seed decides the whole simulation', async () => {
    const clock = clockForTest();
    const simulate = async (seed) => {
      const service = simulatedService({
        capacity: 4,
        latencyMs: (random) => random() * 50,
        errorRate: 0.1,
        seed,
      });
      await clock.run(settleParallel(range(500), service.call, { concurrency: 9 }));
      return service.stats();
    };
    const expected = await simulate(3);
    expect(await simulate(3)).toEqual(expected);
    expect(await simulate(4)).not.toEqual(expected);
  });
});

describe('failures', () => {
  test('the rate limit admits its burst, and says exactly when to come back', async () => {
    const clock = clockForTest();
    const rateLimit = { tokensPerSecond: 3, burst: 2 };
    const service = simulatedService({ capacity: 9, latencyMs: 0, rejectionLatencyMs: 0, rateLimit });
    await clock.advance(60_000);
    await clock.run(Promise.all([service.call(), service.call()]));
    await expect(service.call()).rejects.toMatchObject({ status: 429, retryAfterMs: 334 });
    await clock.advance(333);
    await expect(service.call()).rejects.toMatchObject({ retryAfterMs: 1 });
    await clock.advance(1);
    await clock.run(service.call());
    expect(service.stats()).toMatchObject({ served: 3, rateLimited: 2, rejected: 0 });
  });

  test('a caller with the same bucket is never rate limited', async () => {
    const rateLimit = { tokensPerSecond: 7 };
    const service = simulatedService({ capacity: 16, rateLimit });
    await clockForTest().run(forEachParallel(range(1000), service.call, { rateLimit }));
    expect(service.stats()).toMatchObject({ served: 1000, rateLimited: 0 });
  });

  test('an outage refuses the calls that arrive in it, timed from when the service was made', async () => {
    const clock = clockForTest();
    await clock.advance(1000);
    const service = simulatedService({ capacity: 9, outages: [{ startMs: 15, durationMs: 7 }] });
    const endings = [];
    for (let i = 0; i < 5; i++) endings.push(...(await clock.run(burst(clock, service, 1))));
    expect(endings).toEqual([
      'ok at 1010',
      'ok at 1020',
      '503 outage at 1021',
      '503 outage at 1022',
      'ok at 1032',
    ]);
    expect(service.stats().unavailable).toBe(2);
  });

  test('down is an outage until it is unset', async () => {
    const clock = clockForTest();
    const service = simulatedService({ capacity: 1, rejectionLatencyMs: 5 });
    service.down = true;
    expect(await clock.run(burst(clock, service, 1))).toEqual(['503 outage at 5']);
    service.down = false;
    expect(await clock.run(burst(clock, service, 1))).toEqual(['ok at 15']);
  });

  test('errorRate fails the same calls at any load', async () => {
    const clock = clockForTest();
    const failures = async (concurrency) => {
      const service = simulatedService({ capacity: 8, errorRate: 0.2 });
      const outcomes = await clock.run(settleParallel(range(2000), service.call, { concurrency }));
      expect(service.stats().failed / 2000).toBeCloseTo(0.2, 1);
      return outcomes.map(({ error }) => error?.status);
    };
    const alone = await failures(1);
    expect(new Set(alone)).toEqual(new Set([undefined, 500]));
    expect(await failures(16)).toEqual(alone);
  });
});

test('an abort frees a worker or a place in the queue at once, and leaves nothing', async () => {
  const clock = clockForTest();
  const service = simulatedService({ capacity: 1, queueSize: 2 });
  const controller = new AbortController();
  const endings = Promise.all([burst(clock, service, 2, controller.signal), burst(clock, service, 1)]);
  setTimeout(() => controller.abort('stop'), 4);
  expect((await clock.run(endings)).flat()).toEqual(['stop at 4', 'stop at 4', 'ok at 14']);
  await expect(service.call(0, controller)).rejects.toBe('stop');
  expect(service.stats()).toMatchObject({ calls: 3, aborted: 2, served: 1, active: 0, queued: 0 });
  expect([clock.pendingTimers, getEventListeners(controller.signal, 'abort')]).toEqual([0, []]);
});

test('works on real timers', async () => {
  const service = simulatedService({ capacity: 2, latencyMs: 2 });
  const results = await selectParallel(range(20), service.call, { concurrency: 4 });
  expect(results).toEqual(range(20));
  expect(service.stats()).toMatchObject({ served: 20, peakInFlight: 4 });
});

test.each([
  [{ capacity: undefined }, 'capacity must be a whole number from 1'],
  [{ queue: 1 }, 'Did you mean "queueSize"?'],
  [{ latencyMs: -1 }, 'latencyMs must be a finite number from 0, or a function'],
  [{ distribution: 'normal' }, "distribution must be one of 'constant'"],
  [{ distribution: 'constant', latencyMs: () => 1 }, 'left out when latencyMs is a function'],
  [{ rateLimit: { tokensPerSecond: 1, burst: 0.5 } }, 'rateLimit.burst must be a finite number from 1'],
  [{ outages: [{ startMs: 0 }] }, 'outages[0].durationMs must be'],
  [{ errorRate: 5 }, 'errorRate must be a number from 0 to 1'],
])('refuses %o', (options, message) => {
  expect(() => simulatedService({ capacity: 1, ...options })).toThrow(message);
});

test('refuses wrong values later on', async () => {
  const service = simulatedService({ capacity: 1, latencyMs: () => Number.NaN });
  expect(() => (service.capacity = 0.5)).toThrow('capacity must be');
  await expect(service.call()).rejects.toThrow('The result of latencyMs must be');
  await expect(service.call(0, { signal: new AbortController() })).rejects.toThrow('signal must be');
});
