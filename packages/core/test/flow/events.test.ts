import { CircuitBreaker, ConcurrencyLimit, forEachParallel, type Run, settleParallel } from '@rivulet/core';
import { expect, it } from 'vitest';
import { identity, raise, range, sleep } from '../fixtures/tasks.js';
import { virtualClock } from '../fixtures/testing.js';
import { down, slowDown } from './scenes.js';

const clock = virtualClock();

function watch(event: 'throttle' | 'breakerChange' | 'limitChange') {
  const watched = {
    run: undefined as unknown as Run,
    events: [] as unknown[],
    observers: [
      (run: Run) => {
        watched.run = run;
        run.on(event, (each: unknown) => watched.events.push(each));
      },
    ],
  };
  return watched;
}

it.each([
  ['rate-limit', { rateLimit: { tokensPerSecond: 1 } }, down],
  ['circuit-breaker', { circuitBreaker: { failureThreshold: 1, whenOpen: 'wait' } }, down],
  ['retry-after', {}, slowDown(1000)],
] as const)(
  'a wait for %s is reported once, counted, and named by waitingFor',
  async (reason, options, error) => {
    const watched = watch('throttle');
    const run = forEachParallel(['a', 'b'], (item) => item === 'a' && raise(error), {
      ...options,
      errorMode: 'best-effort',
      retry: { isTransient: () => false },
      observers: watched.observers,
    });
    await clock.advance(500);
    expect(watched.run.waitingFor()).toBe(reason);
    expect(await clock.value(run)).toMatchObject({ throttled: 1 });
    expect(watched.events).toEqual([{ reason, item: 'b', index: 1 }]);
  },
);

it('onStart says how long the item waited', async () => {
  const waits: number[] = [];
  await clock.value(
    forEachParallel(range(3), identity, {
      rateLimit: { tokensPerSecond: 1 },
      onStart: ({ waitedMs }) => waits.push(waitedMs),
    }),
  );
  expect(waits).toEqual([0, 1000, 2000]);
});

it('a run hears changes of a shared breaker only while it lasts', async () => {
  const circuitBreaker = new CircuitBreaker({ failureThreshold: 1, openTimeoutMs: 100 });
  const watched = watch('breakerChange');
  const run = forEachParallel([10], (ms) => sleep(ms), { circuitBreaker, observers: watched.observers });
  await settleParallel([0], () => raise(down), { circuitBreaker });
  expect(watched.run.breakerState()).toBe('open');
  await clock.value(run);
  await clock.advance(100);
  expect([circuitBreaker.state, watched.events]).toEqual(['half-open', [{ from: 'closed', to: 'open' }]]);
});

it("a key's breaker reports its key, and breakerState gives the worst", async () => {
  const watched = watch('breakerChange');
  const run = forEachParallel(
    ['a', 'b'],
    (item, { attempt }) => (item === 'b' && attempt === 1 ? raise(down) : sleep(50)),
    {
      perKey: { key: identity, circuitBreaker: { failureThreshold: 1, whenOpen: 'wait' } },
      observers: watched.observers,
    },
  );
  await clock.advance(10);
  expect([watched.run.breakerState(), watched.events]).toEqual([
    'open',
    [{ from: 'closed', to: 'open', key: 'b' }],
  ]);
  await clock.value(run);
});

it('a run hears changes of a shared limit only while it lasts', async () => {
  const concurrency = new ConcurrencyLimit(1);
  const watched = watch('limitChange');
  const run = forEachParallel([10], (ms) => sleep(ms), { concurrency, observers: watched.observers });
  concurrency.limit = 4;
  expect(await clock.value(run)).toMatchObject({ concurrency: 4 });
  concurrency.limit = 2;
  expect(watched.events).toEqual([{ from: 1, to: 4 }]);
});

it('an async onStart holds no token, so it neither slows a rate limit nor breaks it', async () => {
  const starts: number[] = [];
  const options = { rateLimit: { tokensPerSecond: 1 }, onStart: () => sleep(300) };
  await clock.value(forEachParallel(range(3), () => starts.push(clock.now()), options));
  expect(starts).toEqual([300, 1300, 2300]);
});
