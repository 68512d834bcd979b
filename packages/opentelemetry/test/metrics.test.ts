import { setTimeout as delay } from 'node:timers/promises';
import { AlwaysOffSampler } from '@opentelemetry/sdk-trace-node';
import { forEachParallel, settleParallel } from '@rivulet/core';
import { virtualClock } from '@rivulet/testing';
import { expect, test } from 'vitest';
import { instrumentForTest, range, startSdk } from './fixtures/collector.js';

test('counts are exact across collections, whatever is sampled', async () => {
  const sdk = await startSdk({ sampler: new AlwaysOffSampler() });
  instrumentForTest();
  const task = async (n) => {
    if (n % 10 === 0) throw new Error('no');
  };
  for (const round of [1, 2]) {
    await settleParallel(range(1000), task, { name: 'job', retry: { retries: 1, backoff: () => 0 } });
    expect(await sdk.metrics()).toMatchObject({
      'rivulet.items.started job': 1000 * round,
      'rivulet.items.completed job': 900 * round,
      'rivulet.items.failed job': 100 * round,
      'rivulet.retries job': 100 * round,
      'rivulet.runs.ended job completed': round,
      'rivulet.task.duration job': { count: 1100 * round },
      'rivulet.wait.duration job': { count: 1000 * round },
    });
  }
});

test('durations are in seconds', async () => {
  const sdk = await startSdk({ sampler: new AlwaysOffSampler() });
  instrumentForTest();
  const clock = virtualClock();
  try {
    const task = () => new Promise((resolve) => setTimeout(resolve, 250));
    await clock.run(forEachParallel(range(2), task, { name: 'job', rateLimit: { tokensPerSecond: 1 } }));
  } finally {
    clock.close();
  }
  expect(await sdk.metrics()).toMatchObject({
    'rivulet.task.duration job': { sum: expect.closeTo(0.5, 2) },
    'rivulet.wait.duration job': { sum: expect.closeTo(1, 2) },
    'rivulet.throttles job': 1,
  });
});

test('levels follow a live run and fall to zero after it, also after a run with no limit', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  for (const [concurrency, limit] of [
    [Infinity, 0],
    [3, 3],
  ]) {
    const controller = new AbortController();
    const options = { name: 'job', concurrency, signal: controller.signal };
    const run = forEachParallel(range(3), (_, { signal }) => delay(60_000, 0, { signal }), options);
    expect(await sdk.metrics()).toMatchObject({
      'rivulet.runs.active job': 1,
      'rivulet.items.active job': 3,
      'rivulet.concurrency.limit job': limit,
    });
    controller.abort();
    await expect(run).rejects.toThrow();
  }
  expect(await sdk.metrics()).toMatchObject({
    'rivulet.items.active job': 0,
    'rivulet.concurrency.limit job': 0,
    'rivulet.runs.ended job aborted': 2,
  });
});

test('an open breaker shows while its run lasts', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const state = async () => (await sdk.metrics())['rivulet.circuit_breaker.state job'];
  const seen = [];
  await settleParallel([1], () => Promise.reject(new Error('down')), {
    name: 'job',
    circuitBreaker: { failureThreshold: 1 },
    onError: async () => seen.push(await state()),
  });
  expect([...seen, await state()]).toEqual([2, 0]);
});

test.each([
  [undefined, 100],
  [2, 2],
])('with maxRunNames %s, names past %i fold into one', async (maxRunNames, kept) => {
  const sdk = await startSdk();
  instrumentForTest({ maxRunNames });
  for (const n of range(120)) await forEachParallel([n], (n) => n, { name: `job-${n}` });
  const series = await sdk.metrics();
  expect(new Set(Object.keys(series).map((key) => key.split(' ')[1])).size).toBe(kept + 1);
  expect(series['rivulet.items.completed (other)']).toBe(120 - kept);
});
