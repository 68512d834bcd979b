import { ConcurrencyLimit, forEachParallel, type LimitGate, selectParallel } from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { operators } from '../fixtures/operators.js';
import { abortAfter, identity, lasting, never, raise, range, sleep } from '../fixtures/tasks.js';
import { concurrencyProbe, virtualClock } from '../fixtures/testing.js';
import { down, foreign, timeline } from './scenes.js';

const clock = virtualClock();

describe.each(operators)('$name', (operator) => {
  it('shares one limit between runs, with no idle slot', async () => {
    const concurrency = new ConcurrencyLimit(3);
    const probe = concurrencyProbe();
    const runs = range(3).map(() => operator.run(Array(6).fill(10), probe.wrap(lasting), { concurrency }));
    await clock.value(Promise.all(runs));
    expect([probe.peak, clock.now(), concurrency.active]).toEqual([3, 60, 0]);
  });

  it.each([
    ['starts waiters at once when the limit is raised', 1, 3, [0, 5, 5, 100, 105]],
    ['lets running tasks finish when the limit is lowered', 3, 1, [0, 0, 0, 100, 200]],
  ])('%s', async (_, from, to, expected) => {
    const concurrency = new ConcurrencyLimit(from);
    const { times, task } = timeline(clock, 100);
    setTimeout(() => Object.assign(concurrency, { limit: to }), 5);
    await clock.value(operator.run(range(5), task, { concurrency }));
    expect(times).toEqual(expected);
  });

  it('leaves the line at once on abort', async () => {
    const concurrency = new ConcurrencyLimit(2);
    await Promise.all([concurrency.acquire(0), concurrency.acquire(0)]);
    const run = operator.run(range(5), identity, { concurrency, signal: abortAfter(5, down) });
    await clock.advance(0);
    expect(concurrency.waiting).toBe(2);
    expect([await clock.error(run), clock.now(), concurrency.waiting, concurrency.active]).toEqual([
      down,
      5,
      0,
      2,
    ]);
  });
});

it('a long run does not starve one that comes later', async () => {
  const concurrency = new ConcurrencyLimit(1);
  const { items, task } = timeline(clock, 10);
  await clock.value(
    Promise.all([range(9), [99]].map((source) => forEachParallel(source, task, { concurrency }))),
  );
  expect(items.indexOf(99)).toBe(1);
});

it('a waiter starts at once when its own onThrottle makes room', async () => {
  const concurrency = new ConcurrencyLimit(1);
  const held = await concurrency.acquire(0);
  const run = selectParallel([7], identity, { concurrency, onThrottle: () => held.release('success') });
  expect(await clock.value(run)).toEqual([7]);
});

it('an abandoned task gives its slot back', async () => {
  const concurrency = new ConcurrencyLimit(2);
  await clock.error(forEachParallel(range(2), never, { concurrency, timeoutMs: 5 }));
  await clock.error(forEachParallel(range(2), never, { concurrency, signal: abortAfter(5, down) }));
  expect(concurrency.active).toBe(0);
});

it('an item keeps its slot through its retries', async () => {
  const concurrency = new ConcurrencyLimit(1);
  const { items, task } = timeline(clock);
  const run = (item: string) =>
    forEachParallel([item], (_, { attempt }) => task(item).then(() => attempt < 2 && raise(down)), {
      concurrency,
      retry: 1,
    });
  await clock.value(Promise.all([run('a'), run('b')]));
  expect(items.join('')).toBe('aabb');
});

describe.each([
  { name: 'a ConcurrencyLimit', dress: (limit: ConcurrencyLimit): LimitGate => limit },
  {
    name: 'a foreign limit',
    dress: (limit: ConcurrencyLimit) => ({ ...foreign(limit), limit: limit.limit }),
  },
])('$name', ({ dress }) => {
  it.each([1, 2, 5])(
    'of %d is lent down three levels and to several children, within the limit',
    async (size) => {
      const limit = new ConcurrencyLimit(size);
      const concurrency = dress(limit);
      const probe = concurrencyProbe();
      const leaf = probe.wrap(() => sleep(1));
      const descend = (depth: number, signal?: AbortSignal): Promise<unknown> =>
        forEachParallel(
          range(2),
          (_, { signal }) =>
            depth === 0 ? leaf() : Promise.all(range(2).map(() => descend(depth - 1, signal))),
          { concurrency, signal },
        );
      await clock.value(descend(3));
      await clock.advance(0);
      expect([probe.calls, probe.peak, limit.active, limit.waiting]).toEqual([128, size, 0, 0]);
    },
  );

  it.each([4, new ConcurrencyLimit(4)])('is lent through a run on another limit (%#)', async (between) => {
    const concurrency = dress(new ConcurrencyLimit(1));
    const inner = (n: number, { signal }: { signal: AbortSignal }) =>
      selectParallel([n], identity, { concurrency, signal });
    const run = selectParallel(
      [[1, 2]],
      (ns, { signal }) => selectParallel(ns, inner, { concurrency: between, signal }),
      { concurrency },
    );
    expect(await clock.value(run)).toEqual([[[1], [2]]]);
  });

  it('stays held by a child that outlives the task that lent it', async () => {
    const limit = new ConcurrencyLimit(1);
    const concurrency = dress(limit);
    const { times, task } = timeline(clock, 100);
    const children: Promise<unknown>[] = [];
    const parent = (n: number, { signal }: { signal: AbortSignal }) =>
      void children.push(forEachParallel([n], task, { concurrency, signal }));
    await clock.value(forEachParallel(range(2), parent, { concurrency }));
    await clock.value(Promise.all(children));
    expect([times, limit.active]).toEqual([[0, 100], 0]);
  });
});
