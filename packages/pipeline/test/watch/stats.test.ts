import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from '@rivulet/pipeline';
import { expect, onTestFinished, test, vi } from 'vitest';
import { range, statsOf, taking, useClock, wait } from './watched.js';

test('each stage counts what went in, what came out and what failed', async () => {
  const stats = await statsOf(
    range(100),
    (items) =>
      items
        .where((n) => n % 2 === 0)
        .select((n) => (n < 10 ? Promise.reject(new Error('bad')) : n), { name: 'check' })
        .buffer(5)
        .selectMany((n) => [n, n].values())
        .batch(20)
        .cases({ full: (batch) => batch.length === 20 })
        .forEachCase({ full: () => {} }),
    { name: 'orders', onDeadLetter: () => {} },
  );
  expect(stats).toMatchObject({ name: 'orders', itemsIn: 100, itemsFinished: 100, failed: 5, percent: 100 });
  expect(
    stats.stages.map(({ name, itemsIn, itemsOut, failed }) => [name, itemsIn, itemsOut, failed]),
  ).toEqual([
    ['where', 100, 50, 0],
    ['check', 50, 45, 5],
    ['selectMany', 45, 90, 0],
    ['cases', 5, 4, 0],
    ['full', 4, 4, 0],
  ]);
});

test("a stage's time is split into work, and waits for input, limits and output", async () => {
  const options = { concurrency: 1, bufferSize: 1 };
  const { stages } = await useClock().run(
    statsOf(range(400), (items) =>
      items
        .select(taking(5), options)
        .select(taking(2), { ...options, rateLimit: { tokensPerSecond: 50, burst: 1 } })
        .forEach(taking(20), { concurrency: 2 }),
    ),
  );
  const shares = stages.map(({ busyMs, inputWaitMs, limitWaitMs, outputWaitMs }) =>
    [busyMs, inputWaitMs, limitWaitMs, outputWaitMs].map((ms) => ms / 8000),
  );
  const expected = [
    [0.25, 0, 0, 0.75],
    [0.1, 0, 0.9, 0],
    [0.5, 0.5, 0, 0],
  ];
  expect(shares).toEqual(expected.map((row) => row.map((share) => expect.closeTo(share, 0.8))));
  expect(stages[2].busyMs + stages[2].waitingMs).toBeCloseTo(8007);
});

test('progress follows what has come all the way, not what has been read', async () => {
  const clock = useClock();
  const seen = [];
  const job = pipeline(range(1000), { onProgress: (stats) => seen.push(stats), progressIntervalMs: 2550 })
    .where((n) => n % 2 === 0)
    .batch(10)
    .forEach(taking(100), { concurrency: 1 });
  await clock.run(job);
  expect(seen).toMatchObject([
    { itemsIn: 1000, percent: expect.closeTo(50, -0.5), etaMs: expect.closeTo(2500, -2.5) },
    { itemsFinished: 1000, percent: 100, etaMs: 0 },
  ]);
});

test('items that a checkpoint skips are counted apart', async () => {
  const directory = await mkdtemp(join(tmpdir(), 'rivulet-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const options = { checkpoint: { store: join(directory, 'store'), id: String } };
  await statsOf(range(30), (items) => items.forEach(() => {}), options);
  const stats = await statsOf(range(50), (items) => items.forEach(() => {}), options);
  expect(stats).toMatchObject({
    itemsIn: 50,
    itemsSkipped: 30,
    itemsFinished: 50,
    stages: [{ itemsIn: 20 }],
  });
});

test('the clock is not read for each item', async () => {
  const countReadings = async (options) => {
    const spy = vi.spyOn(performance, 'now');
    await pipeline(range(20_000), options).forEach(() => {});
    const readings = spy.mock.calls.length;
    spy.mockRestore();
    return readings;
  };
  expect(await countReadings({ onDrain: () => {} })).toBeLessThan((await countReadings({})) + 10_000);
});

test('onBegin is awaited before the first read, and onDrain before the pipeline settles', async () => {
  const clock = useClock();
  const log = [];
  function* source() {
    log.push('read');
    yield 1;
  }
  const job = pipeline(source(), {
    name: 'job',
    onBegin: (event) => wait(10).then(() => log.push(event)),
    onDrain: (_, ending) => wait(10).then(() => log.push(ending)),
  });
  await clock.run(job.select(taking(1)).forEach(() => log.push('task')));
  expect(log).toEqual([
    { name: 'job', stages: ['select', 'forEach'] },
    'read',
    'task',
    { status: 'completed' },
  ]);
  expect(clock.pendingTimers).toBe(0);
});

test('onDrain hears once how the pipeline ended', async () => {
  const endings = [];
  const start = (options?) =>
    pipeline(range(99), { ...options, onDrain: (_, ending) => endings.push(ending) });
  const failure = await start()
    .forEach(() => Promise.reject(new Error('bad')))
    .catch((error) => error);
  await start({ signal: AbortSignal.abort('enough') })
    .toArray()
    .catch(() => {});
  for await (const _ of start().select(String)) break;
  await start()[Symbol.asyncIterator]().return();
  expect(endings).toEqual([
    { status: 'failed', error: failure },
    { status: 'aborted', error: 'enough' },
    { status: 'closed' },
  ]);
});

test('an abort does not wait for onBegin, nor the end for a stuck onDrain past the grace', async () => {
  const never = () => new Promise(() => {});
  const clock = useClock();
  const stopper = new AbortController();
  const job = pipeline([1], {
    signal: stopper.signal,
    onBegin: never,
    onDrain: never,
    stopGraceMs: 50,
  }).toArray();
  stopper.abort('enough');
  await expect(clock.run(job)).rejects.toBe('enough');
});

test('a hook that throws is a warning, and the pipeline goes on', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const fail = () => Promise.reject(new Error('oops'));
  expect(await pipeline([1], { onBegin: fail, onProgress: fail, onDrain: fail }).toArray()).toEqual([1]);
  expect(warn.mock.calls.map(([warning]) => warning.message)).toEqual(
    ['onBegin', 'onProgress', 'onDrain'].map((hook) => `${hook} of "pipeline" threw: oops`),
  );
});
