import { batchParallel, selectParallel, type Task, type TaskContext } from '@rivulet/core';
import {
  circuitBreaker,
  compose,
  fallback,
  fromBottleneck,
  fromOpossum,
  hedge,
  limit,
  type Policy,
  retry,
  timeout,
} from '@rivulet/resilience';
import Bottleneck from 'bottleneck';
import Opossum from 'opossum';
import { expectTypeOf, test } from 'vitest';

const length = async (text: string) => text.length;

test('a wrapped task keeps its types, and its context is optional', () => {
  expectTypeOf(retry()(length)('a')).toEqualTypeOf<Promise<number>>();
  expectTypeOf(limit(1)(length)('a', { signal: undefined })).toEqualTypeOf<Promise<number>>();
  expectTypeOf(timeout(1)(() => 'a')()).toEqualTypeOf<Promise<string>>();
  const itemless = retry()(() => 'a');
  expectTypeOf(selectParallel([1], itemless)).toEqualTypeOf<Promise<string[]>>();
  // @ts-expect-error The item is a string.
  circuitBreaker()(length)(1);
  // @ts-expect-error The item is needed.
  retry()(length)();
});

test('inside an operator, nothing needs an annotation', () => {
  const policy = compose(
    fallback(() => null),
    retry(),
    hedge({ delayMs: 1 }),
    circuitBreaker(),
    limit(1),
    timeout(1),
  );
  const results = selectParallel(
    ['a'],
    policy(async (item, context) => {
      expectTypeOf(item).toEqualTypeOf<string>();
      expectTypeOf(context).toEqualTypeOf<TaskContext>();
      return item.length;
    }),
  );
  expectTypeOf(results).toEqualTypeOf<Promise<(number | null)[]>>();
  expectTypeOf(
    selectParallel(
      [1],
      retry()((n) => n.toFixed()),
    ),
  ).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(
    batchParallel(
      ['a'],
      timeout(1)((batch) => batch),
      { batchSize: 2 },
    ),
  ).toEqualTypeOf<Promise<string[][]>>();
});

test('fallbacks add to the result, through any nesting', () => {
  const policy = compose(
    compose(fallback(async () => null)),
    fallback(() => new Date()),
    retry(),
  );
  expectTypeOf(policy(length)('a')).toEqualTypeOf<Promise<number | null | Date>>();
  const list = [retry(), timeout(1)];
  expectTypeOf(
    compose(
      ...list,
      fallback(() => null),
    )(length)('a'),
  ).toEqualTypeOf<Promise<number | null>>();
  expectTypeOf(compose(retry(), limit(1))).toExtend<Policy>();
});

test("a policy's callbacks constrain the task", () => {
  const onResult = retry({ isTransientResult: (n: number) => n < 0 });
  const policy = compose(onResult, limit({ weigh: (text: string) => text.length }));
  expectTypeOf(policy((text) => text.length)('a')).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error The result must be a number.
  policy((text: string) => text);
  // @ts-expect-error The item must be a string.
  policy((n: number) => n);
  // @ts-expect-error The item must be a string, even if the task ignores it.
  policy(() => 1)();
  const unsound = compose(
    onResult,
    fallback(() => null),
  );
  // @ts-expect-error isTransientResult would be given null.
  unsound(length);
});

test("compose takes a policy of the user's own", () => {
  const own = <T, R>(task: Task<T, R>): Task<T, R> => task;
  expectTypeOf(compose(own, retry())(length)('a')).toEqualTypeOf<Promise<number>>();
});

test('real instances fit the gates', () => {
  const rateLimit = fromBottleneck(new Bottleneck(), { weigh: (text: string) => text.length });
  selectParallel(['a'], length, { rateLimit, circuitBreaker: fromOpossum(new Opossum(length)) });
  // @ts-expect-error The gate weighs strings.
  selectParallel([1], (n: number) => n, { rateLimit });
});
