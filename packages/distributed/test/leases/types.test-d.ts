import { type CircuitState, selectParallel } from '@rivulet/core';
import type { Cluster } from '@rivulet/distributed';
import { createClient } from '@rivulet/http';
import { createQueue } from '@rivulet/queue';
import { expectTypeOf, test } from 'vitest';

declare const cluster: Cluster;

test("a fleet's concurrency limit and breaker go where core's do", () => {
  const options = {
    concurrency: cluster.concurrencyLimit('a', 2),
    circuitBreaker: cluster.circuitBreaker('a'),
  };
  expectTypeOf(selectParallel([1], (n) => n, options)).toEqualTypeOf<Promise<number[]>>();
  createQueue((n: number) => n, options);
  createClient(options);
  expectTypeOf(options.circuitBreaker.state).toEqualTypeOf<CircuitState>();
});
