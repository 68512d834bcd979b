import { forEachParallel } from '@rivulet/core';
import { expect, it } from 'vitest';
import { identity } from '../fixtures/tasks.js';

it.each([
  ['a million distinct keys', 1_000_000, {}],
  [
    'keys with a bucket and a breaker each',
    50_000,
    { rateLimit: { tokensPerSecond: 1e5 }, circuitBreaker: {} },
  ],
])('%s do not grow memory', async (_, count, limits) => {
  const heaps: number[] = [];
  function* source() {
    for (let n = 1; n <= count; n++) {
      if (n === count / 5 || n === count) {
        gc!();
        heaps.push(process.memoryUsage().heapUsed);
      }
      yield n;
    }
  }
  await forEachParallel(source(), identity, { perKey: { key: identity, ...limits } });
  expect(heaps[1]! - heaps[0]!).toBeLessThan(5_000_000);
});
