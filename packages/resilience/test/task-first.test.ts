import { circuitBreaker, retry, timeout } from '@rivulet/resilience';
import { expect, test } from 'vitest';

test.each(Object.entries({ retry, circuitBreaker, timeout }))(
  '%s shows how to wrap a task that is given first, as to p-retry or opossum',
  (name, policy) => {
    expect(() => policy((async () => 1) as never)).toThrow(`${name}(options)(task)`);
  },
);
