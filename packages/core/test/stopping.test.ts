import { AsyncLocalStorage } from 'node:async_hooks';
import { forEachParallel, type ParallelError, selectParallel, selectParallelStream } from '@rivulet/core';
import { expect, it } from 'vitest';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const boom = new Error('boom');
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const failOne = (n) => (n === 1 ? Promise.reject(boom) : n);

it('drops the buffer on abort also when the run has failed', async () => {
  const controller = new AbortController();
  const stream = selectParallelStream([0, 1, 2, 3], failOne, {
    errorMode: 'collect',
    signal: controller.signal,
  });
  await stream.next();
  await clock.advance(1);
  controller.abort();
  await expect(stream.next()).rejects.toMatchObject({ code: 'RIVULET_PARALLEL' });
});

it('streams a result whose hook was still running when another item failed', async () => {
  const task = (n) => wait(n * 10).then(() => failOne(n));
  const stream = selectParallelStream([0, 1, 2], task, { onComplete: ({ item }) => item === 0 && wait(50) });
  expect(await clock.value(stream.next())).toEqual({ value: 0, done: false });
  expect(await clock.error(stream.next())).toBe(boom);
});

it('keeps a result whose hook outlasts stopGraceMs', async () => {
  const run = selectParallel([0, 1], failOne, { maxFailures: 1, onComplete: () => new Promise(() => {}) });
  expect((await clock.error<ParallelError>(run)).results).toEqual([0]);
});

it("winds down in the caller's async context, not the aborter's", async () => {
  const storage = new AsyncLocalStorage();
  const controller = new AbortController();
  const seen: unknown[] = [];
  const options = { signal: controller.signal, onDrain: () => seen.push(storage.getStore()) };
  const run = storage.run('caller', () => forEachParallel([1], () => wait(10), options));
  storage.run('aborter', () => controller.abort(boom));
  await clock.error(run);
  expect(seen).toEqual(['caller']);
});

it.each(['isTransient', 'backoff'])('refuses an async retry.%s', async (name) => {
  const run = selectParallel([1], failOne, { retry: { [name]: async () => Promise.reject(boom) } });
  expect((await clock.error(run)).message).toBe(`retry.${name} must not be async; it returned a promise`);
});

it.each([
  [{ limit: 2 }, 'Did you mean "concurrency"?'],
  [{ stopOnError: false }, 'Did you mean "errorMode"?'],
  [{ retry: { attempts: 2 } }, 'Did you mean "retry.retries"?'],
  [{ minTime: 10 }, 'Did you mean "rateLimit"?'],
  [{ rateLimit: { minTime: 10 } }, 'Did you mean "rateLimit.tokensPerSecond"?'],
  [{ intervalCap: 10 }, 'Did you mean "rateLimit"?'],
  [{ retry: { minTimeout: 10 } }, 'Did you mean "retry.baseDelayMs"?'],
  [{ retry: { maxAttempts: 2 } }, 'Did you mean "retry.retries"?'],
  [{ zebra: 1 }, 'The nearest is "retry", of: retry, onRetry'],
])('points %j to the right option', async (options, advice) => {
  await expect(selectParallel([], failOne, options as object)).rejects.toThrow(advice);
});
