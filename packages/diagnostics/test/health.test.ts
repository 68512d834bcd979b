import { CircuitBreaker, ConcurrencyLimit, forEachParallel, selectParallelStream } from '@rivulet/core';
import { healthCheck } from '@rivulet/diagnostics';
import { pipeline } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import { expect, onTestFinished, test } from 'vitest';

function watch(options?) {
  const clock = virtualClock();
  const health = healthCheck(options);
  const stopper = new AbortController();
  const runs = [];
  onTestFinished(async () => {
    stopper.abort();
    await clock.run(Promise.allSettled(runs));
    health.close();
    clock.close();
  });
  const start = (source, task, more?) =>
    runs.push(forEachParallel(source, task, { signal: stopper.signal, ...more }).catch(() => {}));
  const problems = () =>
    health.check().problems.map(({ name, reason, status }) => `${name} ${reason} ${status}`);
  return { clock, health, start, problems };
}

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const failing = (failures, items, options?) =>
  forEachParallel(
    Array(items).keys(),
    (n) => {
      if (n < failures) throw new Error('down');
    },
    { name: 'job', errorMode: 'best-effort', ...options },
  );

test.each([
  [9, 100, 'healthy'],
  [10, 100, 'degraded'],
  [49, 100, 'degraded'],
  [50, 100, 'unhealthy'],
  [9, 9, 'healthy'],
])('%i failures in %i items are %s', async (failures, items, status) => {
  const { clock, health } = watch();
  await clock.run(failing(failures, items));
  expect(health.check().status).toBe(status);
});

test('failures count for one window, whether or not anyone asked meanwhile', async () => {
  const { clock, health } = watch();
  await clock.run(failing(20, 20));
  await clock.advance(59_000);
  expect(health.check().status).toBe('unhealthy');
  await clock.advance(3000);
  expect(health.check()).toEqual({ status: 'healthy', problems: [] });
});

test('short runs of one name add up, and a busy name does not hide them', async () => {
  const { clock, problems } = watch({ degradedFailures: 2, unhealthyFailures: 50 });
  await clock.run(failing(0, 1000, { name: 'busy' }));
  for (let i = 0; i < 10; i++) await clock.run(failing(1, 1));
  expect(problems()).toEqual(['job error-rate unhealthy', 'job failures degraded']);
});

test('names past the cap are judged together', async () => {
  const { clock, problems } = watch({ unhealthyFailures: 1, minItems: 1000 });
  for (let i = 0; i < 150; i++) await clock.run(failing(1, 1, { name: `job ${i}` }));
  expect(problems()).toHaveLength(101);
});

test('an open breaker degrades until it closes', async () => {
  const { clock, start, problems } = watch();
  const circuitBreaker = { failureThreshold: 1, successThreshold: 1, whenOpen: 'wait' };
  const task = async (_, { index, attempt }) => {
    if (index === 0 && attempt === 1) throw new Error('down');
    await wait(1000);
  };
  start(Array(100).keys(), task, { name: 'job', concurrency: 1, circuitBreaker });
  await clock.advance(5000);
  expect(problems()).toEqual(['job circuit-breaker degraded']);
  await clock.advance(30_000);
  expect(problems()).toEqual([]);
});

test('a breaker left open by a run that has ended counts for one window', async () => {
  const { clock, problems } = watch();
  await clock.run(failing(1, 1, { circuitBreaker: new CircuitBreaker({ failureThreshold: 1 }) }));
  expect(problems()).toEqual(['job circuit-breaker degraded']);
  await clock.advance(61_000);
  expect(problems()).toEqual([]);
});

test('a run whose tasks hang is stalled until one ends', async () => {
  const { clock, start, problems } = watch();
  start([400_000, 500_000], wait, { name: 'job' });
  await clock.advance(299_000);
  expect(problems()).toEqual([]);
  await clock.advance(3000);
  expect(problems()).toEqual(['job stalled unhealthy']);
  await clock.advance(100_000);
  expect(problems()).toEqual([]);
});

test('waiting for a source, a reader, a rate limit, a backoff or a shared slot is no stall', async () => {
  const { clock, start, problems } = watch({ stallTimeoutMs: 5000 });
  async function* late() {
    await wait(58_000);
    yield 4000;
  }
  start(late(), wait, { name: 'source' });
  start([1, 2], (n) => n, { name: 'rate', rateLimit: { tokensPerSecond: 0.001 } });
  start([1], () => Promise.reject(new Error('down')), {
    retry: { backoff: () => 100_000, maxDelayMs: 100_000 },
  });
  const concurrency = new ConcurrencyLimit(1);
  for (let i = 0; i < 30; i++) start([4000], wait, { name: 'slot', concurrency });
  const stream = selectParallelStream(Array(100).keys(), (n) => n, { bufferSize: 1 });
  await clock.run(stream.next());
  await clock.advance(60_000);
  expect(problems()).toEqual([]);
  await clock.run(stream.return());
});

test('closing leaves no timer and watches no more runs', async () => {
  const { clock, health } = watch();
  await health[Symbol.asyncDispose]();
  expect(clock.pendingTimers).toBe(0);
  await clock.run(failing(20, 20));
  expect(health.check().status).toBe('healthy');
});

test('wrong options are refused by name', () => {
  expect(() => healthCheck({ unhealthyErrorRate: 50 })).toThrow(/unhealthyErrorRate must be a share/);
  expect(() => healthCheck({ window: 5 })).toThrow(/Did you mean "windowMs"/);
});

test('of a pipeline only the stuck stage is stalled, not those that it holds back or starves', async () => {
  const { clock, problems } = watch({ stallTimeoutMs: 5000 });
  const job = pipeline(Array(50).keys(), { name: 'job' })
    .select((n) => n, { bufferSize: 1, concurrency: 1 })
    .selectMany(() => Array(50).keys(), { bufferSize: 1, concurrency: 2 })
    .tap(() => wait(20_000), { name: 'stuck', concurrency: 1 })
    .take(1)
    .forEach(() => {});
  await clock.advance(10_000);
  expect(problems()).toEqual(['job/stuck stalled unhealthy']);
  await clock.run(job);
});

test('a task of a stage is not stalled while it passes on items', async () => {
  const { clock, problems } = watch({ stallTimeoutMs: 5000 });
  async function* pages() {
    for (let page = 0; page < 12; page++) yield wait(1000);
  }
  const job = pipeline([1]).selectMany(pages).toArray();
  await clock.advance(10_000);
  expect(problems()).toEqual([]);
  await clock.run(job);
});
