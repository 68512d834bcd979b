import { AsyncLocalStorage } from 'node:async_hooks';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline, pushSource } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { collect, counter, delay, range, turn } from './sources.js';

const error = new Error('broken');
const same = (item) => item;
const parity = { even: (n) => n % 2 === 0, odd: (n) => n % 2 === 1 };
const failOn = (bad) => (n) => (n === bad ? Promise.reject(error) : n);
const untilAborted = (_, { signal }) =>
  new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

function useClock() {
  const clock = virtualClock();
  onTestFinished(clock.close);
  return clock;
}

test('whatever the limits, delays and failures, each item is handled once and ordered lanes keep order', async () => {
  const clock = useClock();
  const item = fc.record({ lane: fc.nat(3), waitMs: fc.nat(3), fails: fc.nat(5).map((n) => n === 0) });
  const options = fc.record({
    concurrency: fc.integer({ min: 1, max: 3 }),
    bufferSize: fc.nat(3),
    ordered: fc.boolean(),
    perKey: fc.constantFrom(undefined, { key: ({ waitMs }) => waitMs }),
  });
  const settle = ({ fails, index }) => {
    if (fails) throw error;
    return index;
  };
  const task = (each) => (each.waitMs ? delay(each.waitMs).then(() => settle(each)) : settle(each));
  const runs = fc.tuple(fc.array(item, { size: 'medium' }), fc.tuple(options, options, options), fc.nat(2));
  await fc.assert(
    fc.asyncProperty(runs, async ([shapes, lanes, readMs]) => {
      const items = shapes.map((shape, index) => ({ ...shape, index }));
      const letters = [];
      const results = await clock.run(
        pipeline(items, { onDeadLetter: (letter) => letters.push(letter.item.index) })
          .cases(
            {
              a: ({ lane }) => lane === 0,
              b: async ({ lane }) => lane <= 1,
              c: ({ lane }) => lane <= 2,
            },
            { concurrency: 2, bufferSize: readMs },
          )
          .selectCase({ a: { task, ...lanes[0] }, b: { task, ...lanes[1] }, c: { task, ...lanes[2] } })
          .tap(() => readMs && delay(readMs), { concurrency: 1, bufferSize: 0 })
          .toArray(),
      );
      const matched = items.filter(({ lane }) => lane < 3);
      const passed = matched.filter(({ fails }) => !fails).map(({ index }) => index);
      const isOrdered = (index) => lanes[items[index].lane].ordered;
      expect(results.toSorted((x, y) => x - y)).toEqual(passed);
      expect(results.filter(isOrdered)).toEqual(passed.filter(isOrdered));
      expect(letters).toHaveLength(matched.length - passed.length);
    }),
    { seed: 1 },
  );
});

test('an item goes to the first lane that it matches, or to otherwise', async () => {
  const results = pipeline(range(5))
    .cases({ small: (n) => n < 2, even: parity.even })
    .selectCase({ even: () => 'even', small: () => 'small', otherwise: () => undefined });
  expect(await results.toArray()).toEqual(['small', 'small', 'even', undefined, 'even']);
});

test('each lane is a named run with its own options, and unmatched items are counted', async () => {
  const clock = useClock();
  const names = [];
  const stats = await clock.run(
    pipeline(range(30), { name: 'job', observers: [(run) => names.push(run.name)] })
      .cases({ slow: (n) => n < 4, wide: (n) => n < 24 })
      .forEachCase(
        { slow: { task: () => delay(100), concurrency: 1 }, wide: () => delay(100) },
        { concurrency: 10 },
      ),
  );
  expect(names).toEqual(['job/cases', 'job/slow', 'job/wide']);
  expect(stats).toMatchObject({
    lanes: { slow: { completed: 4, concurrency: 1 }, wide: { completed: 20, concurrency: 10 } },
    unmatched: 6,
  });
  expect(clock.elapsedMs).toBe(400);
});

test('the stats of selectCase count unmatched items, and name a slow lane as the bottleneck', async () => {
  const drained = [];
  await useClock().run(
    pipeline(range(100), { onDrain: (stats) => drained.push(stats) })
      .cases({ never: () => false, slow: (n) => n % 10 === 0, even: parity.even })
      .selectCase({ never: same, slow: { task: () => delay(100), concurrency: 1 }, even: () => delay(1) })
      .toArray(),
  );
  expect(drained[0].stages.map(({ name, itemsIn, itemsOut }) => [name, itemsIn, itemsOut])).toEqual([
    ['cases', 100, 50],
    ['never', 0, 0],
    ['slow', 10, 10],
    ['even', 40, 40],
  ]);
  expect(drained[0].stages.map(({ unmatched }) => unmatched)).toEqual([50, undefined, undefined, undefined]);
  expect(drained[0].bottleneck).toEqual({ reason: 'tasks', stage: 'slow' });
});

test('with ordered: false, a stuck lane does not hold back the results of another', async () => {
  const results = pipeline(range(6))
    .cases(parity)
    .selectCase({ even: untilAborted, odd: same }, { ordered: false });
  expect(await collect(results, 3)).toEqual([1, 3, 5]);
});

test.each(['selectCase', 'forEachCase'])(
  'a stuck lane of %s holds the source back until an abort',
  async (method) => {
    const clock = useClock();
    const { source, seen } = counter();
    const controller = new AbortController();
    const limits = { concurrency: 2, bufferSize: 3 };
    const branched = pipeline(source, { signal: controller.signal })
      .cases(parity, limits)
      [method]({ even: untilAborted, odd: same }, limits);
    const running = branched.toArray?.() ?? branched;
    await clock.advance(1000);
    expect(seen.read).toBeGreaterThan(5);
    expect(seen.read).toBeLessThan(20);
    controller.abort(error);
    await expect(clock.run(running)).rejects.toBe(error);
    expect([seen.closed, clock.pendingTimers]).toEqual([1, 0]);
  },
);

test('a failure names its lane, aborts the other lanes and closes the source', async () => {
  const { source, seen } = counter();
  const signals = [];
  const even = (n, context) => signals.push(context.signal) && untilAborted(n, context);
  const running = pipeline(source)
    .cases(parity)
    .forEachCase({ even, odd: failOn(5) });
  await expect(running).rejects.toMatchObject({ name: 'StageError', stage: 'odd', cause: error });
  expect(new Set(signals.map((signal) => signal.aborted))).toEqual(new Set([true]));
  expect(seen.closed).toBe(1);
});

test('a loop gets the unbroken prefix before a failure', async () => {
  const items = [];
  const odd = (n) => (n === 3 ? turn().then(() => Promise.reject(error)) : n);
  const results = pipeline(range(9)).cases(parity).selectCase({ even: same, odd });
  await expect(collect(results, Infinity, items)).rejects.toMatchObject({ stage: 'odd' });
  expect(items).toEqual([0, 1, 2]);
});

test('one lane can collect its failures while the others finish', async () => {
  const evens = [];
  const running = pipeline(range(9))
    .cases(parity)
    .forEachCase({ even: (n) => evens.push(n), odd: { task: failOn(1), errorMode: 'collect' } });
  await expect(running).rejects.toMatchObject({ stage: 'odd', cause: { errors: [error] } });
  expect(evens).toEqual([0, 2, 4, 6, 8]);
});

test('dead letters carry the item and the lane, or "cases" when a test throws', async () => {
  const letters = [];
  const results = pipeline([1, 2, 3], { onDeadLetter: (letter) => letters.push(letter) })
    .cases({ all: failOn(1) })
    .selectCase({ all: failOn(2) });
  expect(await results.toArray()).toEqual([3]);
  expect(letters).toEqual([
    { item: 1, stage: 'cases', error },
    { item: 2, stage: 'all', error },
  ]);
});

test('take stops the lanes and closes an endless source', async () => {
  const { source, seen } = counter();
  const results = pipeline(source)
    .cases(parity)
    .selectCase({ even: same, odd: async (n) => n });
  expect(await results.take(5000).toArray()).toEqual(range(5000));
  expect(seen.closed).toBe(1);
});

test("a live item goes through at once, in the pipeline's async context", async () => {
  const storage = new AsyncLocalStorage();
  onTestFinished(() => storage.disable());
  const source = pushSource();
  const running = storage.run('job', () =>
    pipeline(source)
      .cases(parity)
      .selectCase({ even: same, odd: () => storage.getStore() })
      .take(1)
      .toArray(),
  );
  await turn();
  storage.run('producer', () => source.push(1));
  expect(await running).toEqual(['job']);
});

test.each(['selectCase', 'forEachCase'])(
  'after %s, a restart redoes only the item that failed',
  async (method) => {
    const directory = mkdtempSync(join(tmpdir(), 'cases-'));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    async function run(task) {
      const read = [];
      const branched = pipeline(range(20), { checkpoint: { store: join(directory, 'progress'), id: String } })
        .tap((n) => read.push(n))
        .cases({ even: parity.even, small: (n) => n < 10 })
        [method]({ even: same, small: { task, errorMode: 'best-effort' } });
      await (branched.batch?.(3).forEach(same) ?? branched);
      return read;
    }
    expect(await run(failOn(7))).toEqual(range(20));
    expect(await run(same)).toEqual([7]);
    expect(await run(same)).toEqual([]);
  },
);

test('wrong lanes and options are named', async () => {
  const sorted = pipeline([]).cases(parity);
  expect(() => pipeline([]).cases({})).toThrow('cases must be an object');
  expect(() => pipeline([]).cases({ a: 1 })).toThrow('cases.a must be a function');
  expect(() => pipeline([]).cases({ otherwise: same })).toThrow('takes no test');
  expect(() => sorted.selectCase({ even: same })).toThrow('handlers.odd must be a task');
  expect(() => sorted.selectCase({ even: same, od: same })).toThrow('Did you mean "handlers.odd"');
  await expect(sorted.forEachCase({ even: same, odd: { task: same, concurrency: 0 } })).rejects.toThrow(
    'handlers.odd.concurrency must be',
  );
});

test('lanes named by numbers are refused, since their tests would run in another order', () => {
  const tests = { 503: (status) => status === 503, 500: (status) => status >= 500 };
  expect(() => pipeline([503]).cases(tests)).toThrow('cases.500 needs a name that is not a number');
});

test('a lane does not inherit a task from Object', () => {
  const sorted = pipeline([1]).cases({ constructor: () => true });
  expect(() => sorted.selectCase({})).toThrow('handlers.constructor must be a task');
});
