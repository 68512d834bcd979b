import { broadcast, merge, type Pipeline, pipeline, pushSource } from '@rivulet/pipeline';
import { expectTypeOf, test } from 'vitest';

type Order = { kind: 'order'; total: number };
type Refund = { kind: 'refund'; reason: string };
type Ping = { kind: 'ping' };
declare const events: (Order | Refund | Ping)[];
const isRefund = (event: Order | Refund | Ping): event is Refund => event.kind === 'refund';

const sorted = pipeline(events).cases({
  order: (event) => event.kind === 'order',
  refund: isRefund,
  lucky: async () => Math.random() > 0.5,
});

test('guards narrow their lanes and otherwise, and the results form a union', () => {
  const results = sorted.selectCase({
    order: async (order) => order.total,
    refund: {
      task: (refund, { attempt }) => refund.reason.repeat(attempt),
      perKey: { key: (refund) => refund.reason },
      errorMode: 'collect',
    },
    lucky: (event) => [event],
    otherwise: (rest) => rest,
  });
  expectTypeOf(results).toEqualTypeOf<Pipeline<number | string | (Order | Refund | Ping)[] | Ping>>();
});

test('a guard of unknown narrows too', () => {
  const results = pipeline([1, 'a', [2]])
    .cases({ text: (item: unknown): item is string => typeof item === 'string', list: Array.isArray })
    .selectCase({ text: (text) => text.length, list: (list) => list[0] ?? 0, otherwise: (n) => n });
  expectTypeOf(results).toEqualTypeOf<Pipeline<number>>();
});

test('every lane needs a handler, and every handler a lane', async () => {
  const ignore = () => {};
  // @ts-expect-error
  sorted.selectCase({ order: ignore });
  // @ts-expect-error
  sorted.selectCase({ order: ignore, refund: ignore, lucky: ignore, extra: ignore });
  const { lanes } = await sorted.forEachCase({
    order: (order) => order.total,
    refund: ignore,
    lucky: ignore,
  });
  expectTypeOf<keyof typeof lanes>().toEqualTypeOf<'order' | 'refund' | 'lucky'>();
});

test('merge gives a union and broadcast a tuple', async () => {
  expectTypeOf(merge([[1], pushSource<string>()])).toEqualTypeOf<AsyncIterableIterator<number | string>>();
  const results = await broadcast([1], [(items) => pipeline(items).toArray(), async () => 'text']);
  expectTypeOf(results).toEqualTypeOf<[number[], string]>();
});
