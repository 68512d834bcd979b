import { EventEmitter } from 'node:events';
import { CircuitBreaker, ConcurrencyLimit, Quota, TokenBucket } from '@rivulet/core';
import { expect, it } from 'vitest';
import { type Options, operators } from '../fixtures/operators.js';
import { strictSource } from '../fixtures/sources.js';
import { identity } from '../fixtures/tasks.js';

const bucket = new TokenBucket({ tokensPerSecond: 1 });
const perKey = (options: object) => ({ perKey: { key: identity, ...options } });

it.each<[RegExp, object]>([
  [/rateLimit\.tokensPerSecond.*received 0/, { rateLimit: { tokensPerSecond: 0 } }],
  [/rateLimit\[1\]\.intervalMs/, { rateLimit: [bucket, { limit: 1 }] }],
  [/burst/, { rateLimit: { tokensPerSecond: 1, brust: 2 } }],
  [/twice/, { rateLimit: [bucket, bucket.withCost(1)] }],
  [/cost.*burst of 1; received 2/, { rateLimit: { tokensPerSecond: 1, cost: 2 } }],
  [/circuitBreaker\.whenOpen/, { circuitBreaker: { whenOpen: 'queue' } }],
  [/circuitBreaker must be wrapped by .*fromOpossum/, { circuitBreaker: new EventEmitter() }],
  [/rateLimit\[0\] must be wrapped by fromBottleneck/, { rateLimit: [new EventEmitter()] }],
  [/concurrency\.limit/, { concurrency: bucket }],
  [/perKey\.key/, { perKey: {} }],
  [/perKey\.rateLimit/, perKey({ rateLimit: bucket })],
  [/perKey\.circuitBreaker/, perKey({ circuitBreaker: new CircuitBreaker() })],
  [/cost.*burst of 0.5; received 1/, perKey({ rateLimit: { tokensPerSecond: 1, burst: 0.5 } })],
  [/cost.*limit of 1; received 2/, perKey({ rateLimit: [{ limit: 1, intervalMs: 1, cost: 2 }] })],
])('every operator refuses with %s before it opens the source', async (message, options) => {
  for (const operator of operators) {
    const watched = strictSource('sync', { length: 1 });
    await expect(operator.run(watched.source, identity, options as Options)).rejects.toThrow(message);
    expect(watched.opens).toBe(0);
  }
});

it.each<[string, () => unknown]>([
  ['tokensPerSecond', () => new TokenBucket({} as never)],
  ['limit', () => new Quota({ limit: -1, intervalMs: 1 })],
  ['failureThreshold', () => new CircuitBreaker({ failureThreshold: 1.5 })],
  ['limit', () => new ConcurrencyLimit(0)],
  ['limit', () => Object.assign(new ConcurrencyLimit(1), { limit: Number.NaN })],
  ['tokensPerSecond', () => bucket.setRate(0)],
  ['durationMs', () => bucket.pause(-1)],
  ['amount', () => bucket.adjust(Number.NaN)],
  ['cost', () => bucket.withCost(2)],
])('a class names a wrong %s (%#)', (name, misuse) => {
  expect(misuse).toThrow(
    expect.objectContaining({ code: 'RIVULET_INVALID_ARGUMENT', message: expect.stringContaining(name) }),
  );
});
