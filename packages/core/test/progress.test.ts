import { forEachParallel, type RunStats, type Source } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { type Options, operators } from './fixtures/operators.js';
import { abortAfter, identity, lasting, raise, range, sleep } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const error = new Error('task');

/** The reports of a run that takes 100 ms for each item, one at a time. */
async function reports(source: Source<unknown>, options?: Options) {
  const seen: RunStats[] = [];
  const onProgress = (stats: RunStats) => seen.push(stats);
  await clock.value(forEachParallel(source, () => sleep(100), { concurrency: 1, onProgress, ...options }));
  return seen;
}

describe.each(operators)('$name', (operator) => {
  it('reports progress at each interval and once at the end', async () => {
    const onProgress = vi.fn();
    const options = { concurrency: 1, onProgress, progressIntervalMs: 130 };
    await clock.value(operator.run([100, 100, 100], lasting, options));
    const common = { name: operator.name, total: 3, concurrency: 1 };
    expect(onProgress.mock.calls.flat()).toMatchObject([
      { ...common, elapsedMs: 130, started: 2, completed: 1, active: 1 },
      { ...common, elapsedMs: 260, started: 3, completed: 2, active: 1 },
      { ...common, elapsedMs: 300, started: 3, completed: 3, active: 0, percent: 100, etaMs: 0 },
    ]);
  });

  it('reports once at the end of a run that is aborted', async () => {
    const onProgress = vi.fn();
    await clock.error(operator.run([10, 500], lasting, { onProgress, signal: abortAfter(50, error) }));
    expect(onProgress.mock.calls).toMatchObject([
      [{ completed: 1, failed: 0, active: 0, queued: 0, percent: 50 }],
    ]);
  });
});

it('the stats add up after successes, retries, timeouts and failures', async () => {
  const run = forEachParallel(
    ['fine', 'flaky', 'broken', 'slow'],
    async (item, { attempt, signal }) => {
      await sleep(item === 'slow' ? 999 : 10, signal);
      if (item === 'broken' || (item === 'flaky' && attempt === 1)) throw error;
    },
    { name: 'mixed', errorMode: 'best-effort', timeoutMs: 200, retry: { retries: 1, backoff: 'linear' } },
  );
  expect(await clock.value(run)).toMatchObject({
    name: 'mixed',
    started: 4,
    completed: 2,
    failed: 2,
    retries: 3,
    timeouts: 2,
    abandoned: 0,
    throttled: 0,
    active: 0,
    queued: 0,
    concurrency: 16,
    errorRate: 0.5,
    total: 4,
    percent: 100,
    etaMs: 0,
  });
});

it('an item in its backoff is queued, not active', async () => {
  const onProgress = vi.fn();
  const run = forEachParallel([0, 1], (n, { attempt }) => (n ? sleep(90) : attempt === 1 && raise(error)), {
    retry: { backoff: 'linear' },
    onProgress,
    progressIntervalMs: 60,
  });
  await clock.value(run);
  expect(onProgress.mock.calls[0]).toMatchObject([{ active: 1, queued: 1 }]);
});

it('progress comes every second by default', async () => {
  expect((await reports(range(25))).map(({ elapsedMs }) => elapsedMs)).toEqual([1000, 2000, 2500]);
});

it.each([2 ** 31, Infinity])(
  'an interval of %d ms leaves only the last report',
  async (progressIntervalMs) => {
    expect(await reports(range(3), { progressIntervalMs })).toHaveLength(1);
  },
);

it('the rate and the ETA of a steady run are close to the truth', async () => {
  const seen = await reports(range(100), { progressIntervalMs: 2010 });
  expect(seen).toHaveLength(5);
  for (const { etaMs, elapsedMs, itemsPerSecond, percent, completed } of seen) {
    expect(Math.abs(etaMs! - (10_000 - elapsedMs))).toBeLessThan(250);
    expect(itemsPerSecond).toBeCloseTo(10, 0);
    expect(percent).toBeCloseTo(completed);
  }
});

it('there is no ETA until an item has finished', async () => {
  const [before, after] = await reports(range(2), { progressIntervalMs: 60 });
  expect(before).toMatchObject({ total: 2, percent: 0, errorRate: 0, itemsPerSecond: 0 });
  expect(before).not.toHaveProperty('etaMs');
  expect(after?.etaMs).toBeGreaterThan(0);
});

it.each([
  ['an array', [1, 2], undefined],
  ['a set', new Set([1, 2]), undefined],
  [
    'a map',
    new Map([
      [1, 1],
      [2, 2],
    ]),
    undefined,
  ],
  ['a typed array', new Uint8Array(2), undefined],
  ['the total option', [1, 2].values(), 2],
])('the total is known from %s', async (_, source, total) => {
  const [first] = await reports(source, { total, progressIntervalMs: 150 });
  expect(first).toMatchObject({ total: 2, percent: 50 });
});

it('a source with no length has no total, percent or ETA', async () => {
  const [first] = await reports(range(5).values(), { progressIntervalMs: 150 });
  expect(first).toMatchObject({ completed: 1 });
  for (const field of ['total', 'percent', 'etaMs']) expect(first).not.toHaveProperty(field);
});

it('a total that was too low gives no percent over 100 and no negative ETA', async () => {
  const seen = await reports(range(5).values(), { total: 2, progressIntervalMs: 150 });
  expect(Math.max(...seen.map(({ percent }) => percent!))).toBe(100);
  expect(Math.min(...seen.map(({ etaMs }) => etaMs!))).toBe(0);
});

it.each([0, 3])('a run of %i items that takes no time has finite stats', async (length) => {
  const { name: _, ...figures } = await clock.value(forEachParallel(range(length), identity));
  expect(Object.entries(figures).filter(([, value]) => !Number.isFinite(value))).toEqual([]);
  expect(figures).toMatchObject({ completed: length, percent: 100, errorRate: 0 });
});
