import { createRequire } from 'node:module';
import * as esm from '@rivulet/core';
import {
  forEachParallel,
  type Observer,
  observeRuns,
  type Run,
  selectParallel,
  selectParallelStream,
} from '@rivulet/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { operators } from './fixtures/operators.js';
import { abortAfter, identity, lasting, raise, range, sleep } from './fixtures/tasks.js';
import { manualSource, virtualClock } from './fixtures/testing.js';
import { captureWarnings } from './fixtures/warnings.js';

const clock = virtualClock();
const error = new Error('task');
const events = ['start', 'complete', 'retry', 'error', 'cancel', 'throttle', 'drain'] as const;

function recorder() {
  const log: [string, ...unknown[]][] = [];
  const runs: Run[] = [];
  const observer: Observer = (run) => {
    runs.push(run);
    for (const event of events) run.on(event, (...args: unknown[]) => log.push([event, ...args]));
  };
  return { log, runs, observer };
}

describe.each(operators)('$name', (operator) => {
  it('shows an observer every event, with the arguments of the hooks', async () => {
    const { log, observer } = recorder();
    const run = operator.run(
      [10, 20, 500],
      (ms, c) => lasting(ms, c).then(() => (ms === 20 ? raise(error) : ms)),
      {
        maxFailures: 1,
        retry: { retries: 1, backoff: 'linear' },
        observers: [observer],
      },
    );
    const thrown = await clock.error(run);
    expect(log).toMatchObject([
      ['start', { index: 0, item: operator.item(10) }],
      ['start', { index: 1 }],
      ['start', { index: 2 }],
      ['complete', { index: 0, value: 10, durationMs: 10 }],
      ['retry', { index: 1, error, delayMs: 100 }],
      ['error', { index: 1, error }],
      ['cancel', { index: 2, item: operator.item(500) }],
      ['drain', { completed: 1, failed: 1 }, { status: 'failed', error: thrown }],
    ]);
  });

  it('is seen by observeRuns, under its own name or the one given, until the undo', async () => {
    const { runs, observer } = recorder();
    const undo = observeRuns(observer);
    onTestFinished(undo);
    await clock.value(operator.run([1], identity));
    await clock.value(operator.run([1], identity, { name: 'thumbnails' }));
    undo();
    await clock.value(operator.run([1], identity));
    expect(runs.map(({ name }) => name)).toEqual([operator.name, 'thumbnails']);
  });
});

it('an observer hears throttling', async () => {
  const { log, observer } = recorder();
  await clock.value(forEachParallel([10, 10], lasting, { concurrency: 1, observers: [observer] }));
  expect(log).toContainEqual(['throttle', expect.objectContaining({ reason: 'concurrency' })]);
});

it('an item that is stopped in its backoff is cancelled', async () => {
  const { log, observer } = recorder();
  const options = { retry: { backoff: () => 500 }, observers: [observer], signal: abortAfter(10, 'enough') };
  await clock.error(forEachParallel([1], () => raise(error), options));
  expect(log.map(([event]) => event)).toEqual(['start', 'retry', 'cancel', 'drain']);
});

it('stats() is a snapshot, and stands still once the run has ended', async () => {
  const { runs, observer } = recorder();
  const run = forEachParallel([10, 50], lasting, { observers: [observer] });
  await clock.advance(20);
  const during = runs[0]?.stats();
  const final = await clock.value(run);
  await clock.advance(1000);
  expect(during).toMatchObject({ completed: 1, active: 1, elapsedMs: 20 });
  expect(runs[0]?.stats()).toEqual(final);
});

it('a listener may be added and removed while the run goes on', async () => {
  const runs: Run[] = [];
  const listener = vi.fn();
  const run = forEachParallel([10, 30, 50], lasting, { observers: [(seen) => runs.push(seen)] });
  await clock.advance(20);
  runs[0]?.on('complete', listener);
  await clock.advance(20);
  runs[0]?.off('complete', listener);
  await clock.value(run);
  expect(listener.mock.calls).toMatchObject([[{ index: 1 }]]);
});

it('every wrapper goes around every attempt', async () => {
  const log: string[] = [];
  const wrapper =
    (name: string): Observer =>
    (run) =>
      run.wrap((task) => (item, context) => {
        log.push(`${name}${context.attempt}`);
        return task(item, context);
      });
  const run = selectParallel([7], (n, { attempt }) => (attempt === 1 ? raise(error) : n), {
    retry: 1,
    observers: [wrapper('a'), wrapper('b')],
  });
  expect(await clock.value(run)).toEqual([7]);
  expect(log.toSorted()).toEqual(['a1', 'a2', 'b1', 'b2']);
});

it.each<[string, Observer]>([
  ['throws', () => raise(error)],
  ['rejects', () => Promise.reject(error)],
  ['has a listener that throws', (run) => run.on('complete', () => raise(error))],
  ['has a listener that rejects', (run) => run.on('complete', () => Promise.reject(error))],
  ['throws while wrapping', (run) => run.wrap(() => raise(error))],
])(
  'an observer that %s is a warning, and disturbs neither the run nor the next observer',
  async (_, broken) => {
    const warnings = captureWarnings();
    const { log, observer } = recorder();
    const run = selectParallel(range(3), identity, { observers: [broken, observer] });
    expect(await clock.value(run)).toEqual(range(3));
    expect(log.filter(([event]) => event === 'complete')).toHaveLength(3);
    expect(warnings).toMatchObject([{ name: 'RivuletWarning' }]);
  },
);

it('an undo that is called twice removes no other observer', async () => {
  const kept = vi.fn();
  const undo = observeRuns(() => {});
  onTestFinished(observeRuns(kept));
  undo();
  undo();
  await clock.value(forEachParallel([1], identity));
  expect(kept).toHaveBeenCalledTimes(1);
});

describe('waitingFor()', () => {
  const busy = Object.assign(new Error('busy'), { retryAfterMs: 500 });
  const slow = (_: number, { signal }: esm.TaskContext) => sleep(500, signal);

  it.each([
    ['source', manualSource<number>(), slow],
    ['concurrency', range(9), slow],
    ['buffer', range(9), identity],
    ['retry-after', [1], () => raise(busy)],
    ['retry-after', [1, 2], () => raise(busy)],
    ['tasks', [1], slow],
  ] as [string, esm.Source<number>, esm.Task<number, unknown>][])(
    'names %s (case %#)',
    async (expected, source, task) => {
      const { runs, observer } = recorder();
      const stream = selectParallelStream(source, task, {
        concurrency: 2,
        bufferSize: 1,
        retry: 1,
        observers: [observer],
      });
      void stream.next();
      await clock.advance(50);
      const answer = runs[0]?.waitingFor();
      await clock.value(stream.return!());
      expect(answer).toBe(expected);
    },
  );
});

describe('with the ESM and CommonJS builds both loaded', () => {
  const cjs: typeof esm = createRequire(import.meta.url)('@rivulet/core');

  it('they are two copies with the same exports', () => {
    expect(cjs.selectParallel).not.toBe(esm.selectParallel);
    expect(Object.keys(cjs).sort()).toEqual(Object.keys(esm).sort());
  });

  describe.each([
    ['ESM', 'CommonJS', esm, cjs],
    ['CommonJS', 'ESM', cjs, esm],
  ])('from %s to %s', (_from, _to, one, other) => {
    it('an observer sees each run once', async () => {
      const observer = vi.fn();
      onTestFinished(one.observeRuns(observer));
      await clock.value(other.forEachParallel([1], identity));
      expect(observer).toHaveBeenCalledTimes(1);
    });

    it('a PermanentError is not retried', async () => {
      const run = other.settleParallel([1], () => raise(new one.PermanentError('gone')), { retry: 3 });
      expect(await clock.value(run)).toMatchObject([{ attempts: 1 }]);
    });

    it('a stream is waited for when closed', async () => {
      const upstream = one.selectParallelStream([10, 300], (ms) => sleep(ms));
      await clock.error(other.forEachParallel(upstream, () => sleep(5).then(() => raise(error))));
      expect(clock.now()).toBe(300);
    });
  });
});
