import {
  batchParallel,
  batchParallelStream,
  forEachParallel,
  inBatches,
  type Outcome,
  observeRuns,
  type RunStats,
  selectParallel,
  selectParallelStream,
  settleParallel,
  settleParallelStream,
  type TaskContext,
} from '@rivulet/core';
import { expectTypeOf, it } from 'vitest';

const numbers = [1, 2, 3];

it('each operator infers its result from its source and task', () => {
  const batch = { batchSize: 2 };
  expectTypeOf(selectParallel(numbers, (n) => n.toFixed())).toEqualTypeOf<Promise<string[]>>();
  expectTypeOf(selectParallelStream(numbers, async (n) => n.toFixed())).toExtend<
    AsyncIterableIterator<string>
  >();
  expectTypeOf(forEachParallel(numbers, (n) => n.toFixed())).toEqualTypeOf<Promise<RunStats>>();
  expectTypeOf(batchParallel(numbers, async (ns) => ns.map(String), batch)).toEqualTypeOf<
    Promise<string[][]>
  >();
  expectTypeOf(batchParallelStream(numbers, (ns) => ns.join(), batch)).toExtend<
    AsyncIterableIterator<string>
  >();
  expectTypeOf(settleParallel(numbers, async (n) => n.toFixed())).toEqualTypeOf<
    Promise<Outcome<number, string>[]>
  >();
  expectTypeOf(settleParallelStream(numbers, (n) => n.toFixed())).toExtend<
    AsyncIterableIterator<Outcome<number, string>>
  >();
  expectTypeOf(inBatches(numbers, batch)).toExtend<AsyncIterable<number[]>>();
});

it('the item type comes from any kind of source', () => {
  async function* dates() {
    yield new Date();
  }
  const readonly: readonly string[] = [];
  expectTypeOf(selectParallel(readonly, (x) => x)).resolves.toEqualTypeOf<string[]>();
  expectTypeOf(selectParallel(new Set(numbers), (x) => x)).resolves.toEqualTypeOf<number[]>();
  expectTypeOf(selectParallel(new Map<string, Date>(), (x) => x)).resolves.toEqualTypeOf<[string, Date][]>();
  expectTypeOf(selectParallel(dates(), (x) => x)).resolves.toEqualTypeOf<Date[]>();
  expectTypeOf(selectParallel(new ReadableStream<Date>(), (x) => x)).resolves.toEqualTypeOf<Date[]>();
});

it('a result is unwrapped from a thenable, or from a mix of values and promises', () => {
  const thenable = {} as PromiseLike<Date>;
  expectTypeOf(selectParallel(numbers, () => thenable)).resolves.toEqualTypeOf<Date[]>();
  expectTypeOf(selectParallel(numbers, (n) => (n ? n : Promise.resolve(n)))).resolves.toEqualTypeOf<
    number[]
  >();
});

it('types flow through a chain of operators', async () => {
  const texts = selectParallelStream(numbers, async (n) => n.toFixed());
  const lists = batchParallelStream(inBatches(texts, { batchSize: 2 }), (x) => x, { batchSize: 2 });
  for await (const outcome of settleParallelStream(lists, async (x) => x.length)) {
    expectTypeOf(outcome.item).toEqualTypeOf<string[][]>();
    if (outcome.ok) expectTypeOf(outcome.value).toEqualTypeOf<number>();
    else expectTypeOf(outcome.error).toBeUnknown();
    // @ts-expect-error a value exists only once ok has been checked
    outcome.value;
  }
});

it('the context and the hooks are typed without annotation', () => {
  const run = selectParallel(
    numbers,
    async (n, context) => {
      expectTypeOf(context).toEqualTypeOf<TaskContext>();
      expectTypeOf(context.signal).toEqualTypeOf<AbortSignal>();
      return n.toFixed();
    },
    {
      onStart: ({ item }) => expectTypeOf(item).toEqualTypeOf<number>(),
      onComplete: ({ value }) => expectTypeOf(value).toEqualTypeOf<string>(),
      onRetry: ({ delayMs }) => expectTypeOf(delayMs).toEqualTypeOf<number>(),
      onError: ({ error }) => expectTypeOf(error).toBeUnknown(),
      onProgress: ({ etaMs }) => expectTypeOf(etaMs).toEqualTypeOf<number | undefined>(),
      onDrain: (_, { status }) =>
        expectTypeOf(status).toEqualTypeOf<'completed' | 'failed' | 'aborted' | 'closed'>(),
    },
  );
  expectTypeOf(run).resolves.toEqualTypeOf<string[]>();
});

it('hooks see a batch, and weigh sees one item', () => {
  batchParallel(numbers, (batch) => batch.length, {
    batchSize: 2,
    maxBatchWeight: 9,
    weigh: (item) => {
      expectTypeOf(item).toEqualTypeOf<number>();
      return item;
    },
    onStart: ({ item }) => expectTypeOf(item).toEqualTypeOf<number[]>(),
  });
});

it('the listeners of an observer are typed by event', () => {
  observeRuns((run) => {
    run.on('drain', (stats) => expectTypeOf(stats).toEqualTypeOf<RunStats>());
    run.on('retry', ({ delayMs }) => expectTypeOf(delayMs).toEqualTypeOf<number>());
    // @ts-expect-error there is no such event
    run.on('finish', () => {});
  });
});

it('wrong input does not compile', () => {
  // @ts-expect-error a string is not a source
  selectParallel('abc', (x) => x);
  // @ts-expect-error a promise is not a source
  selectParallel(Promise.resolve(numbers), (x) => x);
  // @ts-expect-error the task takes another item type
  selectParallel(numbers, (text: string) => text);
  // @ts-expect-error there is no such option
  selectParallel(numbers, (n) => n, { concurency: 2 });
  // @ts-expect-error there is no such mode
  selectParallel(numbers, (n) => n, { errorMode: 'ignore' });
  // @ts-expect-error there is no such backoff
  selectParallel(numbers, (n) => n, { retry: { backoff: 'quadratic' } });
  // @ts-expect-error the settle operators have no error mode
  settleParallel(numbers, (n) => n, { errorMode: 'collect' });
  // @ts-expect-error batchSize is required
  batchParallel(numbers, (ns) => ns, {});
});
