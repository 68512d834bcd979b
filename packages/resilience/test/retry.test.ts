import { CircuitOpenError, PermanentError, selectParallel } from '@rivulet/core';
import { retry } from '@rivulet/resilience';
import { AbortError } from 'p-retry';
import { expect, test, vi } from 'vitest';
import { abortAfter, clock, errorOf, errorWith, throws, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

test.each([
  ['an Error', new Error('x')],
  ['a TypeError', new TypeError('x')],
  ["p-retry's AbortError", new AbortError('x')],
  ['a string', 'x'],
  ['undefined', undefined],
  ['a symbol', Symbol('x')],
  ['an object with no prototype', Object.create(null)],
  ['a 429', errorWith({ status: 429 })],
])('%s is retried 3 times and comes out unchanged', async (_, error) => {
  const task = vi.fn(throws);
  await expect(clock.run(retry()(task)(error))).rejects.toBe(error);
  expect(task.mock.calls.map(([, { attempt }]) => attempt)).toEqual([1, 2, 3, 4]);
});

test.each([
  new PermanentError('x'),
  new CircuitOpenError(),
  errorWith({ status: 404 }),
  errorWith({ retryAfterMs: 300_001 }),
])('%o is not retried', async (error) => {
  const task = vi.fn(throws);
  await expect(clock.run(retry()(task)(error))).rejects.toBe(error);
  expect(task).toHaveBeenCalledTimes(1);
});

test.each([
  [{ backoff: 'exponential', maxDelayMs: 300 }, {}, [0, 100, 300, 600]],
  [{ backoff: 'linear', baseDelayMs: 10 }, {}, [0, 10, 30, 60]],
  [{ backoff: (attempt, error) => attempt * error.step }, { step: 7 }, [0, 7, 21, 42]],
  [{ retries: 1, backoff: () => 2 ** 32 }, {}, [0, 2 ** 32]],
  [{ retries: 2, maxDelayMs: 1 }, { retryAfterMs: 5000 }, [0, 5000, 10_000]],
  [{ retries: 1, isTransient: () => true, backoff: 'linear' }, { status: 404 }, [0, 100]],
  [0, {}, [0]],
])('%o waits as a run does', async (options, fields, expected) => {
  for (const call of [
    (task) => retry(options)(task)(),
    (task) => selectParallel([0], task, { retry: options }),
  ]) {
    const [began, starts] = [clock.elapsedMs, []];
    const task = () => {
      starts.push(clock.elapsedMs - began);
      throw errorWith(fields);
    };
    await clock.run(errorOf(call(task)));
    expect(starts).toEqual(expected);
  }
});

test('endless retries go on past the point where an exponent overflows', async () => {
  const task = (_, { attempt }) => (attempt < 1100 ? throws('x') : attempt);
  expect(await clock.run(retry({ retries: Infinity })(task)(0))).toBe(1100);
});

test('a transient result is retried, and the last is returned when retries run out', async () => {
  const isTransient = vi.fn(() => false);
  const policy = retry({ retries: 2, isTransient, isTransientResult: ({ status }) => status === 404 });
  const poll = policy((readyAt, { attempt }) => ({
    status: attempt < readyAt ? 404 : 200,
    attempt,
    retryAfterMs: 50,
  }));
  expect(await clock.run(poll(2))).toMatchObject({ status: 200, attempt: 2 });
  expect(clock.elapsedMs).toBe(50);
  expect(await clock.run(poll(9))).toMatchObject({ status: 404, attempt: 3 });
  expect(isTransient).not.toHaveBeenCalled();
});

test.each(['isTransient', 'backoff', 'isTransientResult'])(
  'the call fails with what %s throws',
  async (name) => {
    for (const thrown of [new TypeError('bug'), 'bug']) {
      const task = vi.fn(() => (name === 'isTransientResult' ? 1 : throws('x')));
      const policy = retry({
        [name]: () => {
          throw thrown;
        },
      });
      await expect(clock.run(policy(task)())).rejects.toBe(thrown);
      expect(task).toHaveBeenCalledTimes(1);
    }
  },
);

test('abort ends a backoff at once', async () => {
  const task = vi.fn(throws);
  const call = retry({ backoff: () => 60_000 })(task)('x', { signal: abortAfter(10) });
  await expect(clock.run(call)).rejects.toBe('cancelled');
  expect([clock.elapsedMs, clock.pendingTimers, task.mock.calls.length]).toEqual([10, 0, 1]);
});
