import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import * as esm from '@rivulet/core';
import { afterAll, describe, expect, it } from 'vitest';
import { identity, raise, range, sleep } from '../fixtures/tasks.js';
import { turn, virtualClock } from '../fixtures/testing.js';
import { down, foreign, timeline } from './scenes.js';

const cjs: typeof esm = createRequire(import.meta.url)('@rivulet/core');

describe('an instance from the ESM build, in a run of the CJS build,', () => {
  const clock = virtualClock();

  it('serves both builds in one order', async () => {
    expect(cjs.TokenBucket).not.toBe(esm.TokenBucket);
    const rateLimit = new esm.TokenBucket({ tokensPerSecond: 1 });
    const { times, items, task } = timeline(clock);
    await clock.value(
      Promise.all(
        [cjs, esm, cjs].map((core, i) => core.forEachParallel([2 * i, 2 * i + 1], task, { rateLimit })),
      ),
    );
    expect([items, times]).toEqual([range(6), range(6).map((n) => n * 1000)]);
  });

  it('sits out an outage', async () => {
    const circuitBreaker = new esm.CircuitBreaker({ whenOpen: 'wait' });
    const run = cjs.selectParallel(range(3), (n) => (clock.now() < 99_000 ? raise(down) : n), {
      circuitBreaker,
    });
    expect(await clock.value(run)).toEqual(range(3));
  });

  it('is lent across builds', async () => {
    const concurrency = new esm.ConcurrencyLimit(1);
    const run = cjs.selectParallel(
      [[1, 2]],
      (ns, { signal }) => esm.selectParallel(ns, identity, { concurrency, signal }),
      { concurrency },
    );
    expect(await clock.value(run)).toEqual([[1, 2]]);
  });
});

// Real timers: a faked one runs its callback in the context of whoever moves the clock.
describe('tasks and hooks keep the context of their own run', () => {
  const storage = new AsyncLocalStorage<string>();
  afterAll(() => storage.disable());

  it.each([
    ['a limit', () => ({ concurrency: new esm.ConcurrencyLimit(1) })],
    [
      'a limit, under perKey',
      () => ({ concurrency: new esm.ConcurrencyLimit(1), perKey: { key: identity } }),
    ],
    ['a bucket', () => ({ rateLimit: new esm.TokenBucket({ tokensPerSecond: 1000, burst: 1 }) })],
    [
      'a breaker',
      () => ({
        circuitBreaker: new esm.CircuitBreaker({ whenOpen: 'wait', failureThreshold: 1, openTimeoutMs: 1 }),
      }),
    ],
    ['a custom gate', () => ({ rateLimit: foreign(new esm.ConcurrencyLimit(1)) })],
  ])('when runs share %s', async (_, share) => {
    const shared = share();
    const observe = async () => {
      const seen = new Set<unknown>();
      const note = () => seen.add(storage.getStore());
      const task = (_: number, { attempt }: { attempt: number }) =>
        note() && turn().then(() => attempt === 1 && raise(down));
      await esm.forEachParallel(range(4), task, {
        ...shared,
        retry: { baseDelayMs: 1 },
        onStart: note,
        onThrottle: note,
      });
      return [...seen];
    };
    expect(await Promise.all(['a', 'b'].map((name) => storage.run(name, observe)))).toEqual([['a'], ['b']]);
  });

  it('when another context raises the limit', async () => {
    const concurrency = new esm.ConcurrencyLimit(1);
    const task = () => sleep(1).then(() => storage.getStore());
    const run = storage.run('caller', () => esm.selectParallel(range(3), task, { concurrency }));
    storage.run('admin', () => Object.assign(concurrency, { limit: 3 }));
    expect(await run).toEqual(['caller', 'caller', 'caller']);
  });
});
