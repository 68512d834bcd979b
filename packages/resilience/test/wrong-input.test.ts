import {
  circuitBreaker,
  compose,
  fallback,
  fromBottleneck,
  fromOpossum,
  hedge,
  limit,
  retry,
  timeout,
} from '@rivulet/resilience';
import Bottleneck from 'bottleneck';
import { expect, test } from 'vitest';

test.each([
  ['retries must be a whole number from 0', () => retry(-1)],
  ['retries must be a whole number from 0', () => retry(null)],
  ['Did you mean "retries"', () => retry({ retrys: 1 })],
  ['isTransientResult must be a function', () => retry({ isTransientResult: true })],
  ['timeoutMs must be a number of milliseconds above 0; received undefined', () => timeout()],
  ['timeoutMs must be a number of milliseconds above 0; received 0', () => timeout(0)],
  ['Did you mean "timeoutMs"', () => timeout({ timeout: 5 })],
  ['handler must be a function, such as () => null', () => fallback('none')],
  ['an object such as { delayMs }', () => hedge()],
  ['hedges must be a whole number', () => hedge({ delayMs: 1, hedges: Infinity })],
  [
    'minSuccessRate must be a number above 0, up to 1; received 50',
    () => circuitBreaker({ minSuccessRate: 50 }),
  ],
  [
    'openTimeoutMs must be a number of milliseconds from 0 to',
    () => circuitBreaker({ openTimeoutMs: 2 ** 31 }),
  ],
  ['concurrency must be a whole number from 1', () => limit()],
  ['concurrency must be a whole number from 1', () => limit({ concurrency: 0 })],
  ['reservoir.refillMs must be', () => limit({ reservoir: { size: 1 } })],
  ['policies[1] must be a policy', () => compose(retry(), undefined)],
  ['What policies[0] returns must be a task', () => compose(() => 1)(() => {})],
  ['task must be a function', () => retry()(Promise.resolve())],
  ['task must be a function', () => compose()(5)],
  ['limiter must be a Bottleneck', () => fromBottleneck(new Bottleneck.Group())],
  ['priority must be a whole number from 0 to 9', () => fromBottleneck(new Bottleneck(), { priority: 10 })],
  ["breaker must be an instance of opossum's", () => fromOpossum(circuitBreaker())],
])('%s', (message, create) => {
  expect(create).toThrow(
    expect.objectContaining({ code: 'RIVULET_INVALID_ARGUMENT', message: expect.stringContaining(message) }),
  );
});

test('a signal in the wrong place is refused', async () => {
  const [call, controller] = [retry()(() => 1), new AbortController()];
  await expect(call(0, controller.signal)).rejects.toThrow('context must be an object such as { signal }');
  await expect(call(0, { signal: controller })).rejects.toThrow('context.signal must be an AbortSignal');
});

test('a second argument that the task would never get is refused', async () => {
  const call = retry()((item) => item);
  for (const second of [2, 'POST', { method: 'POST' }]) {
    await expect(call(1, second)).rejects.toThrow('a task takes one item');
  }
  for (const context of [{}, { signal: undefined }, { attempt: 2 }]) expect(await call(1, context)).toBe(1);
});
