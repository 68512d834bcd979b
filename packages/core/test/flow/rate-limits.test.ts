import { forEachParallel, Quota, selectParallel, settleParallel, TokenBucket } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { operators } from '../fixtures/operators.js';
import { abortAfter, identity, raise, range, sleep } from '../fixtures/tasks.js';
import { virtualClock } from '../fixtures/testing.js';
import { down, slowDown, timeline } from './scenes.js';

const clock = virtualClock();
const cost = (item: number) => item;

async function startTimes(items: number[], options: Parameters<typeof forEachParallel<number, number>>[2]) {
  const { times, task } = timeline<number>(clock);
  await clock.value(forEachParallel(items, task, options));
  return times;
}

describe.each(operators)('$name', (operator) => {
  it.each([
    ['a bucket gives its burst, then its rate', { tokensPerSecond: 10, burst: 2 }, [0, 0, 100, 200, 300]],
    ['a quota gives its limit in each window', { limit: 2, intervalMs: 500 }, [0, 0, 500, 500, 1000]],
  ])('%s, in order', async (_, rateLimit, expected) => {
    const { times, items, task } = timeline(clock);
    await clock.value(operator.run(range(5), task, { rateLimit }));
    expect([times, items]).toEqual([expected, range(5)]);
  });

  it('makes retries pay, and does not count the wait against timeoutMs', async () => {
    const { times, task } = timeline(clock);
    const options = { rateLimit: { tokensPerSecond: 1 }, retry: { baseDelayMs: 0 }, timeoutMs: 10 };
    await clock.value(
      operator.run([0], (n, { attempt }) => task(n).then(() => attempt < 3 && raise(down)), options),
    );
    expect(times).toEqual([0, 1000, 2000]);
  });

  it('ends a wait for tokens at once on abort, having spent nothing', async () => {
    const rateLimit = new TokenBucket({ tokensPerSecond: 1 });
    const run = operator.run(range(5), identity, { rateLimit, signal: abortAfter(900, down) });
    expect([await clock.error(run), clock.now()]).toEqual([down, 900]);
    expect(await startTimes([1], { rateLimit })).toEqual([1000]);
  });
});

it.each([
  [3, [0, 0, 0, 334]],
  [0.5, [0, 2000, 4000, 6000]],
])(
  'the default burst at %d a second is a second of tokens, and at least 1',
  async (tokensPerSecond, times) => {
    expect(await startTimes(range(4), { rateLimit: { tokensPerSecond } })).toEqual(times);
  },
);

describe.each([
  { name: 'a bucket', create: () => new TokenBucket({ tokensPerSecond: 10, cost }), refilled: [500, 1000] },
  { name: 'a quota', create: () => new Quota({ limit: 10, intervalMs: 1000, cost }), refilled: [1000, 1000] },
])('$name of 10 a second', ({ create, refilled }) => {
  it('charges each item its cost', async () => {
    expect(await startTimes([10, 5, 5], { rateLimit: create() })).toEqual([0, ...refilled]);
  });

  it('does not let cheap items of another run starve a costly one', async () => {
    const rateLimit = create();
    const { items, task } = timeline<number>(clock);
    const cheap = forEachParallel(Array(40).fill(1), task, { rateLimit, concurrency: 1 });
    await clock.value(Promise.all([cheap, forEachParallel([10], task, { rateLimit })]));
    expect(items.indexOf(10)).toBe(1);
  });

  it.each([11, -1, Number.NaN, Infinity])('fails only the item that costs %d, with no retry', async (bad) => {
    const outcomes = await clock.value(
      settleParallel([10, 1, bad, 1], identity, { rateLimit: create(), retry: 3 }),
    );
    expect(outcomes.map(({ ok }) => ok)).toEqual([true, true, false, true]);
    expect(outcomes[2]).toMatchObject({ attempts: 1, error: expect.any(RangeError) });
  });

  it('goes into debt when adjusted upward', async () => {
    const rateLimit = create();
    rateLimit.adjust(19);
    expect(await startTimes([1], { rateLimit })).toEqual([1000]);
  });

  it('starts a waiter at once on a refund', async () => {
    const rateLimit = create();
    setTimeout(() => rateLimit.adjust(-10), 50);
    expect(await startTimes([10, 10], { rateLimit })).toEqual([0, 50]);
  });

  it('starts a waiter at once on a refund made by onThrottle', async () => {
    const rateLimit = create();
    expect(await startTimes([10, 10], { rateLimit, onThrottle: () => rateLimit.adjust(-10) })).toEqual([
      0, 0,
    ]);
  });

  it('saves up no more than its capacity, from refunds or from a stall', async () => {
    const rateLimit = create();
    await clock.advance(60_000);
    rateLimit.adjust(-100);
    expect(await startTimes([10, 10], { rateLimit })).toEqual([60_000, 61_000]);
  });

  it('admits nothing during its longest pause', async () => {
    const rateLimit = create();
    rateLimit.pause(700);
    rateLimit.pause(100);
    expect(await startTimes([1, 1], { rateLimit })).toEqual([700, 700]);
  });

  it('shares its budget with withCost', async () => {
    const rateLimit = create();
    await selectParallel(['0123456789'], identity, {
      rateLimit: rateLimit.withCost((s: string) => s.length),
    });
    expect(await startTimes([10], { rateLimit })).toEqual([1000]);
  });

  it("is paused for other runs by an error's retryAfterMs", async () => {
    const rateLimit = create();
    await clock.value(settleParallel([1], () => raise(slowDown(5000)), { rateLimit }));
    expect(await startTimes([1], { rateLimit })).toEqual([5000]);
  });

  it.each([3_600_000, -3_600_000])('ignores a change of the system clock by %d ms', async (shiftMs) => {
    setTimeout(() => vi.setSystemTime(Date.now() + shiftMs), 10);
    expect(await startTimes([10, 10, 10], { rateLimit: create() })).toEqual([0, 1000, 2000]);
  });

  it('counts from when an attempt starts, however long cost, hooks or a limit gate stall', async () => {
    let stalledMs = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => clock.now() + stalledMs);
    const stalling =
      <R>(answer: R) =>
      (item: number) => {
        if (item === 9) stalledMs += 5000;
        return answer;
      };
    for (const options of [
      { rateLimit: create().withCost(stalling(10)) },
      { rateLimit: create(), onStart: ({ item }: { item: number }) => stalling(0)(item) },
      { rateLimit: create(), concurrency: { limit: 2, acquire: stalling({ release() {} }) } },
    ]) {
      const [first, second] = await clock.value(selectParallel([9, 10], () => performance.now(), options));
      expect(second! - first!).toBeGreaterThanOrEqual(900);
    }
  });

  it('serves acquire outside a run in order, and skips an aborted caller', async () => {
    const gate = create();
    expect(gate.acquire(10)).toHaveProperty('release');
    const at = async (signal?: AbortSignal) => {
      await gate.acquire(10, signal && { signal });
      return clock.now();
    };
    const calls = [at(abortAfter(10, down)).catch(identity), at(), at()];
    expect(await clock.value(Promise.all(calls))).toEqual([down, 1000, 2000]);
  });
});

it('a quota slides, and does not reset at fixed times', async () => {
  const rateLimit = new Quota({ limit: 2, intervalMs: 1000 });
  await startTimes([1], { rateLimit });
  await clock.advance(900);
  expect(await startTimes([1, 1, 1], { rateLimit })).toEqual([900, 1000, 1900]);
});

it('setRate takes effect for those who already wait', async () => {
  const rateLimit = new TokenBucket({ tokensPerSecond: 0.001, burst: 1 });
  setTimeout(() => rateLimit.setRate(10), 1);
  expect(await startTimes(range(3), { rateLimit })).toEqual([0, 101, 201]);
});

it('a default burst follows setRate', async () => {
  const rateLimit = new TokenBucket({ tokensPerSecond: 100 });
  rateLimit.setRate(2);
  expect(await startTimes(range(3), { rateLimit })).toEqual([0, 0, 500]);
});

it('an item that waits for one limit spends nothing of another, and does not block it', async () => {
  const [fast, slow] = [new Quota({ limit: 2, intervalMs: 100 }), new Quota({ limit: 1, intervalMs: 9000 })];
  const both = timeline(clock);
  const run = forEachParallel(range(2), both.task, { rateLimit: [fast, slow] });
  expect(await startTimes([1], { rateLimit: fast })).toEqual([0]);
  await clock.value(run);
  expect(both.times).toEqual([0, 9000]);
});

it('an item that needs two limits is not starved by runs that each drain one', async () => {
  const limits = [new TokenBucket({ tokensPerSecond: 1 }), new TokenBucket({ tokensPerSecond: 1 })];
  const drains = limits.map(async (rateLimit, i) => {
    await sleep(i * 500);
    await forEachParallel(range(30), identity, { rateLimit, concurrency: 1 });
  });
  await clock.advance(600);
  expect((await startTimes([1], { rateLimit: limits }))[0]).toBeLessThan(5000);
  await clock.value(Promise.all(drains));
});

it('a saturated bucket reaches its rate though timers tick once a millisecond', async () => {
  const times = await startTimes(range(5100), { rateLimit: { tokensPerSecond: 50_000, burst: 100 } });
  expect(times.at(-1)).toBeGreaterThanOrEqual(100);
  expect(times.at(-1)).toBeLessThanOrEqual(102);
});
