import {
  batchParallel,
  ConcurrencyLimit,
  forEachParallel,
  selectParallelStream,
  settleParallel,
} from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { operators } from '../fixtures/operators.js';
import { drain, identity, raise, range, sleep } from '../fixtures/tasks.js';
import { concurrencyProbe, virtualClock } from '../fixtures/testing.js';
import { down, slowDown, timeline } from './scenes.js';

const clock = virtualClock();
/** The first letter, of an item or of a batch of one. */
const key = (item: unknown) => String(item)[0];
const words = (text: string) => text.split(' ');

describe.each(operators)('$name', (operator) => {
  it("starts a key's items in order, and lets keys take turns", async () => {
    const { items, task } = timeline(clock, 10);
    await clock.value(
      operator.run(words('a1 a2 a3 b1 b2 c1'), task, { concurrency: 1, bufferSize: 9, perKey: { key } }),
    );
    expect(items).toEqual(words('a1 b1 c1 a2 b2 a3'));
  });

  it.each([
    ['its bucket', { rateLimit: { tokensPerSecond: 1 } }, down, 0],
    [
      'its breaker',
      { circuitBreaker: { failureThreshold: 1, openTimeoutMs: 1000, whenOpen: 'wait' } },
      down,
      0,
    ],
    ['retryAfterMs', {}, slowDown(1000), 0],
    ['a backoff', {}, down, 1000],
  ] as const)(
    'holds no slot, and no later item, while a key waits for %s',
    async (_, limits, error, backoffMs) => {
      for (const concurrency of [1, new ConcurrencyLimit(1)]) {
        const origin = clock.now();
        const log: string[] = [];
        const task = async (item: string, { attempt }: { attempt: number }) => {
          log.push(`${item}@${Math.min(1000, clock.now() - origin)}`);
          if (item === 'a1' && attempt === 1) throw error;
        };
        const options = { concurrency, perKey: { key, ...limits }, retry: { backoff: () => backoffMs } };
        await clock.value(operator.run(words('a1 a2 b1 c1'), task, options));
        expect(log).toEqual(words('a1@0 b1@0 c1@0 a1@1000 a2@1000'));
      }
    },
  );
});

it('a key runs as many items at once as its concurrency allows', async () => {
  const { times, task } = timeline(clock, 10);
  await clock.value(forEachParallel(range(5), task, { perKey: { key: () => Number.NaN, concurrency: 2 } }));
  expect(times).toEqual([0, 0, 10, 10, 20]);
});

it("a slow onStart does not let a key's later item overtake", async () => {
  const { items, task } = timeline(clock);
  const perKey = { key: () => 0, concurrency: 3 };
  await clock.value(forEachParallel([30, 20, 10], task, { perKey, onStart: ({ item }) => sleep(item) }));
  expect(items).toEqual([30, 20, 10]);
});

it("a timed-out task that ignores its signal does not overlap its key's next item", async () => {
  const probe = concurrencyProbe();
  await clock.value(
    settleParallel(
      words('a1 a2'),
      probe.wrap(() => sleep(100)),
      { perKey: { key }, timeoutMs: 10 },
    ),
  );
  expect([probe.calls, probe.peak]).toEqual([2, 1]);
});

it('an open breaker refuses only its own key', async () => {
  const perKey = { key, circuitBreaker: { failureThreshold: 1 } };
  const outcomes = await clock.value(
    settleParallel(words('a1 a2 b1'), (item) => item === 'a1' && raise(down), { perKey }),
  );
  expect(outcomes).toMatchObject([
    { error: down },
    { error: { code: 'RIVULET_CIRCUIT_OPEN' } },
    { ok: true },
  ]);
});

it('a key function that throws fails only its item', async () => {
  const perKey = { key: (n: number) => n === 1 && raise(down) };
  const outcomes = await clock.value(settleParallel(range(3), identity, { perKey, retry: 2 }));
  expect(outcomes).toMatchObject([{ ok: true }, { error: down, attempts: 1 }, { ok: true }]);
});

it.each([0, 1, 5])(
  'an ordered stream with a buffer of %d keeps its order and its bound',
  async (bufferSize) => {
    const delivered: number[] = [];
    let ahead = 0;
    function* source() {
      for (const n of range(30)) {
        ahead = Math.max(ahead, n - delivered.length);
        yield n;
      }
    }
    const perKey = { key: (n: number) => n % 4 === 0, rateLimit: { tokensPerSecond: 100, burst: 1 } };
    const stream = selectParallelStream(source(), identity, {
      ordered: true,
      concurrency: 2,
      bufferSize,
      perKey,
    });
    expect(await clock.value(drain(stream, delivered))).toEqual(range(30));
    expect(ahead).toBeLessThanOrEqual(2 + bufferSize);
  },
);

it('keys and costs receive the whole batch', async () => {
  const { times, task } = timeline<number[]>(clock);
  const run = batchParallel(range(5), task, {
    batchSize: 2,
    perKey: { key: Array.isArray, rateLimit: { tokensPerSecond: 2, cost: (batch) => batch.length } },
  });
  await clock.value(run);
  expect(times).toEqual([0, 1000, 1500]);
});

it.each([
  ['an empty bucket', { rateLimit: { tokensPerSecond: 1 } }, down],
  ['a spent quota', { rateLimit: { limit: 1, intervalMs: 1000 } }, down],
  [
    'an open breaker',
    { circuitBreaker: { failureThreshold: 1, openTimeoutMs: 1000, whenOpen: 'wait' } },
    down,
  ],
  ['a pause', {}, slowDown(1000)],
] as const)('a key with %s is remembered through thousands of others', async (_, limits, error) => {
  const times: number[] = [];
  const task = (n: number) => n === 0 && times.push(clock.now()) && raise(error);
  await clock.value(
    settleParallel([...range(3000), 0], task, {
      perKey: { key: identity, ...limits },
      retry: { isTransient: () => false },
    }),
  );
  expect(times).toEqual([0, 1000]);
});
