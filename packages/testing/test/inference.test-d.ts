import { selectParallel } from '@rivulet/core';
import { chaos, concurrencyProbe, simulatedService, virtualClock } from '@rivulet/testing';
import { expectTypeOf, test } from 'vitest';

test('item and result types pass through', () => {
  const service = simulatedService({ capacity: 1 });
  const flaky = chaos((text: string) => text.length, { seed: 1 });
  expectTypeOf(selectParallel(['a'], service.call)).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(selectParallel(['a'], concurrencyProbe().wrap(flaky))).toEqualTypeOf<Promise<number[]>>();
  expectTypeOf(service.call()).toEqualTypeOf<Promise<void>>();
  expectTypeOf(virtualClock().run(async () => 1)).toEqualTypeOf<Promise<number>>();
});
