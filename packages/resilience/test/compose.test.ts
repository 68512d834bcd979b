import { CircuitOpenError, StoppedError, selectParallel, TimeoutError } from '@rivulet/core';
import { circuitBreaker, compose, fallback, limit, retry, timeout } from '@rivulet/resilience';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, hangs, takes, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

test('a fallback gets the error, item and context of a failed call', async () => {
  const task = fallback(async (error, item, { index }) => [error, item, index])((n) => n || throws('zero'));
  expect(await clock.run(selectParallel([5, 0], task))).toEqual([5, ['zero', 0, 1]]);
});

test('a fallback can let an error through', async () => {
  await expect(fallback(throws)(throws)('x')).rejects.toBe('x');
});

test('a cancelled call does not fall back', async () => {
  const handler = vi.fn();
  await expect(clock.run(fallback(handler)(takes)(100, { signal: abortAfter(10) }))).rejects.toBe(
    'cancelled',
  );
  expect(handler).not.toHaveBeenCalled();
});

test('the first policy is the outermost', async () => {
  const retried = retry({ retries: 2, backoff: () => 10 });
  await expect(clock.run(compose(retried, timeout(100))(takes)(900))).rejects.toBeInstanceOf(TimeoutError);
  expect(clock.elapsedMs).toBe(320);
  await expect(clock.run(compose(timeout(100), retried)(takes)(900))).rejects.toBeInstanceOf(TimeoutError);
  expect(clock.elapsedMs).toBe(420);
});

test('retries stop once the breaker opens, and hung tasks give their turn back', async () => {
  const task = vi.fn(hangs);
  const policy = compose(
    fallback((error) => error),
    retry(50),
    circuitBreaker(),
    limit(1),
    timeout(100),
  );
  expect(await clock.run(policy(task)())).toBeInstanceOf(CircuitOpenError);
  expect(task).toHaveBeenCalledTimes(5);
});

test("a policy of the user's own gets a whole context", async () => {
  const tag = (task) => (item, context) =>
    task(`${item}:${context.attempt}:${context.signal.aborted}`, context);
  expect(await compose(tag, compose())((item) => item)('a')).toBe('a:1:false');
});

test('closing closes the parts', async () => {
  const [limited, breaker] = [limit(1), circuitBreaker()];
  await clock.run(compose(retry(), compose(limited), breaker)[Symbol.asyncDispose]());
  for (const part of [limited, breaker]) await expect(part(() => 1)()).rejects.toBeInstanceOf(StoppedError);
});
