import { selectParallel } from '@rivulet/core';
import { type ThreadContext, threadPool } from '@rivulet/threads';
import { expectTypeOf, test } from 'vitest';

declare function measure(item: { bytes: Uint8Array }, context: ThreadContext): Promise<number>;

test("a task takes its types from the function's", () => {
  const pool = threadPool<typeof measure>('/work.js', { transfer: (item) => [item.bytes] });
  expectTypeOf(selectParallel([{ bytes: new Uint8Array() }], pool.task)).toEqualTypeOf<Promise<number[]>>();
  // @ts-expect-error The items are not the function's.
  selectParallel(['text'], pool.task);
});

test('a task has the types that it is given, or else unknown', () => {
  expectTypeOf(threadPool<string, Date>('/work.js').task('a')).toEqualTypeOf<Promise<Date>>();
  expectTypeOf(threadPool('/work.js').task(1)).toEqualTypeOf<Promise<unknown>>();
});
