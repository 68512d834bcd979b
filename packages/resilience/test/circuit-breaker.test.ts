import { CircuitOpenError, PermanentError, settleParallel } from '@rivulet/core';
import { sleep } from '@rivulet/core/internal';
import { circuitBreaker, compose, timeout } from '@rivulet/resilience';
import { expect, test, vi } from 'vitest';
import {
  abortAfter,
  clock,
  errorOf,
  errorWith,
  hangs,
  takes,
  throws,
  useVirtualTime,
} from './fixtures/time.js';

useVirtualTime();

async function fail(breaker, times, error = 'down') {
  for (let i = 0; i < times; i++) await errorOf(breaker(throws)(error));
}

async function succeed(breaker, times) {
  for (let i = 0; i < times; i++) await breaker(() => 1)();
}

async function halfOpen() {
  const breaker = circuitBreaker({ openTimeoutMs: 100 });
  await fail(breaker, 5);
  await clock.advance(100);
  return breaker;
}

test('it opens after 5 failures, refuses for 30 seconds, and closes on a good probe', async () => {
  const onStateChange = vi.fn();
  const breaker = circuitBreaker({ onStateChange });
  await fail(breaker, 4);
  expect(breaker.state).toBe('closed');
  await fail(breaker, 1, 'last');
  await clock.advance(29_999);
  const task = vi.fn();
  const error = await errorOf(breaker(task)());
  expect([error.constructor, error.cause, task.mock.calls]).toEqual([CircuitOpenError, 'last', []]);
  await clock.advance(1);
  await succeed(breaker, 1);
  expect(onStateChange.mock.calls).toEqual([
    ['closed', 'open'],
    ['open', 'half-open'],
    ['half-open', 'closed'],
  ]);
});

test.each([50, 90, 93, 100])('it opens just below a success rate of %d%%, not at it', async (percent) => {
  const breaker = circuitBreaker({ minSuccessRate: percent / 100 });
  await succeed(breaker, percent);
  await fail(breaker, 100 - percent);
  expect(breaker.state).toBe('closed');
  await fail(breaker, 1);
  expect(breaker.state).toBe('open');
});

test.each([
  [800, 'open'],
  [1000, 'closed'],
])('failures %d ms apart leave a window of 1000 ms %s', async (gapMs, state) => {
  const breaker = circuitBreaker({ windowMs: 1000 });
  await fail(breaker, 4);
  await clock.advance(gapMs);
  await fail(breaker, 1);
  expect(breaker.state).toBe(state);
});

test("the caller's errors and cancellations neither trip it nor dilute failures", async () => {
  const breaker = circuitBreaker();
  await fail(breaker, 10, new PermanentError('x'));
  await fail(breaker, 10, errorWith({ status: 404 }));
  for (let i = 0; i < 10; i++) await clock.run(errorOf(breaker(takes)(100, { signal: abortAfter(1) })));
  await fail(breaker, 4);
  expect(breaker.state).toBe('closed');
  await fail(breaker, 1);
  expect(breaker.state).toBe('open');
});

test('isFailure decides what counts', async () => {
  const breaker = circuitBreaker({ minCalls: 1, isFailure: (error) => error.status === 404 });
  await fail(breaker, 3);
  expect(breaker.state).toBe('closed');
  await fail(breaker, 1, errorWith({ status: 404 }));
  expect(breaker.state).toBe('open');
});

test.each([
  ['inside it', (breaker) => errorOf(compose(breaker, timeout(10))(hangs)())],
  ['outside it', (breaker) => errorOf(compose(timeout(10), breaker)(hangs)())],
  ['of the run', (breaker) => settleParallel([0], breaker(hangs), { timeoutMs: 10 })],
])('a timeout %s is a failure', async (_, call) => {
  const breaker = circuitBreaker({ minCalls: 1 });
  await clock.run(call(breaker));
  expect(breaker.state).toBe('open');
});

test('it has no timeout of its own', async () => {
  expect(await clock.run(circuitBreaker()(takes)(3_600_000))).toBe(3_600_000);
});

test('half-open admits one probe, and a failed one opens it again', async () => {
  const breaker = await halfOpen();
  const probe = errorOf(breaker(() => sleep(10).then(() => throws('still down')))());
  expect(await errorOf(breaker(() => 1)())).toBeInstanceOf(CircuitOpenError);
  expect([await clock.run(probe), breaker.state]).toEqual(['still down', 'open']);
});

test('a probe that is cancelled or ignored gives its place back', async () => {
  const breaker = await halfOpen();
  breaker(hangs)(0, { signal: abortAfter(5) });
  await clock.advance(5);
  expect(await errorOf(breaker(throws)(new PermanentError('x')))).toBeInstanceOf(PermanentError);
  expect(breaker.state).toBe('half-open');
  await succeed(breaker, 1);
  expect(breaker.state).toBe('closed');
});

test('a success from before the outage does not close it', async () => {
  const breaker = circuitBreaker({ openTimeoutMs: 100 });
  const slow = breaker(takes)(200);
  await fail(breaker, 5);
  await clock.run(slow);
  expect(breaker.state).toBe('half-open');
});

test('once closed, it has forgotten the outage', async () => {
  const breaker = await halfOpen();
  await succeed(breaker, 1);
  await fail(breaker, 4);
  expect(breaker.state).toBe('closed');
});

test('close leaves no timer, even if a running call then fails', async () => {
  const [open, closed] = [circuitBreaker({ minCalls: 1 }), circuitBreaker({ minCalls: 1 })];
  await fail(open, 1);
  const running = errorOf(closed(() => sleep(10).then(() => throws('x')))());
  await Promise.all([open.close(), closed.close()]);
  expect([await clock.run(running), clock.pendingTimers]).toEqual(['x', 0]);
});
