import {
  batchParallel,
  CircuitBreaker,
  ConcurrencyLimit,
  type Gate,
  Quota,
  selectParallel,
  TokenBucket,
} from '@rivulet/core';
import { expectTypeOf, it } from 'vitest';

const bucket = new TokenBucket({ tokensPerSecond: 1 });
const byLength = new Quota({ limit: 9, intervalMs: 1, cost: (text: string) => text.length });

it('shared instances do not widen the item type', () => {
  const options = {
    rateLimit: [bucket, byLength],
    circuitBreaker: new CircuitBreaker(),
    concurrency: new ConcurrencyLimit(1),
  };
  expectTypeOf(selectParallel(['a'], (item) => item, options)).toEqualTypeOf<Promise<string[]>>();
});

it('cost, key and acquire receive the item, or the batch', () => {
  selectParallel(['a'], (item) => item, {
    rateLimit: { tokensPerSecond: 1, cost: (item) => (expectTypeOf(item).toEqualTypeOf<string>() ? 1 : 0) },
    perKey: { key: (item) => expectTypeOf(item).toEqualTypeOf<string>() },
    circuitBreaker: { acquire: (item) => ({ release: () => expectTypeOf(item).toEqualTypeOf<string>() }) },
  });
  batchParallel([1], (batch) => batch, {
    batchSize: 2,
    perKey: { key: (batch) => expectTypeOf(batch).toEqualTypeOf<number[]>() },
  });
});

it('a gate for another item type is refused until withCost adapts it', () => {
  // @ts-expect-error: it weighs strings
  selectParallel([1], (n) => n, { rateLimit: byLength });
  expectTypeOf(byLength.withCost((n: number) => n)).toExtend<Gate<number>>();
});

it('perKey takes options, not instances', () => {
  // @ts-expect-error: each key gets its own
  selectParallel([1], (n) => n, { perKey: { key: (n) => n, rateLimit: bucket } });
});
