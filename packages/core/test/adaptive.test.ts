import {
  type AdaptiveOptions,
  ConcurrencyLimit,
  forEachParallel,
  PermanentError,
  type RetryOptions,
  selectParallelStream,
} from '@rivulet/core';
import {
  type SimulatedServiceOptions,
  simulatedService,
  type VirtualClock,
  virtualClock,
} from '@rivulet/testing';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
const range = (length: number) => Array.from({ length }, (_, i) => i);
const failAfter = (ms: number, error = new Error('down')) => sleep(ms).then(() => Promise.reject(error));

function* until(endMs: number) {
  for (let i = 0; clock.elapsedMs < endMs; i++) yield i;
}

/** Runs the task until the source ends, and gives every limit that was set. */
async function limitsOf(
  adaptive: AdaptiveOptions,
  source: Iterable<number> | AsyncIterable<number>,
  task: (item: number) => unknown,
  options = {},
) {
  const limits: number[] = [];
  const concurrency = { ...adaptive, onChange: (_: number, to: number) => limits.push(to) };
  await clock.run(forEachParallel(source, task, { concurrency, errorMode: 'best-effort', ...options }));
  return limits;
}

describe('AIMD', () => {
  test.each([
    [undefined, [41, 42, 43]],
    ['additive', [41, 42, 43]],
    ['aggressive', [44, 49, 54]],
  ] as const)('increase: %s grows once a second', async (increase, expected) => {
    expect(await limitsOf({ initial: 40, increase }, until(3500), () => sleep(100))).toEqual(expected);
  });

  test.each([
    [undefined, [20, 10, 5]],
    ['halve', [20, 10, 5]],
    ['gradual', [30, 22, 16]],
  ] as const)('decrease: %s cuts once a second', async (decrease, expected) => {
    expect(await limitsOf({ initial: 40, decrease }, until(3500), () => failAfter(100))).toEqual(expected);
  });

  test('sampleIntervalMs sets how often it decides', async () => {
    expect(await limitsOf({ sampleIntervalMs: 200 }, until(700), () => sleep(10))).toEqual([9, 10, 11]);
  });

  test.each([
    [undefined, 4],
    [0.8, 9],
  ])('with one failure in ten, minSuccessRate: %s moves 8 to %i', async (minSuccessRate, expected) => {
    const task = (i: number) => (i % 10 === 0 ? failAfter(10) : sleep(10));
    expect(await limitsOf({ minSuccessRate }, until(1500), task)).toEqual([expected]);
  });

  test.each([
    [3, 9],
    [7, 4],
  ])('targetLatencyMs goes by the median: %i slow in ten move 8 to %i', async (slow, expected) => {
    const task = (i: number) => sleep(i % 10 < slow ? 90 : 10);
    expect(await limitsOf({ targetLatencyMs: 20 }, until(1500), task)).toEqual([expected]);
  });

  test('it grows although some slots are always held by items that wait to retry', async () => {
    const service = simulatedService({ capacity: 1000, latencyMs: 50, errorRate: 0.02 });
    const retry = { backoff: () => 300 };
    const limits = await limitsOf({ initial: 100 }, until(4500), service.call, { retry });
    expect(limits.slice(0, 4)).toEqual([101, 102, 103, 104]);
  });
});

describe.each<[string, AdaptiveOptions]>([
  ['AIMD', { sampleIntervalMs: 20 }],
  ['auto', { algorithm: 'auto' }],
])('any adaptive limit: %s', (_, adaptive) => {
  test('reaches its bounds and stays within them', async () => {
    const task = () => (clock.elapsedMs < 1000 ? sleep(10) : failAfter(10));
    const limits = await limitsOf({ ...adaptive, min: 3, max: 12 }, until(2000), task);
    expect([Math.max(...limits), Math.min(...limits), limits.at(-1)]).toEqual([12, 3, 3]);
  });

  test("onChange and 'limitChange' report the same unbroken chain", async () => {
    const changes: { from: number; to: number }[] = [];
    const events: unknown[] = [];
    const concurrency = new ConcurrencyLimit({
      ...adaptive,
      max: 20,
      onChange: (from, to) => changes.push({ from, to }),
    });
    await clock.run(
      forEachParallel(until(1000), () => sleep(10), {
        concurrency,
        observers: [(run) => run.on('limitChange', (event) => events.push(event))],
      }),
    );
    expect(events).toEqual(changes);
    expect([...changes.map(({ from }) => from), concurrency.limit]).toEqual([
      8,
      ...changes.map(({ to }) => to),
    ]);
    expect(concurrency.limit).toBe(20);
  });

  test('does not grow while the source is the bottleneck', async () => {
    async function* trickle() {
      for (const i of range(500)) yield await sleep(2).then(() => i);
    }
    expect(await limitsOf(adaptive, trickle(), () => sleep(10))).toEqual([]);
  });

  test('does not grow while the rate limit is the bottleneck', async () => {
    const rateLimit = { tokensPerSecond: 200, burst: 1 };
    expect(await limitsOf(adaptive, range(500), () => sleep(10), { rateLimit })).toEqual([]);
  });

  test('does not go on growing while the reader is the bottleneck', async () => {
    const concurrency = new ConcurrencyLimit(adaptive);
    const seen: number[] = [];
    await clock.run(async () => {
      for await (const _ of selectParallelStream(range(500), () => sleep(10), {
        concurrency,
        bufferSize: 4,
      })) {
        seen.push(concurrency.limit);
        await sleep(20);
      }
    });
    expect(Math.max(...seen)).toBe(seen[50]);
    expect(seen[50]).toBeLessThan(16);
  });

  test('cuts once for one burst of failures', async () => {
    const task = (i: number) => (i < 64 ? failAfter(30 + i) : sleep(200));
    const limits = await limitsOf({ ...adaptive, initial: 64, max: 64 }, range(128), task);
    expect(limits.filter((limit, i) => limit < (limits[i - 1] ?? 64))).toHaveLength(1);
    expect(Math.min(...limits)).toBeGreaterThanOrEqual(32);
  });

  test('does not take fast rejections for health, and recovers after them', async () => {
    const service = simulatedService({ capacity: 20, outages: [{ startMs: 0, durationMs: 1000 }] });
    const during: number[] = [];
    const after: number[] = [];
    const onChange = (_: number, to: number) => (clock.elapsedMs < 1000 ? during : after).push(to);
    const concurrency = { ...adaptive, onChange };
    await clock.run(forEachParallel(until(2500), service.call, { concurrency, errorMode: 'best-effort' }));
    expect(during).toEqual(during.toSorted((a, b) => b - a));
    expect(during.at(-1)).toBe(1);
    expect(Math.max(...after)).toBeGreaterThanOrEqual(20);
  });

  test.each([
    ['PermanentError', new PermanentError('bad item')],
    ['a 404', Object.assign(new Error('not found'), { status: 404 })],
  ])('ignores %s', async (_, error) => {
    expect(await limitsOf(adaptive, until(500), () => failAfter(10, error))).toEqual([]);
  });

  test('copes with zero latency', async () => {
    const concurrency = new ConcurrencyLimit(adaptive);
    await clock.run(forEachParallel(range(5000), async () => {}, { concurrency }));
    const afterInstant = concurrency.limit;
    expect(Number.isInteger(afterInstant) && afterInstant >= 8).toBe(true);
    await clock.run(
      forEachParallel(until(200), () => failAfter(5), { concurrency, errorMode: 'best-effort' }),
    );
    expect(concurrency.limit).toBeLessThan(afterInstant);
  });
});

describe("'auto'", () => {
  /** Works for 200 round trips, and gives the share of the capacity that was used. */
  async function load(options: SimulatedServiceOptions, clients = 1, retry: number | RetryOptions = 30) {
    const service = simulatedService({ latencyMs: 50, ...options });
    const items = until(10_000);
    const run = () => forEachParallel(items, service.call, { concurrency: 'auto', retry });
    const done = Promise.all(range(clients).map(run));
    await clock.advance(10_000);
    const stats = service.stats();
    await clock.run(done);
    return { ...stats, used: (stats.served + stats.failed) / (options.capacity * 200) };
  }

  test.each([
    [4, 4],
    [4, 100],
    [40, 0],
    [40, 40],
    [40, Infinity],
  ])('finds a capacity of %i behind a queue of %d', async (capacity, queueSize) => {
    const { used, latencyMs, rejected, calls } = await load({ capacity, queueSize });
    expect(used).toBeGreaterThan(0.85);
    expect(latencyMs.p50).toBeLessThanOrEqual(100);
    expect(rejected / calls).toBeLessThan(0.02);
  });

  test.each([
    { distribution: 'exponential' },
    { distribution: 'heavy-tailed' },
    { errorRate: 0.01 },
    { errorRate: 0.1 },
  ] as const)('does not collapse with %j', async (options) => {
    const { used, latencyMs } = await load({ capacity: 40, ...options });
    expect(used).toBeGreaterThan(0.8);
    expect(latencyMs.mean).toBeLessThan(100);
  });

  const noJitter = { retries: 30, backoff: 'linear', baseDelayMs: 50 } as const;

  test('does not stay under a ceiling that early errors set by chance', async () => {
    expect((await load({ capacity: 40, errorRate: 0.1, seed: 29 }, 1, noJitter)).used).toBeGreaterThan(0.85);
  });

  test.each([91, 166, 300])('does not take rejections for the usual errors (seed %i)', async (seed) => {
    const { rejected, calls } = await load({ capacity: 4, errorRate: 0.1, seed }, 1, noJitter);
    expect(rejected / calls).toBeLessThan(0.1);
  });

  test('two clients fill one service between them', async () => {
    expect((await load({ capacity: 40 }, 2)).used).toBeGreaterThan(0.8);
  });

  test.each([
    ['follows a capacity that halves', 10, 20],
    ['follows a capacity that doubles', 40, 20],
    ['relearns the baseline of a service that has become slower', 20, 100],
    ['relearns the baseline of a service that has become faster', 20, 5],
  ])('%s', async (_, capacity, laterMs) => {
    let latencyMs = 20;
    const service = simulatedService({ capacity: 20, queueSize: Infinity, latencyMs: () => latencyMs });
    const concurrency = new ConcurrencyLimit('auto');
    const work = (trips: number) =>
      clock.run(forEachParallel(until(clock.elapsedMs + trips * latencyMs), service.call, { concurrency }));
    await work(50);
    service.capacity = capacity;
    latencyMs = laterMs;
    await work(50);
    expect(concurrency.limit).toBeGreaterThanOrEqual(0.7 * capacity);
    expect(concurrency.limit).toBeLessThanOrEqual(2 * capacity);
  });
});
