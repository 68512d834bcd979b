import { pipeline } from '@rivulet/pipeline';
import { describe, expect, test } from 'vitest';
import { range, statsOf, taking, trickle, useClock, wait } from './watched.js';

const bottleneckOf = async (source, build) => (await useClock().run(statsOf(source, build))).bottleneck;
const tasksOf = (stage) => ({ reason: 'tasks', stage });

describe.each([1024, 2])('with buffers of %i', (bufferSize) => {
  test.each(['a', 'b', 'c'])(
    'the stage of least throughput is named, not of most latency: %s',
    async (slow) => {
      const stage = (name) =>
        name === slow
          ? [taking(10), { name, concurrency: 2, bufferSize }]
          : [taking(40), { name, concurrency: 10, bufferSize }];
      const found = await bottleneckOf(range(300), (items) =>
        items
          .select(...stage('a'))
          .select(...stage('b'))
          .forEach(...stage('c')),
      );
      expect(found).toEqual(tasksOf(slow));
    },
  );
});

test('a slow source is named', async () => {
  const found = await bottleneckOf(trickle(200, 10), (items) => items.select(taking(100)).forEach(taking(5)));
  expect(found).toEqual({ reason: 'source' });
});

test('a stage that is slower than a slow source is named', async () => {
  const found = await bottleneckOf(trickle(200, 10), (items) => items.select(taking(1)).forEach(taking(250)));
  expect(found).toEqual(tasksOf('forEach'));
});

test.each([
  [
    'loop',
    async (items) => {
      for await (const _ of items) await wait(10);
    },
  ],
  ['reducer', (items) => items.reduce(() => wait(10), undefined)],
])('a slow %s is named as the consumer', async (_, consume) => {
  const found = await bottleneckOf(range(200), (items) => consume(items.select(taking(50))));
  expect(found).toEqual({ reason: 'consumer' });
});

test.each([
  ['select', (items, limit) => items.select(taking(1), { rateLimit: limit })],
  ['throttle', (items, limit) => items.throttle(limit)],
])('a rate limit is named with its stage: %s', async (stage, limited) => {
  const found = await bottleneckOf(range(200), (items) =>
    limited(items.tap(taking(50)), { tokensPerSecond: 50, burst: 1 }).forEach(taking(50)),
  );
  expect(found).toEqual({ reason: 'rate-limit', stage });
});

test('a rate limit with tokens to spare is not named', async () => {
  const found = await bottleneckOf(range(200), (items) =>
    items.throttle({ tokensPerSecond: 500, burst: 1 }).forEach(taking(200)),
  );
  expect(found).toEqual(tasksOf('forEach'));
});

test('an open breaker is named with its stage', async () => {
  const task = (n, { attempt }) => (n === 5 && attempt === 1 ? Promise.reject(new Error('down')) : wait(5));
  const circuitBreaker = { failureThreshold: 1, openTimeoutMs: 5000, whenOpen: 'wait' };
  const found = await bottleneckOf(range(100), (items) => items.tap(task, { circuitBreaker }).toArray());
  expect(found).toEqual({ reason: 'circuit-breaker', stage: 'tap' });
});

test('a slow item that holds up an ordered stage counts against that stage', async () => {
  const found = await bottleneckOf(range(200), (items) =>
    items.select((n) => wait(n % 50 ? 1 : 1000), { bufferSize: 4 }).forEach(taking(3), { concurrency: 1 }),
  );
  expect(found).toEqual(tasksOf('select'));
});

test('a few slow items count against their stage, however many slots it has', async () => {
  const found = await bottleneckOf(range(3), (items) =>
    items.select(taking(1000), { concurrency: Infinity }).forEach(taking(50), { concurrency: 1 }),
  );
  expect(found).toEqual(tasksOf('select'));
});

test.each([
  [100, 'select'],
  [1000, 'forEach'],
])('stages around a batch are compared by the source items: a load of %i ms', async (loadMs, stage) => {
  const found = await bottleneckOf(range(1000), (items) =>
    items.select(taking(80)).batch(50).forEach(taking(loadMs), { concurrency: 2 }),
  );
  expect(found).toEqual(tasksOf(stage));
});

test('a lazy expansion that waits for room is not blamed for it', async () => {
  const found = await bottleneckOf(range(4), (items) =>
    items
      .selectMany(() => trickle(100, 1), { bufferSize: 2, concurrency: 2 })
      .forEach(taking(10), { concurrency: 1 }),
  );
  expect(found).toEqual(tasksOf('forEach'));
});

test.each(['rare', 'otherwise', 'forEach'])('lanes are weighed side by side: %s', async (slow) => {
  const cost = (name, ms) => taking(name === slow ? 10 * ms : ms);
  const found = await bottleneckOf(range(400), (items) =>
    items
      .cases({ rare: (n) => n % 10 === 0 })
      .selectCase({ rare: cost('rare', 20), otherwise: cost('otherwise', 2) }, { concurrency: 1 })
      .forEach(cost('forEach', 2), { concurrency: 1 }),
  );
  expect(found).toEqual(tasksOf(slow));
});

test('a slow stage is named while the one above is still filling its buffer', async () => {
  const clock = useClock();
  const seen = new Set();
  const onProgress = ({ bottleneck }) => seen.add(bottleneck.stage);
  const job = pipeline(range(300), { onProgress, progressIntervalMs: 500 })
    .select(taking(10), { concurrency: 1 })
    .forEach(taking(15), { concurrency: 1 });
  await clock.run(job);
  expect([...seen]).toEqual(['forEach']);
});

test('a running pipeline names what is slow now, and an ended one what was slow overall', async () => {
  const clock = useClock();
  const seen = [];
  const job = pipeline(range(70), { onProgress: ({ bottleneck }) => seen.push(bottleneck.stage) })
    .select((n) => wait(n < 45 ? 1000 : 1).then(() => n), { concurrency: 1, bufferSize: 1 })
    .forEach((n) => wait(n < 45 ? 1 : 1000), { concurrency: 1 });
  await clock.run(job);
  expect([seen[20], seen.at(-4), seen.at(-1)]).toEqual(['select', 'forEach', 'select']);
});

describe('work that keeps the thread', () => {
  const compute = (item) => {
    for (const until = performance.now() + 1; performance.now() < until; );
    return item;
  };
  const pass = (item) => item;
  async function* chunks() {
    for (const _ of range(40)) yield* await new Promise((resolve) => setImmediate(resolve, range(3)));
  }

  test.each(['select', 'tap', 'forEach'])('counts against its stage: %s', async (slow) => {
    const task = (name) => (name === slow ? compute : pass);
    const { bottleneck } = await statsOf(range(120), (items) =>
      items.select(task('select')).tap(task('tap')).forEach(task('forEach')),
    );
    expect(bottleneck).toEqual(tasksOf(slow));
  });

  test('counts against the loop that does it, though the source is awaited at every turn', async () => {
    const { bottleneck } = await statsOf(chunks(), async (items) => {
      for await (const item of items.select(pass)) compute(item);
    });
    expect(bottleneck).toEqual({ reason: 'consumer' });
  });

  test.each(['select', 'tap'])('counts against its stage when it follows an await: %s', async (slow) => {
    const task = (name) => async (item) => (await Promise.resolve(name === slow).then(pass)) && compute(item);
    const { bottleneck } = await statsOf(chunks(), (items) =>
      items.select(task('select')).tap(task('tap')).forEach(pass),
    );
    expect(bottleneck).toEqual(tasksOf(slow));
  });

  test('counts against the source that does it', async () => {
    function* parse() {
      for (const n of range(120)) yield compute(n);
    }
    const { bottleneck } = await statsOf(parse(), (items) => items.select(pass).forEach(pass));
    expect(bottleneck).toEqual({ reason: 'source' });
  });
});
